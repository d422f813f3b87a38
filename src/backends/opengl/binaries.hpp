// What the driver has compiled, kept on disk between runs.
#pragma once

#include "backends/opengl/driver.hpp"
#include "backends/opengl/translate.hpp"

#include <span>
#include <string>
#include <vector>

namespace clipwise::backend::opengl {

/// The binary of one program. Without a disk, or with a driver that gives no binaries, it does nothing.
class StoredBinary {
public:
    StoredBinary(Driver& driver, std::span<const GlslStage> stages);

    /// Whether a new program has been linked from it. If not, the program is ready to be built and saved.
    [[nodiscard]] bool load(GLuint program) const;
    void save(GLuint program) const;

private:
    Driver& driver_;
    std::vector<GLint> formats_; // Empty if it does nothing.
    std::string key_;
};

} // namespace clipwise::backend::opengl
