// Blocks of any layout give the same values on every backend.
#include "random_block.hpp"
#include "running.hpp"

#include <clipwise/compiler.hpp>

#include <numeric>

namespace clipwise::test {
namespace {

using Floats = std::vector<float>;

Floats counting() {
    Floats numbers(128);
    std::iota(numbers.begin(), numbers.end(), 0.0f);
    return numbers;
}

// Each member of the block at binding 0 holds its own offset in words. `body` writes `count` floats to `seen`.
Floats read_block(Device& device, const std::string& block, const std::string& body, std::size_t count,
                  const std::vector<Specialization>& values = {}) {
    INFO(block);
    const Words words =
        glsl(ShaderStage::compute, block + "\nlayout(binding = 1, std430) buffer Seen { float seen[]; };\n" +
                                       "void show(vec4 v) { for (int i = 0; i < 4; ++i) { seen[i] = v[i]; } }\n" +
                                       "void main() { " + body + " }");
    must(link_checked({{ShaderStage::compute, words}}, {.specialization = values}));
    return run_compute<float>(device, {.shader = words, .specialization = values}, counting(), count);
}

void check_random_block(Device& device, BlockKind kind, const RandomBlock& block) {
    const Words words = assemble(block.assembly);
    const std::vector<Specialization> three{{0, 3}};
    must(link_checked({{ShaderStage::compute, words}}, {.specialization = three}));
    const auto pipeline = must(device.create_compute_pipeline({.shader = words, .specialization = three}));

    // The words are also ordinary floats.
    Words given((std::size_t{block.size} + 15) / 16 * 4);
    std::iota(given.begin(), given.end(), 0x3F800000U);
    Words expected;
    Words expected_copy(given.size()); // A store leaves the gaps alone.
    for (const std::uint32_t offset : block.offsets) {
        expected.push_back(expected_copy[offset / 4] = given[offset / 4]);
    }
    const auto seen = must(device.create_buffer({.usage = BufferUsage::storage, .size = expected.size() * 4}));
    const auto copy = must(device.create_buffer({.usage = BufferUsage::storage, .size = given.size() * 4}));
    const auto from = must(device.create_buffer({.usage = BufferUsage::storage | BufferUsage::uniform, .data = given}));
    auto commands = device.record();
    {
        auto pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        if (kind == BlockKind::constants) {
            const std::uint32_t size = must(shader::link(std::array{shader::StageSource{ShaderStage::compute, words}},
                                                         {.specialization = three}))
                                           .constants_size;
            pass.set_constants(std::span(given).first(size / 4));
        }
        pass.bind(0, from);
        pass.bind(1, seen);
        pass.bind(2, copy);
        pass.dispatch({1});
    }
    must(device.submit(std::move(commands)));
    CHECK(as_vector_of<std::uint32_t>(must(device.read(seen))) == expected);
    if (kind == BlockKind::buffer) {
        CHECK(as_vector_of<std::uint32_t>(must(device.read(copy))) == expected_copy);
    }
}

} // namespace

TEST_CASE("every word of a random block is where its layout says", "[device][blocks]") {
    const Backend backend = each_backend();
    TestDevice device(backend);
    constexpr std::uint32_t blocks_of_each_kind = 18;
    for (const BlockKind kind : {BlockKind::uniform, BlockKind::buffer, BlockKind::constants}) {
        for (std::uint32_t seed = static_cast<std::uint32_t>(kind) * 6000, done = 0; done < blocks_of_each_kind;
             ++seed) {
            const RandomBlock block = random_block(kind, seed);
            if (block.offsets.size() <= 120 && (kind != BlockKind::constants || block.size <= max_constants_size)) {
                CAPTURE(name(backend), seed);
                check_random_block(device, kind, block);
                ++done;
            }
        }
    }
}

TEST_CASE("blocks with offsets and row-major matrices are read as declared", "[device][blocks]") {
    TestDevice device(each_backend());
    CHECK(read_block(device, "layout(binding = 0, row_major) uniform U { mat4 a[2]; };",
                     "mat4 b[2] = a; show(b[1][2]);", 4) == Floats{18, 22, 26, 30});
    CHECK(read_block(device, "layout(binding = 0) uniform U { layout(offset = 16) vec4 b; };", "show(b);", 4) ==
          Floats{4, 5, 6, 7});
    CHECK(read_block(device, "layout(binding = 0, std140) buffer B { mat2 m; };", "show(vec4(m));", 4) ==
          Floats{0, 1, 4, 5});
    CHECK(read_block(device, "layout(binding = 0) buffer B { layout(offset = 32) float f; vec3 rest[]; };",
                     "show(vec4(rest.length(), rest[2].y, modf(2.5, f), f));", 4) == Floats{29, 21, 0.5f, 2});
}

TEST_CASE("align holds in a block that does not name its packing", "[device][blocks]") {
    TestDevice device(each_backend());
    const std::string show = "show(vec4(a[0], a[1], b, 0));";
    const std::string parts = " { float a[2]; layout(align = 64) float b; };";
    CHECK(read_block(device, "layout(binding = 0) uniform U" + parts, show, 4) == Floats{0, 4, 16, 0});
    CHECK(read_block(device, "#version 460\nlayout(binding = 0) buffer B" + parts, show, 4) == Floats{0, 1, 16, 0});
    CHECK(read_block(device, "layout(std140) buffer;\nbuffer layout(binding = 0) B" + parts, show, 4) ==
          Floats{0, 4, 16, 0});
    CHECK(read_block(device, R"(
        #include <clipwise/convention.glsl>
        #define WIDE align = 4 * 8
        layout(binding = 0, WIDE) buffer B { float a[2]; float b; };)",
                     show, 4) == Floats{0, 1, 8, 0});
}

