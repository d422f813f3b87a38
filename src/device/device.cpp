#include "backends/merge.hpp"
#include "cache/disk.hpp"
#include "device/access.hpp"
#include "device/adapters.hpp"
#include "device/adoption.hpp"
#include "device/recorder.hpp"

namespace clipwise {
namespace detail {
namespace {

Result<void> read_facts(backend::Device& driver, DeviceFacts& facts) {
    const auto leave = [](backend::Device* entered) { entered->leave(); };
    const std::unique_ptr<backend::Device, decltype(leave)> scope(&driver, leave);
    CLIPWISE_CHECK(driver.enter());
    facts.properties = driver.properties();
    facts.formats.resize(all_formats().size() + 1);
    for (const Format format : all_formats()) {
        FormatSupport& support = facts.formats[static_cast<std::size_t>(format)];
        support = driver.format_support(format);
        // Only some drivers filter depth without a comparison, so a program that did would not be portable.
        support.filtered = support.filtered && !format_info(format).depth;
    }
    return {};
}

struct CloseCore {
    void operator()(DeviceCore* core) const { core->close(); }
};
using OwnedCore = std::unique_ptr<DeviceCore, CloseCore>;

Result<OwnedCore> start(const backend::Entry& entry, const DeviceDesc& desc, const OpenDevice& open) {
    DeviceFacts facts{.backend = entry.backend,
                      .convention = desc.convention.value_or(entry.own_convention),
                      .window_system = desc.display.system,
                      .merge_draws = desc.merge_draws,
                      .merge_at_once = desc.merge_at_once};
    if (!desc.cache_directory.empty()) {
        facts.disk = std::make_shared<cache::Disk>(desc.cache_directory, desc.cache_limit, cache::build_version());
    }
    auto driver = open({.convention = facts.convention,
                        .display = desc.display,
                        .adapter = desc.adapter,
                        .validation = desc.validation,
                        .on_message = message_sink(desc.on_message),
                        .clip_path = desc.clip_path,
                        .window = desc.window,
                        .disk = facts.disk,
                        .lower_tier = desc.allow_lower_tier});
    if (!driver) {
        return about(name(entry.backend), driver.error());
    }
    if (const Result<void> read = read_facts(**driver, facts); !read) {
        return about(name(entry.backend), read.error());
    }
    return OwnedCore(DeviceCore::open(std::move(*driver), std::move(facts)));
}

Result<void> check_device(const DeviceDesc& desc) {
    if (desc.convention && *desc.convention != Convention::all()[desc.convention->index()]) {
        return refuse(ErrorCode::invalid_argument, "device: a field of the convention is not in its enumeration");
    }
    if (!known(desc.clip_path, ClipPath::epilogue) || !known(desc.display.system, WindowSystem::canvas)) {
        return refuse(ErrorCode::invalid_argument, "device: the clip path or window system is not in its enumeration");
    }
    if (desc.cache_directory.find('\0') != std::string::npos) {
        return refuse(ErrorCode::invalid_argument, "device: cache_directory has a null character in it");
    }
    const bool connected = desc.display.system == WindowSystem::x11 || desc.display.system == WindowSystem::wayland;
    if (connected && desc.display.handle == nullptr) {
        return refuse(ErrorCode::invalid_argument, "device: the display names a window system but its handle is null");
    }
    if (const Result<void> checked = check_window(desc.display.system, desc.window); !checked) {
        return about("device", checked.error());
    }
    return {};
}

// 0 is best: a GPU comes before software, and then the full tier before the lower.
int rank_of(const DeviceCore& core) {
    return (core.facts.properties.adapter.type == AdapterType::software ? 2 : 0) +
           (core.capabilities().compute ? 0 : 1);
}

Result<OwnedCore> start_any(const DeviceDesc& desc) {
    CLIPWISE_CHECK(check_device(desc));
    if (desc.backend) {
        const Result<backend::Entry> entry = find_entry(*desc.backend);
        CLIPWISE_CHECK(entry);
        return start(*entry, desc, entry->open);
    }
    std::string reasons = backend::entries().empty() ? " this build of Clipwise has none" : "";
    OwnedCore best; // Waits in case no later backend is better.
    for (const backend::Entry& entry : backend::entries()) {
        auto core = start(entry, desc, entry.open);
        if (!core) {
            reasons += "\n  " + core.error().message;
        } else if (desc.adapter || rank_of(**core) == 0) {
            return core;
        } else if (!best || rank_of(**core) < rank_of(*best)) {
            best = std::move(*core);
        }
    }
    if (best) {
        return best;
    }
    return refuse(ErrorCode::backend_unavailable, "no backend started:", reasons);
}

const DeviceFacts& facts_of(const DeviceCore* core) {
    static const DeviceFacts moved_from;
    return core ? core->facts : moved_from;
}

} // namespace

Result<Device> adopt_device(Backend backend, const DeviceDesc& desc, const OpenDevice& open) {
    CLIPWISE_CHECK(check_device(desc));
    if (desc.backend.value_or(backend) != backend) {
        return refuse(ErrorCode::invalid_argument, "device: it is to run on ", name(*desc.backend),
                      ", but what it adopts is of ", name(backend));
    }
    if (desc.adapter || desc.validation) {
        return refuse(ErrorCode::invalid_argument, "device: ", desc.adapter ? "the adapter" : "validation",
                      " was the application's to choose, when it made what is adopted");
    }
    const Result<backend::Entry> entry = find_entry(backend);
    CLIPWISE_CHECK(entry);
    Result<OwnedCore> core = start(*entry, desc, open);
    CLIPWISE_CHECK(core);
    return Access::device(core->release());
}

} // namespace detail

Result<Device> Device::create(const DeviceDesc& desc) try {
    auto core = detail::start_any(desc);
    CLIPWISE_CHECK(core);
    (*core)->backend().keep_thread(desc.keep_context_current);
    return Device(core->release());
} catch (...) {
    return fail(detail::current_failure());
}

Device::Device(Device&& other) noexcept : core_(std::exchange(other.core_, nullptr)) {}

Device& Device::operator=(Device&& other) noexcept {
    Device previous(std::move(other));
    std::swap(core_, previous.core_);
    return *this;
}

Device::~Device() {
    if (core_) {
        core_->close();
    }
}

Backend Device::backend() const {
    return detail::facts_of(core_).backend;
}

Convention Device::convention() const {
    return detail::facts_of(core_).convention;
}

const AdapterInfo& Device::adapter() const {
    return detail::facts_of(core_).properties.adapter;
}

const Capabilities& Device::capabilities() const {
    return detail::facts_of(core_).properties.capabilities;
}

FormatSupport Device::format_support(Format format) const {
    return core_ ? core_->support(format) : FormatSupport{};
}

CommandList Device::record() const {
    CommandList list;
    detail::Access::recorder(list) = detail::Recorder::start(core_);
    return list;
}

Result<Submission> Device::submit(CommandList commands) {
    return detail::with_device(core_, "Device::submit", [&](detail::DeviceCore& core) -> Result<Submission> {
        // Moved here so that what only the list holds is destroyed within this call.
        CommandList list = std::move(commands);
        detail::Recorder* const recorder = detail::Access::recorder(list);
        if (recorder == nullptr) {
            return fail(ErrorCode::invalid_resource, "the command list is empty or was moved from");
        }
        if (&recorder->core() != &core) {
            return fail(ErrorCode::wrong_device, "the command list belongs to another device");
        }
        Result<backend::CommandStream> stream = recorder->finish();
        CLIPWISE_CHECK(stream);
        if (const Result<void> prepared = core.merger().prepare(*stream); !prepared) {
            return detail::about("the command list's merged draws", prepared.error());
        }
        Result<std::unique_ptr<backend::QueryPool>> queries = recorder->queries.make_pool(core);
        if (!queries) {
            return detail::about("the command list's queries", queries.error());
        }
        stream->queries = queries->get();
        const backend::Background& background = core.merger().forms.background();
        const std::uint32_t built = background.finished();
        const Result<Statistics> statistics = core.backend().submit(*stream, core.merger());
        if (!statistics) {
            return detail::about("the command list", statistics.error());
        }
        recorder->uniforms.commit();
        recorder->queries.commit(std::move(*queries));
        for (const detail::TimerRun& run : recorder->timers) {
            run.timer->submitted = true;
        }
        return Submission{*statistics, background.started() - built};
    });
}

Result<void> Device::wait() {
    return detail::with_device(core_, "Device::wait", [](detail::DeviceCore& core) { return core.backend().wait(); });
}

// Not through with_device(), which refuses a lost device.
Result<void> Device::keep_context_current(bool kept) try {
    constexpr std::string_view call = "Device::keep_context_current";
    if (core_ == nullptr) {
        return detail::refuse(ErrorCode::invalid_resource, call, ": the object is empty or was moved from");
    }
    CLIPWISE_CHECK(core_->begin_call(call));
    core_->backend().keep_thread(kept);
    core_->end_call();
    return {};
} catch (...) {
    return fail(detail::current_failure());
}

} // namespace clipwise
