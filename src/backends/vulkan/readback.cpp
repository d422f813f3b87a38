#include "backends/vulkan/readback.hpp"

#include "backends/formats.hpp"
#include "backends/vulkan/driver.hpp"

#include <cstring>

namespace clipwise::backend::vulkan {
namespace {

template <class Word>
void unpack_depth(const std::byte* packed, Word largest, std::span<std::byte> out) {
    for (std::size_t texel = 0; texel < out.size() / sizeof(float); ++texel) {
        Word word = 0;
        std::memcpy(&word, packed + texel * sizeof(Word), sizeof(Word));
        // The bits above 24 are undefined.
        const auto depth = static_cast<float>(static_cast<double>(word & largest) / largest);
        std::memcpy(out.data() + texel * sizeof(float), &depth, sizeof(float));
    }
}

// Where a read will have landed once its batch is complete.
struct Landing {
    Serial serial = 0;
    const Allocation* memory = nullptr;
    VkDeviceSize offset = 0;
    VkDeviceSize size = 0;
    Format packed_depth = Format::none;

    [[nodiscard]] Result<void> collect(Driver& driver, std::span<std::byte> out) const {
        CLIPWISE_CHECK(driver.queue.wait(serial));
        CLIPWISE_CHECK(driver.allocator.invalidate(*memory, offset, size));
        const std::byte* bytes = memory->bytes() + offset;
        switch (packed_depth) {
        case Format::depth16_unorm: unpack_depth<std::uint16_t>(bytes, 0xFFFF, out); break;
        case Format::depth24_stencil8: unpack_depth<std::uint32_t>(bytes, 0xFFFFFF, out); break;
        default: std::memcpy(out.data(), bytes, out.size()); break;
        }
        return {};
    }
};

Result<Landing> send(Driver& driver, const ReadSource& source, BufferPlace to, const Allocation& memory) {
    source.record(driver, to);
    driver.barriers.expose_to_host();
    driver.barriers.record();
    CLIPWISE_CHECK(driver.submit());
    return Landing{driver.queue.submitted(), &memory, to.offset, source.size(), source.packed_depth()};
}

class Readback final : public backend::Readback {
public:
    explicit Readback(Driver& driver) : driver_(driver) {}

    [[nodiscard]] Result<void> start(const ReadSource& source) {
        CLIPWISE_CHECK(
            storage_.create(driver_.queue, source.size(), VK_BUFFER_USAGE_TRANSFER_DST_BIT, MemoryUse::readback));
        CLIPWISE_CHECK(driver_.queue.open());
        auto landing = send(driver_, source, {storage_.buffer.get()}, storage_.memory.get());
        CLIPWISE_CHECK(landing);
        landing_ = *landing;
        return {};
    }
    bool ready() override { return !driver_.queue.poll() || driver_.queue.completed() >= landing_.serial; }
    Result<void> get(std::span<std::byte> out) override { return landing_.collect(driver_, out); }

private:
    Driver& driver_;
    PlacedBuffer storage_;
    Landing landing_;
};

} // namespace

ReadSource::ReadSource(Texture& texture, const Region& region) : texture_(&texture), region_(region) {
    const Format format = texture.info.format;
    size_ = format == Format::depth16_unorm ? packed_size(format, region) : read_size(format, region);
    if (format == Format::depth16_unorm || (format == Format::depth24_stencil8 && !region.stencil)) {
        packed_depth_ = format;
    }
}

void ReadSource::record(Driver& driver, BufferPlace to) const {
    if (texture_ != nullptr) {
        copy_to_buffer(driver, *texture_, region_, to);
    } else {
        copy_bytes(driver, place_, to, size_);
    }
}

Result<void> read_now(Driver& driver, const ReadSource& source, std::span<std::byte> out) {
    CLIPWISE_CHECK(driver.queue.open());
    auto space = driver.downloads.take(source.size(), staging_alignment);
    CLIPWISE_CHECK(space);
    auto landing = send(driver, source, bytes_at(*space), *space->memory);
    CLIPWISE_CHECK(landing);
    return landing->collect(driver, out);
}

Result<std::unique_ptr<backend::Readback>> read_later(Driver& driver, const ReadSource& source) {
    auto readback = std::make_unique<Readback>(driver);
    CLIPWISE_CHECK(readback->start(source));
    return readback;
}

} // namespace clipwise::backend::vulkan
