#include "device/random_stream.hpp"

#include <deque>
#include <set>

namespace clipwise::test {

TEST_CASE("Random streams, valid and invalid, give the same errors and pictures on every backend") {
    std::deque<RandomStreams> devices;
    for (const Backend backend : tested_backends()) {
        devices.emplace_back(DeviceDesc{.backend = backend, .convention = Convention::webgpu()});
    }
    std::set<ErrorCode> codes;
    int valid = 0;
    for (std::uint32_t seed = 0; seed < 120; ++seed) {
        const StreamResult first = devices.front().run(StreamKind::wild, seed);
        for (std::size_t index = 1; index < devices.size(); ++index) {
            INFO("seed " << seed << " on " << name(tested_backends()[index]));
            const StreamResult other = devices[index].run(StreamKind::wild, seed);
            REQUIRE(other.error.has_value() == first.error.has_value());
            CHECK((other.pixels == first.pixels));
            if (first.error) {
                CHECK(other.error->code == first.error->code);
                CHECK(other.error->message == first.error->message);
            }
        }
        if (first.error) {
            codes.insert(first.error->code);
        } else {
            ++valid;
            CHECK(std::set(first.pixels.begin(), first.pixels.end()).size() > 20);
        }
    }
    CHECK(valid >= 20);
    CHECK(codes.size() >= 6);
}

} // namespace clipwise::test
