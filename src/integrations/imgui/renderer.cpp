#include <clipwise/imgui.hpp>

#include "imgui.frag.hpp"
#include "imgui.vert.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <unordered_map>

namespace clipwise::imgui {
namespace {

// The same in every Renderer, since the atlas remembers one id.
constexpr std::uintptr_t font_id = 1;
constexpr IndexFormat index_format = sizeof(ImDrawIdx) == 2 ? IndexFormat::uint16 : IndexFormat::uint32;

// ImTextureID is a pointer or an integer, by ImGui's version and configuration.
template <class To, class From>
To convert_id(From id) {
    if constexpr (std::is_pointer_v<To> || std::is_pointer_v<From>) {
        return reinterpret_cast<To>(id);
    } else {
        return static_cast<To>(id);
    }
}

Result<Pipeline> create_pipeline(Device& device, const RendererDesc& desc) {
    const VertexStream vertices{
        .attributes = {{.format = VertexFormat::float2, .offset = std::uint32_t{offsetof(ImDrawVert, pos)}},
                       {.format = VertexFormat::float2, .offset = std::uint32_t{offsetof(ImDrawVert, uv)}},
                       {.format = VertexFormat::unorm8x4, .offset = std::uint32_t{offsetof(ImDrawVert, col)}}},
        .stride = sizeof(ImDrawVert)};
    return device.create_pipeline({.vertex_shader = shaders::imgui_vert,
                                   .fragment_shader = shaders::imgui_frag,
                                   .streams = {vertices},
                                   .color = {{.format = desc.format, .blend = Blend::over()}},
                                   .depth = {.format = desc.depth_format, .test = DepthTest::always, .write = false},
                                   .samples = desc.samples,
                                   .specialization = {{0, format_info(desc.format).srgb}},
                                   .name = "ImGui"});
}

Result<Texture> upload_fonts(Device& device, ImFontAtlas& atlas) {
    unsigned char* texels = nullptr;
    int width = 0;
    int height = 0;
    atlas.GetTexDataAsRGBA32(&texels, &width, &height);
    const Size size{static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
    return device.create_texture({.size = size,
                                  .format = Format::rgba8_unorm,
                                  .data = {texels, std::size_t{4} * size.width * size.height},
                                  .name = "ImGui fonts"});
}

// The nearest pixel boundary from 0 to `limit`; 0 for NaN.
std::uint32_t to_pixels(float value, std::uint32_t limit) {
    return value > 0 ? static_cast<std::uint32_t>(std::lround(std::min(value, static_cast<float>(limit)))) : 0;
}

Rect scissor_of(const ImVec4& clip, const ImDrawData& data, Size target) {
    const auto column = [&](float x) {
        return to_pixels((x - data.DisplayPos.x) * data.FramebufferScale.x, target.width);
    };
    const auto row = [&](float y) {
        return to_pixels((y - data.DisplayPos.y) * data.FramebufferScale.y, target.height);
    };
    const std::uint32_t left = column(clip.x);
    const std::uint32_t top = row(clip.y);
    return {static_cast<std::int32_t>(left), static_cast<std::int32_t>(top), std::max(column(clip.z), left) - left,
            std::max(row(clip.w), top) - top};
}

template <class T>
Bytes bytes_of(const ImVector<T>& items) {
    return {items.Data, static_cast<std::size_t>(items.size_in_bytes())};
}

} // namespace

struct Renderer::State {
    Pipeline pipeline;
    Sampler sampler;
    Texture fonts;
    std::uint32_t max_side = 0;
    std::unordered_map<std::uintptr_t, TextureView> textures;
    std::uintptr_t last_id = font_id;

    void set_up(RenderPass& pass, const ImDrawData& data, const ImDrawList& list, Size target) const {
        pass.set_pipeline(pipeline);
        pass.set_viewport({.width = target.width, .height = target.height});
        pass.set_constants(std::array{data.DisplayPos.x, data.DisplayPos.y, data.DisplaySize.x, data.DisplaySize.y});
        if (!list.IdxBuffer.empty()) {
            pass.set_vertex_data(0, bytes_of(list.VtxBuffer));
            pass.set_index_data(bytes_of(list.IdxBuffer), index_format);
        }
    }

