#include "device/messages.hpp"

#include <array>
#include <charconv>
#include <new>
#include <stdexcept>

namespace clipwise::detail {

void append(std::string& out, std::string_view part) {
    out += part;
}

void append(std::string& out, float number) {
    std::array<char, 32> digits{};
    out.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

void append(std::string& out, Size size) {
    out += joined(size.width, "x", size.height);
}

void append(std::string& out, Format format) {
    out += format_info(format).name;
}

void append(std::string& out, ScalarType scalar) {
    out += scalar == ScalarType::floating ? "float" : scalar == ScalarType::signed_int ? "int" : "uint";
}

void append(std::string& out, TextureKind kind) {
    constexpr std::array names = {"an image", "an array", "a cube", "a volume", "a cube array"};
    out += known(kind, TextureKind::cube_array) ? names[static_cast<std::size_t>(kind)] : "an unknown kind";
}

tl::unexpected<Error> about(std::string_view subject, const Error& error) {
    return refuse(error.code, subject, ": ", error.message);
}

std::string make_label(std::string_view kind, std::string_view name, std::uint64_t id) {
    return name.empty() ? joined(kind, " #", id) : joined(kind, " \"", debug_name(name), "\"");
}

std::string_view debug_name(std::string_view name) {
    // OpenGL's MAX_LABEL_LENGTH is at least 256, with the terminator.
    constexpr std::size_t longest = 255;
    name = name.substr(0, name.find('\0'));
    if (name.size() <= longest) {
        return name;
    }
    std::size_t length = longest;
    const auto continues_character = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; };
    while (length > 0 && continues_character(name[length])) {
        --length;
    }
    return name.substr(0, length);
}

Error current_failure() noexcept {
    try {
        try {
            throw;
        } catch (const std::bad_alloc&) {
            throw;
        } catch (const std::length_error&) {
            throw;
        } catch (const std::exception& exception) {
            return {ErrorCode::driver_failure, exception.what()};
        } catch (...) {
            return {ErrorCode::driver_failure, "the driver threw an exception"};
        }
    } catch (...) {
        // Short enough that the string needs no memory.
        return {ErrorCode::out_of_memory, "out of memory"};
    }
}

} // namespace clipwise::detail
