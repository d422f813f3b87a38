#include "backends/opengl/index_twin.hpp"

#include "backends/opengl/buffer.hpp"

namespace clipwise::backend::opengl {

IndexTwin::IndexTwin(Driver& driver, std::uint64_t size, std::span<const std::byte> data)
    : bytes_(host_size(size)), name_(allocate_buffer(driver, size, GL_STATIC_DRAW, nullptr, Contents::indices)) {
    if (name_ && !data.empty()) {
        write(driver, 0, data);
    }
}

void IndexTwin::write(Driver& driver, std::uint64_t offset, std::span<const std::byte> data) {
    const auto start = host_size(offset);
    std::ranges::copy(data, &bytes_[start]);
    upload(driver, start, data.size());
}

void IndexTwin::catch_up(Driver& driver, GLuint buffer) {
    if (std::exchange(outdated_, false)) {
        read_buffer(driver, {buffer}, bytes_);
        upload(driver, 0, bytes_.size());
    }
}

void IndexTwin::upload(Driver& driver, std::size_t offset, std::size_t size) {
    write_buffer(driver, {name(), offset}, bytes().subspan(offset, size));
    for (std::size_t at = offset / 2 * 2; at < offset + size && !may_restart_; at += 2) {
        may_restart_ = (bytes_[at] & bytes_[at + 1]) == std::byte{0xFF};
    }
}

} // namespace clipwise::backend::opengl
