// Each way in which link() refuses shaders.
#include "linking.hpp"

namespace clipwise::test {
namespace {

Result<shader::Program> link_words(const Words& words, std::string_view entry = {}) {
    return link_checked({{ShaderStage::compute, {words, Arithmetic::pinned, entry}}});
}

// A fragment shader that writes `value`.
Result<shader::Program> link_fragment(const std::string& declarations, const std::string& value,
                                      std::string_view vertex = plain_vertex) {
    return link_glsl(vertex,
                     declarations + "\nlayout(location = 0) out vec4 c; void main() { c = vec4(" + value + "); }");
}

// A compute module, from the lines that go in each of its sections.
Words module_of(const std::string& head, const std::string& notes, const std::string& globals,
                const std::string& body) {
    return assemble("OpCapability Shader\n" + head + R"(
        OpMemoryModel Logical GLSL450
        OpEntryPoint GLCompute %main "main"
        OpExecutionMode %main LocalSize 1 1 1
        )" + notes + R"(
        %void = OpTypeVoid
        %fn = OpTypeFunction %void
        %uint = OpTypeInt 32 0
        %one = OpConstant %uint 1
        )" + globals +
                    R"(
        %main = OpFunction %void None %fn
        %start = OpLabel
        )" + body + "\nOpReturn\nOpFunctionEnd");
}

} // namespace

TEST_CASE("broken SPIR-V is refused") {
    const Words good = glsl(ShaderStage::compute, "layout(binding = 0) buffer B { uint n; }; void main() { n = 1; }");
    const auto with_word = [&](std::size_t at, std::uint32_t word) {
        Words words = good;
        words[at] = word;
        return link_words(words);
    };
    check_error(link_words({}), ErrorCode::invalid_shader, "compute shader: there is no SPIR-V");
    check_error(with_word(0, 0x72657623), ErrorCode::invalid_shader, "not SPIR-V");
    check_error(with_word(0, 0x03022307), ErrorCode::invalid_shader, "byte order");
    check_error(with_word(1, 0x00010700), ErrorCode::unsupported, "SPIR-V 1.7");
    check_error(with_word(3, 2), ErrorCode::invalid_shader, "invalid");
    check_error(with_word(5, 0), ErrorCode::invalid_shader, "word 5 has no length");
    check_error(link_words(Words(5 << 20, good[0])), ErrorCode::limit_exceeded, "16 MiB");
    for (Words words = good; words.size() > 1;) {
        words.pop_back();
        check_error(link_words(words), ErrorCode::invalid_shader, "truncated");
    }
    for (std::size_t at = 0; at < good.size(); ++at) {
        for (const std::uint32_t word : {0U, good[at] + 1, good[at] + 0x10000, ~0U}) {
            const auto program = with_word(at, word); // Valid when it is accepted.
            CHECK((program || !program.error().message.empty()));
        }
    }
}

TEST_CASE("the entry point is chosen by stage and name") {
    const Words words = module_of("", "", "", "");
    const Words two = assemble(R"(
        OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint GLCompute %a "blur"
        OpEntryPoint GLCompute %b "sharpen"
        OpExecutionMode %a LocalSize 2 1 1
        OpExecutionMode %b LocalSize 3 1 1
        %void = OpTypeVoid
        %fn = OpTypeFunction %void
        %a = OpFunction %void None %fn
        %1 = OpLabel
        OpReturn
        OpFunctionEnd
        %b = OpFunction %void None %fn
        %2 = OpLabel
        OpReturn
        OpFunctionEnd)");
    CHECK(must(link_words(two, "blur")).workgroup_size[0] == 2);
    CHECK(must(link_words(two, "sharpen")).workgroup_size[0] == 3);
    CHECK(mentions(must(link_words(two, "blur")).stages[0], "%main \"main\""));
    check_error(link_words(two), ErrorCode::invalid_shader, "has 'blur' (compute), 'sharpen' (compute)");
    check_error(link_words(two, "main"), ErrorCode::invalid_shader, "no compute entry point named 'main'");
    check_error(link_checked({{ShaderStage::vertex, words}}), ErrorCode::invalid_shader, "no vertex entry point");
    check_error(link_checked({}), ErrorCode::invalid_shader, "a pipeline has");
    check_error(link_checked({{ShaderStage::fragment, words}}), ErrorCode::invalid_shader, "a pipeline has");
}

