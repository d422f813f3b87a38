#include "backends/opengl/older_glsl.hpp"

#include <GLSL.std.450.h>
#include <spirv_common.hpp>

#include <algorithm>
#include <array>
#include <span>

namespace clipwise::backend::opengl {
namespace {

constexpr auto older_operations = std::to_array<OlderFunction>({
    {spv::OpBitCount, "cw_count_bits"},
    {spv::OpBitReverse, "cw_reverse_bits"},
    {spv::OpBitFieldInsert, "cw_insert_bits"},
    {spv::OpBitFieldUExtract, "cw_extract_bits"},
    {spv::OpBitFieldSExtract, "cw_extract_signed_bits"},
    {spv::OpIAddCarry, "cw_sum", "cw_carry"},
    {spv::OpISubBorrow, "cw_difference", "cw_borrow"},
});

constexpr auto older_functions = std::to_array<OlderFunction>({
    {GLSLstd450FindILsb, "cw_lowest_bit"},
    {GLSLstd450FindUMsb, "cw_highest_bit"},
    {GLSLstd450FindSMsb, "cw_highest_signed_bit"},
    {GLSLstd450Ldexp, "cw_ldexp"},
    {GLSLstd450FrexpStruct, "cw_significand", "cw_exponent"},
    {GLSLstd450PackHalf2x16, "cw_pack_halves", nullptr, true},
    {GLSLstd450UnpackHalf2x16, "cw_unpack_halves", nullptr, true},
    {GLSLstd450PackUnorm2x16, "cw_pack_unorm", nullptr, true},
    {GLSLstd450PackUnorm4x8, "cw_pack_unorm", nullptr, true},
    {GLSLstd450PackSnorm2x16, "cw_pack_snorm", nullptr, true},
    {GLSLstd450PackSnorm4x8, "cw_pack_snorm", nullptr, true},
    {GLSLstd450UnpackUnorm2x16, "cw_unpack_unorm2", nullptr, true},
    {GLSLstd450UnpackUnorm4x8, "cw_unpack_unorm4", nullptr, true},
    {GLSLstd450UnpackSnorm2x16, "cw_unpack_snorm2", nullptr, true},
    {GLSLstd450UnpackSnorm4x8, "cw_unpack_snorm4", nullptr, true},
});

// A shift by 32 is undefined, hence the tests for a count of 0.
constexpr std::string_view older_source = R"(
precision highp float;
precision highp int;

uint cw_count_bits(uint x) {
    x -= (x >> 1) & 0x55555555u;
    x = (x & 0x33333333u) + ((x >> 2) & 0x33333333u);
    return (((x + (x >> 4)) & 0x0F0F0F0Fu) * 0x01010101u) >> 24;
}
uint cw_reverse_bits(uint x) {
    x = ((x >> 1) & 0x55555555u) | ((x & 0x55555555u) << 1);
    x = ((x >> 2) & 0x33333333u) | ((x & 0x33333333u) << 2);
    x = ((x >> 4) & 0x0F0F0F0Fu) | ((x & 0x0F0F0F0Fu) << 4);
    x = ((x >> 8) & 0x00FF00FFu) | ((x & 0x00FF00FFu) << 8);
    return (x >> 16) | (x << 16);
}
uint cw_insert_bits(uint x, uint bits, uint offset, uint count) {
    uint mask = (0xFFFFFFFFu >> (32u - count)) << offset;
    return count == 0u ? x : (x & ~mask) | ((bits << offset) & mask);
}
uint cw_extract_bits(uint x, uint offset, uint count) {
    return count == 0u ? 0u : (x << (32u - offset - count)) >> (32u - count);
}
int cw_extract_signed_bits(uint x, uint offset, uint count) {
    return count == 0u ? 0 : int(x << (32u - offset - count)) >> (32u - count);
}
int cw_lowest_bit(uint x) { return x == 0u ? -1 : int(cw_count_bits(~x & (x - 1u))); }
int cw_highest_bit(uint x) {
    for (int shift = 1; shift < 32; shift *= 2) {
        x |= x >> shift;
    }
    return int(cw_count_bits(x)) - 1;
}
int cw_highest_signed_bit(uint x) { return cw_highest_bit(int(x) < 0 ? ~x : x); }

uint cw_sum(uint a, uint b) { return a + b; }
uint cw_carry(uint a, uint b) { return uint(a + b < a); }
uint cw_difference(uint a, uint b) { return a - b; }
uint cw_borrow(uint a, uint b) { return uint(a < b); }

float cw_ldexp(float x, uint exponent) {
    int whole = clamp(int(exponent), -252, 254);
    int part = whole >> 1;
    return x * intBitsToFloat((part + 127) << 23) * intBitsToFloat((whole - part + 127) << 23);
}
float cw_significand(float x) {
    return x == 0.0 ? x : uintBitsToFloat((floatBitsToUint(x) & 0x807FFFFFu) | 0x3F000000u);
}
int cw_exponent(float x) { return x == 0.0 ? 0 : int((floatBitsToUint(x) >> 23) & 0xFFu) - 126; }

uint cw_half_bits(float x) {
    uint size = floatBitsToUint(x) & 0x7FFFFFFFu;
    uint rounded = size > 0x7F800000u   ? 0x7E00u
                   : size < 0x38800000u ? uint(roundEven(abs(x) * 16777216.0))
                                        : min((size - 0x38000000u + 0xFFFu + ((size >> 13) & 1u)) >> 13, 0x7C00u);
    return ((floatBitsToUint(x) >> 16) & 0x8000u) | rounded;
}
float cw_half_value(uint bits) {
    uint size = bits & 0x7FFFu;
    uint wide = size < 0x400u ? floatBitsToUint(float(size) / 16777216.0)
                              : (size << 13) + (size < 0x7C00u ? 0x38000000u : 0x70000000u);
    return uintBitsToFloat(((bits & 0x8000u) << 16) | wide);
}
uint cw_pack_halves(vec2 v) { return cw_half_bits(v.x) | (cw_half_bits(v.y) << 16); }
vec2 cw_unpack_halves(uint x) { return vec2(cw_half_value(x), cw_half_value(x >> 16)); }

uint cw_join(vec2 steps) {
    uvec2 fields = uvec2(ivec2(roundEven(steps))) & 0xFFFFu;
    return fields.x | (fields.y << 16);
}
uint cw_join(vec4 steps) {
    uvec4 fields = uvec4(ivec4(roundEven(steps))) & 0xFFu;
    return fields.x | (fields.y << 8) | (fields.z << 16) | (fields.w << 24);
}
uint cw_pack_unorm(vec2 v) { return cw_join(clamp(v, 0.0, 1.0) * 65535.0); }
uint cw_pack_unorm(vec4 v) { return cw_join(clamp(v, 0.0, 1.0) * 255.0); }
uint cw_pack_snorm(vec2 v) { return cw_join(clamp(v, -1.0, 1.0) * 32767.0); }
uint cw_pack_snorm(vec4 v) { return cw_join(clamp(v, -1.0, 1.0) * 127.0); }
vec2 cw_unpack_unorm2(uint x) { return vec2(uvec2(x << 16, x) >> 16) / 65535.0; }
vec4 cw_unpack_unorm4(uint x) { return vec4(uvec4(x << 24, x << 16, x << 8, x) >> 24) / 255.0; }
vec2 cw_unpack_snorm2(uint x) { return max(vec2(ivec2(x << 16, x) >> 16) / 32767.0, -1.0); }
vec4 cw_unpack_snorm4(uint x) { return max(vec4(ivec4(x << 24, x << 16, x << 8, x) >> 24) / 127.0, -1.0); }
)";

const OlderFunction* find_older(std::span<const OlderFunction> all, std::uint32_t instruction) {
    const auto found = std::ranges::find(all, instruction, &OlderFunction::instruction);
    return found != all.end() ? &*found : nullptr;
}

} // namespace

const OlderFunction* older_operation(std::uint32_t operation) {
    return find_older(older_operations, operation);
}

const OlderFunction* older_function(std::uint32_t function) {
    return find_older(older_functions, function);
}

std::string_view older_definitions() {
    return older_source;
}

} // namespace clipwise::backend::opengl
