#include "backends/vulkan/executor.hpp"

#include "backends/formats.hpp"
#include "backends/replay.hpp"
#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/index_copies.hpp"
#include "backends/vulkan/pipeline.hpp"
#include "backends/vulkan/queries.hpp"
#include "backends/vulkan/table.hpp"
#include "backends/vulkan/timer.hpp"
#include "backends/vulkan/transfer.hpp"

#include <cstring>
#include <new>

namespace clipwise::backend::vulkan {
namespace {

// Less room than this would cut a run of draws into pieces that are too short to pay.
constexpr VkDeviceSize least_merge_space = 4096;

static_assert(sizeof(Draw) == sizeof(VkDrawIndirectCommand));
static_assert(sizeof(DrawIndexed) == sizeof(VkDrawIndexedIndirectCommand));

class Executor {
public:
    Executor(Driver& driver, const CommandStream& stream, const StreamSpace& data, DrawMerger& merger)
        : driver_(driver), vk_(driver.context.vk), commands_(driver.queue.commands()), stream_(stream), data_(data),
          index_copies_(driver, stream, merger) {
        table_.transient = data.buffer;
    }

    [[nodiscard]] std::optional<Error>& error() { return error_; }

    void run(const command::BeginRenderPass& pass) {
        if (!error_ && succeeded(index_copies_.prepare(pass, data_)) &&
            succeeded(begin_pass(driver_, pass, stream_.uses_in(pass.uses)))) {
            open_pass_ = &pass;
        }
        // A multiview pass starts with nothing bound.
        bound_indices_ = {};
        bound_merge_buffer_ = VK_NULL_HANDLE;
        layout_ = nullptr;
    }

    void end_render_pass() {
        if (open_pass_ != nullptr) {
            end_pass(driver_, *std::exchange(open_pass_, nullptr));
        }
    }

    [[nodiscard]] static bool begin_next_view() { return false; } // The driver draws them all at once.

    void run(const command::BeginQuery& query) {
        if (open_pass_ != nullptr) {
            own(*stream_.queries).begin(*open_pass_, query);
        }
    }
    void run(const command::EndQuery& query) {
        if (open_pass_ != nullptr) {
            own(*stream_.queries).end(*open_pass_, query);
        }
    }

    void bind_pipeline(backend::Pipeline& pipeline) {
        vk_.vkCmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_GRAPHICS, own(pipeline).handle());
        use_layout(own(pipeline).layout());
    }
    void run(const command::SetComputePipeline& set) {
        vk_.vkCmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_COMPUTE, own(*set.pipeline).handle());
        use_layout(own(*set.pipeline).layout());
    }
    void set_constants(const std::byte* bytes) {
        const VkPushConstantRange& range = layout_->constants;
        vk_.vkCmdPushConstants(commands_, layout_->pipeline.get(), range.stageFlags, 0, range.size, bytes);
    }

    void run(const command::BindTexture& bind) {
        BoundSlot& slot = table_.slots[bind.slot];
        slot.key = {bind.view != nullptr ? bind.view->id : 0, bind.sampler != nullptr ? bind.sampler->info.id : 0};
        slot.view = bind.view;
        slot.sampler = bind.sampler;
        set_stale_ = true;
    }
    void run(const command::BindBuffer& bind) {
        BoundSlot& slot = table_.slots[bind.slot];
        const bool transient = bind.buffer == nullptr;
        const DescriptorKey key{transient ? data_.id : bind.buffer->info.id, bind.size};
        slot.offset = static_cast<std::uint32_t>(transient ? data_.offset + bind.offset : bind.offset);
        offsets_stale_ = true;
        if (key != slot.key) {
            slot.key = key;
            slot.buffer = &bind;
            set_stale_ = true;
        }
    }
    void run(const command::BindTable& bind) {
        tables_[bind.slot] = bind.table;
        tables_stale_ = true;
        offsets_stale_ = true;
    }
    void run(const command::BindTexels& bind) {
        if (const auto view = own(*bind.buffer).texel_view(driver_.queue, bind.range); succeeded(view)) {
            BoundSlot& slot = table_.slots[bind.slot];
            slot.key = {bind.buffer->info.id, ~(*view)->number};
            slot.texels = (*view)->handle.get();
            set_stale_ = true;
        }
    }
    void run(const command::SetVertices& set) {
        const BufferPlace place = locate(set.buffer, set.offset);
        vk_.vkCmdBindVertexBuffers(commands_, set.stream, 1, &place.handle, &place.offset);
    }
    void run(const command::SetIndices& set) {
        const BufferPlace place = locate(set.buffer, set.offset);
        // Bound from its start, a buffer of many meshes is bound once. The draws add the offset.
        indices_ = &set;
        first_index_ = static_cast<std::uint32_t>(place.offset / index_size(set.format));
        bind_indices({place.handle, 0, set.format});
    }

