/// @file
/// What a scene runs on: a device, short ways to make things, and the record of what was expected and seen.
#pragma once

#include "conformance/picture.hpp"

#include <clipwise/clipwise.hpp>

#include <cstring>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace clipwise::conformance {

class ShaderCache;

/// Ends a scene in which a call to the library failed.
struct Refusal : std::runtime_error {
    explicit Refusal(const Error& error) : std::runtime_error(error.message), code(error.code) {}
    ErrorCode code; ///< The library's code.
};

/// The value of a call that has to succeed.
template <class T>
T must(Result<T> result) {
    if (!result) {
        throw Refusal(result.error());
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

/// Bytes as the values that they hold.
template <class T>
std::vector<T> values_of(const std::vector<std::uint8_t>& bytes) {
    std::vector<T> values(bytes.size() / sizeof(T));
    std::memcpy(static_cast<void*>(values.data()), bytes.data(), values.size() * sizeof(T));
    return values;
}

/// A rectangle of one colour, as it is stored.
struct Patch {
    Rect rect;   ///< Where.
    Color color; ///< From 0 to 1.
};

/// The size of a target unless a scene says otherwise.
inline constexpr Size fixture_size{8, 8};

/// The error of a few floating-point operations on values up to 1. The specifications allow each 1 part in 100,000.
inline constexpr float float_error = 3e-5f;

/// The tolerance for an 8-bit colour that is a whole level but for float_error, and so may be stored as either
/// neighbour.
inline constexpr float inexact_level = 255 * float_error;

/// One scene's use of one device.
class Stage {
public:
    /// A stage on which nothing has been expected yet.
    Stage(Device& on, ShaderCache& shaders) : device(on), shaders_(shaders) {}

    Device& device;                  ///< The device under test.
    std::vector<Picture> pictures;   ///< What was captured, to be compared with other devices' pictures.
    std::vector<std::string> faults; ///< The expectations that were not met.
    std::size_t expectations = 0;    ///< How many there were.

    /// A shader from GLSL, in which the helpers of convention.glsl are at hand.
    [[nodiscard]] Shader shader(ShaderStage stage, std::string_view source);
    /// A pipeline from the GLSL of its two shaders. The second may be empty.
    [[nodiscard]] Pipeline pipeline(std::string_view vertex, std::string_view fragment, PipelineDesc desc = {});
    /// A compute pipeline from GLSL.
    [[nodiscard]] ComputePipeline compute_pipeline(std::string_view source, ComputePipelineDesc desc = {});
    /// A buffer.
    [[nodiscard]] Buffer buffer(const BufferDesc& desc);
    /// A texture.
    [[nodiscard]] Texture texture(const TextureDesc& desc);
    /// A texture to draw to, which can also be sampled if it has one sample.
    [[nodiscard]] Texture target(Format format = Format::rgba8_srgb, Size size = fixture_size,
                                 std::uint32_t samples = 1);
    /// A sampler.
    [[nodiscard]] Sampler sampler(const SamplerDesc& desc = SamplerDesc::with(Filter::nearest));

    /// Records a list and submits it.
    Statistics submit(const std::function<void(CommandList&)>& record);
    /// Submits a list of one pass.
    Statistics render(const RenderPassDesc& desc, const std::function<void(RenderPass&)>& record = {});

    /// Reads one layer of an rgba8, rgba32_float or depth texture.
    [[nodiscard]] Picture read(std::string name, const Texture& texture, TextureRegion region = {});
    /// The same, and keeps the picture to compare with other devices'. Every device must capture the same pictures.
    Picture capture(std::string name, const Texture& texture, TextureRegion region = {});

    /// The same for a picture that shows a choice which the specifications leave to the driver, such as its sample
    /// positions. It is compared only between devices that share a rasteriser.
    Picture capture_own(std::string name, const Texture& texture, TextureRegion region = {});

    /// Expects something to be so.
    void expect(bool holds, const std::string& what);
    /// Expects a call to have worked if the device offers it, and to have been refused as unsupported if not.
    template <class T>
    void expect_offered(const std::string& what, bool offered, const Result<T>& result) {
        const std::string outcome = result ? "it worked" : result.error().message;
        expect(offered ? result.has_value() : !result && result.error().code == ErrorCode::unsupported,
               what + (offered ? " works, but: " : " is refused as unsupported, but: ") + outcome);
    }
    /// Expects a value.
    void expect_near(const std::string& what, const glm::vec4& seen, const glm::vec4& right, float tolerance = 0);
    /// Expects a pixel, on the scale of Picture::at(). Here and below, an 8-bit colour is given unrounded: the driver
    /// may store the level on either side of any value within the tolerance.
    void expect_pixel(const Picture& picture, int x, int y, const glm::vec4& right, float tolerance = 0);
    /// Expects every pixel, on the scale of Picture::at().
    void expect_pixels(const Picture& picture, const std::function<glm::vec4(int x, int y)>& right,
                       float tolerance = 0);
    /// Expects every pixel to pass a test, which `what` puts into words.
    void expect_each(const Picture& picture, const std::string& what,
                     const std::function<bool(int x, int y, const glm::vec4& seen)>& holds);
    /// Expects every pixel to have the colour of the last patch that covers it, or else opaque black.
    void expect_patches(const Picture& picture, const std::vector<Patch>& patches, float tolerance = 0);
    /// Expects the bytes of 32-bit words.
    void expect_words(const std::string& what, const std::vector<std::uint8_t>& seen,
                      const std::vector<std::uint32_t>& right);

private:
    ShaderCache& shaders_;
};

} // namespace clipwise::conformance
