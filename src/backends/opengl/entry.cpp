// Finds adapters and starts devices on them.
#include "backends/check.hpp"
#include "backends/opengl/device.hpp"

#include <algorithm>
#include <iterator>

namespace clipwise::backend::opengl {
namespace {

// Still entered.
Result<std::unique_ptr<Driver>> start_driver(const ContextSource& source, ContextOptions options) {
    auto context = source.open(options);
    CLIPWISE_CHECK(context);
    auto driver = std::make_unique<Driver>(std::move(*context), options);
    CLIPWISE_CHECK(driver->open());
    return driver;
}

AdapterInfo adapter_of(const Driver& driver) {
    return query_adapter(driver.gl, driver.features);
}

// The first source that starts on a GPU, or else the first that starts, or else why the first did not. Mesa lists GPUs
// that it has no driver for, and runs them in software.
Result<std::unique_ptr<Driver>> start_default(NativeDisplay display, ContextOptions options) {
    const auto sources = default_sources(display);
    CLIPWISE_CHECK(sources);
    std::unique_ptr<Driver> software;
    std::optional<Error> first_error;
    for (const ContextSource& source : *sources) {
        if (software && source.software) {
            break;
        }
        auto driver = start_driver(source, options);
        if (!driver) {
            first_error = first_error.value_or(driver.error());
        } else if (adapter_of(**driver).type != AdapterType::software) {
            return driver;
        } else if (!software) {
            software = std::move(*driver);
            software->context.leave();
        }
    }
    if (!software) {
        return fail(*first_error);
    }
    CLIPWISE_CHECK(software->context.enter());
    return software;
}

struct Adapter {
    ContextSource source;
    AdapterInfo info;
    bool full_tier;
};

// Only a context can say whether a device offers the API, and what its name is.
Result<std::vector<Adapter>> find_adapters(bool es, bool lower_tier) {
    const auto sources = adapter_sources();
    CLIPWISE_CHECK(sources);
    std::vector<Adapter> found;
    Error error;
    for (const ContextSource& source : *sources) {
        if (const auto driver = start_driver(source, {.es = es, .lower_tier = lower_tier})) {
            found.push_back({source, adapter_of(**driver), (*driver)->features.full_tier});
        } else {
            error = driver.error();
        }
    }
    if (found.empty()) {
        return fail(std::move(error));
    }
    // So an adapter has the same number whether or not the lower tier is allowed.
    std::ranges::stable_partition(found, &Adapter::full_tier);
    return found;
}

template <bool Es>
Result<std::vector<AdapterInfo>> list_adapters(bool lower_tier) {
    return find_adapters(Es, lower_tier).map([](const auto& adapters) {
        std::vector<AdapterInfo> list;
        std::ranges::transform(adapters, std::back_inserter(list), &Adapter::info);
        return list;
    });
}

Result<std::unique_ptr<Driver>> start_on_adapter(const DeviceInfo& info, ContextOptions options) {
    const auto adapters = find_adapters(options.es, options.lower_tier);
    CLIPWISE_CHECK(adapters);
    const std::string which = "adapter " + std::to_string(*info.adapter);
    if (*info.adapter >= adapters->size()) {
        return fail(ErrorCode::invalid_argument,
                    which + " does not exist: the backend has " + std::to_string(adapters->size()));
    }
    const Adapter& adapter = (*adapters)[*info.adapter];
    if (info.display.system == WindowSystem::none) {
        return start_driver(adapter.source, options);
    }
    // The window system chooses the GPU.
    auto driver = start_default(info.display, options);
    if (driver && adapter_of(**driver).name != adapter.info.name) {
        return fail(ErrorCode::unsupported, which + " (" + adapter.info.name + ") does not drive the display");
    }
    return driver;
}

template <bool Es>
Result<std::unique_ptr<Device>> open_device(const DeviceInfo& info) {
    if (info.window.create_vulkan_surface != nullptr) {
        return fail(ErrorCode::backend_unavailable, "only Vulkan presents to a window with create_vulkan_surface");
    }
    const ContextOptions options{Es, info.validation, info.lower_tier};
    auto driver = info.adapter ? start_on_adapter(info, options) : start_default(info.display, options);
    if (!driver) {
        return fail(driver.error());
    }
    if (info.validation) {
        if (auto listening = (*driver)->debug.listen(info.on_message); !listening) {
            return fail(listening.error());
        }
    }
    return start_device(std::move(*driver), info);
}

} // namespace
} // namespace clipwise::backend::opengl

namespace clipwise::backend {

Entry opengl_entry() {
    return {Backend::opengl, Convention::opengl(), opengl::list_adapters<false>, opengl::open_device<false>};
}

Entry gles_entry() {
    return {Backend::gles, Convention::opengl(), opengl::list_adapters<true>, opengl::open_device<true>};
}

} // namespace clipwise::backend
