#include "backends/opengl/device.hpp"

#include "backends/formats.hpp"
#include "backends/opengl/capabilities.hpp"
#include "backends/opengl/queries.hpp"
#include "backends/opengl/readback.hpp"
#include "backends/opengl/surface.hpp"
#include "backends/opengl/timer.hpp"

namespace clipwise::backend::opengl {
namespace {

// Drivers read and write texels in the CPU's memory as whole numbers of up to four bytes.
bool suits_texels(const std::byte* memory) {
    return reinterpret_cast<std::uintptr_t>(memory) % 4 == 0;
}

std::span<const std::byte> aligned(std::span<const std::byte> texels, std::vector<std::byte>& copy) {
    if (suits_texels(texels.data())) {
        return texels;
    }
    copy.assign(texels.begin(), texels.end());
    return copy;
}

Format depth_format_read(const Texture& texture, const Region& region) {
    return format_info(texture.info.format).depth && !region.stencil ? texture.info.format : Format::none;
}

} // namespace

void set_lasting_state(const Driver& driver) {
    const Gl& gl = driver.gl;
    gl.PixelStorei(GL_PACK_ALIGNMENT, 1);
    gl.PixelStorei(GL_UNPACK_ALIGNMENT, 1);
    gl.Disable(GL_DITHER);
    driver.convert_srgb(true);
    if (!driver.features.es) {
        gl.Enable(GL_PROGRAM_POINT_SIZE);
        gl.Enable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
        gl.PointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
        gl.ProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    }
}

std::unique_ptr<GlTexture> make_texture(Driver& driver, TextureInfo info, std::span<const std::byte> data) {
    std::vector<std::byte> copy;
    auto texture = std::make_unique<GlTexture>(driver, std::move(info));
    Transfer(driver).initialize(*texture, aligned(data, copy));
    return texture;
}

GlDevice::GlDevice(std::unique_ptr<Driver> driver, const DeviceInfo& info)
    : driver_(std::move(driver)), properties_(query_properties(driver_->gl, driver_->features)), transfer_(*driver_),
      memory_{Stream(*driver_, properties_.binding_alignment)}, other_threads_(*driver_, clip_, info) {
    driver_->disk = info.disk;
    if (driver_->features.webgl) {
        memory_.indices.emplace(*driver_, std::uint32_t{sizeof(std::uint32_t)}, Contents::indices);
    }
    properties_.multi_draw = driver_->features.multi_draw;
    set_up_clip_space(info);
    set_device_state();
}

GlDevice::~GlDevice() {
    // For the members, whose objects a sharing context would keep. The context leaves as the driver ends.
    static_cast<void>(driver_->enter());
}

Result<std::unique_ptr<Device>> start_device(std::unique_ptr<Driver> driver, const DeviceInfo& info) {
    auto device = std::make_unique<GlDevice>(std::move(driver), info);
    const Result<void> started = device->driver().finish();
    device->leave();
    if (!started) {
        return fail(started.error());
    }
    return device;
}

Result<void> GlDevice::enter() {
    Result<void> entered = driver_->enter();
    if (entered && driver_->context.adopted()) {
        set_device_state();
    }
    return entered;
}

void GlDevice::set_device_state() const {
    set_lasting_state(*driver_);
    if (clip_.rasterized.depth_range == DepthRange::zero_to_one) {
        driver_->gl.ClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    }
}

void GlDevice::set_up_clip_space(const DeviceInfo& info) {
    const Gl& gl = driver_->gl;
    const bool clip_control = gl.ClipControl != nullptr && info.clip_path == ClipPath::automatic;
    // With row 0 on top, OpenGL's clip y runs down. GL_UPPER_LEFT is specified as the same negation that the epilogue
    // does, but Mesa also turns its fill rule over for it, and edges through pixel centres then move by a row.
    FixedClipSpace fixed{.clip_y = ClipY::down};
    if (!clip_control) {
        fixed.depth_range = Convention::opengl().depth_range;
    }
    clip_ = clip_setup(info.convention, fixed);
    properties_.capabilities.native_clip = clip_control || clip_.native;
    properties_.capabilities.precise_reversed_depth = clip_.precise_reversed_depth;
}

FormatSupport GlDevice::format_support(Format format) const {
    return query_format(driver_->gl, driver_->features, format);
}

Result<std::unique_ptr<Buffer>> GlDevice::create_buffer(BufferInfo info, std::span<const std::byte> data) {
    return driver_->finish(std::make_unique<GlBuffer>(*driver_, std::move(info), data));
}

Result<std::unique_ptr<Texture>> GlDevice::create_texture(TextureInfo info, std::span<const std::byte> data) {
    return driver_->finish(make_texture(*driver_, std::move(info), data));
}

Result<std::unique_ptr<Sampler>> GlDevice::create_sampler(SamplerInfo info) {
    return driver_->finish(std::make_unique<GlSampler>(*driver_, std::move(info)));
}

Result<std::unique_ptr<Pipeline>> GlDevice::create_pipeline(PipelineInfo info) {
    return driver_->finish(std::make_unique<GlPipeline>(*driver_, std::move(info), clip_));
}

Result<std::unique_ptr<ComputePipeline>> GlDevice::create_compute_pipeline(ComputePipelineInfo info) {
    return driver_->finish(std::make_unique<GlComputePipeline>(*driver_, std::move(info)));
}

Result<std::unique_ptr<Timer>> GlDevice::create_timer() {
    return driver_->finish(std::make_unique<GlTimer>(*driver_));
}

Result<std::unique_ptr<QueryPool>> GlDevice::create_query_pool(std::uint32_t count) {
    return driver_->finish(std::make_unique<GlQueryPool>(*driver_, count));
}

Result<std::unique_ptr<Surface>> GlDevice::create_surface(NativeWindow window, Format /*format*/) {
    if (window.create_vulkan_surface != nullptr) {
        return fail(ErrorCode::unsupported, "only Vulkan presents to a window with create_vulkan_surface");
    }
    auto opened = driver_->context.open_window(window);
    if (!opened) {
        return fail(opened.error());
    }
    return std::make_unique<GlSurface>(*driver_, transfer_, std::move(*opened));
}

Result<Statistics> GlDevice::submit(const CommandStream& stream, DrawMerger& merger) {
    return driver_->finish(execute(*driver_, transfer_, memory_, stream, merger));
}

Result<void> GlDevice::wait() {
    wait_for_gpu(*driver_);
    return driver_->finish();
}

Result<void> GlDevice::write(Buffer& buffer, std::uint64_t offset, std::span<const std::byte> data) {
    native(buffer).write(*driver_, offset, data);
    return driver_->finish();
}

Result<void> GlDevice::write(Texture& texture, const Region& region, std::span<const std::byte> data) {
    std::vector<std::byte> copy;
    transfer_.upload(native(texture), region, {aligned(data, copy).data()});
    return driver_->finish();
}

Result<void> GlDevice::read(Buffer& buffer, std::uint64_t offset, std::span<std::byte> out) {
    read_buffer(*driver_, native(buffer).at(offset), out);
    return driver_->finish();
}

Result<void> GlDevice::read(Texture& texture, const Region& region, std::span<std::byte> out) {
    std::vector<std::byte> copy(suits_texels(out.data()) ? 0 : out.size());
    transfer_.download(native(texture), region, {copy.empty() ? out.data() : copy.data()});
    std::ranges::copy(copy, out.begin());
    settle_depth(depth_format_read(texture, region), out);
    return driver_->finish();
}

Result<std::unique_ptr<Readback>> GlDevice::start_read(Buffer& buffer, std::uint64_t offset, std::uint64_t size) {
    auto readback = std::make_unique<GlReadback>(*driver_, size);
    if (!driver_->failed()) {
        copy_buffer(*driver_, native(buffer).at(offset), readback->destination(), size);
        readback->start();
    }
    return driver_->finish(std::move(readback));
}

Result<std::unique_ptr<Readback>> GlDevice::start_read(Texture& texture, const Region& region) {
    auto readback = std::make_unique<GlReadback>(*driver_, read_size(texture.info.format, region),
                                                 depth_format_read(texture, region));
    if (!driver_->failed()) {
        transfer_.download(native(texture), region, {.device = readback->destination()});
        readback->start();
    }
    return driver_->finish(std::move(readback));
}

} // namespace clipwise::backend::opengl
