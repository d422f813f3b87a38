// volk under private names. Only its loader of per-device tables is used, so none of its globals is ever set.
#include <volk_prefix.h>

#include <volk.c>

namespace clipwise::backend::vulkan {

// The table comes untyped because its members, and so its type, have other names in this file.
void load_device_table(void* table, void* driver, PFN_vkVoidFunction (*load)(void*, const char*)) {
    volkGenLoadDeviceTable(static_cast<VolkDeviceTable*>(table), driver, load);
}

} // namespace clipwise::backend::vulkan
