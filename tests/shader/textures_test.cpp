// Textures as HLSL declares them: at their samplers' bindings, and as images without a format.
#include "running.hpp"

#include <clipwise/compiler.hpp>

namespace clipwise::test {
namespace {

using Floats = std::vector<float>;
using Bytes4 = std::array<std::uint8_t, 4>;

const std::string seen_block = "layout(binding = 9) buffer Seen { vec4 seen; };\n";

Result<Submission> dispatch(Device& device, const Words& words, const std::function<void(ComputePass&)>& bind) {
    must(link_checked({{ShaderStage::compute, words}}));
    const auto pipeline = must(device.create_compute_pipeline({.shader = words}));
    auto commands = device.record();
    {
        auto pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        bind(pass);
        pass.dispatch({1});
    }
    return device.submit(std::move(commands));
}

Floats seen_by(Device& device, const Words& words, const std::function<void(ComputePass&)>& bind) {
    const auto seen = must(device.create_buffer({.usage = BufferUsage::storage, .size = 16}));
    must(dispatch(device, words, [&](ComputePass& pass) {
        pass.bind(9, seen);
        bind(pass);
    }));
    return as_vector_of<float>(must(device.read(seen)));
}

Texture row_of(Device& device, Format format, Bytes texels, TextureUsage usage = TextureUsage::sampled) {
    return must(device.create_texture({.size = {2, 1}, .format = format, .usage = usage, .data = texels}));
}

Sampler nearest(Device& device, Wrap wrap) {
    return must(device.create_sampler({Filter::nearest, Filter::nearest, Filter::nearest, wrap}));
}

Texture half_deep(Device& device) {
    auto depths = must(device.create_texture(
        {.size = {1, 1}, .format = Format::depth32_float, .usage = TextureUsage::sampled | TextureUsage::target}));
    auto clearing = device.record();
    clearing.render_pass({.depth = {.target = depths, .clear = 0.5f}}).end();
    must(device.submit(std::move(clearing)));
    return depths;
}

Texture image_of(Device& device, Format format) {
    return must(device.create_texture({.size = {1, 1}, .format = format, .usage = TextureUsage::storage}));
}

} // namespace

TEST_CASE("a texture and a sampler at one binding are bound together", "[device][textures]") {
    TestDevice device(each_backend());
    const Words words = glsl(ShaderStage::compute, seen_block + R"(
        layout(binding = 0) uniform sampler s0;
        layout(binding = 0) uniform texture2D t0;
        layout(binding = 1) uniform texture2D t1;
        layout(binding = 1) uniform sampler s1;
        layout(binding = 2) uniform texture2D t2;
        #define AT(t, s) textureLod(sampler2D(t, s), vec2(1.25, 0.5), 0).x
        void main() { seen = vec4(AT(t0, s0), AT(t1, s1), AT(t0, s1), AT(t2, s0)); })");
    const auto bindings = must(link_checked({{ShaderStage::compute, words}})).bindings;
    CHECK((bindings[0].kind == shader::BindingKind::sampled_texture && bindings[0].name == "t0"));
    const std::array textures{row_of(device, Format::r32_float, Floats{1, 2}),
                              row_of(device, Format::r32_float, Floats{3, 4}),
                              row_of(device, Format::r32_float, Floats{5, 6})};
    const Sampler repeating = nearest(device, Wrap::repeat);
    const Sampler clamping = nearest(device, Wrap::clamp);
    CHECK(seen_by(device, words, [&](ComputePass& pass) {
              pass.bind(0, textures[0], repeating);
              pass.bind(1, textures[1], clamping);
              pass.bind(2, textures[2]);
          }) == Floats{1, 4, 2, 5});
    check_error(dispatch(device, words, [&](ComputePass& pass) { pass.bind(0, textures[0]); }),
                ErrorCode::shader_mismatch, "\"t0\" at binding 0: it takes a texture with a sampler");
}

TEST_CASE("a binding's sampler need not suit the binding's own texture", "[device][textures]") {
    TestDevice device({.backend = each_backend(), .convention = Convention::direct3d()});
    const Words words = glsl(ShaderStage::compute, seen_block + R"(
        layout(binding = 0) uniform texture2D depths;
        layout(binding = 1) uniform texture2D colors;
        layout(binding = 0) uniform sampler filtering;
        layout(binding = 1) uniform samplerShadow comparing;
        void main() {
            seen = vec4(textureLod(sampler2D(colors, filtering), vec2(0.25, 0.5), 0).xy,
                        textureLod(sampler2DShadow(depths, comparing), vec3(0.5, 0.5, 0.75), 0),
                        textureLod(sampler2DShadow(depths, comparing), vec3(0.5, 0.5, 0.25), 0));
        })");
    const Texture depths = half_deep(device);
    const Texture colors = row_of(device, Format::rg8_unorm, Bytes4{255, 0, 0, 0});
    const auto filtering = must(device.create_sampler());
    const auto comparing = must(device.create_sampler({.compare = DepthTest::nearer}));
    CHECK(seen_by(device, words, [&](ComputePass& pass) {
              pass.bind(0, depths, filtering);
              pass.bind(1, colors, comparing);
          }) == Floats{1, 0, 0, 1});
}

TEST_CASE("a sampler filters other textures though its binding's own cannot be filtered", "[device][textures]") {
    TestDevice device(each_backend());
    const Words words = must(compile_hlsl(ShaderStage::compute, R"(
        Texture2D<uint> ids : register(t0);
        Texture2D colors : register(t1);
        SamplerState filtering : register(s0);
        RWStructuredBuffer<float4> seen : register(u9);
        [numthreads(1, 1, 1)] void main() {
            seen[0] = float4(ids.Load(int3(1, 0, 0)), round(colors.SampleLevel(filtering, 0.5.xx, 0).xy * 10), 0);
        })"));
    const Texture ids = row_of(device, Format::r32_uint, Words{3, 4});
    const Texture colors = row_of(device, Format::rg8_unorm, Bytes4{255, 0, 0, 255});
    const auto filtering = must(device.create_sampler());
    CHECK(seen_by(device, words, [&](ComputePass& pass) {
              pass.bind(0, ids, filtering);
              pass.bind(1, colors);
          }) == Floats{4, 5, 5, 0});
}

TEST_CASE("one depth texture may be both compared and read", "[device][textures]") {
    TestDevice device({.backend = each_backend(), .convention = Convention::direct3d()});
    const Words words = must(compile_hlsl(ShaderStage::compute, R"(
        Texture2D<float> depths : register(t0);
        SamplerComparisonState comparing : register(s0);
        SamplerState reading : register(s1);
        RWStructuredBuffer<float4> seen : register(u9);
        [numthreads(1, 1, 1)] void main() {
            seen[0] = float4(depths.SampleCmpLevelZero(comparing, 0.5.xx, 0.25), depths.SampleLevel(reading, 0.5.xx, 0),
                             depths.Load(int3(0, 0, 0)), 0);
        })"));
    const Texture depths = half_deep(device);
    const Sampler reading = nearest(device, Wrap::clamp);
    const auto comparing = must(device.create_sampler({.compare = DepthTest::nearer}));
    CHECK(seen_by(device, words, [&](ComputePass& pass) {
              pass.bind(0, depths, comparing);
              pass.bind(1, reading);
          }) == Floats{1, 0.5f, 0.5f, 0});
}

TEST_CASE("the stages may use different halves of a binding, and draws may swap them", "[device][textures]") {
    TestDevice device({.backend = each_backend(), .convention = Convention::direct3d()});
    const Words vertex = glsl(ShaderStage::vertex, R"(
        #extension GL_EXT_samplerless_texture_functions : require
        layout(binding = 0) uniform texture2D t;
        layout(location = 0) out float fetched;
        void main() { fetched = texelFetch(t, ivec2(0), 0).x; gl_Position = vec4(gl_VertexIndex * 0.5 - 0.75, 0, 0.5, 1); })");
    const Words fragment = glsl(ShaderStage::fragment, R"(
        layout(binding = 0) uniform texture2D t;
        layout(binding = 0) uniform sampler s;
        layout(location = 0) in float fetched;
        layout(location = 0) out float color;
        void main() { color = fetched * 10 + texture(sampler2D(t, s), vec2(1.25, 0.5)).x; })");
    const Texture first = row_of(device, Format::r32_float, Floats{1, 2});
    const Texture second = row_of(device, Format::r32_float, Floats{3, 4});
    const Sampler repeating = nearest(device, Wrap::repeat);
    const Sampler clamping = nearest(device, Wrap::clamp);
    const PipelineDesc desc{.vertex_shader = vertex,
                            .fragment_shader = fragment,
                            .topology = Topology::points,
                            .color = {{.format = Format::r32_float}}};
    const Drawn drawn = run_pass(device, desc, {4, 1}, [&](RenderPass& pass) {
        for (std::uint32_t i = 0; i < 4; ++i) {
            pass.bind(0, i % 2 == 0 ? first : second, i < 2 ? repeating : clamping);
            pass.draw({1, 1, i});
        }
    });
    CHECK(as_vector_of<float>(drawn.color) == Floats{11, 33, 12, 34});
}

TEST_CASE("a lookup with a status finds every texel resident, and a fetch takes an offset", "[device][textures]") {
    TestDevice device(each_backend());
    const Words words = glsl(ShaderStage::compute, "#extension GL_ARB_sparse_texture2 : require\n" + seen_block + R"(
        layout(binding = 0) uniform sampler2DArray t;
        void main() {
            vec4 fetched, sampled;
            int status = sparseTexelFetchOffsetARB(t, ivec3(0), 0, ivec2(1, 0), fetched);
            sparseTextureLodARB(t, vec3(0.25, 0.5, 0), 0, sampled);
            seen = vec4(fetched.x, sampled.x, sparseTexelsResidentARB(status), 0);
        })");
    const auto texture = must(device.create_texture(
        {.size = {2, 1}, .format = Format::r32_float, .kind = TextureKind::array, .data = Floats{3, 4}}));
    const Sampler sampler = nearest(device, Wrap::clamp);
    CHECK(seen_by(device, words, [&](ComputePass& pass) { pass.bind(0, texture, sampler); }) == Floats{4, 3, 1, 0});
}

TEST_CASE("an image without a format takes that of each texture that is bound", "[device][textures]") {
    TestDevice device(each_backend());
    const Words words = glsl(ShaderStage::compute, R"(
        layout(binding = 0) writeonly uniform image2D a;
        layout(binding = 1) writeonly uniform image2D b;
        void put(float x, writeonly image2D to) { imageStore(to, ivec2(0), vec4(x, 0, 1, 1)); }
        void pass_on(writeonly image2D to) { put(2, to); }
        void main() { put(1, a); pass_on(b); })");
    const std::array images{image_of(device, Format::rgba8_unorm), image_of(device, Format::rgba32_float),
                            image_of(device, Format::r32_float), image_of(device, Format::rgba16_float)};
    must(dispatch(device, words, [&](ComputePass& pass) {
        pass.bind(0, images[0]);
        pass.bind(1, images[1]);
        pass.dispatch({1});
        pass.bind(0, images[2]);
        pass.bind(1, images[3]);
    }));
    CHECK(must(device.read(images[0])) == std::vector<std::uint8_t>{255, 0, 255, 255});
    CHECK(as_vector_of<float>(must(device.read(images[1]))) == Floats{2, 0, 1, 1});
    CHECK(as_vector_of<float>(must(device.read(images[2]))) == Floats{1});
    CHECK(as_vector_of<std::uint16_t>(must(device.read(images[3]))) ==
          std::vector<std::uint16_t>{0x4000, 0, 0x3C00, 0x3C00});

    const Texture integers = image_of(device, Format::r32_uint);
    check_error(dispatch(device, words, [&](ComputePass& pass) { pass.bind(0, integers); }), ErrorCode::shader_mismatch,
                "r32_uint");
    check_error(dispatch(device, words, [](ComputePass&) {}), ErrorCode::missing_binding, "\"a\"");
}

TEST_CASE("the format that an HLSL compiler guesses gives way to the bound texture's", "[device][textures]") {
    TestDevice device(each_backend());
    // to[uint2(0, 0)] = from[uint2(1, 0)].y, for a RWTexture2D<float> and a RWTexture2D<float4>.
    const auto module_from = [](const std::string& language) {
        return assemble(R"(OpCapability Shader
            OpMemoryModel Logical GLSL450
            OpEntryPoint GLCompute %main "main"
            OpExecutionMode %main LocalSize 1 1 1
            OpSource )" +
                        language + R"( 600
            OpDecorate %from DescriptorSet 0
            OpDecorate %from Binding 0
            OpDecorate %to DescriptorSet 0
            OpDecorate %to Binding 1
            %void = OpTypeVoid
            %fn = OpTypeFunction %void
            %float = OpTypeFloat 32
            %float4 = OpTypeVector %float 4
            %uint = OpTypeInt 32 0
            %uint2 = OpTypeVector %uint 2
            %c0 = OpConstant %uint 0
            %c1 = OpConstant %uint 1
            %left = OpConstantComposite %uint2 %c0 %c0
            %right = OpConstantComposite %uint2 %c1 %c0
            %Wide = OpTypeImage %float 2D 2 0 0 2 Rgba32f
            %Narrow = OpTypeImage %float 2D 2 0 0 2 R32f
            %wide = OpTypePointer UniformConstant %Wide
            %narrow = OpTypePointer UniformConstant %Narrow
            %from = OpVariable %wide UniformConstant
            %to = OpVariable %narrow UniformConstant
            %main = OpFunction %void None %fn
            %start = OpLabel
            %source = OpLoad %Wide %from
            %target = OpLoad %Narrow %to
            %texel = OpImageRead %float4 %source %right None
            %y = OpCompositeExtract %float %texel 1
            OpImageWrite %target %left %y None
            OpReturn
            OpFunctionEnd)");
    };
    const Texture from =
        row_of(device, Format::rgba8_unorm, std::array{Bytes4{}, Bytes4{0, 255, 0, 0}}, TextureUsage::storage);
    const Texture to = image_of(device, Format::rgba32_float);
    const auto bind = [&](ComputePass& pass) {
        pass.bind(0, from);
        pass.bind(1, to);
    };
    must(dispatch(device, module_from("HLSL"), bind));
    CHECK(as_vector_of<float>(must(device.read(to))) == Floats{1, 0, 0, 0});
    check_error(dispatch(device, module_from("GLSL"), bind), ErrorCode::shader_mismatch, "one level of rgba32_float");
}

} // namespace clipwise::test
