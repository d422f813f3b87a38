#include "plans.hpp"

#include <cstring>
#include <limits>

namespace clipwise::conformance {
namespace {

/// 10,000 pixels, so that 0.02 % is two of them.
Picture gray_picture(int changed_pixels = 0, int by = 0) {
    Picture picture{.name = "gray", .size = {100, 100}, .bytes = std::vector<std::uint8_t>(40000, 100)};
    for (int i = 0; i < changed_pixels; ++i) {
        picture.bytes[picture.offset(i * 7 % 100, i * 3 % 100) + 1] = static_cast<std::uint8_t>(100 + by);
    }
    return picture;
}

Picture float_picture(Picture::Kind kind, float value, float near_depth = 0) {
    Picture picture{.size = {1, 1}, .kind = kind, .near_depth = near_depth};
    picture.bytes.resize(picture.texel_size());
    std::memcpy(picture.bytes.data(), &value, sizeof value);
    return picture;
}

bool meets(const Picture& a, const Picture& b, Standard standard, bool shaded_from_depth = false) {
    return compare(a, b, standard, shaded_from_depth).fault.empty();
}

Setup setup_of(const char* convention, const char* rasterizer = "one", bool emulated = false) {
    return {.convention = Convention::parse(convention).value(),
            .rasterizer = rasterizer,
            .emulated_depth_range = emulated};
}

std::vector<Outcome> judged(const std::vector<Setup>& setups, const std::vector<Picture>& pictures) {
    std::vector<Outcome> outcomes(setups.size());
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        outcomes[i].pictures = {std::make_shared<const Picture>(pictures.at(i))};
    }
    judge({}, setups, outcomes);
    return outcomes;
}

} // namespace

TEST_CASE("The same bytes means every byte") {
    CHECK(meets(gray_picture(), gray_picture(), Standard::same_bytes));
    CHECK(!meets(gray_picture(), gray_picture(1, 1), Standard::same_bytes, true));
    CHECK(!meets(float_picture(Picture::Kind::floats, 0.0f), float_picture(Picture::Kind::floats, -0.0f),
                 Standard::same_bytes));
    const Difference difference = compare(gray_picture(), gray_picture(3, 5), Standard::same_bytes);
    CHECK(difference.differing == 3);
    CHECK(difference.largest == 5);
}

TEST_CASE("Depth ties may change 0.02 % of pixels, and shading from depth may round by one level") {
    CHECK(meets(gray_picture(), gray_picture(2, 90), Standard::depth_ties));
    CHECK(!meets(gray_picture(), gray_picture(3, 1), Standard::depth_ties));
    CHECK(meets(gray_picture(), gray_picture(50, 1), Standard::depth_ties, true));
    CHECK(!meets(gray_picture(), gray_picture(3, 2), Standard::depth_ties, true));
}

TEST_CASE("Another provoking vertex may round a colour by a level, but not a float") {
    CHECK(meets(gray_picture(), gray_picture(50, 1), Standard::vertex_order));
    CHECK(!meets(gray_picture(), gray_picture(3, 2), Standard::vertex_order));
    CHECK(!meets(float_picture(Picture::Kind::floats, 1), float_picture(Picture::Kind::floats, 1.000001f),
                 Standard::vertex_order));

    Setup last_provokes = setup_of("rh-zo-yup");
    last_provokes.first_vertex_provokes = false;
    const auto outcomes = judged({setup_of("rh-zo-yup"), last_provokes}, {gray_picture(), gray_picture()});
    CHECK(outcomes[1].standard() == Standard::vertex_order);
}

TEST_CASE("Depth is compared by its place between the near and far planes") {
    const Picture standard = float_picture(Picture::Kind::depth, 0.75f);
    CHECK(meets(standard, float_picture(Picture::Kind::depth, 0.25f, 1), Standard::depth_ties));
    CHECK(!meets(standard, float_picture(Picture::Kind::depth, 0.75f, 1), Standard::depth_ties));
}

TEST_CASE("No standard passes another size, or a NaN for a number") {
    const Standard standard =
        GENERATE(Standard::same_bytes, Standard::depth_ties, Standard::vertex_order, Standard::rasterizers);
    Picture narrow = gray_picture();
    narrow.size = {50, 200};
    CHECK(!meets(gray_picture(), narrow, standard, true));
    CHECK(!meets(float_picture(Picture::Kind::floats, 1),
                 float_picture(Picture::Kind::floats, std::numeric_limits<float>::quiet_NaN()), standard, true));
}