TEST_CASE("stages that do not fit are refused") {
    const auto vertex = R"(
        layout(location = 0) out vec3 normal;
        layout(location = 1) out vec2 forgotten;
        layout(binding = 0) uniform sampler2D heights;
        void main() { normal = vec3(1); gl_Position = textureLod(heights, vec2(0), 0); })";
    check_error(link_fragment("layout(location = 0) in vec4 n;", "n", vertex), ErrorCode::shader_mismatch,
                "'n' (location 0) is vec4, but in the vertex shader the output 'normal' (location 0) is vec3");
    check_error(link_fragment("layout(location = 0) flat in ivec3 n;", "n.x", vertex), ErrorCode::shader_mismatch,
                "is ivec3");
    check_error(link_fragment("layout(location = 1) in vec2 uv;", "uv.x", vertex), ErrorCode::shader_mismatch,
                "fragment shader: the input 'uv' (location 1) is not written by the vertex shader");
    check_error(link_fragment("layout(binding = 0) uniform samplerCube sky;", "texture(sky, vec3(1))", vertex),
                ErrorCode::shader_mismatch, "'sky' (set 0, binding 0) differs in type from 'heights'");
    check_error(link_glsl("void main() { gl_PointSize = 1; }"), ErrorCode::invalid_shader, "never writes gl_Position");
}

TEST_CASE("resources that some backend lacks are refused") {
    struct Case {
        const char* declaration;
        const char* value;
        ErrorCode code;
        const char* text;
    };
    using enum ErrorCode;
    for (const Case& each : std::vector<Case>{
             {"layout(set = 4, binding = 0) uniform U { float x; };", "x", limit_exceeded, "'U' (set 4, binding 0)"},
             {"layout(binding = 16) uniform U { float x; };", "x", limit_exceeded, "bindings up to 15"},
             {"layout(push_constant) uniform C { vec4 x[9]; };", "x[0]", limit_exceeded, "144 bytes"},
             {"layout(location = 300) in float x;", "x", limit_exceeded, "'x' (location 300)"},
             {"layout(binding = 0) uniform U { float x; }; layout(binding = 0) uniform V { float y; };", "x + y",
              invalid_shader, "shares its binding with"},
             {"layout(binding = 0) uniform U { float x; } u[2];", "u[1].x", unsupported, "is an array of blocks"},
             {"layout(binding = 0) uniform sampler2D t[65];", "texture(t[1], vec2(0))", unsupported, "large_tables"},
             {"layout(binding = 16) uniform sampler2D t[2];", "texture(t[1], vec2(0))", limit_exceeded, "up to 15"},
             {"layout(binding = 0) uniform sampler2D t[2]; layout(binding = 0) uniform U { float x; };",
              "x * texture(t[1], vec2(0))", invalid_shader, "shares its binding with the array 't'"},
             {"layout(binding = 0) uniform samplerBuffer t[2];", "texelFetch(t[1], 0)", unsupported,
              "array of texel buffers"},
             {"layout(binding = 0) uniform sampler2DMSArray t;", "texelFetch(t, ivec3(0), 0)", unsupported,
              "multisampled"},
             {"layout(binding = 0, rg16_snorm) uniform image2D t;", "imageSize(t).x", unsupported,
              "leave the format out"},
             {"layout(binding = 0, input_attachment_index = 0) uniform subpassInput t;", "subpassLoad(t)", unsupported,
              "subpass"},
             {"", "gl_Layer", ErrorCode::shader_mismatch, "gl_Layer"},
         }) {
        CAPTURE(each.declaration);
        check_error(link_fragment(each.declaration, each.value), each.code, each.text);
    }
    check_error(link_glsl("layout(binding = 0) buffer B { int n; }; void main() { gl_Position = vec4(n++); }"),
                unsupported, "vertex shader: the resource 'B' (set 0, binding 0) is written");
    check_error(link_words(module_of("OpExtension \"SPV_AMD_shader_trinary_minmax\"\n"
                                     "%amd = OpExtInstImport \"SPV_AMD_shader_trinary_minmax\"",
                                     "", "", "%least = OpExtInst %uint %amd UMin3AMD %one %one %one")),
                unsupported, "SPV_AMD_shader_trinary_minmax");
}

