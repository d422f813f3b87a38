// clipwise::imgui, and the cases that must hold in a window under every convention.
#include "scene.hpp"

#include <clipwise/imgui.hpp>

using namespace window_test;

namespace {

constexpr Rgba8 black{0, 0, 0, 255};

// An ImGui context for 8x8 pixels.
struct Gui {
    explicit Gui(float scale = 1) {
        ImGui::CreateContext();
        ImGuiIO& io = ImGui::GetIO();
        io.IniFilename = nullptr;
        io.DisplaySize = {8 / scale, 8 / scale};
        io.DisplayFramebufferScale = {scale, scale};
    }
    ~Gui() { ImGui::DestroyContext(); }
};

cw::Result<void> draw_gui(cw::Device& device, const cw::Frame& frame, const cw::imgui::Renderer& renderer,
                          const std::function<void(ImDrawList&)>& fill) {
    ImGui::NewFrame();
    fill(*ImGui::GetBackgroundDrawList());
    ImGui::Render();
    auto commands = device.record();
    auto pass = commands.render_pass(frame.pass());
    auto drawn = renderer.draw(pass, ImGui::GetDrawData());
    pass.end();
    must(device.submit(std::move(commands)));
    return drawn;
}

Image black_but_for(cw::Rect area, Rgba8 color) {
    Image picture{{8, 8}};
    for (std::int32_t y = 0; y < 8; ++y) {
        for (std::int32_t x = 0; x < 8; ++x) {
            const bool inside = x >= area.x && std::cmp_less(x - area.x, area.width) && y >= area.y &&
                                std::cmp_less(y - area.y, area.height);
            const Rgba8 pixel = inside ? color : black;
            picture.pixels.insert(picture.pixels.end(), pixel.begin(), pixel.end());
        }
    }
    return picture;
}

} // namespace

TEST_CASE("culling, sRGB and a clip rectangle at content scale 2 are right in a window, under every convention") {
    MessageLog log;
    const Gui gui(2);
    auto app = open_app({.size = {8, 8}, .device = log.watch({})});
    const screen::WindowId window = id_of(app.window());
    // One window throughout, so that every backend also takes over from another.
    for (const cw::Convention convention : cw::Convention::all()) {
        for (const cw::Backend backend : tested_backends()) {
            CAPTURE(name(backend), convention.name());
            must(app.restart(backend, convention));
            REQUIRE(app.device().backend() == backend);
            REQUIRE(app.device().convention() == convention);
            present_scene(app);
            REQUIRE(shows(window, expected_scene({8, 8})));

            const auto renderer = must(cw::imgui::Renderer::create(app.device()));
            must(draw_gui(app.device(), must(app.next_frame()).value(), renderer, [](ImDrawList& list) {
                list.PushClipRect({1, 1}, {3, 2});
                list.AddRectFilled({0, 0}, {4, 4}, IM_COL32(200, 100, 5, 255));
                list.PopClipRect();
            }));
            must(app.present());
            REQUIRE(shows(window, black_but_for({2, 2, 4, 2}, {200, 100, 5, 255})));
        }
    }
}

TEST_CASE("the ImGui renderer") {
    const cw::Backend backend = each_backend();
    CAPTURE(name(backend));
    MessageLog log;
    auto device = must(cw::Device::create(log.watch({.backend = backend})));
    CHECK(cw::imgui::Renderer::create(device).error().code == cw::ErrorCode::invalid_state);

    const Gui gui;
    const cw::imgui::RendererDesc targets{cw::Format::rgba8_unorm, cw::Format::depth32_float, 4};
    auto renderer = must(cw::imgui::Renderer::create(device, targets));
    auto swapchain = must(device.create_swapchain(
        {.format = targets.format, .depth_format = targets.depth_format, .samples = targets.samples}));
    const cw::Frame frame = must(swapchain.next_frame({8, 8}));
    const auto picture = [&](const std::function<void(ImDrawList&)>& fill) {
        must(draw_gui(device, frame, renderer, fill));
        return Image{frame.size, must(device.read(swapchain.picture()))};
    };

    // Nothing to draw; then blending, with clip rectangles that reach outside the target or lie wholly outside it.
    // The first has no top or left edge inside, where llvmpipe lets some samples through a multisampled scissor.
    CHECK(picture([](ImDrawList&) {}) == black_but_for({}, black));
    CHECK(picture([](ImDrawList& list) {
              list.PushClipRect({-5, -3}, {2, 1e9f});
              list.AddRectFilled({0, 0}, {8, 8}, IM_COL32(255, 0, 0, 51));
              list.PushClipRect({20, 20}, {30, 30});
              list.AddRectFilled({0, 0}, {30, 30}, IM_COL32_WHITE);
          }) == black_but_for({0, 0, 2, 8}, {51, 0, 0, 255}));

    // More vertices than 16-bit indices reach, with callbacks among them.
    int calls = 0;
    const Image crowded = picture([&](ImDrawList& list) {
        for (int count = 0; count < 17000; ++count) {
            list.AddRectFilled({0, 0}, {1, 1}, IM_COL32_BLACK);
        }
        list.AddCallback([](auto*, const ImDrawCmd* command) { ++*static_cast<int*>(command->UserCallbackData); },
                         &calls);
        list.AddCallback(ImDrawCallback_ResetRenderState, nullptr);
        list.AddRectFilled({5, 1}, {7, 4}, IM_COL32(10, 200, 30, 255));
    });
    CHECK(crowded == black_but_for({5, 1, 2, 3}, {10, 200, 30, 255}));
    CHECK(calls == 1);

    // Text: the stem of an L is on the left, and its foot at the bottom.
    const Image letter = picture([](ImDrawList& list) { list.AddText({0, -3}, IM_COL32_WHITE, "L"); });
    CHECK(letter.at(1, 2)[0] == 255);
    CHECK(letter.at(4, 2)[0] == 0);
    CHECK(letter.at(4, 7)[0] == 255);

    // The program's own texture, top row on top.
    const std::array<Rgba8, 2> texels{{{255, 0, 0, 255}, {0, 0, 255, 255}}};
    const auto texture = must(device.create_texture({.size = {1, 2}, .data = texels}));
    ImTextureID id = renderer.add_texture(texture);
    const auto show_texture = [&](ImDrawList& list) { list.AddImage(id, {0, 0}, {8, 8}); };
    const Image image = picture(show_texture);
    CHECK(image.at(3, 0) == texels[0]);
    CHECK(image.at(3, 7) == texels[1]);
    renderer.remove_texture(id);
    CHECK(draw_gui(device, frame, renderer, show_texture).error().code == cw::ErrorCode::invalid_resource);

    auto commands = device.record();
    auto pass = commands.render_pass(frame.pass());
    CHECK(renderer.draw(pass, nullptr).error().code == cw::ErrorCode::invalid_state);
}
