#include "backends/opengl/binaries.hpp"

#include "cache/disk.hpp"
#include "cache/encoding.hpp"

#include <algorithm>

namespace clipwise::backend::opengl {
namespace {

struct Binary {
    GLenum format = GL_NONE;
    std::string bytes;
};

} // namespace

StoredBinary::StoredBinary(Driver& driver, std::span<const GlslStage> stages) : driver_(driver) {
    if (driver.disk == nullptr || driver.gl.ProgramBinary == nullptr || !driver.poll()) {
        return;
    }
    formats_.resize(get_count(driver.gl, GL_NUM_PROGRAM_BINARY_FORMATS));
    if (!formats_.empty()) {
        driver.gl.GetIntegerv(GL_PROGRAM_BINARY_FORMATS, formats_.data());
        key_ = cache::encode(std::string_view("OpenGL program"), query_adapter(driver.gl, driver.features),
                             driver.features, driver.context.handles().robust, stages);
    }
}

bool StoredBinary::load(GLuint program) const {
    if (formats_.empty()) {
        return false;
    }
    const Gl& gl = driver_.gl;
    GLint linked = GL_FALSE;
    const std::optional<Binary> binary = cache::decode<Binary>(driver_.disk->load(key_).value_or(""));
    if (binary && std::ranges::count(formats_, static_cast<GLint>(binary->format)) != 0) {
        // A driver may refuse even its own binary, and some add an error to that.
        gl.ProgramBinary(program, binary->format, binary->bytes.data(), gl_int(binary->bytes.size()));
        gl.GetProgramiv(program, GL_LINK_STATUS, &linked);
        if (!driver_.poll()) {
            driver_.excuse(ErrorCode::driver_failure);
            linked = GL_FALSE;
        }
    }
    if (linked == GL_FALSE) {
        gl.ProgramParameteri(program, GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_TRUE);
    }
    return linked != GL_FALSE;
}

void StoredBinary::save(GLuint program) const {
    const Gl& gl = driver_.gl;
    GLint room = 0;
    if (!formats_.empty()) {
        gl.GetProgramiv(program, GL_PROGRAM_BINARY_LENGTH, &room);
    }
    if (room <= 0) {
        return;
    }
    Binary binary{.bytes = std::string(static_cast<std::size_t>(room), '\0')};
    GLsizei length = 0;
    gl.GetProgramBinary(program, room, &length, &binary.format, binary.bytes.data());
    if (!driver_.poll()) {
        driver_.excuse(ErrorCode::driver_failure);
    } else if (length > 0) {
        binary.bytes.resize(static_cast<std::size_t>(length));
        driver_.disk->store(key_, cache::encode(binary));
    }
}

} // namespace clipwise::backend::opengl
