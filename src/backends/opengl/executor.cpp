#include "backends/opengl/executor.hpp"

#include "backends/formats.hpp"
#include "backends/opengl/queries.hpp"
#include "backends/opengl/timer.hpp"
#include "backends/replay.hpp"

namespace clipwise::backend::opengl {
namespace {

// Texels may go to or from a buffer by a pixel call or by a copy.
constexpr GLbitfield texel_access = GL_PIXEL_BUFFER_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT;

GLbitfield barrier_for(const Use& use) {
    switch (use.access) {
    case Access::vertex: return GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT;
    case Access::index: return GL_ELEMENT_ARRAY_BARRIER_BIT;
    case Access::indirect: return GL_COMMAND_BARRIER_BIT;
    case Access::uniform: return GL_UNIFORM_BARRIER_BIT;
    case Access::sampled: return GL_TEXTURE_FETCH_BARRIER_BIT;
    case Access::storage_read:
    case Access::storage_write: break;
    }
    if (use.buffer != nullptr && has(use.buffer->info.usage, BufferUsage::texel_buffer)) {
        return GL_SHADER_STORAGE_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT;
    }
    return use.buffer != nullptr ? GL_SHADER_STORAGE_BARRIER_BIT : GL_SHADER_IMAGE_ACCESS_BARRIER_BIT;
}

StoreTracker& stores_of(const Use& use) {
    return use.buffer != nullptr ? native(*use.buffer).stores : native(*use.view->texture).stores;
}

// After a failure it goes on setting state, but it draws, dispatches and copies no more.
class Executor {
public:
    Executor(Driver& driver, Transfer& transfer, ListMemory& memory, const CommandStream& list)
        : gl_(driver.gl), driver_(driver), transfer_(transfer), stream_(memory.stream), list_(list),
          data_(memory.stream, list.data), bindings_(driver, data_),
          draws_(driver, stream_, memory.indices ? *memory.indices : stream_, data_, memory.scratch) {}

    void run(const command::BeginRenderPass& pass) {
        pass_ = &pass;
        view_ = 0;
        transfer_.prepare_targets(pass);
        prepare_uses(pass.uses);
        if (!driver_.failed()) {
            driver_.targets.begin_pass(pass, view_);
        }
    }

    void end_render_pass() {
        draws_.end_pass();
        note_stores(pass_->uses);
        driver_.state.set_scissor(std::nullopt);
        if (!driver_.failed()) {
            driver_.targets.end_pass(*pass_);
            transfer_.finish_targets(*pass_);
        }
    }

    [[nodiscard]] bool begin_next_view() {
        if (++view_ == pass_->views || driver_.failed()) {
            return false;
        }
        driver_.targets.begin_pass(*pass_, view_);
        return true;
    }

    void run(const command::BeginQuery& query) {
        native(*list_.queries).begin(pass_->driver_query(query.number) + view_, query.exact);
    }
    void run(const command::EndQuery& query) { native(*list_.queries).end(query.exact); }

    void run(const command::SetViewport& viewport) {
        driver_.state.set_viewport(viewport.rect, viewport.min_depth, viewport.max_depth);
    }
    void run(const command::SetScissor& scissor) {
        const bool whole = scissor.rect == Rect{0, 0, pass_->size.width, pass_->size.height};
        driver_.state.set_scissor(whole ? std::nullopt : std::optional(scissor.rect));
    }
    void run(const command::SetStencilReference& command) { driver_.state.set_stencil_reference(command.reference); }
    void run(const command::SetBlendConstant& command) { driver_.state.set_blend_constant(command.color); }

    void run(const command::SetVertices& command) {
        draws_.set(command);
        input_stale_ = true;
    }
    void run(const command::SetIndices& command) {
        draws_.set(command);
        input_stale_ = true;
    }
    void run(const command::BindBuffer& command) {
        bindings_.set(command);
        bindings_stale_ = true;
    }
    void run(const command::BindTexture& command) {
        bindings_.set(command);
        bindings_stale_ = true;
    }
    void run(const command::BindTexels& command) {
        bindings_.set(command);
        bindings_stale_ = true;
    }
    static void run(const command::BindTable& /*command*/) {} // No pipeline here has a large array.

    void bind_pipeline(Pipeline& pipeline) {
        GlPipeline& chosen = native(pipeline);
        use(chosen.program);
        if (const GLint view = gl_int(view_); program_->view >= 0) {
            gl_.Uniform1iv(program_->view, 1, &view);
        }
        driver_.state.set_fixed(chosen.fixed);
        draws_.select(chosen);
        bindings_stale_ = true;
        input_stale_ = true;
    }

    void set_constants(const std::byte* constants) const {
        gl_.Uniform4uiv(program_->constants, program_->constant_vectors, reinterpret_cast<const GLuint*>(constants));
    }

    void draw(bool indexed, const DrawIndexed& draw) {
        if (prepare_draw() && !draws_.draw(indexed, draw)) {
            input_stale_ = true;
        }
    }

    void run(const command::DrawIndirect& command) {
        if (prepare_draw() && !draws_.draw_indirect(command)) {
            input_stale_ = true;
        }
    }

    [[nodiscard]] std::span<std::byte> merge_space(std::uint32_t stride) {
        return stream_.reserve(std::size_t{min_merged_draws} * stride);
    }