TEST_CASE("Between rasterisers a few edge pixels may change sides, but not many, and not all one way") {
    // A bright square. Its first `notch` rows lack a pixel on the left, and perhaps on the right too.
    const auto square = [](int left, int notch = 0, int right_too = 0) {
        Picture picture = gray_picture();
        for (int y = 30; y < 70; ++y) {
            const int bite = y - 30 < notch ? 1 : 0;
            for (int x = left + bite; x < left + 40 - bite * right_too; ++x) {
                picture.bytes[picture.offset(x, y)] = 255;
            }
        }
        return picture;
    };
    const auto fault = [&](const Picture& other) { return compare(square(30), other, Standard::rasterizers).fault; };
    CHECK(fault(square(30, 8)).empty());
    CHECK(fault(square(30, 18, 1)) == "36 of 320 pixels on edges differ");
    CHECK(fault(square(31)) == "the pictures fit better when one is moved by a pixel");
    CHECK(fault(square(33)).find("unlike anything within a pixel") != std::string::npos);
    CHECK(meets(gray_picture(), gray_picture(50, 8), Standard::rasterizers));
    CHECK(!meets(gray_picture(), gray_picture(11, 9), Standard::rasterizers));
}

TEST_CASE("A highlight marks the pixels that differ") {
    const Picture marked = highlight(gray_picture(), gray_picture(2, 50));
    CHECK(marked.at(7, 3) == glm::vec4(255, 40, 40, 255));
    CHECK(marked.at(8, 3) == glm::vec4(33, 33, 33, 255));
    CHECK(highlight(gray_picture(), gray_picture(2, 1)).at(7, 3) == glm::vec4(60, 140, 255, 255));
}

TEST_CASE("Each device is held to the strictest standard that an earlier one allows") {
    const std::vector<Outcome> outcomes =
        judged({setup_of("rh-zo-yup"), setup_of("lh-zo-ydown"), setup_of("rh-no-yup"), setup_of("lh-no-yup"),
                setup_of("rh-no-yup", "one", true), setup_of("rh-zo-yup", "other"), setup_of("lh-zo-yup", "other")},
               {gray_picture(), gray_picture(1, 1), gray_picture(1, 1), gray_picture(1, 1), gray_picture(),
                gray_picture(50, 2), gray_picture(50, 1)});
    using enum Standard;
    const std::vector<std::pair<std::optional<Standard>, Verdict>> right{
        {std::nullopt, Verdict::passed}, {same_bytes, Verdict::failed}, {depth_ties, Verdict::passed},
        {same_bytes, Verdict::passed},   {depth_ties, Verdict::passed}, {rasterizers, Verdict::passed},
        {same_bytes, Verdict::failed}};
    for (std::size_t i = 0; i < right.size(); ++i) {
        CAPTURE(i);
        CHECK(outcomes[i].standard() == right[i].first);
        CHECK(outcomes[i].verdict() == right[i].second);
    }
}

TEST_CASE("Two backends share a rasteriser only in one release of a software driver") {
    const auto shared = [](AdapterType type, const char* vulkan, const char* opengl) {
        return rasterizer_of(Backend::vulkan, {"name", vulkan, "1.3", type}) ==
               rasterizer_of(Backend::opengl, {"name", opengl, "4.5", type});
    };
    const char* const vulkan = "llvmpipe Mesa 22.3.6 (LLVM 15.0.6)";
    CHECK(shared(AdapterType::software, vulkan, "Mesa, 4.5 (Core Profile) Mesa 22.3.6"));
    CHECK(!shared(AdapterType::software, vulkan, "Mesa, 4.5 (Core Profile) Mesa 25.0.7"));
    CHECK(!shared(AdapterType::discrete, "NVIDIA", "NVIDIA"));
    CHECK(!shared(AdapterType::unknown, vulkan, vulkan));
}

TEST_CASE("A picture of the driver's own choices is compared on one rasteriser alone") {
    std::vector<Picture> pictures{gray_picture(), gray_picture(50, 90), gray_picture(1, 1)};
    for (Picture& picture : pictures) {
        picture.drivers_own = true;
    }
    const auto outcomes =
        judged({setup_of("rh-zo-yup"), setup_of("rh-zo-yup", "other"), setup_of("rh-zo-ydown")}, pictures);
    CHECK(outcomes[1].verdict() == Verdict::passed);
    CHECK(outcomes[1].comparisons.empty());
    CHECK(outcomes[2].verdict() == Verdict::failed);
}

TEST_CASE("Every two depth mappings are compared, so that differences cannot add up unseen") {
    Picture elsewhere = gray_picture();
    elsewhere.bytes[elsewhere.offset(50, 50)] = 0;
    const std::vector<Outcome> outcomes =
        judged({setup_of("rh-zo-yup"), setup_of("rh-no-yup"), setup_of("rh-zo-yup-rev")},
               {gray_picture(), gray_picture(2, 9), elsewhere});
    CHECK(outcomes[1].verdict() == Verdict::passed);
    CHECK(outcomes[2].verdict() == Verdict::failed);
    CHECK(outcomes[2].differing_pixels() == 3);
}

} // namespace clipwise::conformance
