#include "device/recorder.hpp"

#include "device/regions.hpp"
#include "device/render_pass.hpp"

#include <algorithm>

namespace clipwise::detail {
namespace {

// OpenGL's stack of debug groups has at least 64 places.
constexpr std::uint32_t max_group_depth = 48;

// One count for all devices, so that no two passes leave the same stamp.
std::uint64_t next_pass_serial() {
    static std::atomic<std::uint64_t> passes = 0;
    return passes.fetch_add(1, std::memory_order_relaxed) + 1;
}

bool is_storage(backend::Access access) {
    return access == backend::Access::storage_read || access == backend::Access::storage_write;
}

std::string_view usage_name(BufferUsage usage) {
    return usage == BufferUsage::vertex         ? "vertex"
           : usage == BufferUsage::index        ? "index"
           : usage == BufferUsage::texel_buffer ? "texel_buffer"
                                                : "indirect";
}

} // namespace

Recorder* Recorder::start(DeviceCore* core) noexcept try {
    if (!core) {
        return nullptr;
    }
    Recorder* const recorder = core->take_recorder().release();
    recorder->core_ = core->shared();
    recorder->serial_ = core->next_id();
    recorder->add_user();
    return recorder;
} catch (...) {
    return nullptr;
}

void Recorder::release_resources() noexcept {
    for (Resource* const resource : held_) {
        resource->release();
    }
    held_.clear();
}

void Recorder::abandon() noexcept {
    // A pass that is still open points at what the list holds.
    if (pass.kind == PassKind::none) {
        release_resources();
    }
    remove_user();
}

void Recorder::remove_user() noexcept {
    if (users_.fetch_sub(1, std::memory_order_acq_rel) != 1) {
        return;
    }
    release_resources();
    commands.clear();
    data_.clear();
    timers.clear();
    queries.clear();
    uniforms.clear();
    format_choices.clear();
    uses_.clear();
    open_uses_.clear();
    error_.reset();
    pass.kind = PassKind::none;
    open_groups_ = 0;
    pass_count_ = 0;
    std::exchange(core_, nullptr)->return_recorder(std::unique_ptr<Recorder>(this));
}

void Recorder::keep(std::string_view call, const Error& error) {
    std::string place;
    if (pass.kind != PassKind::none) {
        place = make_label(pass.kind == PassKind::render ? "render pass" : "compute pass", pass_name_, pass_count_);
        place += ": ";
    }
    error_ = Error{error.code, joined(place, call, ": ", error.message)};
}

Result<backend::CommandStream> Recorder::finish() {
    record_in_list(this, "submit", [&](Recorder&) -> Result<void> {
        for (const TimerRun& run : timers) {
            if (!run.stopped) {
                return refuse(ErrorCode::invalid_state, run.timer->label, " was started and not stopped");
            }
        }
        close_groups(0);
        commands.add(backend::command::Bare{backend::Op::end});
        return {};
    });
    if (error_) {
        return fail(*error_);
    }
    CLIPWISE_CHECK(settle_formats(*this));
    uniforms.settle(data_.data());
    return backend::CommandStream{commands.data(), {data_.data(), data_.size()}, uses_};
}

Result<void> Recorder::hold_anew(Resource* resource, std::string_view kind) {
    CLIPWISE_CHECK(core_->check_own(resource, kind));
    held_.push_back(resource);
    if (!resource->try_hold()) {
        held_.pop_back();
        return refuse(ErrorCode::invalid_resource, resource->label, " has been dropped");
    }
    resource->held_by.set(serial_);
    return {};
}

Result<BufferRange> Recorder::hold_range(const Buffer& buffer, BufferUsage usage, std::uint64_t offset,
                                         std::uint64_t size, std::uint64_t alignment) {
    BufferState* const state = state_of(buffer);
    CLIPWISE_CHECK(hold(state, "buffer"));
    if (!has(state->usage, usage)) {
        return refuse(ErrorCode::wrong_usage, state->label, " was created without BufferUsage::", usage_name(usage));
    }
    if (offset % alignment != 0) {
        return refuse(ErrorCode::invalid_argument, state->label, ": offset ", offset, " is not a multiple of ",
                      alignment);
    }
    const Result<std::uint64_t> fitted = buffer_range(*state, offset, size);
    CLIPWISE_CHECK(fitted);
    return BufferRange{state, offset, *fitted};
}

Result<BufferRange> Recorder::keep_data(Bytes bytes, std::uint64_t alignment) {
    if (bytes.empty()) {
        return refuse(ErrorCode::invalid_argument, "the data has a size of zero");
    }
    const std::uint64_t offset = backend::round_up<std::uint64_t>(data_.size(), alignment);
    if (const std::uint64_t most = core_->limits().max_buffer_size; offset > most || bytes.size() > most - offset) {
        return refuse(ErrorCode::limit_exceeded, bytes.size(),
                      " more bytes take the list's data past max_buffer_size, ", most);
    }
    data_.add_padded(nullptr, 0, backend::host_size(offset) - data_.size());
    data_.add_padded(bytes.pointer(), bytes.size(), backend::round_up<std::size_t>(bytes.size(), 16));
    return BufferRange{nullptr, offset, bytes.size()};
}

void Recorder::use(BufferState* buffer, backend::Access access) {
    const std::uint64_t stamp = pass.use_stamp(static_cast<std::uint64_t>(access));
    if (buffer != nullptr && (pass.kind == PassKind::compute || !buffer->used_as.is(stamp))) {
        uses_.push_back({buffer->native, nullptr, access});
        open_uses_.push_back({buffer, nullptr, access});
        buffer->used_as.set(stamp);
    }
}

void Recorder::use(const ViewState& view, backend::Access access) {
    uses_.push_back({nullptr, &view.native, access});
    open_uses_.push_back({view.texture, &view, access});
}

Result<void> Recorder::check_conflicts() {
    if (std::ranges::none_of(open_uses_, is_storage, &OwnedUse::access)) {
        return {};
    }
    std::ranges::sort(open_uses_);
    open_uses_.erase(std::ranges::unique(open_uses_).begin(), open_uses_.end());
    for (const OwnedUse& stored : open_uses_) {
        // Buffers may be read in any mix of ways; a level of a texture has one layout at a time.
        if (stored.view != nullptr ? !is_storage(stored.access) : stored.access != backend::Access::storage_write) {
            continue;
        }
        for (const OwnedUse& other : std::ranges::equal_range(open_uses_, stored.resource, {}, &OwnedUse::resource)) {
            if (!is_storage(other.access) && (stored.view == nullptr || overlap(*stored.view, *other.view))) {
                return refuse(ErrorCode::usage_conflict, stored.resource->label,
                              stored.view != nullptr ? " is both a storage image and sampled"
                                                     : " is both written as storage and read in another way",
                              pass.kind == PassKind::render ? " in one pass" : " in one dispatch");
            }
        }
    }
    return {};
}

Result<backend::UseRange> Recorder::close_uses() {
    CLIPWISE_CHECK(check_conflicts());
    open_uses_.clear();
    const auto end = static_cast<std::uint32_t>(uses_.size());
    const std::uint32_t first = std::exchange(pass.first_use, end);
    return backend::UseRange{first, end - first};
}

Result<void> Recorder::push_group(std::string_view name) {
    if (open_groups_ == max_group_depth) {
        return refuse(ErrorCode::limit_exceeded, "groups are nested past the limit of ", max_group_depth);
    }
    name = debug_name(name);
    commands.add(backend::command::PushGroup{backend::Op::push_group, static_cast<std::uint32_t>(name.size())});
    commands.add_padded(name.data(), name.size(), backend::round_up<std::size_t>(name.size() + 1, 8));
    ++open_groups_;
    return {};
}

Result<void> Recorder::pop_group(std::uint32_t kept) {
    if (open_groups_ <= kept) {
        return refuse(ErrorCode::invalid_state, "no group is open");
    }
    close_groups(open_groups_ - 1);
    return {};
}

void Recorder::close_groups(std::uint32_t kept) {
    for (; open_groups_ > kept; --open_groups_) {
        commands.add(backend::command::Bare{backend::Op::pop_group});
    }
}

Result<void> Recorder::begin_pass(PassKind kind, std::string_view name) {
    pass_name_ = debug_name(name);
    ++pass_count_;
    std::construct_at(&pass);
    pass.kind = kind;
    pass.serial = next_pass_serial();
    pass.first_use = static_cast<std::uint32_t>(uses_.size());
    pass.outer_groups = open_groups_;
    if (!name.empty()) {
        CLIPWISE_CHECK(push_group(name));
    }
    pass.first_own_group = open_groups_;
    pass.begin_command = commands.size();
    return {};
}

Result<void> Recorder::end_pass() {
    close_groups(pass.first_own_group);
    if (pass.kind == PassKind::render) {
        CLIPWISE_CHECK(end_render_pass(*this));
    }
    close_groups(pass.outer_groups);
    return {};
}

} // namespace clipwise::detail