    void draw_merged(const MergedDraws& draws) {
        // Before anything else takes from the stream.
        draws_.set_merged_data(stream_.commit(std::size_t{draws.instance_count} * draws.stride));
        input_stale_ = true;
        if (prepare_draw()) {
            draws_.draw_merged(draws);
        }
    }

    void run(const command::SetComputePipeline& command) { use(native(*command.pipeline).program); }

    void run(const command::Dispatch& dispatch) {
        prepare_uses(dispatch.uses);
        use(*program_); // Copying a view may have taken another.
        bindings_.apply(*program_);
        const BufferOffset record = dispatch.indirect != nullptr
                                        ? native(*dispatch.indirect).at(dispatch.offset, GL_COMMAND_BARRIER_BIT)
                                        : BufferOffset{};
        if (driver_.failed()) {
            return;
        }
        if (dispatch.indirect != nullptr) {
            driver_.state.bind_buffer(GL_DISPATCH_INDIRECT_BUFFER, record.buffer);
            gl_.DispatchComputeIndirect(gl_size(record.offset));
        } else {
            gl_.DispatchCompute(dispatch.groups[0], dispatch.groups[1], dispatch.groups[2]);
        }
        note_stores(dispatch.uses);
    }

    void run(const command::CopyBuffer& copy) {
        if (driver_.failed()) {
            return;
        }
        GlBuffer& to = native(*copy.to);
        if (copy.from != nullptr) {
            copy_buffer(driver_, native(*copy.from).at(copy.from_offset), to.to_write(copy.to_offset), copy.size);
        } else {
            to.write(driver_, copy.to_offset, list_.data.subspan(host_size(copy.from_offset), host_size(copy.size)));
        }
    }

    void run(const command::CopyTexture& copy) {
        if (!driver_.failed()) {
            transfer_.copy(native(*copy.from), copy.from_region, native(*copy.to), copy.to_region);
        }
    }

    void copy_to_texture(const command::CopyTexels& copy) {
        if (!driver_.failed()) {
            transfer_.upload(native(*copy.texture), copy.region,
                             copy.buffer == nullptr
                                 ? TexelSource{&list_.data[host_size(copy.offset)]}
                                 : TexelSource{.device = native(*copy.buffer).at(copy.offset, texel_access)});
        }
    }

    void copy_to_buffer(const command::CopyTexels& copy) {
        if (!driver_.failed()) {
            transfer_.download(native(*copy.texture), copy.region,
                               {.device = native(*copy.buffer).to_write(copy.offset, texel_access)});
        }
    }

    void run(const command::FillBuffer& fill) {
        if (!driver_.failed()) {
            fill_buffer(driver_, native(*fill.buffer).to_write(fill.offset), fill.size, fill.word);
        }
    }

    void run(const command::Blit& blit) {
        if (!driver_.failed()) {
            transfer_.blit(blit);
        }
    }

    void run(const command::GenerateMips& command) {
        if (!driver_.failed()) {
            native(*command.texture).generate_mips();
        }
    }

    static void start_timer(Timer& timer) { native(timer).start(); }
    static void stop_timer(Timer& timer) { native(timer).stop(); }
    void push_group(std::string_view name) { driver_.debug.push_group(name); }
    void pop_group() { driver_.debug.pop_group(); }

private:
    void use(GlProgram& program) {
        program_ = &program;
        driver_.state.use_program(program.name.get());
    }

    [[nodiscard]] bool prepare_draw() {
        if (std::exchange(bindings_stale_, false) && !driver_.failed()) {
            bindings_.apply(*program_);
        }
        if (std::exchange(input_stale_, false) && !driver_.failed()) {
            draws_.prepare();
        }
        return !driver_.failed();
    }

    void prepare_uses(UseRange range) {
        // First, since copying a view must not count on a barrier that is taken below but not yet issued.
        for (const Use& use : list_.uses_in(range)) {
            if (use.access == Access::sampled && use.view != nullptr && !driver_.failed()) {
                transfer_.prepare_sampling(*use.view);
            }
        }
        GLbitfield barriers = 0;
        for (const Use& use : list_.uses_in(range)) {
            // A store must also wait for earlier reads, of which nothing keeps track.
            const GLbitfield barrier = barrier_for(use);
            barriers |= stores_of(use).take(barrier) | (use.access == Access::storage_write ? barrier : 0);
        }
        StoreTracker::issue(gl_, barriers);
    }

    void note_stores(UseRange range) {
        for (const Use& use : list_.uses_in(range)) {
            if (use.access == Access::storage_write) {
                stores_of(use).stored();
                if (use.view != nullptr) {
                    native(*use.view->texture).changed();
                }
            }
        }
    }

    const Gl& gl_;
    Driver& driver_;
    Transfer& transfer_;
    Stream& stream_;
    const CommandStream& list_;
    ListData data_;
    Bindings bindings_;
    Draws draws_;
    bool bindings_stale_ = false;
    bool input_stale_ = false;
    GlProgram* program_ = nullptr;
    const command::BeginRenderPass* pass_ = nullptr;
    std::uint32_t view_ = 0;
};

} // namespace

Statistics execute(Driver& driver, Transfer& transfer, ListMemory& memory, const CommandStream& list,
                   DrawMerger& merger) {
    memory.stream.begin_list();
    if (memory.indices) {
        memory.indices->begin_list();
    }
    Executor executor(driver, transfer, memory, list);
    const Statistics statistics = replay(list, executor, merger);
    memory.stream.end_list(); // That of the indices is only WebGL's, which needs no fence.
    return statistics;
}

} // namespace clipwise::backend::opengl
