// Each rule treats a constant and its negative alike, since a sign may come from the convention.
#include "shader/fuse.hpp"

#include "shader/code.hpp"
#include "shader/numbers.hpp"

#include <cmath>

namespace clipwise::shader {
namespace {

struct Product {
    Id left = 0;
    Id right = 0; // It may be a scalar though `left` is a vector.
    bool negated = false;
};

class Fuser {
public:
    explicit Fuser(Module& module) : module_(module) {}

    bool visit(Code& code, const Instruction& in) {
        if (module_.decoration(in.result, spv::Decoration::NoContraction)) {
            return false;
        }
        switch (in.op) {
        case Op::OpFAdd:
        case Op::OpFSub: return fuse(code, in);
        case Op::OpFMul:
        case Op::OpVectorTimesScalar: return multiply(code, in);
        case Op::OpFDiv: divide(in); break;
        case Op::OpCopyObject: pass_on(in[0], in.result, false); break;
        case Op::OpFNegate: pass_on(in[0], in.result, true); break;
        case Op::OpCompositeConstruct: constructed_[in.result] = in.operands; break;
        default: break;
        }
        return false;
    }

private:
    // A driver must keep an exact product with 1, though it rounds nothing.
    bool multiply(Code& code, const Instruction& in) {
        for (std::size_t i = 0; i < 2; ++i) {
            const double factor = float_value(module_, in[1 - i]).value_or(0);
            if (std::abs(factor) == 1 && module_.is_scalar(module_.type_of(in[1 - i])) &&
                module_.type_of(in[i]) == in.type) {
                code.define(in.result, factor < 0 ? code.negate(in[i]) : in[i]);
                pass_on(in[i], in.result, factor < 0);
                return true;
            }
        }
        products_[in.result] = {in[0], in[1]};
        return false;
    }

    // GPUs divide by multiplying with the reciprocal, which is within the error that a float's quotient may have.
    void divide(const Instruction& in) {
        std::vector<Operand> parts{in[1]};
        if (constructed_.contains(in[1])) {
            parts = constructed_[in[1]];
        } else if (module_.is_global(in[1]) && module_.global(in[1]).op == Op::OpConstantComposite) {
            parts = module_.global(in[1]).operands;
        }
        if (width_of(module_, in.type) != 32 || parts.size() != module_.part_count(in.type)) {
            return;
        }
        for (Operand& part : parts) {
            const double divisor = float_value(module_, part.word).value_or(0);
            if (!(std::abs(divisor) >= 0x1p-126 && std::abs(divisor) <= 0x1p126)) {
                return;
            }
            part = module_.float_constant(module_.part_type(in.type), static_cast<float>(1 / divisor));
        }
        const Id reciprocal =
            parts.size() == 1 ? parts[0].word : module_.declare(Op::OpConstantComposite, in.type, parts);
        products_[in.result] = {in[0], reciprocal};
    }

    void pass_on(Id from, Id to, bool negates) {
        if (const auto found = products_.find(from); found != products_.end()) {
            const Product product = found->second;
            products_[to] = {product.left, product.right, product.negated != negates};
        }
    }

    bool fuse(Code& code, const Instruction& sum) const {
        const bool second = products_.contains(sum[1]);
        if (!second && !products_.contains(sum[0])) {
            return false;
        }
        const bool subtracts = sum.op == Op::OpFSub;
        const Product product = products_.at(sum[second ? 1 : 0]);
        const Id left = product.negated != (subtracts && second) ? code.negate(product.left) : product.left;
        const Id right = module_.type_of(product.right) == sum.type
                             ? product.right
                             : code.construct(sum.type, [&](std::uint32_t) { return product.right; });
        const Id term = second ? sum[0] : subtracts ? code.negate(sum[1]) : sum[1];
        code.instructions.push_back(
            {Op::OpExtInst, sum.type, sum.result, {module_.glsl, literal(GLSLstd450Fma), left, right, term}});
        return true;
    }

    Module& module_;
    std::unordered_map<Id, Product> products_;
    std::unordered_map<Id, std::vector<Operand>> constructed_; // glslang spreads a scalar divisor in this way.
};

} // namespace

void fuse_products(Module& module) {
    Fuser fuser(module);
    rewrite(module, [&](Code& code, const Instruction& in) { return fuser.visit(code, in); });
}

} // namespace clipwise::shader
