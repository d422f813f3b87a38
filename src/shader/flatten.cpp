#include "shader/flatten.hpp"

#include "shader/builtins.hpp"
#include "shader/code.hpp"
#include "shader/interface.hpp"
#include "shader/numbers.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <iterator>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

// Above every device's limit, which the device checks.
constexpr std::uint32_t max_locations = 256;
constexpr std::array qualifiers = {Decoration::Flat, Decoration::NoPerspective, Decoration::Centroid,
                                   Decoration::Sample, Decoration::Invariant};

bool is_leaf(const Module& module, Id type) {
    return module.is_scalar(type) || module.kind(type) == Op::OpTypeVector;
}

// One scalar or vector of a variable.
struct Leaf {
    Id type = 0;
    std::string name;
    std::vector<std::uint32_t> path;
    std::set<Decoration> qualifiers;
    std::uint32_t location = 0;
    std::uint32_t component = 0;
    std::uint32_t lanes = 0; // The 32-bit components that it takes. Past 4, they run into the next location.
};

// One location, with all that lies in it.
struct Cell {
    Id scalar = 0;
    std::string name;
    std::set<Decoration> qualifiers;
    std::uint32_t taken = 0; // A bit for each component.
    Id variable = 0;

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(std::bit_width(taken)); }
};

using Cells = std::map<std::uint32_t, Cell>;

using Path = std::vector<std::uint32_t>;
constexpr std::uint32_t any_index = ~0U;

// The parts of a variable that the code uses, by the indices that lead to each.
std::set<Path> used_parts(const Module& module, Id variable) {
    std::map<Id, Path> pointers{{variable, {}}};
    std::set<Path> used;
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            if (derives_pointer(in.op) && pointers.contains(in[0])) {
                Path path = pointers[in[0]];
                for (std::size_t i = 1; i < in.size(); ++i) {
                    path.push_back(module.constant_bits(in[i]).value_or(any_index));
                }
                pointers[in.result] = std::move(path);
                continue;
            }
            for (const Operand& operand : in.operands) {
                if (operand.is_id && pointers.contains(operand.word)) {
                    used.insert(pointers[operand.word]);
                }
            }
        }
    }
    return used;
}

bool overlap(const Path& used, const Path& leaf) {
    const auto same = [](std::uint32_t a, std::uint32_t b) { return a == b || a == any_index; };
    const auto [in_used, in_leaf] = std::ranges::mismatch(used, leaf, same);
    return in_used == used.end() || in_leaf == leaf.end();
}

class Flattener {
public:
    Flattener(Module& module, StorageClass storage, Id variable, Cells& cells)
        : module_(module), storage_(storage), variable_(variable), cells_(cells) {
        const Id type = module.pointee_of(variable);
        const std::string name = module.name_of(variable);
        walk(variable, {.type = type, .name = name.empty() ? module.name_of(type) : name});
        if (storage == StorageClass::Input && module.stage == ShaderStage::fragment && !is_leaf(module, type)) {
            // The vertex shader need not write what is never read.
            const std::set<Path> used = used_parts(module, variable);
            std::erase_if(leaves_, [&](const Leaf& leaf) {
                return std::ranges::none_of(used, [&](const Path& path) { return overlap(path, leaf.path); });
            });
        }
        for (const Leaf& leaf : leaves_) {
            claim(leaf);
        }
    }

    // The old variable stays, as a private one that is copied from or to the new ones.
    void apply() {
        module_.undecorate(variable_, Decoration::Component);
        const bool interpolated = redirect_interpolation();
        if (!interpolated && is_leaf(module_, module_.pointee_of(variable_)) && fills_cell(leaves_.at(0))) {
            return;
        }
        module_.make_private(variable_);
        for (const Target target : inner_targets_) {
            module_.undecorate(target, Decoration::Location);
            module_.undecorate(target, Decoration::Component);
            module_.undecorate(target.id, Decoration::Block);
            for (const Decoration qualifier : qualifiers) {
                module_.undecorate(target, qualifier);
            }
        }
        const bool input = storage_ == StorageClass::Input;
        (input ? at_start : at_each_return)(module_, [&](Code& code) {
            for (const Leaf& leaf : leaves_) {
                const Id part = place_of(code, variable_, leaf);
                if (input) {
                    code.store(part, gather(code, leaf, [&](Id cell) { return code.load(cell); }));
                } else {
                    scatter(code, leaf, code.load(part));
                }
            }
        });
    }

private:
    Id lane_type(const Leaf& leaf) const {
        return width_of(module_, leaf.type) == 64 ? module_.uint_type()
                                                  : with_width(module_, module_.part_type(leaf.type), 32);
    }

