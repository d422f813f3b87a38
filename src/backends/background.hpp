// A device's own thread for what submit must not wait for: building the merged forms of pipelines.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace clipwise::backend {

/// Its thread starts with the first job. Its calls, and the end of every job and its result, are on the device's.
class Background {
public:
    struct Job {
        virtual ~Job() = default;
        virtual void run() = 0;

        std::atomic<bool> wanted = true;
        std::atomic<bool> done = false;
    };

    Background() = default;
    Background(const Background&) = delete;
    Background& operator=(const Background&) = delete;
    /// Waits for the job that is running, and drops the rest.
    ~Background();

    /// If there is no thread to be had, the job waits until a later call gets one.
    void start(std::shared_ptr<Job> job);

    /// Counts of jobs, since the start.
    [[nodiscard]] std::uint32_t started() const { return started_; }
    [[nodiscard]] std::uint32_t finished() const { return finished_; }

private:
    void work();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<std::shared_ptr<Job>> jobs_; // In order. Those that are done stay until the next start().
    std::uint32_t started_ = 0;
    std::atomic<std::uint32_t> finished_ = 0;
    bool ending_ = false;
    std::thread thread_;
};

/// A value that is built in the background. Dropping it does not wait.
template <class Value>
class Later {
public:
    Later() = default;
    Later(const Later&) = delete;
    Later& operator=(const Later&) = delete;
    ~Later() {
        if (job_ != nullptr) {
            job_->wanted = false;
        }
    }

    /// `build` must not refer to the owner of this object.
    void start(Background& background, std::function<Value()> build) {
        job_ = std::make_shared<Build>();
        job_->build = std::move(build);
        background.start(job_);
    }

    /// The value, at the first call after it has been built.
    [[nodiscard]] std::optional<Value> take() {
        return job_ != nullptr && job_->done ? std::move(std::exchange(job_, nullptr)->value) : std::nullopt;
    }

private:
    struct Build final : Background::Job {
        void run() override { value.emplace(std::exchange(build, nullptr)()); }

        std::function<Value()> build;
        std::optional<Value> value;
    };

    std::shared_ptr<Build> job_;
};

} // namespace clipwise::backend
