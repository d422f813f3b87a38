# shellcheck shell=bash
# The stages that run the conformance suite on other drivers.

# Between them these have each value of each part of a convention, and each depth mapping.
four_conventions=(--convention rh-zo-ydown --convention rh-no-yup --convention lh-zo-yup-rev --convention lh-no-ydown-rev)

# conform_on DRIVER COMMAND...: runs the suite on Vulkan and OpenGL, once OpenGL has been seen to be that driver.
conform_on() {
    local adapters
    adapters=$("${@:2}" info --backend opengl)
    if [[ $adapters != *"$1"* ]]; then
        printf 'OpenGL is not "%s":\n%s\n' "$1" "$adapters" >&2
        return 1
    fi
    "${@:2}" conform --validate --backend vulkan --backend opengl "${four_conventions[@]}"
}

stage_mesa26() {
    local mesa
    mesa=$(from_conda_forge mesa26 mesalib=26.2 mesa-lavapipe libegl libvulkan-loader vulkan-validation-layers)
    # Releases of Mesa that share a shader cache resize its index under each other.
    conform_on "Mesa 26.2" env "LD_LIBRARY_PATH=$mesa/lib" "VK_DRIVER_FILES=$mesa/share/vulkan/icd.d" \
        "VK_LAYER_PATH=$mesa/share/vulkan/explicit_layer.d" "__EGL_VENDOR_LIBRARY_DIRS=$mesa/share/glvnd/egl_vendor.d" \
        "MESA_SHADER_CACHE_DIR=$mesa/shader-cache" build/ci/bin/clipwise
}

# Comes after debian13, whose build it runs.
stage_zink() {
    conform_on zink in_root "$cache/roots/trixie" env LIBGL_ALWAYS_SOFTWARE=1 MESA_LOADER_DRIVER_OVERRIDE=zink \
        GALLIUM_DRIVER=zink build/release/bin/clipwise
}
