#include "conformance/shader_cache.hpp"
#include "conformance/stage.hpp"
#include "conformance/suite.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <mutex>

namespace clipwise::conformance {
namespace {

/// Gathers a device's validation messages, which may come from any thread.
class Messages {
public:
    void add(std::string_view message) {
        const std::scoped_lock lock(mutex_);
        messages_.push_back("validation: " + std::string(message));
    }
    void charge_to(Outcome& outcome) {
        const std::scoped_lock lock(mutex_);
        outcome.faults.insert(outcome.faults.end(), messages_.begin(), messages_.end());
        messages_.clear();
    }

private:
    std::mutex mutex_;
    std::vector<std::string> messages_;
};

void play(const Scene& scene, Stage& stage, Outcome& outcome) {
    std::vector<std::string> missing;
    for (const Feature& feature : scene.needs) {
        if (!feature.present(stage.device)) {
            missing.emplace_back(feature.name);
        }
    }
    try {
        scene.run(stage);
        must(stage.device.wait());
        if (!missing.empty()) {
            stage.faults.push_back("the device says that it lacks " + missing.front() + ", but did not refuse it");
        } else if (stage.expectations == 0) {
            stage.faults.emplace_back("the scene expects nothing");
        }
    } catch (const Refusal& refusal) {
        const std::string message = refusal.what();
        if (missing.empty() || refusal.code != ErrorCode::unsupported) {
            stage.faults.push_back(std::string(name(refusal.code)) + ": " + message);
        } else if (std::ranges::none_of(missing,
                                        [&](const auto& one) { return message.find(one) != std::string::npos; })) {
            stage.faults.push_back("the refusal does not name " + missing.front() + ": " + message);
        } else {
            outcome.refusal = message;
        }
        stage.pictures.clear();
    } catch (const std::exception& error) {
        stage.faults.emplace_back(error.what());
        stage.pictures.clear();
    }
    outcome.faults = std::move(stage.faults);
}

class Runner {
public:
    explicit Runner(const Plan& plan) : plan_(plan), distinct_(plan.scenes.size()) {
        for (const Backend backend : plan.backends) {
            for (const ClipPath path : plan.clip_paths) {
                for (const Convention convention : plan.conventions) {
                    results_.setups.push_back({backend, path, convention});
                }
            }
        }
        results_.scenes = plan.scenes;
        results_.outcomes.assign(plan.scenes.size(), std::vector<Outcome>(results_.setups.size()));
        results_.validated = plan.validate;
    }

    Results run() && {
        std::atomic<std::size_t> next = 0;
        const auto work = [&] {
            for (std::size_t index = next++; index < results_.setups.size(); index = next++) {
                run_setup(index);
            }
        };
        {
            std::vector<std::future<void>> helpers;
            while (helpers.size() + 1 < std::min<std::size_t>(plan_.jobs, results_.setups.size())) {
                helpers.push_back(std::async(std::launch::async, work));
            }
            work();
            for (std::future<void>& helper : helpers) {
                helper.get();
            }
        }
        for (std::size_t scene = 0; scene < plan_.scenes.size(); ++scene) {
            judge(plan_.scenes[scene], results_.setups, results_.outcomes[scene]);
        }
        return std::move(results_);
    }

private:
    [[nodiscard]] DeviceDesc describe(const Setup& setup) const {
        DeviceDesc desc{.backend = setup.backend,
                        .convention = setup.convention,
                        .clip_path = setup.clip_path,
                        .allow_lower_tier = true};
        if (const auto adapter = plan_.adapters.find(setup.backend); adapter != plan_.adapters.end()) {
            desc.adapter = adapter->second;
        }
        return desc;
    }

    /// Capabilities say that there is an epilogue, but not whether it touches z. Without clip control a driver has
    /// one depth range, and it is [0,1] exactly if a [0,1] device keeps the precision of reversed Z.
    [[nodiscard]] bool emulates_depth_range(const Setup& setup, const Capabilities& capabilities) const {
        if (capabilities.native_clip) {
            return false;
        }
        if (setup.convention.depth_range == DepthRange::zero_to_one) {
            return !capabilities.precise_reversed_depth;
        }
        DeviceDesc desc = describe(setup);
        desc.convention->depth_range = DepthRange::zero_to_one;
        const auto sibling = Device::create(desc);
        return sibling && sibling->capabilities().precise_reversed_depth;
    }

    void run_setup(std::size_t index) {
        Setup& setup = results_.setups[index];
        Messages messages;
        DeviceDesc desc = describe(setup);
        desc.validation = plan_.validate;
        desc.merge_at_once = true;
        desc.on_message = [&](std::string_view message) { messages.add(message); };
        {
            auto device = Device::create(desc);
            if (device) {
                setup.adapter = device->adapter();
                setup.rasterizer = rasterizer_of(setup.backend, setup.adapter);
                setup.first_vertex_provokes = device->capabilities().first_vertex_provokes;
                setup.emulated_depth_range = emulates_depth_range(setup, device->capabilities());
            }
            for (std::size_t scene = 0; scene < plan_.scenes.size(); ++scene) {
                Outcome& outcome = results_.outcomes[scene][index];
                std::vector<Picture> pictures;
                if (device) {
                    const auto start = std::chrono::steady_clock::now();
                    Stage stage(*device, shaders_);
                    play(plan_.scenes[scene], stage, outcome);
                    pictures = std::move(stage.pictures);
                    outcome.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
                } else {
                    outcome.faults.push_back("the device did not start: " + device.error().message);
                }
                messages.charge_to(outcome);
                finish(scene, std::move(pictures), outcome);
            }
        }
        if (!plan_.scenes.empty()) {
            messages.charge_to(results_.outcomes.back()[index]); // Those about destroying the device.
        }
    }

    void finish(std::size_t scene, std::vector<Picture> pictures, Outcome& outcome) {
        const std::scoped_lock lock(mutex_);
        auto& known = distinct_[scene];
        for (Picture& picture : pictures) {
            auto same = std::ranges::find_if(known, [&](const auto& other) { return *other == picture; });
            if (same == known.end()) {
                same = known.insert(same, std::make_shared<const Picture>(std::move(picture)));
            }
            outcome.pictures.push_back(*same);
        }
        if (plan_.on_progress) {
            plan_.on_progress(++done_, plan_.scenes.size() * results_.setups.size());
        }
    }

    const Plan& plan_;
    Results results_;
    ShaderCache shaders_;
    std::mutex mutex_; // Guards the two below.
    std::vector<std::vector<std::shared_ptr<const Picture>>> distinct_;
    std::size_t done_ = 0;
};

} // namespace

Results run(const Plan& plan) {
    return Runner(plan).run();
}

} // namespace clipwise::conformance
