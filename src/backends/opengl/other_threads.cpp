#include "backends/opengl/other_threads.hpp"

#include "backends/check.hpp"
#include "backends/opengl/buffer.hpp"
#include "backends/opengl/device.hpp"
#include "backends/opengl/sampler.hpp"

namespace clipwise::backend::opengl {
namespace {

// Each costs a driver megabytes. Further threads wait for one.
constexpr std::size_t max_shared_contexts = 8;

// The device's own context is none the worse.
tl::unexpected<Error> no_context(const Error& cause) {
    return fail(ErrorCode::driver_failure, "there is no OpenGL context for this thread: " + cause.message);
}

template <class Made>
void hand_over(std::unique_ptr<Made>& made, Driver& driver) {
    made->hand_to(driver);
}

void hand_over(std::unique_ptr<GlTexture>& made, Driver& driver) {
    made = std::make_unique<GlTexture>(driver, *made);
}

} // namespace

OtherThreads::OtherThreads(Driver& own, const ClipSetup& clip, const DeviceInfo& info)
    : own_(own), clip_(clip), on_message_(info.validation ? info.on_message : nullptr) {}

Result<void> OtherThreads::add_driver() {
    auto context = own_.context.share();
    CLIPWISE_CHECK(context);
    auto driver =
        std::make_unique<Driver>(std::move(*context), ContextOptions{.es = own_.features.es, .lower_tier = true});
    CLIPWISE_CHECK(driver->open());
    if (on_message_) {
        CLIPWISE_CHECK(driver->debug.listen(on_message_));
    }
    driver->disk = own_.disk;
    set_lasting_state(*driver);
    driver->context.leave();
    idle_.reserve(max_shared_contexts);
    idle_.push_back(drivers_.emplace_back(std::move(driver)).get());
    return {};
}

Result<OtherThreads::Loan> OtherThreads::borrow() {
    if (!own_.context.can_share()) {
        return fail(ErrorCode::wrong_thread, "this OpenGL context cannot share its objects with another, so only the "
                                             "thread that created the device may make them");
    }
    std::unique_lock lock(mutex_);
    if (idle_.empty() && drivers_.size() < max_shared_contexts) {
        if (const Result<void> added = add_driver(); !added && drivers_.empty()) {
            return no_context(added.error());
        }
    }
    given_back_.wait(lock, [this] { return !idle_.empty(); });
    Loan loan(idle_.back(), {this});
    idle_.pop_back();
    lock.unlock();
    if (const Result<void> entered = loan->context.enter(); !entered) {
        return no_context(entered.error());
    }
    return loan;
}

void OtherThreads::GiveBack::operator()(Driver* driver) const {
    driver->context.leave();
    const std::lock_guard lock(to->mutex_);
    to->idle_.push_back(driver);
    to->given_back_.notify_one();
}

template <class Build>
auto OtherThreads::make(const Build& build) -> Result<std::invoke_result_t<Build, Driver&>> {
    const Result<Loan> loan = borrow();
    refused_ = !loan;
    CLIPWISE_CHECK(loan);
    Driver& shared = **loan;
    auto made = build(shared);
    // Another context is sure to see an object only once the commands that made it are complete.
    shared.gl.Finish();
    CLIPWISE_CHECK(shared.finish());
    hand_over(made, own_);
    return made;
}

Result<std::unique_ptr<Buffer>> OtherThreads::create_buffer(BufferInfo info, std::span<const std::byte> data) {
    return make([&](Driver& driver) { return std::make_unique<GlBuffer>(driver, std::move(info), data); });
}

Result<std::unique_ptr<Texture>> OtherThreads::create_texture(TextureInfo info, std::span<const std::byte> data) {
    return make([&](Driver& driver) { return make_texture(driver, std::move(info), data); });
}

Result<std::unique_ptr<Sampler>> OtherThreads::create_sampler(SamplerInfo info) {
    return make([&](Driver& driver) { return std::make_unique<GlSampler>(driver, std::move(info)); });
}

Result<std::unique_ptr<Pipeline>> OtherThreads::create_pipeline(PipelineInfo info) {
    return make([&](Driver& driver) { return std::make_unique<GlPipeline>(driver, std::move(info), clip_); });
}

Result<std::unique_ptr<ComputePipeline>> OtherThreads::create_compute_pipeline(ComputePipelineInfo info) {
    return make([&](Driver& driver) { return std::make_unique<GlComputePipeline>(driver, std::move(info)); });
}

} // namespace clipwise::backend::opengl
