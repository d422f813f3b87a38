#include "gltf/load.hpp"

#include "gltf/read/scene.hpp"
#include "platform/paths.hpp"

#include <new>

namespace clipwise::gltf {

namespace {

template <class Open>
Result<Model> load_content(const std::string& prefix, const FileLimits& limits, Open open) {
    try {
        Files files(limits.file_bytes);
        Document document(open(files), files, limits);
        return read_scene(document);
    } catch (const Fault& fault) {
        return fail(fault.code, prefix + fault.what());
    } catch (const std::filesystem::filesystem_error& error) {
        return fail(ErrorCode::io_failure, prefix + error.code().message());
    } catch (const std::bad_alloc&) {
        return fail(ErrorCode::out_of_memory, prefix + "there is not enough memory to load it");
    }
}

} // namespace

Result<Model> load(const std::filesystem::path& path, const LoadOptions& options) {
    return load_content(platform::to_utf8(path) + ": ", options.limits,
                        [&](Files& files) { return files.open_model(path, options.root); });
}

Result<Model> load_from_memory(std::span<const std::uint8_t> content, const FileLimits& limits) {
    return load_content("", limits, [&](Files&) { return content; });
}

} // namespace clipwise::gltf
