// Runs one misuse on every backend, and checks the error and that the device is none the worse.
#pragma once

#include "device/kit.hpp"

#include <deque>
#include <functional>
#include <optional>

namespace clipwise::test {

/// The error of any result.
struct Outcome {
    template <class T>
    Outcome(const Result<T>& result) : error(result ? std::nullopt : std::optional(result.error())) {}
    std::optional<Error> error;
};

class Misuse {
public:
    explicit Misuse(const std::vector<Backend>& backends = tested_backends()) {
        REQUIRE(!backends.empty());
        for (const Backend backend : backends) {
            kits_.emplace_back(backend);
        }
    }

    /// The error must have this code, and its message must hold each of these phrases.
    void gives(ErrorCode code, const std::vector<std::string>& phrases, const std::function<Outcome(Kit&)>& misuse) {
        for (Kit& kit : kits_) {
            INFO(name(kit.device.backend()) << ", expecting \"" << phrases.back() << '"');
            must(kit.pass([](RenderPass& pass) {
                pass.set_constants(blue);
                pass.draw({3});
            }));
            const Error error = misuse(kit).error.value_or(Error{code, "(no error)"});
            INFO(error.message);
            CHECK(name(error.code) == name(code));
            for (const std::string& phrase : phrases) {
                CHECK(error.message.find(phrase) != std::string::npos);
            }
            // Nothing of a refused list has run, and the next one does.
            CHECK(pixels_of(kit.device, kit.picture) == filled_with(blue_pixel));
            must(kit.pass([](RenderPass& pass) { pass.draw({3}); }));
            CHECK(pixels_of(kit.device, kit.picture) == filled_with(red_pixel));
        }
    }

    /// The same, for calls in Kit::pass().
    void in_pass(ErrorCode code, const std::vector<std::string>& phrases,
                 const std::function<void(Kit&, RenderPass&)>& misuse) {
        gives(code, phrases, [&](Kit& kit) { return kit.pass([&](RenderPass& pass) { misuse(kit, pass); }); });
    }

    /// The same, for calls in a list.
    void in_list(ErrorCode code, const std::vector<std::string>& phrases,
                 const std::function<void(Kit&, CommandList&)>& misuse) {
        gives(code, phrases, [&](Kit& kit) { return kit.list([&](CommandList& list) { misuse(kit, list); }); });
    }

private:
    std::deque<Kit> kits_;
};

} // namespace clipwise::test
