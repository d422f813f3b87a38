// The viewer's Dear ImGui window.
#pragma once

#include "gltf/view.hpp"

#include <clipwise/device.hpp>

/// What the user has asked for.
struct Choices {
    clipwise::Backend backend{};
    clipwise::Convention convention;
    clipwise::gltf::Orbit orbit;
    std::optional<clipwise::gltf::Hit> picked;
    std::string problem; ///< Why the last switch of device or model failed, if it did.
};

/// Shows the choices, lets the user change them, and prints the projection matrix that the device is using.
void show_panel(Choices& choices, const clipwise::Device& device, const clipwise::gltf::Model& model,
                const clipwise::Lens& lens);