    void run(const command::SetViewport& set) {
        const VkViewport viewport{static_cast<float>(set.rect.x),
                                  static_cast<float>(set.rect.y),
                                  static_cast<float>(set.rect.width),
                                  static_cast<float>(set.rect.height),
                                  set.min_depth,
                                  set.max_depth};
        vk_.vkCmdSetViewport(commands_, 0, 1, &viewport);
    }
    void run(const command::SetScissor& set) {
        const VkRect2D scissor{{set.rect.x, set.rect.y}, {set.rect.width, set.rect.height}};
        vk_.vkCmdSetScissor(commands_, 0, 1, &scissor);
    }
    void run(const command::SetStencilReference& set) {
        vk_.vkCmdSetStencilReference(commands_, VK_STENCIL_FACE_FRONT_AND_BACK, set.reference);
    }
    void run(const command::SetBlendConstant& set) {
        const std::array color{set.color.r, set.color.g, set.color.b, set.color.a};
        vk_.vkCmdSetBlendConstants(commands_, color.data());
    }

    void draw(bool indexed, const DrawIndexed& draw) {
        if (!ready()) {
            return;
        }
        if (indexed) {
            vk_.vkCmdDrawIndexed(commands_, draw.index_count, draw.instance_count, first_index_ + draw.first_index,
                                 draw.base_vertex, draw.first_instance);
        } else {
            vk_.vkCmdDraw(commands_, draw.index_count, draw.instance_count, draw.first_index, draw.first_instance);
        }
    }
    void run(const command::DrawIndirect& draws) {
        const IndexBinding from_start = bound_indices_;
        if (draws.indexed) {
            const BufferPlace place = locate(indices_->buffer, indices_->offset);
            VkBuffer copy = index_copies_.find(*indices_);
            bind_indices(copy != VK_NULL_HANDLE ? IndexBinding{copy, 0, indices_->format}
                                                : IndexBinding{place.handle, place.offset, indices_->format});
        }
        if (draws.count_buffer != nullptr) {
            draw_counted(locate(draws.buffer, draws.offset), locate(draws.count_buffer, draws.count_offset),
                         draws.count, draws.indexed);
        } else {
            draw_indirect(locate(draws.buffer, draws.offset), draws.count, draws.indexed);
        }
        bind_indices(from_start);
    }

    [[nodiscard]] std::span<std::byte> merge_space(std::uint32_t stride) {
        merge_space_ = driver_.uploads.reserve(least_merge_space, stride).value_or(StreamSpace{});
        return merge_space_.bytes;
    }
    void draw_merged(const MergedDraws& draws) {
        driver_.uploads.commit(merge_space_, VkDeviceSize{draws.instance_count} * draws.stride);
        // The chunk is bound once, from its start, and each run finds its data by its first instance.
        if (std::exchange(bound_merge_buffer_, merge_space_.buffer) != merge_space_.buffer) {
            constexpr VkDeviceSize start = 0;
            vk_.vkCmdBindVertexBuffers(commands_, merge_stream, 1, &merge_space_.buffer, &start);
        }
        const auto base = static_cast<std::uint32_t>(merge_space_.offset / draws.stride);
        if (draws.ranges.size() > 1) {
            draw_ranges(draws, base);
        } else {
            DrawIndexed range = draws.ranges.front();
            range.first_instance = base;
            draw(draws.indexed, range);
        }
    }

    void run(const command::Dispatch& dispatch) {
        if (!ready()) {
            return;
        }
        driver_.barriers.use(stream_.uses_in(dispatch.uses), VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT);
        driver_.barriers.record();
        if (dispatch.indirect != nullptr) {
            vk_.vkCmdDispatchIndirect(commands_, own(*dispatch.indirect).handle(), dispatch.offset);
        } else {
            vk_.vkCmdDispatch(commands_, dispatch.groups[0], dispatch.groups[1], dispatch.groups[2]);
        }
    }

