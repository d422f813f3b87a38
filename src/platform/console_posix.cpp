#include "platform/console.hpp"

namespace clipwise::platform {

// Streams are bytes here already.
void prepare_standard_streams() {}

void print(std::FILE* stream, std::string_view text) {
    if (!text.empty()) {
        std::fwrite(text.data(), 1, text.size(), stream);
    }
    std::fflush(stream);
}

std::string read_standard_input(std::size_t enough) {
    std::string bytes(enough, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stdin));
    return bytes;
}

} // namespace clipwise::platform
