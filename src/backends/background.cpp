#include "backends/background.hpp"

#include <algorithm>
#include <system_error>

namespace clipwise::backend {

Background::~Background() {
    if (thread_.joinable()) {
        std::unique_lock lock(mutex_);
        ending_ = true;
        lock.unlock();
        changed_.notify_one();
        thread_.join();
    }
}

void Background::start(std::shared_ptr<Job> job) {
    const std::lock_guard lock(mutex_);
    std::erase_if(jobs_, [](const auto& old) { return old->done.load(); });
    jobs_.push_back(std::move(job));
    ++started_;
    changed_.notify_one();
    try {
        if (!thread_.joinable()) {
            thread_ = std::thread([this] { work(); });
        }
    } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): draws go unmerged meanwhile.
    }
}

void Background::work() {
    std::unique_lock lock(mutex_);
    while (!ending_) {
        const auto next = std::ranges::find_if(jobs_, [](const auto& job) { return !job->done; });
        if (next == jobs_.end()) {
            changed_.wait(lock);
            continue;
        }
        Job& job = **next;
        lock.unlock();
        try {
            if (job.wanted) {
                job.run();
            }
        } catch (...) { // NOLINT(bugprone-empty-catch): the job then has no result.
        }
        lock.lock();
        job.done = true;
        ++finished_; // After that, so that a job which is counted can be taken.
    }
}

} // namespace clipwise::backend