TEST_CASE("specialisation that does not fit is refused") {
    const auto source = R"(
        layout(local_size_x_id = 0) in;
        layout(constant_id = 1) const int count = 1;
        layout(binding = 0) buffer B { float first[count]; float after; };
        void main() { after = first[0]; })";
    using enum ErrorCode;
    check_error(link_compute(source, {{1, 1.0f}}), shader_mismatch,
                "'count' (constant_id 1) is int, but the value given is float");
    check_error(link_compute(source, {{1, 1U}}), shader_mismatch, "is uint");
    check_error(link_compute(source, {{7, 1}}), shader_mismatch, "constant_id 7 is declared by none");
    check_error(link_compute(source, {{1, 1}, {1, 1}}), invalid_argument, "given twice");
    check_error(link_compute(source, {{1000, 1}}), invalid_argument, "1000 to 1099");
    check_error(link_compute(source, {{1, -2}}), shader_mismatch, "'first' the length -2");
    check_error(link_compute(source, {{1, 4}}), invalid_shader, "'first' runs into 'after'");
    check_error(link_compute(source, {{0, 0U}}), shader_mismatch, "workgroup size is 0");
    check_error(link_compute("layout(constant_id = 1001) const int n = 1; void main() { int m = n; }"), invalid_shader,
                "1000 to 1099");
    check_error(link_words(module_of(
                    "", "", "%pair = OpTypeVector %uint 2\n%bad = OpSpecConstantOp %pair CompositeExtract %one 0", "")),
                invalid_shader, "wrong types");
}

TEST_CASE("types that would take too long to walk are refused") {
    std::string types = "%t0 = OpTypeStruct %uint\n";
    for (int i = 1; i <= 70; ++i) {
        types += "%t" + std::to_string(i) + " = OpTypeArray %t" + std::to_string(i - 1) + " %one\n";
    }
    check_error(
        link_words(module_of("", "", types + "%p = OpTypePointer Function %t70", "%v = OpVariable %p Function")),
        ErrorCode::limit_exceeded, "64 deep");
    check_error(link_fragment("struct S { vec2 v[2000000000]; }; layout(location = 0) in S s;", "s.v[0].x"),
                ErrorCode::limit_exceeded, "an input or output has more than");
}

TEST_CASE("a sampler that is kept in a variable is refused") {
    check_error(link_words(module_of("", "OpDecorate %s DescriptorSet 0\nOpDecorate %s Binding 0", R"(
        %sampler = OpTypeSampler
        %outer = OpTypePointer UniformConstant %sampler
        %inner = OpTypePointer Function %sampler
        %s = OpVariable %outer UniformConstant)",
                                     R"(
        %local = OpVariable %inner Function
        %loaded = OpLoad %sampler %s
        OpStore %local %loaded)")),
                ErrorCode::unsupported, "--legalize-hlsl");
}

TEST_CASE("a member that does not start at a whole word is refused") {
    check_error(link_words(module_of("", R"(
        OpMemberName %block 0 "odd"
        OpDecorate %block Block
        OpMemberDecorate %block 0 Offset 2)",
                                     R"(
        %block = OpTypeStruct %uint
        %pointer = OpTypePointer PushConstant %block
        %in = OpVariable %pointer PushConstant)",
                                     "%all = OpLoad %block %in")),
                ErrorCode::invalid_shader, "'odd' lacks an offset or stride that is a multiple of 4");
}

TEST_CASE("decoration groups and whole-block copies are understood") {
    const auto program = must(link_words(module_of("", R"(
        OpDecorate %group DescriptorSet 1
        %group = OpDecorationGroup
        OpGroupDecorate %group %out
        OpDecorate %out Binding 2
        OpDecorate %block Block
        OpMemberDecorate %block 0 Offset 8)",
                                                   R"(
        %block = OpTypeStruct %uint
        %to = OpTypePointer StorageBuffer %block
        %from = OpTypePointer PushConstant %block
        %out = OpVariable %to StorageBuffer
        %in = OpVariable %from PushConstant)",
                                                   "OpCopyMemory %out %in")));
    CHECK(program.constants_size == 12);
    CHECK((program.bindings.at(0).slot == 18 && program.bindings.at(0).written));
}

} // namespace clipwise::test
