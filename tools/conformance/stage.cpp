#include "conformance/stage.hpp"

#include "conformance/shader_cache.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace clipwise::conformance {
namespace {

bool is_near(const glm::vec4& a, const glm::vec4& b, float tolerance) {
    return std::abs(a.x - b.x) <= tolerance && std::abs(a.y - b.y) <= tolerance && std::abs(a.z - b.z) <= tolerance &&
           std::abs(a.w - b.w) <= tolerance;
}

bool may_be(const Picture& picture, const glm::vec4& seen, const glm::vec4& right, float tolerance) {
    // Just short of a level, so that a whole value has no neighbours even if the CPU has rounded it.
    return is_near(seen, right, picture.kind == Picture::Kind::color ? tolerance + 0.999f : tolerance);
}

std::string text(const glm::vec4& v) {
    std::ostringstream out;
    out << '(' << v.x << ", " << v.y << ", " << v.z << ", " << v.w << ')';
    return out.str();
}

std::string pixel_name(const Picture& picture, int x, int y) {
    return picture.name + ": pixel (" + std::to_string(x) + ", " + std::to_string(y) + ")";
}

Picture::Kind kind_of(Format format) {
    if (format_info(format).depth) {
        return Picture::Kind::depth;
    }
    if (format != Format::rgba32_float && format != Format::rgba8_srgb && format != Format::rgba8_unorm) {
        throw std::invalid_argument("a picture cannot hold " + std::string(format_info(format).name));
    }
    return format == Format::rgba32_float ? Picture::Kind::floats : Picture::Kind::color;
}

} // namespace

Shader Stage::shader(ShaderStage stage, std::string_view source) {
    return must(shaders_.get(stage, source));
}

Pipeline Stage::pipeline(std::string_view vertex, std::string_view fragment, PipelineDesc desc) {
    desc.vertex_shader = shader(ShaderStage::vertex, vertex);
    if (!fragment.empty()) {
        desc.fragment_shader = shader(ShaderStage::fragment, fragment);
    }
    return must(device.create_pipeline(desc));
}

ComputePipeline Stage::compute_pipeline(std::string_view source, ComputePipelineDesc desc) {
    desc.shader = shader(ShaderStage::compute, source);
    return must(device.create_compute_pipeline(desc));
}

Buffer Stage::buffer(const BufferDesc& desc) {
    return must(device.create_buffer(desc));
}

Texture Stage::texture(const TextureDesc& desc) {
    return must(device.create_texture(desc));
}

Texture Stage::target(Format format, Size size, std::uint32_t samples) {
    const TextureUsage usage = samples == 1 ? TextureUsage::target | TextureUsage::sampled : TextureUsage::target;
    return texture({.size = size, .format = format, .usage = usage, .samples = samples});
}

Sampler Stage::sampler(const SamplerDesc& desc) {
    return must(device.create_sampler(desc));
}

Statistics Stage::submit(const std::function<void(CommandList&)>& record) {
    CommandList commands = device.record();
    record(commands);
    return must(device.submit(std::move(commands))).statistics;
}

Statistics Stage::render(const RenderPassDesc& desc, const std::function<void(RenderPass&)>& record) {
    return submit([&](CommandList& commands) {
        RenderPass pass = commands.render_pass(desc);
        if (record) {
            record(pass);
        }
    });
}

Picture Stage::read(std::string name, const Texture& texture, TextureRegion region) {
    const auto side = [&](std::uint32_t given, std::uint32_t whole, std::uint32_t start) {
        return given != remaining ? given : std::max(whole >> region.level, 1U) - start;
    };
    region.layer_count = 1;
    Picture picture{
        .name = std::move(name),
        .size = {side(region.width, texture.size().width, region.x),
                 side(region.height, texture.size().height, region.y)},
        .kind = kind_of(texture.format()),
        .near_depth = format_info(texture.format()).depth ? device.convention().near_depth() : 0,
        .bytes = must(device.read(texture, region)),
    };
    if (picture.bytes.size() != picture.offset(0, picture.rows())) {
        throw std::length_error(picture.name + ": the readback is not tightly packed");
    }
    return picture;
}

