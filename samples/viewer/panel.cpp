#include "panel.hpp"

#include <imgui.h>

namespace cw = clipwise;

namespace {

template <class Value>
void option(const char* label, Value& field, Value value) {
    if (ImGui::RadioButton(label, field == value)) {
        field = value;
    }
}

template <class Value>
void either(Value& field, const char* first_label, Value first, const char* second_label, Value second) {
    option(first_label, field, first);
    ImGui::SameLine(ImGui::GetFontSize() * 10);
    option(second_label, field, second);
}

void show_matrix(const glm::mat4& matrix) {
    for (int row = 0; row < 4; ++row) {
        const glm::dvec4 values = glm::dvec4(glm::transpose(matrix)[row]) + 0.0; // No negative zeros.
        ImGui::Text("%7.3f %7.3f %8.3f %8.3f", values.x, values.y, values.z, values.w);
    }
}

} // namespace

void show_panel(Choices& choices, const cw::Device& device, const cw::gltf::Model& model, const cw::Lens& lens) {
    ImGui::SetNextWindowPos({8, 8}, ImGuiCond_Once);
    const float width = ImGui::GetFontSize() * 20;
    ImGui::SetNextWindowSize({width, 0});
    // On a phone it would hide the model.
    ImGui::SetNextWindowCollapsed(ImGui::GetIO().DisplaySize.x < 1.5f * width, ImGuiCond_Once);
    ImGui::Begin("Clipwise", nullptr, ImGuiWindowFlags_NoResize);
    for (const cw::Backend backend : cw::backends()) {
        option(std::string(name(backend)).c_str(), choices.backend, backend);
        ImGui::SameLine();
    }
    ImGui::NewLine();
    ImGui::Separator();

    cw::Convention& wanted = choices.convention;
    either(wanted.handedness, "right-handed", cw::Handedness::right, "left-handed", cw::Handedness::left);
    either(wanted.depth_range, "z in [0,1]", cw::DepthRange::zero_to_one, "z in [-1,1]",
           cw::DepthRange::minus_one_to_one);
    either(wanted.clip_y, "y up", cw::ClipY::up, "y down", cw::ClipY::down);
    either(wanted.depth_order, "standard Z", cw::DepthOrder::standard, "reversed Z", cw::DepthOrder::reversed);
    ImGui::Separator();

    ImGui::Text("Projection for %s", std::string(device.convention().name()).c_str());
    show_matrix(device.projection(lens));
    ImGui::Separator();

    if (choices.picked) {
        const std::uint32_t node = model.instances[choices.picked->instance].node;
        const glm::dvec3 at = choices.picked->position;
        ImGui::TextWrapped("Node %u %s\nat (%.3g, %.3g, %.3g)", node, model.node_names[node].c_str(), at.x, at.y, at.z);
    } else {
        ImGui::TextWrapped("Drag to orbit, scroll to zoom, click to pick.");
    }
    if (!choices.problem.empty()) {
        ImGui::TextWrapped("%s", choices.problem.c_str());
    }
    ImGui::End();
}
