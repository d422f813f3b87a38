// What SPIR-V 1.4 to 1.6 add, and what DXC and Slang write, each in a small module.
#include "running.hpp"

namespace clipwise::test {
namespace {

struct Sections {
    std::string head;
    std::string modes = "OpExecutionMode %main LocalSize 1 1 1";
    std::string notes;
    std::string globals;
    std::string body;
    std::string interface;
};

// A compute module with arrays of uint at bindings 0 and 1. %in0 and %in1 point into one, %out0 to %out3 into the
// other.
Words compute_module(std::uint32_t minor_version, const Sections& sections) {
    return assemble("OpCapability Shader\n" + sections.head + R"(
        OpMemoryModel Logical GLSL450
        OpEntryPoint GLCompute %main "main" %in %out )" +
                        sections.interface + "\n" + sections.modes + "\n" + sections.notes + R"(
        OpDecorate %words ArrayStride 4
        OpDecorate %Block Block
        OpMemberDecorate %Block 0 Offset 0
        OpDecorate %in DescriptorSet 0
        OpDecorate %in Binding 0
        OpDecorate %out DescriptorSet 0
        OpDecorate %out Binding 1
        %void = OpTypeVoid
        %fn = OpTypeFunction %void
        %bool = OpTypeBool
        %uint = OpTypeInt 32 0
        %uint2 = OpTypeVector %uint 2
        %c0 = OpConstant %uint 0
        %c1 = OpConstant %uint 1
        %c2 = OpConstant %uint 2
        %c3 = OpConstant %uint 3
        %words = OpTypeRuntimeArray %uint
        %Block = OpTypeStruct %words
        %block = OpTypePointer StorageBuffer %Block
        %word = OpTypePointer StorageBuffer %uint
        %in = OpVariable %block StorageBuffer
        %out = OpVariable %block StorageBuffer
        )" + sections.globals +
                        R"(
        %main = OpFunction %void None %fn
        %start = OpLabel
        %in0 = OpAccessChain %word %in %c0 %c0
        %in1 = OpAccessChain %word %in %c0 %c1
        %out0 = OpAccessChain %word %out %c0 %c0
        %out1 = OpAccessChain %word %out %c0 %c1
        %out2 = OpAccessChain %word %out %c0 %c2
        %out3 = OpAccessChain %word %out %c0 %c3
        %a = OpLoad %uint %in0
        %b = OpLoad %uint %in1
        )" + sections.body +
                        "\nOpReturn\nOpFunctionEnd",
                    minor_version);
}

// The inputs are 10 and 20.
Words results_of(Device& device, const Words& words, const std::vector<Specialization>& values = {}) {
    must(link_checked({{ShaderStage::compute, words}}, {.specialization = values}));
    return run_compute<std::uint32_t>(device, {.shader = words, .specialization = values}, Words{10, 20}, 4);
}

// Puts an instruction, which the assembler may not know, before the first with this opcode.
Words with_instruction(Words words, std::uint32_t before, std::uint32_t opcode, const Words& operands) {
    auto at = words.begin() + 5;
    while ((*at & 0xFFFFU) != before) {
        at += *at >> 16U;
    }
    words.insert(words.insert(at, operands.begin(), operands.end()),
                 static_cast<std::uint32_t>(operands.size() + 1) << 16U | opcode);
    return words;
}

const std::string whole_target = R"(
    void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0.5, 1); })";

} // namespace