Picture Stage::capture(std::string name, const Texture& texture, TextureRegion region) {
    return pictures.emplace_back(read(std::move(name), texture, region));
}

Picture Stage::capture_own(std::string name, const Texture& texture, TextureRegion region) {
    Picture& picture = pictures.emplace_back(read(std::move(name), texture, region));
    picture.drivers_own = true;
    return picture;
}

void Stage::expect(bool holds, const std::string& what) {
    ++expectations;
    if (!holds) {
        faults.push_back("expected that " + what);
    }
}

void Stage::expect_near(const std::string& what, const glm::vec4& seen, const glm::vec4& right, float tolerance) {
    ++expectations;
    if (!is_near(seen, right, tolerance)) {
        faults.push_back(what + " is " + text(seen) + ", not " + text(right));
    }
}

void Stage::expect_pixel(const Picture& picture, int x, int y, const glm::vec4& right, float tolerance) {
    if (x < 0 || y < 0 || x >= picture.columns() || y >= picture.rows()) {
        throw std::out_of_range(pixel_name(picture, x, y) + " is outside the picture");
    }
    ++expectations;
    if (!may_be(picture, picture.at(x, y), right, tolerance)) {
        faults.push_back(pixel_name(picture, x, y) + " is " + text(picture.at(x, y)) + ", not " + text(right));
    }
}

void Stage::expect_pixels(const Picture& picture, const std::function<glm::vec4(int, int)>& right, float tolerance) {
    ++expectations;
    int wrong = 0;
    for (int y = 0; y < picture.rows(); ++y) {
        for (int x = 0; x < picture.columns(); ++x) {
            if (!may_be(picture, picture.at(x, y), right(x, y), tolerance) && wrong++ == 0) {
                expect_pixel(picture, x, y, right(x, y), tolerance);
            }
        }
    }
    if (wrong > 1) {
        faults.back() += ", and " + std::to_string(wrong - 1) + " more are wrong";
    }
}

void Stage::expect_each(const Picture& picture, const std::string& what,
                        const std::function<bool(int, int, const glm::vec4&)>& holds) {
    ++expectations;
    for (int y = 0; y < picture.rows(); ++y) {
        for (int x = 0; x < picture.columns(); ++x) {
            if (!holds(x, y, picture.at(x, y))) {
                faults.push_back(pixel_name(picture, x, y) + " is " + text(picture.at(x, y)) + ", not " + what);
                return;
            }
        }
    }
}

void Stage::expect_patches(const Picture& picture, const std::vector<Patch>& patches, float tolerance) {
    const auto right = [&](int x, int y) {
        Color found;
        for (const auto& [rect, color] : patches) {
            if (x >= rect.x && y >= rect.y && x < rect.x + static_cast<int>(rect.width) &&
                y < rect.y + static_cast<int>(rect.height)) {
                found = color;
            }
        }
        const glm::vec4 value(found.r, found.g, found.b, found.a);
        return picture.kind == Picture::Kind::color ? 255.0f * value : value;
    };
    expect_pixels(picture, right, tolerance);
}

void Stage::expect_words(const std::string& what, const std::vector<std::uint8_t>& seen,
                         const std::vector<std::uint32_t>& right) {
    if (seen.size() != right.size() * 4) {
        expect(false, what + " has " + std::to_string(right.size() * 4) + " bytes, not " + std::to_string(seen.size()));
        return;
    }
    ++expectations;
    const auto words = values_of<std::uint32_t>(seen);
    const auto [word, right_word] = std::ranges::mismatch(words, right);
    if (word != words.end()) {
        faults.push_back(what + ": word " + std::to_string(word - words.begin()) + " is " + std::to_string(*word) +
                         ", not " + std::to_string(*right_word));
    }
}

} // namespace clipwise::conformance