    void run(const command::CopyBuffer& copy) {
        copy_bytes(driver_, locate(copy.from, copy.from_offset), locate(copy.to, copy.to_offset), copy.size);
    }
    void run(const command::CopyTexture& copy) { copy_texture(driver_, copy); }
    void copy_to_texture(const command::CopyTexels& copy) {
        vulkan::copy_to_texture(driver_, locate(copy.buffer, copy.offset), own(*copy.texture), copy.region);
    }
    void copy_to_buffer(const command::CopyTexels& copy) {
        vulkan::copy_to_buffer(driver_, own(*copy.texture), copy.region, locate(copy.buffer, copy.offset));
    }
    void run(const command::FillBuffer& fill) { fill_buffer(driver_, fill); }
    void run(const command::Blit& command) { succeeded(blit(driver_, command)); }
    void run(const command::GenerateMips& mips) { succeeded(generate_mips(driver_, own(*mips.texture))); }

    static void start_timer(backend::Timer& timer) { own(timer).start(); }
    static void stop_timer(backend::Timer& timer) { own(timer).stop(); }
    void push_group(std::string_view terminated) {
        // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the stream holds a terminator.
        begin_label(driver_.context, commands_, terminated.data());
    }
    void pop_group() { end_label(driver_.context, commands_); }

private:
    struct IndexBinding {
        VkBuffer buffer = VK_NULL_HANDLE;
        VkDeviceSize offset = 0;
        IndexFormat format = IndexFormat::uint16;

        friend bool operator==(const IndexBinding&, const IndexBinding&) = default;
    };

    template <class Value>
    bool succeeded(const Result<Value>& result) {
        if (!result && !error_) {
            error_ = result.error();
        }
        return result.has_value();
    }

    [[nodiscard]] BufferPlace locate(backend::Buffer* buffer, VkDeviceSize offset) const {
        return buffer != nullptr ? bytes_at(own(*buffer), offset) : bytes_at(data_, offset);
    }

    void bind_indices(const IndexBinding& binding) {
        if (std::exchange(bound_indices_, binding) != binding) {
            vk_.vkCmdBindIndexBuffer(commands_, binding.buffer, binding.offset, to_vk(binding.format));
        }
    }

    void use_layout(const Layout& layout) {
        if (std::exchange(layout_, &layout) != &layout) {
            set_stale_ = true;
            tables_stale_ = !layout.tables.empty();
        }
    }

    // Binds what the next draw or dispatch needs. False after a failure.
    [[nodiscard]] bool ready() {
        if (error_ || !(set_stale_ || offsets_stale_)) {
            return !error_;
        }
        // Set 0 first: binding it under a new layout disturbs the others.
        if (!layout_->bindings.empty() && !bind_slots(*layout_)) {
            return false;
        }
        set_stale_ = false;
        offsets_stale_ = false;
        return !std::exchange(tables_stale_, false) || bind_tables(*layout_);
    }

    [[nodiscard]] bool bind_tables(const Layout& layout) {
        std::uint32_t number = 1;
        for (const TableSlot& slot : layout.tables) {
            const Result<VkDescriptorSet> set = own(*tables_[slot.slot]).set_for(driver_.queue, slot);
            if (!succeeded(set)) {
                return false;
            }
            vk_.vkCmdBindDescriptorSets(commands_, layout.bind_point, layout.pipeline.get(), number++, 1, &*set, 0,
                                        nullptr);
        }
        return true;
    }

    [[nodiscard]] bool bind_slots(const Layout& layout) {
        if (set_stale_ || !layout.fixed_slots.empty()) {
            set_ = driver_.descriptors.find(layout, table_);
            if (set_ == VK_NULL_HANDLE && !add_set()) {
                return false;
            }
        }
        std::uint32_t count = 0;
        for (const std::uint32_t slot : layout.dynamic_slots) {
            offsets_[count++] = table_.slots[slot].offset;
        }
        vk_.vkCmdBindDescriptorSets(commands_, layout.bind_point, layout.pipeline.get(), 0, 1, &set_, count,
                                    offsets_.data());
        return true;
    }

    [[nodiscard]] bool add_set() {
        const auto added = driver_.descriptors.add(*layout_, table_);
        set_ = added.value_or(VkDescriptorSet{});
        return succeeded(added);
    }

    void draw_ranges(const MergedDraws& draws, std::uint32_t base_instance) {
        const std::size_t record_size = draws.indexed ? sizeof(DrawIndexed) : sizeof(Draw);
        const auto records = driver_.uploads.take(draws.ranges.size() * record_size, 4);
        if (!succeeded(records)) {
            return;
        }
        std::byte* out = records->bytes.data();
        for (DrawIndexed range : draws.ranges) {
            range.first_instance += base_instance;
            if (draws.indexed) {
                range.first_index += first_index_;
                std::memcpy(out, &range, sizeof(range));
            } else {
                const Draw plain{range.index_count, range.instance_count, range.first_index, range.first_instance};
                std::memcpy(out, &plain, sizeof(plain));
            }
            out += record_size;
        }
        draw_indirect(bytes_at(*records), count_of(draws.ranges), draws.indexed);
    }

