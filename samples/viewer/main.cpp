// Shows a glTF file, or one that is dropped on its window. The panel switches backend and convention while it runs: the
// matrix changes, the picture stays.
#include "gltf/load.hpp"
#include "gltf/renderer.hpp"
#include "panel.hpp"
#include "platform/console.hpp"
#include "platform/paths.hpp"

#include <clipwise/glfw.hpp>
#include <clipwise/imgui.hpp>

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

namespace cw = clipwise;
using cw::glfw::or_exit;

namespace {

constexpr cw::SwapchainDesc targets{.depth_format = cw::Format::depth32_float, .samples = 4};
constexpr cw::Color background{0.0144f, 0.0185f, 0.0296f};

cw::Result<cw::gltf::Renderer> scene_renderer(cw::Device& device, const cw::gltf::Model& model) {
    return cw::gltf::Renderer::create(device, model, {targets.format, targets.depth_format, targets.samples});
}

// All that lives on the device, and so is made again after a switch.
struct Renderers {
    cw::gltf::Renderer scene;
    cw::imgui::Renderer panel;

    Renderers(cw::Device& device, const cw::gltf::Model& model)
        : scene(or_exit(scene_renderer(device, model))),
          panel(or_exit(cw::imgui::Renderer::create(device, {targets.format, targets.depth_format, targets.samples}))) {
    }
};

void start_imgui(const cw::glfw::App& app) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    if (app.window() != nullptr) {
        ImGui_ImplGlfw_InitForOther(app.window(), true);
    }
}

void begin_imgui_frame(const cw::glfw::App& app, cw::Size size) {
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = {static_cast<float>(size.width), static_cast<float>(size.height)};
    if (app.window() != nullptr) {
        ImGui_ImplGlfw_NewFrame();
    }
    // Where ImGui's units are pixels, as on X11, a high-DPI monitor needs larger text.
    io.FontGlobalScale = std::max(app.content_scale() / io.DisplayFramebufferScale.x, 1.0f);
    ImGui::NewFrame();
}

void follow_mouse(Choices& choices, const cw::gltf::Model& model, cw::Size size) {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.WantCaptureMouse) {
        return;
    }
    cw::gltf::Orbit& orbit = choices.orbit;
    orbit.zoom = std::clamp(orbit.zoom * std::pow(0.9, io.MouseWheel), 0.05, 20.0);
    if (ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        orbit.yaw -= 0.008 * io.MouseDelta.x;
        orbit.pitch = std::clamp(orbit.pitch + 0.008 * io.MouseDelta.y, -1.5, 1.5);
    }
    const ImVec2 dragged = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left);
    if (ImGui::IsMouseReleased(ImGuiMouseButton_Left) && dragged.x == 0 && dragged.y == 0) {
        const glm::dvec2 point(io.MousePos.x * io.DisplayFramebufferScale.x,
                               io.MousePos.y * io.DisplayFramebufferScale.y);
        choices.picked = pick(model, or_exit(orbit_view(model, size.aspect(), orbit)), size, point + 0.5);
    }
}

// Whether there is a new device. If the wanted one does not start, the choices go back to the one that runs.
bool switch_device(cw::glfw::App& app, Choices& choices) {
    if (choices.backend == app.device().backend() && choices.convention == app.device().convention()) {
        return false;
    }
    const auto restarted = app.restart(choices.backend, choices.convention);
    choices.problem = restarted ? "" : restarted.error().message;
    choices.backend = app.device().backend();
    choices.convention = app.device().convention();
    return restarted.has_value();
}

cw::Result<cw::gltf::Model> load_model(const std::string& path) {
    auto model = cw::gltf::load(cw::platform::path_from_utf8(path));
    for (std::size_t i = 0; model && i < model->warnings.size(); ++i) {
        cw::platform::print(stderr, "warning: " + model->warnings[i] + "\n");
    }
    return model;
}

// From now on, `path` receives the first of the files that are dropped on the window. GLFW gives it in UTF-8.
void receive_drops(GLFWwindow* window, std::string& path) {
    glfwSetWindowUserPointer(window, &path);
    glfwSetDropCallback(window, [](GLFWwindow* target, int count, const char** paths) {
        *static_cast<std::string*>(glfwGetWindowUserPointer(target)) = count > 0 ? paths[0] : "";
    });
}

// If the file cannot be shown, the panel says why and the old model stays.
void switch_model(const std::string& path, cw::Device& device, cw::gltf::Model& model, Renderers& renderers,
                  Choices& choices) {
    auto loaded = load_model(path);
    auto renderer = loaded.and_then([&](const cw::gltf::Model& next) {
        return orbit_view(next, 1).and_then([&](const cw::gltf::View&) { return scene_renderer(device, next); });
    });
    if (!renderer) {
        choices.problem = renderer.error().message;
        cw::platform::print(stderr, choices.problem + "\n");
        return;
    }
    model = std::move(*loaded);
    renderers.scene = std::move(*renderer);
    choices = {.backend = choices.backend, .convention = choices.convention};
}

} // namespace

int main(int argc, char** argv) {
    std::string path = VIEWER_DEFAULT_MODEL;
    const auto desc = cw::glfw::parse_arguments(
        argc, argv, {.title = "glTF viewer", .device = {.allow_lower_tier = true}, .swapchain = targets}, &path);
    cw::gltf::Model model = or_exit(load_model(path));
    std::string dropped;
    auto app = or_exit(cw::glfw::App::create(desc));
    cw::Device& device = app.device();
    start_imgui(app);
    if (app.window() != nullptr) {
        receive_drops(app.window(), dropped);
    }
    Renderers renderers(device, model);
    Choices choices{.backend = device.backend(), .convention = device.convention()};

    // ImGui hides a new window for its first frame, to measure it. A PNG has no second frame.
    begin_imgui_frame(app, desc.size);
    show_panel(choices, device, model, or_exit(orbit_view(model, 1)).lens);
    ImGui::EndFrame();

    while (const auto frame = or_exit(app.next_frame())) {
        begin_imgui_frame(app, frame->size);
        follow_mouse(choices, model, frame->size);
        const cw::gltf::View view = or_exit(orbit_view(model, frame->size.aspect(), choices.orbit));
        show_panel(choices, device, model, view.lens);
        ImGui::Render();

        auto commands = device.record();
        auto pass = commands.render_pass(frame->pass(background));
        renderers.scene.draw(pass, frame->size, view,
                             choices.picked ? std::optional(choices.picked->instance) : std::nullopt);
        or_exit(renderers.panel.draw(pass, ImGui::GetDrawData()));
        pass.end();
        or_exit(device.submit(std::move(commands)));
        or_exit(app.present());

        if (switch_device(app, choices)) {
            renderers = Renderers(device, model);
        }
        if (!dropped.empty()) {
            switch_model(std::exchange(dropped, {}), device, model, renderers, choices);
        }
    }
    if (app.window() != nullptr) {
        ImGui_ImplGlfw_Shutdown();
    }
    ImGui::DestroyContext();
    return 0;
}