    void claim(const Leaf& leaf) {
        for (std::uint32_t lane = leaf.component; lane - leaf.component < leaf.lanes; ++lane) {
            const std::uint32_t location = leaf.location + lane / 4;
            Cell& cell = cells_[location];
            const std::uint32_t bit = 1U << (lane % 4);
            if ((cell.taken & bit) != 0) {
                module_.refuse(ErrorCode::invalid_shader, interface_label(storage_, leaf.name, location) +
                                                              " shares its location with '" + cell.name +
                                                              "'; give each its own");
            }
            if (lane == leaf.component || lane % 4 == 0) {
                cell.scalar = cell.taken == 0 ? lane_type(leaf) : cell.scalar;
                cell.name += (cell.name.empty() || leaf.name.empty() ? "" : ", ") + leaf.name;
                cell.qualifiers.insert(leaf.qualifiers.begin(), leaf.qualifiers.end());
            }
            cell.taken |= bit;
        }
    }

    bool fills_cell(const Leaf& leaf) const {
        return width_of(module_, leaf.type) == 32 && leaf.component == 0 &&
               cells_.at(leaf.location).size() == leaf.lanes;
    }

    const Cell& declared(std::uint32_t location) {
        Cell& cell = cells_.at(location);
        if (cell.variable == 0) {
            const Id type = module_.vector_type(cell.scalar, cell.size());
            cell.variable = add_located(module_, storage_, type, location, cell.name);
            for (const Decoration qualifier : cell.qualifiers) {
                module_.decorate(cell.variable, qualifier);
            }
        }
        return cell;
    }

    static Id place_of(Code& code, Id whole, const Leaf& leaf) {
        for (const std::uint32_t index : leaf.path) {
            whole = code.access(whole, index);
        }
        return whole;
    }

    // `read` gives the value of a cell's variable.
    Id gather(Code& code, const Leaf& leaf, const std::function<Id(Id)>& read) {
        if (fills_cell(leaf)) {
            return read(declared(leaf.location).variable);
        }
        std::vector<Id> lanes;
        Id whole = 0;
        for (std::uint32_t lane = leaf.component; lanes.size() < leaf.lanes; ++lane) {
            const Cell& cell = declared(leaf.location + lane / 4);
            whole = whole == 0 || lane % 4 == 0 ? read(cell.variable) : whole;
            lanes.push_back(
                reinterpret(code, cell.size() == 1 ? whole : code.extract(whole, lane % 4), lane_type(leaf)));
        }
        if (width_of(module_, leaf.type) == 64) {
            return from_words(code, lanes, leaf.type);
        }
        const Id wide = code.construct(with_width(module_, leaf.type, 32), [&](std::uint32_t i) { return lanes[i]; });
        return resize(code, wide, leaf.type);
    }

    void scatter(Code& code, const Leaf& leaf, Id value) {
        if (fills_cell(leaf)) {
            code.store(declared(leaf.location).variable, value);
            return;
        }
        const bool wide = width_of(module_, leaf.type) == 64;
        const std::vector<Id> words = wide ? to_words(code, value) : std::vector<Id>{};
        value = wide ? value : resize(code, value, with_width(module_, leaf.type, 32));
        for (std::uint32_t i = 0; i < leaf.lanes; ++i) {
            const std::uint32_t lane = leaf.component + i;
            const Cell& cell = declared(leaf.location + lane / 4);
            const Id part = reinterpret(code,
                                        wide              ? words[i]
                                        : leaf.lanes == 1 ? value
                                                          : code.extract(value, i),
                                        cell.scalar);
            code.store(cell.size() == 1 ? cell.variable : code.access(cell.variable, lane % 4), part);
            // A component that nothing writes would be undefined.
            for (std::uint32_t gap = lane % 4; gap > 0 && (cell.taken >> (gap - 1) & 1U) == 0; --gap) {
                code.store(code.access(cell.variable, gap - 1), number_constant(module_, cell.scalar, 0));
            }
        }
    }

    // Only an input can be interpolated, and in OpenGL ES only a whole one. So each call fills a copy of the variable
    // from the cells, and takes its part from there. Returns whether there is such a call.
    bool redirect_interpolation() {
        if (storage_ != StorageClass::Input || !module_.capabilities.contains(spv::Capability::InterpolationFunction)) {
            return false;
        }
        std::map<Id, std::vector<Operand>> indices{{variable_, {}}};
        Id copy = 0;
        rewrite(module_, [&](Code& code, const Instruction& in) {
            if (derives_pointer(in.op) && indices.contains(in[0])) {
                std::vector<Operand>& chain = indices[in.result] = indices[in[0]];
                chain.insert(chain.end(), in.operands.begin() + 1, in.operands.end());
            }
            if (!interpolates(in) || !indices.contains(in[2])) {
                return false;
            }
            if (copy == 0) {
                copy = module_.add_variable(StorageClass::Private, module_.pointee_of(variable_), "cw_interpolated");
            }
            code.define(in.result, interpolate(code, in, copy, indices[in[2]]));
            return true;
        });
        return copy != 0;
    }

