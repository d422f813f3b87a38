// 16- and 64-bit types, subgroups and packed locations, where no conformance scene can look.
#include "linking.hpp"

#include <array>

namespace clipwise::test {
namespace {

const std::string all_types = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n";

} // namespace

TEST_CASE("reflection tells the width of members and constants", "[numbers]") {
    const shader::Program program = must(link_compute(all_types + R"(
        layout(constant_id = 0) const double wide = 0.1lf;
        layout(constant_id = 1) const int16_t narrow = -3s;
        layout(constant_id = 2) const float16_t small = 1.5hf;
        layout(binding = 0) buffer B { float16_t a; u16vec3 b; dmat3x2 c; i64vec3 d; uint16_t e; };
        void main() { c[0][0] = wide + double(narrow) + double(small); })"));
    const BlockLayout& block = program.declared.blocks.at(0);
    std::string members;
    for (const BlockMember& member : block.members) {
        members += name(member.type) + " " + std::to_string(member.offset) + ", ";
    }
    CHECK(members == "float16_t 0, u16vec3 8, dmat3x2 16, i64vec3 64, uint16_t 88, ");
    CHECK(program.bindings.at(0).min_size == 92);
    const std::array right{Specialization(0, 0.1), Specialization(1, -3), Specialization(2, 1.5f)};
    for (std::size_t i = 0; i < right.size(); ++i) {
        const Specialization value = program.declared.specialization.at(i).value;
        CHECK((value.type == right[i].type && value.bits == right[i].bits && value.high_bits == right[i].high_bits));
    }
}

TEST_CASE("a constant of 16 or 64 bits takes the values that it can hold", "[numbers]") {
    const std::string source = all_types + R"(
        layout(constant_id = 0) const int64_t wide = 0l;
        layout(constant_id = 1) const int16_t narrow = 0s;
        layout(constant_id = 2) const float16_t small = 0.0hf;
        layout(constant_id = 3) const uint plain = 0;
        layout(binding = 0) buffer B { int64_t a; int b; float c; uint d; };
        void main() { a = wide; b = int(narrow); c = float(small); d = plain; })";
    const shader::Stage stage = must(link_compute(source, {{0, -5}, {1, -32768}, {2, 2051.0f}})).stages.at(0);
    CHECK(mentions(stage, "OpConstant %long -5"));
    CHECK(mentions(stage, "OpConstant %int -32768"));
    CHECK(mentions(stage, "OpConstant %float 2052")); // A tie goes to the even neighbour.
    check_error(link_compute(source, {{0, 1.0}}), ErrorCode::shader_mismatch,
                "is int64_t, but the value given is double");
    check_error(link_compute(source, {{1, 32768}}), ErrorCode::shader_mismatch, "'narrow' (constant_id 1) has 16 bits");
    check_error(link_compute(source, {{2, 65520.0f}}), ErrorCode::shader_mismatch,
                "'small' (constant_id 2) has 16 bits");
    check_error(link_compute(source, {{3, std::uint64_t{1}}}), ErrorCode::shader_mismatch, "give it as uint");
}

TEST_CASE("a driver without 16-bit members gets words", "[numbers]") {
    const shader::Program program = must(link_compute(all_types + R"(
        layout(binding = 0) buffer B { f16vec2 pair; float16_t halves[]; };
        void main() { halves[gl_WorkGroupID.x] = pair.y; })"));
    CHECK_FALSE(mentions(program.stages.at(0), "OpAtomic"));
    const shader::Stage stage = must(shader::adapt(program, {.workarounds = {.members_of_16_bits = true}})).at(0);
    CHECK(mentions(stage, "OpAtomicOr"));
    CHECK_FALSE(mentions(stage, "16BitAccess"));
    must(link_checked({{ShaderStage::compute, stage.spirv}}));
}

TEST_CASE("what stays out of the new types and of subgroups is refused by name", "[numbers]") {
    check_error(link_compute(all_types + "layout(binding = 0) buffer B { uint8_t tiny; }; void main() { ++tiny; }"),
                ErrorCode::unsupported, "'tiny' needs 8-bit integers");
    check_error(link_compute(all_types + R"(#extension GL_EXT_shader_atomic_int64 : require
                                              layout(binding = 0) buffer B { uint64_t sum; } totals;
                                              void main() { atomicAdd(totals.sum, 1ul); })"),
                ErrorCode::unsupported, "'totals' needs 16- or 64-bit atomics");
    check_error(link_glsl(R"(#extension GL_KHR_shader_subgroup_quad : require
                               layout(location = 0) in vec4 place;
                               void main() { gl_Position = subgroupQuadSwapVertical(place); })"),
                ErrorCode::unsupported, "'place' needs quad operations in a vertex shader");
}

TEST_CASE("attributes are reflected as the locations that feed them", "[numbers]") {
    const shader::Program program = must(link_glsl(all_types + R"(
        layout(location = 0, component = 0) in vec2 uv;
        layout(location = 0, component = 2) in float weight;
        layout(location = 1) in dvec3 place;
        layout(location = 3) in f16vec2 small;
        void main() { gl_Position = vec4(uv + vec2(small), weight, place.z); })"));
    std::string inputs;
    for (const shader::Location& input : program.vertex_inputs) {
        inputs += name(ValueType{input.scalar, input.components}) + " " + input.name + "; ";
    }
    CHECK(inputs == "vec3 uv, weight; uvec4 place; uvec2 place; vec2 small; ");
}

TEST_CASE("a product is fused with its sum unless the author made it precise", "[numbers]") {
    const auto fused = [](const std::string& statement) {
        const std::string text =
            disassemble(must(link_compute("layout(binding = 0) buffer B { vec3 a, b, c; float s; }; void main() { " +
                                          statement + " }"))
                            .stages.at(0)
                            .spirv);
        int count = 0;
        for (std::size_t at = 0; (at = text.find(" Fma ", at)) != std::string::npos; ++at) {
            ++count;
        }
        return count;
    };
    CHECK(fused("c = a * b + c;") == 1);
    CHECK(fused("c = c - a * s;") == 1);
    CHECK(fused("c = a * b - c * c;") == 1);
    CHECK(fused("c += a / 9;") == 1);
    CHECK(fused("c += a / b;") == 0);
    CHECK(fused("c += a / length(b);") == 3);
    CHECK(fused("s = dot(a, b);") == 2);
    CHECK(fused("c = a * 1.0 + c;") == fused("c = a * -1.0 + c;"));
    CHECK(fused("precise vec3 p = a * b + c; c = p;") == 0);
    CHECK(fused("c = mat3(a, b, c) * a;") == 2);
    CHECK(fused("precise vec3 p = mat3(a, b, c) * a; c = p;") == 0);
    CHECK(fused("precise vec3 p = fma(a, b, c); c = p;") == 1);
    // An unrounded product could make a remainder negative, or an argument greater than 1.
    CHECK(fused("c = mod(a, b);") == 0);
    CHECK(fused("c = acos(a * b);") == fused("c = acos(a);"));
}

TEST_CASE("a driver without fma gets a product and a sum that it may not regroup", "[numbers]") {
    const shader::Program program =
        must(link_compute("layout(binding = 0) buffer B { vec3 a, b, c; }; void main() { c = a * b + c; }"));
    CHECK(mentions(program.stages.at(0), " Fma "));
    const shader::Stage stage = must(shader::adapt(program, {.workarounds = {.fused_products = true}})).at(0);
    CHECK_FALSE(mentions(stage, " Fma "));
    const std::string text = disassemble(stage.spirv);
    for (const char* operation : {" = OpFMul ", " = OpFAdd "}) {
        const std::size_t end = text.rfind(operation);
        REQUIRE(end != std::string::npos);
        const std::size_t start = text.rfind('%', end);
        CHECK(mentions(stage, "OpDecorate " + text.substr(start, end - start) + " NoContraction"));
    }
    must(link_checked({{ShaderStage::compute, stage.spirv}}));
}

} // namespace clipwise::test
