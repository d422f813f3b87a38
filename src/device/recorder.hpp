// What stands behind a command list and its passes. It checks each call, and writes the stream that backends replay.
#pragma once

#include "device/access.hpp"
#include "device/byte_stream.hpp"
#include "device/format_variants.hpp"
#include "device/occlusion.hpp"
#include "device/pass_state.hpp"

namespace clipwise::detail {

struct TimerRun {
    TimerState* timer = nullptr;
    bool stopped = false;
};

class Recorder {
public:
    /// A recorder for one list to share with its passes; null if there is no device or no memory.
    [[nodiscard]] static Recorder* start(DeviceCore* core) noexcept;
    void add_user() noexcept { users_.fetch_add(1, std::memory_order_relaxed); }
    /// The last user's going returns it to the device.
    void remove_user() noexcept;
    /// The list has been submitted or dropped, though its passes may live on.
    void abandon() noexcept;

    /// The whole stream, or the first error.
    [[nodiscard]] Result<backend::CommandStream> finish();

    /// Runs `work(*this)` unless there has been an error, and keeps its error. Says whether it ran and succeeded.
    template <class Work>
    bool attempt(std::string_view call, const Work& work) noexcept {
        try {
            if (!error_) {
                if (const Result<void> result = work(*this); !result) {
                    keep(call, result.error());
                }
            }
        } catch (...) {
            error_ = current_failure();
        }
        return !error_;
    }

    [[nodiscard]] DeviceCore& core() const { return *core_; }

    /// Checks that an argument is a live resource of this device, and keeps it alive for the list.
    [[nodiscard]] Result<void> hold(Resource* resource, std::string_view kind) {
        if (resource != nullptr && resource->device == core_ && resource->held_by.is(serial_)) {
            return {};
        }
        return hold_anew(resource, kind);
    }
    [[nodiscard]] Result<void> hold(ViewState* view) {
        CLIPWISE_CHECK(hold(view != nullptr ? view->texture : nullptr, "texture"));
        return view->fault ? fail(*view->fault) : Result<void>{};
    }
    /// Holds a buffer, and checks its usage and a range of it whose offset is a multiple of `alignment`.
    [[nodiscard]] Result<BufferRange> hold_range(const Buffer& buffer, BufferUsage usage, std::uint64_t offset,
                                                 std::uint64_t size, std::uint64_t alignment);
    /// Copies data into the list, at a multiple of `alignment`, which is 16 or a higher power of two.
    [[nodiscard]] Result<BufferRange> keep_data(Bytes bytes, std::uint64_t alignment = 16);

    // Each adds to what the open render pass or the next dispatch uses.
    void use(BufferState* buffer, backend::Access access);
    void use(const ViewState& view, backend::Access access);
    void use(backend::Table& table) { uses_.push_back({nullptr, nullptr, backend::Access::sampled, &table}); }
    /// The uses since the last call, if none conflicts with another.
    [[nodiscard]] Result<backend::UseRange> close_uses();

    [[nodiscard]] Result<void> push_group(std::string_view name);
    /// Closes the last group, unless that would leave fewer than `kept` open.
    [[nodiscard]] Result<void> pop_group(std::uint32_t kept);

    [[nodiscard]] Result<void> begin_pass(PassKind kind, std::string_view name);
    [[nodiscard]] Result<void> end_pass();

    ByteStream commands;
    PassState pass;
    std::vector<TimerRun> timers;
    ListQueries queries;
    ListUniforms uniforms;
    std::vector<FormatChoice> format_choices;

private:
    struct OwnedUse {
        const Resource* resource;
        const ViewState* view;
        backend::Access access;

        friend auto operator<=>(const OwnedUse&, const OwnedUse&) = default;
    };

    [[nodiscard]] Result<void> hold_anew(Resource* resource, std::string_view kind);
    [[nodiscard]] Result<void> check_conflicts();
    void keep(std::string_view call, const Error& error);
    void close_groups(std::uint32_t kept);
    void release_resources() noexcept;

    std::shared_ptr<DeviceCore> core_;
    std::atomic<std::uint32_t> users_ = 0;
    std::uint64_t serial_ = 0;
    std::optional<Error> error_;
    ByteStream data_;
    std::vector<Resource*> held_;
    std::vector<backend::Use> uses_;
    std::vector<OwnedUse> open_uses_;
    std::uint32_t open_groups_ = 0;
    std::uint32_t pass_count_ = 0;
    std::string pass_name_;
};

/// Runs a call of a list, which takes none while a pass is open.
template <class Work>
bool record_in_list(Recorder* recorder, std::string_view call, const Work& work) noexcept {
    return recorder != nullptr && recorder->attempt(call, [&](Recorder& list) -> Result<void> {
        if (list.pass.kind != PassKind::none) {
            return refuse(ErrorCode::invalid_state, "the pass is still open: end it first");
        }
        return work(list);
    });
}

/// Runs a call of a pass, which takes none after its end.
template <class Work>
void record_in_pass(Pass& pass, std::string_view call, const Work& work) noexcept {
    if (Recorder* const open = Access::open_recorder(pass)) {
        open->attempt(call, work);
    } else if (Recorder* const recorder = Access::recorder(pass)) {
        recorder->attempt(call, [](Recorder&) -> Result<void> {
            return refuse(ErrorCode::invalid_state, "the pass that was called has ended");
        });
    }
}

/// Checks the bindings and constants against a pipeline's shaders, and records the bindings that are new to them.
[[nodiscard]] Result<void> resolve_bindings(Recorder& list, ProgramState& pipeline);

} // namespace clipwise::detail