TEST_CASE("arrays in blocks take their specialised lengths", "[device][blocks]") {
    TestDevice device(each_backend());
    const auto sized = [](int preset, const std::string& rest) {
        return "layout(constant_id = 0) const int N = " + std::to_string(preset) + ";\n" + rest;
    };
    const std::string passed =
        "layout(binding = 0) uniform U { vec4 a[N]; }; vec4 last(vec4 v[N]) { return v[N - 1]; }";
    CHECK(read_block(device, sized(2, passed), "show(last(a));", 4, {{0, 3}}) == Floats{8, 9, 10, 11});
    CHECK(read_block(device, sized(1, passed), "show(last(a));", 4, {{0, 3}}) == Floats{8, 9, 10, 11});
    CHECK(read_block(device, sized(4, passed), "show(last(a));", 4, {{0, 2}}) == Floats{4, 5, 6, 7});
    CHECK(read_block(device,
                     sized(2, "struct S { float x; vec2 y[2]; }; layout(binding = 0) buffer B { S a[N]; };"
                              "vec4 change(inout S b[N]) { b[N - 1].x = 50; return vec4(b[N - 1].y[1], b[1].x, 0); }"),
                     "vec4 v = change(a); show(vec4(v.xy, a[N - 1].x, v.z));", 4, {{0, 3}}) == Floats{16, 17, 50, 6});
    // One element is not the whole array, even where the default length is 1.
    CHECK(read_block(device, sized(1, "layout(binding = 0) buffer B { float a[N]; };"),
                     "float b[N]; b[0] = 9; b[N - 1] = 8; a[0] = b[0]; show(vec4(a[0], a[N - 1], 0, 0));", 4,
                     {{0, 2}}) == Floats{9, 1, 0, 0});

    const auto then_after = [&](int preset, const std::string& array) {
        return sized(preset, "layout(binding = 0) uniform U { " + array + "; vec4 after; };");
    };
    const std::string ends = "show(vec4(a[a.length() - 1].xy, after.xy));";
    CHECK(read_block(device, then_after(4, "vec4 a[N]"), ends, 4, {{0, 2}}) == Floats{4, 5, 16, 17});
    CHECK(read_block(device, then_after(2, "vec4 a[N * 2]"), ends, 4) == Floats{12, 13, 16, 17});
    CHECK(read_block(device, then_after(2, "vec4 a[N * 2]"), ends, 4, {{0, 1}}) == Floats{4, 5, 16, 17});
    CHECK(read_block(device,
                     sized(2, "struct S { float a[N + 1]; vec2 b; }; layout(binding = 0) buffer B { S s[2]; };"),
                     "show(vec4(s[0].b.x, s[1].a[2], s[1].b));", 4) == Floats{4, 8, 10, 11});
}

