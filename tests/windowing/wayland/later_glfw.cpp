// Loaded before GLFW, this plays a GLFW 3.4 that holds both window systems and has chosen Wayland.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {

int glfwGetPlatform() {
    return 0x00060003;
}

void* glfwGetX11Display() {
    return nullptr;
}

const void* glfwGetWaylandDisplay() {
    return "the wl_display";
}

const void* glfwGetWaylandWindow(void* /*window*/) {
    return "the wl_surface";
}
}
// NOLINTEND(readability-identifier-naming)