    void draw_counted(BufferPlace records, BufferPlace count, std::uint32_t most, bool indexed) {
        if (ready()) {
            const auto call = indexed ? vk_.vkCmdDrawIndexedIndirectCountKHR : vk_.vkCmdDrawIndirectCountKHR;
            const std::uint32_t stride = indexed ? sizeof(DrawIndexed) : sizeof(Draw);
            call(commands_, records.handle, records.offset, count.handle, count.offset, most, stride);
            needs_count_ = driver_.context.adapter.keeps_count_buffers;
        }
    }

    void draw_indirect(BufferPlace records, std::uint32_t count, bool indexed) {
        if (needs_count_) {
            if (const auto own_count = driver_.uploads.copy_in(std::as_bytes(std::span(&count, 1)), 4);
                succeeded(own_count)) {
                draw_counted(records, bytes_at(*own_count), count, indexed);
            }
            return;
        }
        if (!ready()) {
            return;
        }
        const Adapter& adapter = driver_.context.adapter;
        const std::uint32_t most =
            adapter.features.multiDrawIndirect == VK_TRUE ? adapter.limits.maxDrawIndirectCount : 1;
        const std::uint32_t stride = indexed ? sizeof(DrawIndexed) : sizeof(Draw);
        const auto call = indexed ? vk_.vkCmdDrawIndexedIndirect : vk_.vkCmdDrawIndirect;
        while (count != 0) {
            const std::uint32_t part = std::min(count, most);
            call(commands_, records.handle, records.offset, part, stride);
            records.offset += VkDeviceSize{part} * stride;
            count -= part;
        }
    }

    Driver& driver_;
    const VolkDeviceTable& vk_;
    VkCommandBuffer commands_;
    const CommandStream& stream_;
    StreamSpace data_;
    IndexCopies index_copies_;
    const command::BeginRenderPass* open_pass_ = nullptr;
    const Layout* layout_ = nullptr;
    bool set_stale_ = false;
    bool offsets_stale_ = false;
    bool tables_stale_ = false; // Only ever with one of the two above.
    VkDescriptorSet set_ = VK_NULL_HANDLE;
    BindingTable table_;
    std::array<backend::Table*, slot_count> tables_{};
    std::array<std::uint32_t, slot_count> offsets_{};
    const command::SetIndices* indices_ = nullptr;
    IndexBinding bound_indices_;
    std::uint32_t first_index_ = 0;
    bool needs_count_ = false; // See Adapter::keeps_count_buffers.
    StreamSpace merge_space_;
    VkBuffer bound_merge_buffer_ = VK_NULL_HANDLE;
    std::optional<Error> error_;
};

} // namespace

Result<Statistics> execute(Driver& driver, const CommandStream& stream, DrawMerger& merger) {
    if (stream.data.size() > UINT32_MAX) {
        return fail(ErrorCode::limit_exceeded, "it holds more than 4 GiB of data");
    }
    driver.descriptors.sweep();
    CLIPWISE_CHECK(driver.queue.open());
    if (!stream.data.empty()) {
        // The data may end in vertices, which need the room after them that Buffer::create leaves.
        CLIPWISE_CHECK(driver.uploads.reserve(stream.data.size() + max_stride, binding_alignment));
    }
    auto data = stream.data.empty() ? StreamSpace{} : driver.uploads.copy_in(stream.data, binding_alignment);
    CLIPWISE_CHECK(data);

    if (stream.queries != nullptr) {
        own(*stream.queries).reset();
    }
    Executor executor(driver, stream, *data, merger);
    Statistics statistics;
    try {
        statistics = replay(stream, executor, merger);
    } catch (const std::bad_alloc&) {
        // The batch may have stopped inside a pass, so it can be neither added to nor submitted.
        return fail(driver.queue.lose({ErrorCode::out_of_memory, "host memory ran out in the middle of a list"}));
    }
    // Even a stream that failed is submitted: the batch holds earlier uploads, and layouts that have been tracked.
    CLIPWISE_CHECK(driver.submit());
    if (executor.error()) {
        return fail(std::move(*executor.error()));
    }
    return statistics;
}

} // namespace clipwise::backend::vulkan