TEST_CASE("HLSL's packing, matrices and buffers are read as Direct3D reads them", "[device][blocks]") {
    TestDevice device(each_backend());
    const auto read = [&](const std::string& resource, const std::string& value) {
        INFO(resource);
        const Words words = must(compile_hlsl(ShaderStage::compute, resource + R"(
            RWStructuredBuffer<float4> seen : register(u1);
            [numthreads(1, 1, 1)] void main(uint3 id : SV_DispatchThreadID) { seen[id.x] = )" +
                                                                        value + "; }"));
        return run_compute<float>(device, {.shader = words}, counting(), 4);
    };
    CHECK(read("cbuffer C : register(b0) { float a; float3 b; float c; float2 d; };", "float4(b.xz, d)") ==
          Floats{1, 3, 5, 6});
    CHECK(read("cbuffer C : register(b0) { float2 a : packoffset(c2.z); float2 b : packoffset(c0); };",
               "float4(a, b)") == Floats{10, 11, 0, 1});
    CHECK(read("cbuffer C : register(b0) { row_major float4x4 a; float4x4 b; };", "float4(a[1].xy, b[id.x + 1].xy)") ==
          Floats{4, 5, 17, 21});
    // What follows an array, a matrix or a struct goes into its last register, unless it is placed.
    CHECK(read("struct S { float x; }; cbuffer C : register(b0) { float a[2]; float b; row_major float3x3 m; float c; "
               "S s; float2 d; };",
               "float4(a[1], b, c, d.x)") == Floats{4, 5, 19, 21});
    CHECK(read("cbuffer C : register(b0) { float a[2] : packoffset(c0); float b : packoffset(c2); };",
               "float4(a[1], b, 0, 0)") == Floats{4, 8, 0, 0});
    CHECK(read("struct S { float3 a; float3 b; float c[2]; }; StructuredBuffer<S> s : register(t0);",
               "float4(s[id.x + 2].b, s[1].c[1])") == Floats{19, 20, 21, 15});
    CHECK(read("ByteAddressBuffer bytes : register(t0);", "asfloat(bytes.Load4(id.x + 20))") == Floats{5, 6, 7, 8});
}

TEST_CASE("atomics keep their sign in a block of any layout", "[device][blocks]") {
    TestDevice device(each_backend());
    CHECK(read_block(device, "layout(binding = 0) coherent buffer B { layout(offset = 8) int i; uint u; };",
                     R"(atomicExchange(i, 5); atomicExchange(u, 5u);
                        atomicMin(i, -3); atomicMin(u, uint(-3)); atomicCompSwap(i, -3, -4);
                        show(vec4(atomicAdd(i, 1), atomicMax(i, 2), atomicOr(i, 0), atomicOr(u, 0u)));)",
                     4) == Floats{-4, -3, 2, 5});
}

TEST_CASE("constants that become an array are not indexed by what differs between invocations", "[blocks]") {
    const auto program = must(link_glsl(R"(
        layout(push_constant) uniform C { layout(offset = 16) mat4 corners; };
        void main() { gl_Position = corners[gl_VertexIndex]; })"));
    CHECK(program.constants_size == 80);
    CHECK(mentions(program.stages[0], "OpAccessChain %_ptr_Private_v4uint %cw_constants"));
}

TEST_CASE("a block that every backend can declare is left as it is", "[blocks]") {
    const auto program = must(link_compute(R"(
        struct S { vec3 a; float b[2]; mat2x3 c; };
        layout(binding = 0) uniform U { float x; S s[2]; };
        layout(binding = 1) buffer B { vec2 y; S t[]; };
        void main() { t[0] = s[1]; })"));
    CHECK_FALSE(mentions(program.stages[0], "\"words\""));
}

} // namespace clipwise::test