TEST_CASE("logical copies and selections of composites are lowered", "[device][versions]") {
    TestDevice device(each_backend());
    const Sections sections{.notes = R"(
            OpDecorate %strided ArrayStride 16
            OpDecorate %table NonWritable
            OpDecorate %sum NoUnsignedWrap)",
                            .globals = R"(
            %strided = OpTypeArray %uint %c2
            %plain = OpTypeArray %uint %c2
            %Stored = OpTypeStruct %strided %uint2
            %Value = OpTypeStruct %plain %uint2
            %nothing = OpConstantNull %Value
            %private = OpTypePointer Private %uint
            %table = OpVariable %private Private %c3)",
                            .body = R"(
            %array = OpCompositeConstruct %strided %a %b
            %pair = OpCompositeConstruct %uint2 %b %a
            %stored = OpCompositeConstruct %Stored %array %pair
            %value = OpCopyLogical %Value %stored
            %yes = OpULessThan %bool %a %b
            %chosen = OpSelect %Value %yes %value %nothing
            %other = OpSelect %Value %yes %nothing %value
            %r0 = OpCompositeExtract %uint %chosen 0 1
            %r1 = OpCompositeExtract %uint %chosen 1 1
            %zeros = OpCompositeExtract %uint2 %other 1
            %vector = OpSelect %uint2 %yes %zeros %pair
            %zero = OpCompositeExtract %uint %vector 0
            %sum = OpIAdd %uint %zero %c1
            OpStore %out0 %r0
            OpStore %out1 %r1 Nontemporal
            OpStore %out2 %sum
            OpBranch %loop
            %loop = OpLabel
            OpLoopMerge %done %next MaxIterations 1
            OpBranch %done
            %next = OpLabel
            OpBranch %loop
            %done = OpLabel
            OpCopyMemory %out3 %table None None)",
                            .interface = "%table"};
    for (const std::uint32_t minor_version : {4U, 5U, 6U}) {
        CHECK(results_of(device, compute_module(minor_version, sections)) == Words{20, 10, 1, 3});
    }
}

TEST_CASE("a workgroup size may be given by ids", "[device][versions]") {
    TestDevice device(each_backend());
    const Words words = compute_module(6, {.modes = "OpExecutionModeId %main LocalSizeId %width %c2 %c1",
                                           .notes = "OpDecorate %width SpecId 0",
                                           .globals = "%width = OpSpecConstant %uint 3",
                                           .body = "%old = OpAtomicIAdd %uint %out0 %c1 %c0 %c1"});
    CHECK(results_of(device, words)[0] == 6);
    CHECK(results_of(device, words, {{0, 8U}})[0] == 16);
}

