#include "platform/files.hpp"

#include "platform/paths.hpp"

#include <random>
#include <string>

namespace clipwise::platform {

Result<void> write_output_file(const std::filesystem::path& path, Bytes content) {
    if (const std::error_code error = write_or_replace(path, content)) {
        return fail(ErrorCode::io_failure, "cannot write " + to_utf8(path) + ": " + error.message());
    }
    return {};
}

std::filesystem::path draft_beside(const std::filesystem::path& target) {
    return target.parent_path() / (".clipwise-" + std::to_string(std::random_device{}()) + ".tmp");
}

} // namespace clipwise::platform
