#include "platform/arguments.hpp"

#include <algorithm>

namespace clipwise::platform {

std::vector<std::string> utf8_arguments(int argc, const char* const* argv) {
    return {argv, argv + std::max(argc, 0)};
}

} // namespace clipwise::platform