TEST_CASE("a signed remainder has the sign of its dividend", "[device][versions]") {
    TestDevice device(each_backend());
    const Words words = compute_module(4, {.body = R"(
        %minus_ten = OpSNegate %uint %a
        %minus_three = OpSNegate %uint %c3
        %r0 = OpSRem %uint %minus_ten %c3
        %r1 = OpSRem %uint %b %minus_three
        OpStore %out0 %r0
        OpStore %out1 %r1)"});
    CHECK(results_of(device, words) == Words{0U - 1, 2, 0, 0});
    CHECK_FALSE(mentions(must(link_checked({{ShaderStage::compute, words}})).stages[0], "OpSRem"));
}

TEST_CASE("a byte-address buffer takes a signed minimum", "[device][versions]") {
    TestDevice device(each_backend());
    CHECK(results_of(device, compute_module(4, {.body = R"(
        %negative = OpSNegate %uint %a
        %r0 = OpAtomicSMin %uint %out0 %c1 %c0 %negative
        %r1 = OpAtomicUMin %uint %out1 %c1 %c0 %negative
        %r2 = OpAtomicSMax %uint %out2 %c1 %c0 %negative
        %length = OpArrayLength %uint %out 0
        OpStore %out3 %length)"})) == Words{0U - 10, 0, 0, 4});
}

TEST_CASE("notes and what is only declared are no reason to refuse", "[device][versions]") {
    TestDevice device(each_backend());
    Words words = compute_module(6, {.head = R"(
            OpCapability Int64
            OpCapability Float16
            OpCapability GroupNonUniformBallot
            OpCapability ShaderNonUniform
            OpCapability VariablePointers
            OpCapability ImageGatherExtended
            OpExtension "SPV_AMD_gcn_shader"
            %debug = OpExtInstImport "NonSemantic.Shader.DebugInfo.100"
            %print = OpExtInstImport "NonSemantic.DebugPrintf")",
                                     .notes = R"(
            %text = OpString "a = %u"
            OpName %source "source"
            OpDecorate %a NonUniform
            OpDecorateString %in UserTypeGOOGLE "byteaddressbuffer")",
                                     .globals = R"(
            %long = OpTypeInt 64 0
            %unused = OpSpecConstant %long 5
            %source = OpExtInst %void %debug DebugSource %text)",
                                     .body = R"(
            OpLine %text 1 1
            %printed = OpExtInst %void %print 1 %text %a
            OpStore %out0 %a)"});
    constexpr std::uint32_t source = 3;
    constexpr std::uint32_t name = 5;
    constexpr std::uint32_t capability = 17;
    words = with_instruction(words, name, source, {11, 1}); // Slang, which older validators do not know.
    words = with_instruction(words, capability, capability, {0x7000});
    CHECK(results_of(device, words) == Words{10, 0, 0, 0});
    CHECK(must(link_checked({{ShaderStage::compute, words}})).capabilities == Words{1});
}

TEST_CASE("what a newer module uses and some backend lacks is refused by name", "[versions]") {
    const auto refused = [](const Sections& sections, std::string_view text) {
        check_error(link_checked({{ShaderStage::compute, compute_module(5, sections)}}), ErrorCode::unsupported, text);
    };
    refused({.head = "OpCapability VariablePointers",
             .body = "%yes = OpULessThan %bool %a %b\n%either = OpSelect %word %yes %in0 %in1"},
            "pointers");
    refused({.head = "OpCapability Int8",
             .notes = "OpName %tiny \"tiny\"",
             .globals = R"(%byte = OpTypeInt 8 0
                           %tiny = OpSpecConstant %byte 200
                           %none = OpConstant %byte 0
                           %same = OpSpecConstantOp %bool IEqual %tiny %none)",
             .body = "%r = OpSelect %uint %same %a %b"},
            "'tiny' needs 8-bit integers");
}

TEST_CASE("64-bit numbers take the casts, indices and constants that DXC and Slang write", "[device][versions]") {
    TestDevice device(each_backend());
    const Words words = compute_module(5, {.head = "OpCapability Int64\nOpCapability Float64",
                                           .notes = "OpDecorate %wide SpecId 0",
                                           .globals = R"(
            %long = OpTypeInt 64 1
            %double = OpTypeFloat 64
            %one = OpConstant %long 1
            %forty = OpConstant %long 40
            %wide = OpSpecConstant %long 0
            %high = OpSpecConstantOp %long ShiftRightArithmetic %wide %forty
            %cut = OpSpecConstantOp %uint UConvert %high)",
                                           .body = R"(
            %pair = OpCompositeConstruct %uint2 %a %b
            %joined = OpBitcast %long %pair
            %next = OpIAdd %long %joined %one
            %number = OpBitcast %double %next
            %halves = OpBitcast %uint2 %number
            %low = OpCompositeExtract %uint %halves 0
            %upper = OpCompositeExtract %uint %halves 1
            OpStore %out0 %low
            %second = OpAccessChain %word %out %c0 %one
            OpStore %second %upper
            %index = OpBitwiseAnd %long %next %forty
            %two = OpShiftRightLogical %long %index %c2
            %third = OpAccessChain %word %out %c0 %two
            OpStore %third %cut)"});
    const std::vector<Specialization> values{{0, std::int64_t{-3} << 40}};
    if (device.capabilities().int64 && device.capabilities().float64) {
        CHECK(results_of(device, words, values) == Words{11, 20, 0U - 3, 0});
    } else {
        check_error(device.create_compute_pipeline({.shader = words}), ErrorCode::unsupported, "need the capability");
    }
}

TEST_CASE("subgroups take a broadcast from any invocation, and the older instructions", "[device][versions]") {
    TestDevice device(each_backend());
    const Words words = compute_module(5, {.head = R"(
            OpCapability GroupNonUniformBallot
            OpCapability SubgroupBallotKHR
            OpExtension "SPV_KHR_shader_ballot")",
                                           .body = R"(
            %lane = OpISub %uint %a %a
            %read = OpGroupNonUniformBroadcast %uint %c3 %b %lane
            OpStore %out0 %read
            %first = OpSubgroupFirstInvocationKHR %uint %a
            OpStore %out1 %first)"});
    if (device.capabilities().subgroup_shuffle) {
        CHECK(results_of(device, words) == Words{20, 10, 0, 0});
    } else {
        check_error(device.create_compute_pipeline({.shader = words}), ErrorCode::unsupported,
                    "need the capability subgroup");
    }
}

TEST_CASE("a terminated invocation leaves no colour", "[device][versions]") {
    TestDevice device(each_backend());
    const Words vertex = glsl(ShaderStage::vertex, whole_target);
    const Words fragment = glsl(ShaderStage::fragment, R"(
        #extension GL_EXT_terminate_invocation : require
        layout(location = 0) out float color;
        void main() { color = 5; if (gl_FragCoord.x < 1) { terminateInvocation; } })");
    REQUIRE(disassemble(fragment).find("OpTerminateInvocation") != std::string::npos);
    const Drawn drawn = run_pass(
        device, {.vertex_shader = vertex, .fragment_shader = fragment, .color = {{.format = Format::r32_float}}},
        {2, 1}, [](RenderPass& pass) { pass.draw({3}); });
    CHECK(as_vector_of<float>(drawn.color) == std::vector<float>{0, 5});
}

TEST_CASE("a demoted invocation feeds derivatives and writes nothing", "[device][versions]") {
    TestDevice device(each_backend());
    const Words vertex = glsl(ShaderStage::vertex, whole_target);
    const Words fragment = glsl(ShaderStage::fragment, R"(
        #extension GL_EXT_demote_to_helper_invocation : require
        layout(binding = 0) buffer B { uint count; uint marks[2]; };
        layout(binding = 1) writeonly uniform image2D picture;
        layout(location = 0) out float color;
        void clip(float x) { if (x < 0) { demote; } }
        void paint(writeonly image2D to) { imageStore(to, ivec2(gl_FragCoord), vec4(3)); }
        void main() {
            int x = int(gl_FragCoord.x);
            clip(x - 1);
            for (int i = 0; i < 2; ++i) { atomicAdd(count, 1); }
            marks[x] = 7;
            paint(picture);
            color = dFdx(gl_FragCoord.x * 4);
        })");
    must(link_checked({{ShaderStage::vertex, vertex}, {ShaderStage::fragment, fragment}}));
    const auto buffer = must(device.create_buffer({.usage = BufferUsage::storage, .size = 12}));
    const auto picture =
        must(device.create_texture({.size = {2, 2}, .format = Format::r32_float, .usage = TextureUsage::storage}));
    const Drawn drawn = run_pass(
        device, {.vertex_shader = vertex, .fragment_shader = fragment, .color = {{.format = Format::r32_float}}},
        {2, 2}, [&](RenderPass& pass) {
            pass.bind(0, buffer);
            pass.bind(1, picture);
            pass.draw({3});
        });
    CHECK(as_vector_of<float>(drawn.color) == std::vector<float>{0, 4, 0, 4});
    CHECK(as_vector_of<std::uint32_t>(must(device.read(buffer))) == Words{4, 0, 7});
    CHECK(as_vector_of<float>(must(device.read(picture))) == std::vector<float>{0, 3, 0, 3});

    const auto asking = must(link_glsl(plain_vertex, R"(
        #extension GL_EXT_demote_to_helper_invocation : require
        layout(location = 0) out float color;
        void main() { demote; color = float(helperInvocationEXT()); })"));
    CHECK(mentions(asking.stages[1], "OpLogicalOr"));
}

TEST_CASE("the bases of a draw can be subtracted, as for SV_VertexID and SV_InstanceID", "[device][versions]") {
    TestDevice device({.backend = each_backend(), .convention = Convention::direct3d()});
    // Each vertex is a point in the column of its id, and the row of its instance's.
    const Words vertex = glsl(ShaderStage::vertex, R"(#version 460
        layout(location = 0) flat out ivec2 bases;
        void main() {
            vec2 ids = vec2(gl_VertexIndex - gl_BaseVertex, gl_InstanceIndex - gl_BaseInstance);
            bases = ivec2(gl_BaseVertex, gl_BaseInstance);
            gl_Position = vec4(ids.x - 0.5, 0.5 - ids.y, 0.5, 1);
        })");
    const Words fragment = glsl(ShaderStage::fragment, R"(
        layout(location = 0) flat in ivec2 bases;
        layout(location = 0) out int color;
        void main() { color = 1000 + bases.x * 10 + bases.y; })");
    const auto picture = [&](const std::function<void(RenderPass&)>& draw) {
        const PipelineDesc desc{.vertex_shader = vertex,
                                .fragment_shader = fragment,
                                .topology = Topology::points,
                                .color = {{.format = Format::r32_sint}}};
        return as_vector_of<int>(run_pass(device, desc, {2, 2}, [&](RenderPass& pass) {
                                     pass.set_index_data(std::array<std::uint32_t, 3>{9, 0, 1}, IndexFormat::uint32);
                                     draw(pass);
                                 }).color);
    };
    using Ints = std::vector<int>;
    const Draw plain{2, 2, 7, 3};
    const DrawIndexed indexed{2, 2, 1, 5, 4};
    const auto records = [&](const auto& record) {
        return must(device.create_buffer({.usage = BufferUsage::indirect, .data = std::array{record}}));
    };
    const Buffer plain_record = records(plain);
    const Buffer indexed_record = records(indexed);
    CHECK(picture([&](RenderPass& pass) { pass.draw(plain); }) == Ints(4, 1073));
    CHECK(picture([&](RenderPass& pass) { pass.draw_indexed(indexed); }) == Ints(4, 1054));
    CHECK(picture([&](RenderPass& pass) { pass.draw_indirect(plain_record); }) == Ints(4, 1073));
    CHECK(picture([&](RenderPass& pass) { pass.draw_indexed_indirect(indexed_record); }) == Ints(4, 1054));
    CHECK(picture([&](RenderPass& pass) {
              pass.draw({2, 2, 6});
              pass.draw({2, 1, 8});
              pass.draw_indexed({1, 1, 1});
          }) == Ints{1000, 1080, 1060, 1060});
}

TEST_CASE("a fragment shader may read less than the vertex shader writes, and declare more", "[device][versions]") {
    TestDevice device(each_backend());
    const Words vertex = glsl(ShaderStage::vertex, R"(
        layout(location = 0) out Block { vec4 wide; vec2 pair; } o;
        void main() { o.wide = vec4(1, 2, 3, 4); o.pair = vec2(5, 6); gl_Position = vec4(0, 0, 0.5, 1); })");
    const Words fragment = glsl(ShaderStage::fragment, R"(
        layout(location = 0) in Block { vec3 narrow; float single; mat2 never_read; } i;
        layout(location = 0) out vec4 color;
        void main() { color = vec4(i.narrow, i.single); })");
    const PipelineDesc desc{.vertex_shader = vertex,
                            .fragment_shader = fragment,
                            .topology = Topology::points,
                            .color = {{.format = Format::rgba32_float}}};
    CHECK(as_vector_of<float>(run_pass(device, desc, {1, 1}, [](RenderPass& pass) { pass.draw({1}); }).color) ==
          std::vector<float>{1, 2, 3, 5});
}

} // namespace clipwise::test