    Result<void> draw(RenderPass& pass, const ImDrawCmd& command, Rect scissor) const {
        if (command.ElemCount == 0 || scissor.width == 0 || scissor.height == 0) {
            return {};
        }
        const auto id = convert_id<std::uintptr_t>(command.GetTexID());
        const auto texture = textures.find(id);
        if (texture == textures.end()) {
            return fail(ErrorCode::invalid_resource,
                        "ImGui draws texture id " + std::to_string(id) +
                            ", which did not come from this Renderer's add_texture() or has been removed");
        }
        pass.set_scissor(scissor);
        pass.bind(0, texture->second, sampler);
        pass.draw_indexed({.index_count = command.ElemCount,
                           .first_index = command.IdxOffset,
                           .base_vertex = static_cast<std::int32_t>(command.VtxOffset)});
        return {};
    }
};

Result<Renderer> Renderer::create(Device& device, const RendererDesc& desc) {
    if (ImGui::GetCurrentContext() == nullptr) {
        return fail(ErrorCode::invalid_state, "there is no ImGui context: call ImGui::CreateContext() first");
    }
    ImGuiIO& io = ImGui::GetIO();
    auto pipeline = create_pipeline(device, desc);
    if (!pipeline) {
        return fail(pipeline.error());
    }
    auto sampler = device.create_sampler(SamplerDesc::with(Filter::linear));
    if (!sampler) {
        return fail(sampler.error());
    }
    auto fonts = upload_fonts(device, *io.Fonts);
    if (!fonts) {
        return fail(fonts.error());
    }
    auto state = std::make_unique<State>();
    state->pipeline = std::move(*pipeline);
    state->sampler = std::move(*sampler);
    state->fonts = std::move(*fonts);
    state->max_side = device.capabilities().limits.max_texture_size;
    state->textures.emplace(font_id, state->fonts);
    io.Fonts->SetTexID(convert_id<ImTextureID>(font_id));
    io.BackendRendererName = "clipwise";
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    return Renderer(std::move(state));
}

Renderer::Renderer(std::unique_ptr<State> state) : state_(std::move(state)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

ImTextureID Renderer::add_texture(const TextureView& view) {
    state_->textures.emplace(++state_->last_id, view);
    return convert_id<ImTextureID>(state_->last_id);
}

void Renderer::remove_texture(ImTextureID id) {
    if (const auto key = convert_id<std::uintptr_t>(id); key != font_id) {
        state_->textures.erase(key);
    }
}

Result<void> Renderer::draw(RenderPass& pass, const ImDrawData* data) const {
    if (data == nullptr || !data->Valid) {
        return fail(ErrorCode::invalid_state, "ImGui has no draw data: call ImGui::Render() first");
    }
    const Size target{to_pixels(data->DisplaySize.x * data->FramebufferScale.x, state_->max_side),
                      to_pixels(data->DisplaySize.y * data->FramebufferScale.y, state_->max_side)};
    if (target.width == 0 || target.height == 0) {
        return {};
    }
    for (int index = 0; index < data->CmdListsCount; ++index) {
        const ImDrawList& list = *data->CmdLists[index];
        state_->set_up(pass, *data, list, target);
        for (const ImDrawCmd& command : list.CmdBuffer) {
            if (command.UserCallback == ImDrawCallback_ResetRenderState) {
                state_->set_up(pass, *data, list, target);
            } else if (command.UserCallback != nullptr) {
                command.UserCallback(&list, &command);
            } else if (auto drawn = state_->draw(pass, command, scissor_of(command.ClipRect, *data, target)); !drawn) {
                return drawn;
            }
        }
    }
    return {};
}

} // namespace clipwise::imgui
