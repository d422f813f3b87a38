// How the library's compiler tells link() that a module follows other rules than Vulkan's.
#pragma once

#include <string_view>

namespace clipwise::shader {

// Each is the text of an OpSourceExtension. In such a module, what the source gave no location or binding has none,
// and the variables stand in the order of their declarations.
inline constexpr std::string_view opengl_mark = "CLIPWISE_opengl";
inline constexpr std::string_view hlsl_mark = "CLIPWISE_hlsl";
// In HLSL, one more for each cbuffer or struct in which the source gives an offset. Its name follows this.
inline constexpr std::string_view placed_mark = "CLIPWISE_placed ";
// A finished module for Vulkan, whose source may yet have been written for OpenGL and count bindings as that does.
inline constexpr std::string_view either_mark = "CLIPWISE_either";

} // namespace clipwise::shader