    Id interpolate(Code& code, const Instruction& call, Id copy, std::vector<Operand> chain) {
        Path path;
        for (const Operand index : chain) {
            path.push_back(module_.constant_bits(index.word).value_or(any_index));
        }
        const auto read = [&](Id cell) {
            if (module_.decoration(cell, Decoration::Flat)) {
                return code.load(cell);
            }
            std::vector<Operand> operands = call.operands;
            operands[2] = cell;
            if (call[1] == GLSLstd450InterpolateAtSample) {
                // HLSL's index is unsigned, which GLSL does not take.
                operands[3] = reinterpret(code, call[3], module_.declare(Op::OpTypeInt, 0, {literal(32), literal(1)}));
            }
            return code.emit(Op::OpExtInst, module_.pointee_of(cell), std::move(operands));
        };
        for (const Leaf& leaf : leaves_) {
            if (overlap(path, leaf.path)) {
                const Id value = gather(code, leaf, read);
                code.store(place_of(code, copy, leaf), value);
            }
        }
        chain.insert(chain.begin(), copy);
        const Id type = module_.pointer_type(StorageClass::Private, call.type);
        return code.load(chain.size() == 1 ? copy : code.emit(Op::OpAccessChain, type, std::move(chain)));
    }

    void walk(std::optional<Target> target, Leaf leaf) {
        if (target) {
            next_ = module_.decoration(*target, Decoration::Location).value_or(next_);
            if (module_.decoration(*target, Decoration::Index).value_or(0) != 0) {
                module_.refuse(
                    ErrorCode::unsupported,
                    interface_label(storage_, leaf.name, next_) +
                        " has layout(index), which not every backend can run; give it a location of its own");
            }
            leaf.component = module_.decoration(*target, Decoration::Component).value_or(leaf.component);
            module_.undecorate(*target, Decoration::Index);
            std::ranges::copy_if(qualifiers, std::inserter(leaf.qualifiers, leaf.qualifiers.end()),
                                 [&](Decoration each) { return module_.decoration(*target, each).has_value(); });
        }
        if (next_ >= max_locations || ++visited_ > max_locations * 8) {
            module_.refuse(ErrorCode::limit_exceeded, interface_label(storage_, leaf.name, next_) +
                                                          " is past the last location; give it a lower one");
        }
        if (is_leaf(module_, leaf.type)) {
            leaf.location = next_;
            leaf.lanes = module_.part_count(leaf.type) * (width_of(module_, leaf.type) == 64 ? 2 : 1);
            next_ += leaf.lanes > 4 ? 2 : 1;
            leaves_.push_back(std::move(leaf));
            return;
        }
        const Op kind = module_.kind(leaf.type);
        if (kind != Op::OpTypeStruct && kind != Op::OpTypeArray && kind != Op::OpTypeMatrix) {
            module_.refuse(ErrorCode::invalid_shader, interface_label(storage_, leaf.name, next_) +
                                                          " does not hold numbers; use floats or integers");
        }
        for (std::uint32_t i = 0; i < module_.part_count(leaf.type); ++i) {
            Leaf part = leaf;
            part.type = module_.part_type(leaf.type, i);
            part.path.push_back(i);
            const auto member = kind == Op::OpTypeStruct ? std::optional(Target(leaf.type, i)) : std::nullopt;
            if (!part.name.empty()) {
                part.name += member ? "." + module_.name_of(*member) : "[" + std::to_string(i) + "]";
            }
            if (member) {
                inner_targets_.push_back(*member);
            }
            walk(member, std::move(part));
        }
    }

    Module& module_;
    StorageClass storage_;
    Id variable_;
    Cells& cells_;
    std::uint32_t next_ = 0;
    std::uint32_t visited_ = 0;
    std::vector<Leaf> leaves_;
    std::vector<Target> inner_targets_;
};

} // namespace

void flatten_interface(Module& module) {
    // All are read before any is changed, since two may share a type or a location.
    std::map<StorageClass, Cells> cells;
    std::vector<Flattener> all;
    for (const StorageClass storage : {StorageClass::Input, StorageClass::Output}) {
        for (const Id variable : module.variables(storage)) {
            if (!is_builtin(module, variable)) {
                all.emplace_back(module, storage, variable, cells[storage]);
            }
        }
    }
    for (Flattener& each : all) {
        each.apply();
    }
}

} // namespace clipwise::shader
