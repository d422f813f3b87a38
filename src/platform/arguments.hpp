// A program's arguments in UTF-8.
#pragma once

#include <string>
#include <vector>

namespace clipwise::platform {

/// The arguments of `main`, with the program's name first. Windows hands them over in a legacy code page, with `?` for
/// what that lacks, so there they are read again from the command line. A program may have added or removed some.
[[nodiscard]] std::vector<std::string> utf8_arguments(int argc, const char* const* argv);

} // namespace clipwise::platform
