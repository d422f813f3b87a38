// Chooses which products of pinned arithmetic are fused with a sum.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Turns each sum or difference with a product into an Fma, unless one of the two is marked NoContraction. If both
/// terms are products, the second is fused. The choice rests on the form of the expression alone, and not on what else
/// uses its parts, so two shaders that share an expression round it alike. A division by a square root
/// becomes a product with the inverse root.
void fuse_products(Module& module);

} // namespace clipwise::shader
