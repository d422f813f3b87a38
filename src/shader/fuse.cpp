// Each rule treats a constant and its negative alike, since a sign may come from the convention.
#include "shader/fuse.hpp"

#include "shader/code.hpp"
#include "shader/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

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
        case Op::OpFDiv: return divide(code, in);
        case Op::OpCompositeExtract: note_component(in); break;
        case Op::OpExtInst:
            if (in[1] == GLSLstd450Sqrt) {
                radicands_[in.result] = in[2];
            }
            break;
        case Op::OpCopyObject:
            pass_on(in[0], in.result, false);
            if (const auto root = radicands_.find(in[0]); root != radicands_.end()) {
                const Id radicand = root->second;
                radicands_[in.result] = radicand;
            }
            break;
        case Op::OpFNegate: pass_on(in[0], in.result, true); break;
        case Op::OpCompositeConstruct: constructed_[in.result] = in.operands; break;
        default: break;
        }
        return false;
    }

private:
    // The parts of a vector that is constant, or is constructed from as many scalars; else the value alone.
    std::vector<Operand> parts_of(Id value) const {
        if (const auto found = constructed_.find(value); found != constructed_.end()) {
            return found->second.size() == module_.part_count(module_.type_of(value)) ? found->second
                                                                                      : std::vector<Operand>{value};
        }
        const bool is_constant = module_.is_global(value) && module_.global(value).op == Op::OpConstantComposite;
        return is_constant ? module_.global(value).operands : std::vector<Operand>{value};
    }

    void note_component(const Instruction& in) {
        if (in.size() != 2 || module_.kind(in.type) != Op::OpTypeFloat ||
            module_.kind(module_.type_of(in[0])) != Op::OpTypeVector) {
            return;
        }
        if (const std::vector<Operand> parts = parts_of(in[0]); parts.size() > 1) {
            const std::optional<double> value = float_value(module_, parts.at(in[1]).word);
            if (value && (*value == 0 || std::abs(*value) == 1)) {
                trivial_[in.result] = *value;
            }
        }
    }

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
        // It still counts as a product, so that `m * vec4(p, 1)` rounds as it would with the vector in a variable.
        for (std::size_t i = 0; i < 2; ++i) {
            if (const auto found = trivial_.find(in[1 - i]); found != trivial_.end()) {
                const double factor = found->second;
                code.define(in.result, factor == 0 ? code.number(in[0], 0) : factor < 0 ? code.negate(in[i]) : in[i]);
                return true;
            }
        }
        return false;
    }

    // GPUs divide by multiplying with the reciprocal, which is within the error that a float's quotient may have.
    bool divide(Code& code, const Instruction& in) {
        const std::vector<Operand> parts = parts_of(in[1]);
        if (width_of(module_, in.type) != 32) {
            return false;
        }
        const Id divisor = parts.at(0).word;
        if (radicands_.contains(divisor) &&
            std::ranges::all_of(parts, [&](Operand part) { return part.word == divisor; })) {
            const Id reciprocal = code.call(GLSLstd450InverseSqrt, {radicands_.at(divisor)});
            const Op op = module_.type_of(reciprocal) == in.type ? Op::OpFMul : Op::OpVectorTimesScalar;
            const Instruction product{op, in.type, in.result, {in[0], reciprocal}};
            if (!multiply(code, product)) {
                code.instructions.push_back(product);
            }
            return true;
        }
        if (parts.size() == module_.part_count(in.type)) {
            note_constant_divisor(in, parts);
        }
        return false;
    }

    void note_constant_divisor(const Instruction& in, std::vector<Operand> parts) {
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
    std::unordered_map<Id, std::vector<Operand>> constructed_;
    std::unordered_map<Id, double> trivial_; // Components of vectors that are written as 0, 1 or -1.
    std::unordered_map<Id, Id> radicands_;   // By their square roots.
};

} // namespace

void fuse_products(Module& module) {
    Fuser fuser(module);
    rewrite(module, [&](Code& code, const Instruction& in) { return fuser.visit(code, in); });
}

} // namespace clipwise::shader
