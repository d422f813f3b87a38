// HLSL as it is written for Direct3D 11.
#include "porting/strip.hpp"
#include "tinted.hlsl.paint.hpp"
#include "tinted.hlsl.place.hpp"

namespace clipwise::test {
namespace {

std::vector<std::uint32_t> hlsl(ShaderStage stage, const std::string& source, const std::string& entry = "main") {
    return must(compile_hlsl(stage, source, {.entry = entry}));
}

} // namespace

TEST_CASE("two entry points of one HLSL file come from the build") {
    Strip strip;
    const Shader named(shaders::tinted_hlsl_paint, Arithmetic::pinned, "paint");
    CHECK(strip.shade(strip.pipeline(shaders::tinted_hlsl_place, named),
                      [](RenderPass& pass) { pass.bind_data(0, blue); }) == blue);
}

TEST_CASE("SV_RenderTargetArrayIndex chooses a layer, and the pixel shader reads it") {
    TestDevice device(each_backend());
    const auto vertex = hlsl(ShaderStage::vertex, R"(
        float4 main(float2 position : POSITION, out uint layer : SV_RenderTargetArrayIndex) : SV_Position {
            layer = 1;
            return float4(position, 0.5, 1);
        })");
    const auto fragment = hlsl(ShaderStage::fragment,
                               "uint main(uint layer : SV_RenderTargetArrayIndex) : SV_Target { return layer + 6; }");
    const Pipeline pipeline = must(device.create_pipeline({.vertex_shader = vertex,
                                                           .fragment_shader = fragment,
                                                           .streams = {{.attributes = {{VertexFormat::float2}}}},
                                                           .color = {{Format::r8_uint}},
                                                           .layers = 3}));
    const Texture target =
        must(device.create_texture({{1, 1}, Format::r8_uint, TextureUsage::target, TextureKind::array, 3}));
    CommandList commands = device.record();
    RenderPass pass = commands.render_pass({.color = {{.target = target}}});
    pass.set_pipeline(pipeline);
    pass.set_vertex_data(0, covering_triangle);
    pass.draw({3});
    pass.end();
    must(device.submit(std::move(commands)));
    CHECK(must(device.read(target)) == std::vector<std::uint8_t>{0, 7, 0});
}

TEST_CASE("the registers of each class and of each stage stay apart", "[.][optimiser]") {
    Strip strip;
    const std::string varyings = "struct V { float4 position : SV_Position; nointerpolation float2 x : TEXCOORD0; };\n"
                                 "cbuffer Frame : register(b1) { float time; };\n";
    const auto vertex = hlsl(ShaderStage::vertex, varyings + R"(
        cbuffer Object : register(b0) { float4x4 world; };
        V main(float2 position : POSITION) {
            V v = {float4(position, 0.5, 1), float2(mul(world, float4(0, 0, 0, 1)).y, time)};
            return v;
        })");
    const auto fragment = hlsl(ShaderStage::fragment, varyings + R"(
        cbuffer Light : register(b0) { float3 direction; float power; };
        Texture2D albedo : register(t0); Texture2D detail : register(t2); SamplerState how : register(s3);
        float bias;
        float red(Texture2D map) { return map.Sample(how, 0).r; }
        float4 main(V v) : SV_Target { return float4(v.x.x, v.x.y + time, power + bias, red(albedo) * red(detail)); })");
    const Pipeline pipeline = strip.pipeline(vertex, fragment);
    CHECK((must(pipeline.slot("Object")) == Slot(0) && must(pipeline.slot("Frame")) == Slot(1)));
    CHECK((must(pipeline.slot("Light")) == Slot(1, 0) && must(pipeline.slot("albedo")) == Slot(2, 0)));
    CHECK(strip.shade(pipeline, [&](RenderPass& pass) {
        glm::mat4 world(1);
        world[3].y = 5;
        pass.bind_data(0, world);
        pass.bind_data(1, 3.0f);
        pass.bind_data(pass.slot("Light"), Vec4{0, 0, 0, 7});
        pass.bind_data(pass.slot("$Global"), 10.0f);
        pass.bind(pass.slot("albedo"), strip.texel(2));
        pass.bind(2, strip.texel(4));
        pass.bind(3, strip.nearest);
    }) == Vec4{5, 6, 17, 8});
}

TEST_CASE("reflection names the sampler that shares a texture's slot") {
    Strip strip;
    const Pipeline pipeline = strip.pipeline(position_shader(), hlsl(ShaderStage::fragment, R"(
        Texture2D albedo : register(t0); Texture2D<float> shadow : register(t1);
        SamplerComparisonState nearer : register(s0); SamplerState smooth : register(s1);
        float4 main() : SV_Target { return albedo.Sample(smooth, 0) * shadow.SampleCmpLevelZero(nearer, 0, 0); })"));
    const std::vector<ShaderResource>& all = pipeline.reflection().resources;
    REQUIRE(all.size() == 2);
    CHECK((all[0].name == "albedo" && !all[0].comparison && all[0].kind == ResourceKind::sampled_texture));
    CHECK((all[0].sampler_name == "nearer" && all[0].sampler_comparison));
    CHECK((all[1].name == "shadow" && all[1].comparison));
    CHECK((all[1].sampler_name == "smooth" && !all[1].sampler_comparison));
}

TEST_CASE("a remainder in HLSL has the sign of the dividend") {
    Strip strip;
    const Pipeline pipeline = strip.pipeline(position_shader(), hlsl(ShaderStage::fragment, R"(
        float x, y;
        float4 main() : SV_Target { return float4(fmod(x, 1.0), x % 2.0, int(y) % 3, 8 % int(y)); })"));
    CHECK(strip.shade(pipeline, [](RenderPass& pass) { pass.bind_data(0, glm::vec2(-2.25f, -7)); }) ==
          Vec4{-0.25f, -0.25f, -1, 1});
}

TEST_CASE("SV_Position.w is w in a pixel shader, as in Direct3D") {
    Strip strip;
    const std::string source = R"(
        float4 place(float2 position : POSITION) : SV_Position { return float4(position, 0.5, 1) * 4; }
        float4 paint(float4 position : SV_Position) : SV_Target { return round(position.wwww); })";
    CHECK(strip.shade(strip.pipeline(hlsl(ShaderStage::vertex, source, "place"),
                                     hlsl(ShaderStage::fragment, source, "paint"))) == Vec4{4, 4, 4, 4});
}

TEST_CASE("SV_VertexID and SV_InstanceID leave out the bases, as in Direct3D") {
    Strip strip;
    const std::string source = R"(
        struct V { float4 position : SV_Position; nointerpolation uint2 ids : IDS; };
        V place(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
            V v = {float4(vertex % 3 == 1 ? 3 : -1, vertex % 3 == 2 ? 3 : -1, 0.5, 1), uint2(vertex / 3, instance)};
            return v;
        }
        float4 paint(V v) : SV_Target { return float4(v.ids, 0, 1); })";
    const auto vertex = hlsl(ShaderStage::vertex, source, "place");
    const auto fragment = hlsl(ShaderStage::fragment, source, "paint");
    PipelineDesc desc = strip_pipeline(vertex, fragment);
    desc.streams.clear();
    const Pipeline pipeline = must(strip.device.create_pipeline(desc));
    must(strip.device.submit(strip.list([&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        strip.draw(pass, {.vertex_count = 6, .instance_count = 3, .first_vertex = 9, .first_instance = 5});
    })));
    CHECK(strip.read() == Row{{1, 2, 0, 1}});
}

TEST_CASE("an HLSL compute shader reads t0 and writes u0") {
    TestDevice device(each_backend());
    const auto words = must(compile_hlsl(ShaderStage::compute, R"(
        StructuredBuffer<uint> from : register(t0); RWStructuredBuffer<uint> to : register(u0);
        [numthreads(2, 1, 1)] void scale(uint3 id : SV_DispatchThreadID) { to[id.x] = from[id.x] * FACTOR; })",
                                         {.defines = {{"FACTOR", "3"}}, .entry = "scale"}));
    const ComputePipeline pipeline = must(device.create_compute_pipeline({words}));
    const Buffer results = must(device.create_buffer({.usage = BufferUsage::storage, .size = 8}));
    std::array<std::uint32_t, 2> values{4, 5};
    CommandList commands = device.record();
    {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind_data(pass.slot("from"), values);
        pass.bind(pass.slot("to"), results);
        pass.dispatch({});
    }
    must(device.submit(std::move(commands)));
    must(device.read_into(std::as_writable_bytes(std::span(values)), results));
    CHECK(values == std::array<std::uint32_t, 2>{12, 15});
}

TEST_CASE("errors in HLSL") {
    const auto compiled = [](const std::string& source, const std::string& entry) {
        return compile_hlsl(ShaderStage::fragment, source, {.name = "a.hlsl", .entry = entry});
    };
    const std::string source = "float4 paint() : SV_Target {\nreturn VALUE; }";
    check_error(compiled(source, "paint"), ErrorCode::invalid_shader, "a.hlsl:2: error: 'VALUE'");
    check_error(compiled("#define VALUE 1\n" + source, "main"), ErrorCode::invalid_shader, "no function 'main'");
    check_error(compiled(source, "pa int"), ErrorCode::invalid_argument, "not an identifier");
    check_error(compiled("#include \"absent.hlsli\"\n", "main"), ErrorCode::invalid_shader, "no such file");
}

} // namespace clipwise::test
