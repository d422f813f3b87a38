#include "shader/own_shaders.hpp"

#include "shader/validate.hpp"

#include <new>
#include <string_view>

namespace clipwise::shader {
namespace {

std::vector<std::uint32_t> assemble(std::string_view text) {
    spv_binary made = nullptr;
    spvTextToBinary(make_context(SPV_ENV_VULKAN_1_1).get(), text.data(), text.size(), &made, nullptr);
    const Owned<spv_binary_t> binary(made, spvBinaryDestroy);
    if (!binary) {
        throw std::bad_alloc(); // The text is valid.
    }
    return {binary->code, binary->code + binary->wordCount};
}

} // namespace

std::vector<std::uint32_t> covering_vertex_shader() {
    return assemble(R"(
        OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint Vertex %main "main" %vertex_index %position
        OpDecorate %vertex_index BuiltIn VertexIndex
        OpDecorate %position BuiltIn Position
        %void = OpTypeVoid
        %procedure = OpTypeFunction %void
        %bool = OpTypeBool
        %int = OpTypeInt 32 1
        %float = OpTypeFloat 32
        %vec4 = OpTypeVector %float 4
        %in_int = OpTypePointer Input %int
        %out_vec4 = OpTypePointer Output %vec4
        %second = OpConstant %int 1
        %third = OpConstant %int 2
        %low = OpConstant %float -1
        %high = OpConstant %float 3
        %z = OpConstant %float 0.5
        %w = OpConstant %float 1
        %vertex_index = OpVariable %in_int Input
        %position = OpVariable %out_vec4 Output

        %main = OpFunction %void None %procedure
        %entry = OpLabel
        %index = OpLoad %int %vertex_index
        %is_second = OpIEqual %bool %index %second
        %is_third = OpIEqual %bool %index %third
        %x = OpSelect %float %is_second %high %low
        %y = OpSelect %float %is_third %high %low
        %corner = OpCompositeConstruct %vec4 %x %y %z %w
        OpStore %position %corner
        OpReturn
        OpFunctionEnd)");
}

std::vector<std::uint32_t> depth_resolve_shader() {
    return assemble(R"(
        OpCapability Shader
        %glsl = OpExtInstImport "GLSL.std.450"
        OpMemoryModel Logical GLSL450
        OpEntryPoint Fragment %main "main" %frag_coord %frag_depth
        OpExecutionMode %main OriginUpperLeft
        OpExecutionMode %main DepthReplacing
        OpDecorate %frag_coord BuiltIn FragCoord
        OpDecorate %frag_depth BuiltIn FragDepth
        OpDecorate %source DescriptorSet 0
        OpDecorate %source Binding 0
        OpDecorate %block Block
        OpMemberDecorate %block 0 Offset 0
        OpMemberDecorate %block 1 Offset 4
        %void = OpTypeVoid
        %procedure = OpTypeFunction %void
        %bool = OpTypeBool
        %int = OpTypeInt 32 1
        %ivec2 = OpTypeVector %int 2
        %float = OpTypeFloat 32
        %vec2 = OpTypeVector %float 2
        %vec4 = OpTypeVector %float 4
        %texture = OpTypeImage %float 2D 0 0 1 1 Unknown
        %block = OpTypeStruct %int %float
        %in_vec4 = OpTypePointer Input %vec4
        %out_float = OpTypePointer Output %float
        %bound_texture = OpTypePointer UniformConstant %texture
        %pushed_block = OpTypePointer PushConstant %block
        %pushed_int = OpTypePointer PushConstant %int
        %pushed_float = OpTypePointer PushConstant %float
        %zero = OpConstant %int 0
        %one = OpConstant %int 1
        %least = OpConstant %float -1
        %frag_coord = OpVariable %in_vec4 Input
        %frag_depth = OpVariable %out_float Output
        %source = OpVariable %bound_texture UniformConstant
        %constants = OpVariable %pushed_block PushConstant

        %main = OpFunction %void None %procedure
        %entry = OpLabel
        %samples_at = OpAccessChain %pushed_int %constants %zero
        %samples = OpLoad %int %samples_at
        %sign_at = OpAccessChain %pushed_float %constants %one
        %sign = OpLoad %float %sign_at
        %coord = OpLoad %vec4 %frag_coord
        %centre = OpVectorShuffle %vec2 %coord %coord 0 1
        %pixel = OpConvertFToS %ivec2 %centre
        OpBranch %loop

        %loop = OpLabel
        %sample = OpPhi %int %zero %entry %next %body
        %best = OpPhi %float %least %entry %better %body
        %more = OpSLessThan %bool %sample %samples
        OpLoopMerge %done %body None
        OpBranchConditional %more %body %done

        %body = OpLabel
        %image = OpLoad %texture %source
        %texel = OpImageFetch %vec4 %image %pixel Sample %sample
        %depth = OpCompositeExtract %float %texel 0
        %signed = OpFMul %float %depth %sign
        %better = OpExtInst %float %glsl FMax %best %signed
        %next = OpIAdd %int %sample %one
        OpBranch %loop

        %done = OpLabel
        %winner = OpExtInst %float %glsl FAbs %best
        OpStore %frag_depth %winner
        OpReturn
        OpFunctionEnd)");
}

} // namespace clipwise::shader
