// What is left of HLSL where glslang was built without it.
#include "porting/strip.hpp"

namespace clipwise::test {

TEST_CASE("HLSL is refused") {
    check_error(compile_hlsl(ShaderStage::compute, "void main() {}"), ErrorCode::unsupported, "has no HLSL");
}

} // namespace clipwise::test
