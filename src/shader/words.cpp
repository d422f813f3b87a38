#include "shader/words.hpp"

#include "shader/layout.hpp"
#include "shader/numbers.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

// What a pointer into the block has become.
struct Address {
    Placed place;
    // What run-time indices add to the offset, or 0. Whole rows are kept apart, so that a row takes one load.
    Id extra_rows = 0;
    Id extra_words = 0;
    Id extra_halves = 0;
};

Id integer(Code& code, Op op, Id a, Id b) {
    return code.emit(op, code.module.uint_type(), {a, b});
}

Id plus(Code& code, Id sum, Id term) {
    return sum == 0 ? term : integer(code, Op::OpIAdd, sum, term);
}

std::uint32_t fixed_word(const Address& address) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(address.place.offset / 4, INT32_MAX));
}

Id word_index(Code& code, const Address& address) {
    Module& module = code.module;
    Id extra = address.extra_words;
    if (address.extra_rows != 0) {
        extra = plus(code, extra, integer(code, Op::OpIMul, address.extra_rows, module.uint_constant(4)));
    }
    return plus(code, extra, module.uint_constant(fixed_word(address)));
}

Address part(const Module& module, Address whole, std::uint32_t index) {
    whole.place = part_of(module, whole.place, index);
    return whole;
}

Address step(Code& code, const Address& from, Id index) {
    Module& module = code.module;
    if (const auto known = module.constant_bits(index)) {
        return part(module, from, *known);
    }
    const std::uint32_t stride = stride_of(module, from.place);
    const std::uint32_t unit = stride % row_size == 0 ? row_size : stride % 4 == 0 ? 4 : 2;
    Address to = part(module, from, 0);
    Id& extra = unit == row_size ? to.extra_rows : unit == 4 ? to.extra_words : to.extra_halves;
    extra = plus(code, extra, integer(code, Op::OpIMul, index, module.uint_constant(stride / unit)));
    return to;
}

// Moves the address of a 16-bit number to its word, and gives the bit at which it starts there.
Id find_half(Code& code, Address& address) {
    Module& module = code.module;
    const auto odd = static_cast<std::uint32_t>(address.place.offset / 2 % 2);
    if (address.extra_halves == 0) {
        return module.uint_constant(odd * 16);
    }
    const Id one = module.uint_constant(1);
    const Id halves = plus(code, address.extra_halves, module.uint_constant(odd));
    address.extra_words = plus(code, address.extra_words, integer(code, Op::OpShiftRightLogical, halves, one));
    const Id upper = integer(code, Op::OpBitwiseAnd, halves, one);
    return integer(code, Op::OpIMul, upper, module.uint_constant(16));
}

Address next_word(Address address) {
    address.place.offset += 4;
    return address;
}

Id load_scalar(Code& code, Address address, const std::function<Id(const Address&)>& load_word) {
    const std::uint32_t width = width_of(code.module, address.place.type);
    const Id shift = width == 16 ? find_half(code, address) : 0;
    std::vector<Id> words{load_word(address)};
    if (width == 64) {
        words.push_back(load_word(next_word(address)));
    } else if (width == 16) {
        words[0] = integer(code, Op::OpShiftRightLogical, words[0], shift);
    }
    return from_words(code, words, address.place.type);
}

// Drops the pointers into a block, and has `replace` write code for each instruction that uses one.
void replace_uses(Module& module, Id block,
                  const std::function<void(Code&, const Instruction&, const Address&)>& replace) {
    std::unordered_map<Id, Address> addresses{{block, {{module.pointee_of(block)}}}};
    rewrite(module, [&](Code& code, const Instruction& in) {
        const std::size_t at = writes_second_result(in) ? 3 : 0;
        if (in.size() <= at || !in.operands[at].is_id || !addresses.contains(in[at])) {
            return false;
        }
        Address address = addresses[in[at]];
        if (derives_pointer(in.op)) {
            for (std::size_t i = 1; i < in.size(); ++i) {
                address = step(code, address, in[i]);
            }
            addresses[in.result] = address;
        } else {
            replace(code, in, address);
        }
        return true;
    });
}

// One load from rows. An index past the end reads the last row, never other memory.
class RowLoad {
public:
    RowLoad(Code& code, const RowSource& source) : code_(code), module_(code.module), source_(source) {}

    Id load(const Address& address) {
        const Id type = address.place.type;
        if (module_.is_scalar(type)) {
            return load_scalar(code_, address, [&](const Address& word) { return load_word(word); });
        }
        const std::uint32_t count = module_.part_count(type);
        const std::uint32_t first = fixed_word(address) % 4;
        if (module_.kind(type) != Op::OpTypeVector || address.extra_words != 0 || width_of(module_, type) != 32 ||
            stride_of(module_, address.place) != 4 || first + count > 4) {
            return code_.construct(type, [&](std::uint32_t i) { return load(part(module_, address, i)); });
        }
        Id words = row_at(address);
        if (count < 4) {
            std::vector<Operand> shuffle{words, words};
            for (std::uint32_t i = 0; i < count; ++i) {
                shuffle.push_back(literal(first + i));
            }
            words = code_.emit(Op::OpVectorShuffle, module_.vector_type(module_.uint_type(), count), shuffle);
        }
        return reinterpret(code_, words, type);
    }

private:
    Id load_row(Id wanted) {
        const Id index = code_.call(GLSLstd450UMin, {wanted, module_.uint_constant(source_.count - 1)});
        const Id rows = source_.all_rows(code_);
        const Id type = module_.pointer_type(module_.storage_of(rows), row_type(module_));
        return code_.load(code_.emit(Op::OpAccessChain, type, {rows, index}));
    }

    Id row_at(const Address& address) {
        const std::uint32_t fixed = std::min(fixed_word(address) / 4, source_.count - 1);
        Id& row = loaded_[fixed];
        if (row == 0) {
            row = address.extra_rows == 0 ? code_.load(source_.row(code_, fixed))
                                          : load_row(plus(code_, address.extra_rows, module_.uint_constant(fixed)));
        }
        return row;
    }

    Id load_word(const Address& address) {
        if (address.extra_words == 0) {
            return code_.extract(row_at(address), fixed_word(address) % 4);
        }
        const Id index = word_index(code_, address);
        const Id row = load_row(integer(code_, Op::OpShiftRightLogical, index, module_.uint_constant(2)));
        const Id column = integer(code_, Op::OpBitwiseAnd, index, module_.uint_constant(3));
        return integer(code_, Op::OpVectorExtractDynamic, row, column);
    }

    Code& code_;
    Module& module_;
    const RowSource& source_;
    std::map<std::uint32_t, Id> loaded_;
};

// One use of words. Only those of the value are touched, since other invocations may own their neighbours.
class WordAccess {
public:
    WordAccess(Code& code, const WordSource& source) : code_(code), module_(code.module), source_(source) {}

    void replace(const Instruction& in, const Address& address) {
        switch (in.op) {
        case Op::OpLoad: code_.define(in.result, load(address)); break;
        case Op::OpStore: store(address, in[1]); break;
        case Op::OpArrayLength: code_.define(in.result, length(part(module_, address, in[1]))); break;
        case Op::OpExtInst: split(in, address); break;
        default: atomic(in, address); break;
        }
    }

private:
    Id pointer(const Address& address, Id scalar) {
        const Id block = source_(scalar);
        const Id type = module_.pointer_type(module_.storage_of(block), scalar);
        const Id index = word_index(code_, address);
        return code_.emit(Op::OpAccessChain, type, {block, module_.uint_constant(0), index});
    }

    Id load(const Address& address) {
        const Id type = address.place.type;
        if (module_.is_scalar(type)) {
            return load_scalar(code_, address,
                               [&](const Address& word) { return code_.load(pointer(word, module_.uint_type())); });
        }
        return code_.construct(type, [&](std::uint32_t i) { return load(part(module_, address, i)); });
    }

    void store(Address address, Id value) {
        const Id type = address.place.type;
        const std::uint32_t count = module_.part_count(type);
        const bool is_vector = module_.kind(type) == Op::OpTypeVector;
        const std::uint32_t width = is_vector || module_.is_scalar(type) ? width_of(module_, type) : 0;
        const bool whole_pairs = is_vector && width == 16 && count % 2 == 0 && stride_of(module_, address.place) == 2 &&
                                 address.extra_halves == 0 && address.place.offset % 4 == 0;
        if (!module_.is_scalar(type) && !whole_pairs) {
            for (std::uint32_t i = 0; i < count; ++i) {
                store(part(module_, address, i), code_.extract(value, i));
            }
        } else if (width == 16 && !whole_pairs) {
            store_half(address, to_words(code_, value).at(0));
        } else {
            for (const Id word : to_words(code_, value)) {
                code_.store(pointer(address, module_.uint_type()), word);
                address = next_word(address);
            }
        }
    }

    void store_half(Address address, Id bits) {
        const Id shift = find_half(code_, address);
        const Id mask = integer(code_, Op::OpShiftLeftLogical, module_.uint_constant(0xFFFF), shift);
        const auto change = [&](Op op, Id operand) {
            const Id word = pointer(address, module_.uint_type());
            const Id scope = module_.uint_constant(literal(spv::Scope::Device).word);
            code_.emit(op, module_.uint_type(), {word, scope, module_.uint_constant(0), operand});
        };
        change(Op::OpAtomicAnd, code_.emit(Op::OpNot, module_.uint_type(), {mask}));
        change(Op::OpAtomicOr, integer(code_, Op::OpShiftLeftLogical, bits, shift));
    }

    Id length(const Address& array) {
        const Id block = source_(module_.uint_type());
        const Id words = code_.emit(Op::OpArrayLength, module_.uint_type(), {block, literal(0)});
        const auto before = static_cast<std::uint32_t>(array.place.offset / 2);
        const Id inside = integer(code_, Op::OpISub, plus(code_, words, words), module_.uint_constant(before));
        return integer(code_, Op::OpUDiv, inside, module_.uint_constant(stride_of(module_, array.place) / 2));
    }

    // modf or frexp, with its second result in the block.
    void split(Instruction in, const Address& address) {
        const Id second = module_.add_variable(spv::StorageClass::Private, address.place.type, "cw_part");
        in.operands.at(3) = second;
        code_.instructions.push_back(std::move(in));
        store(address, code_.load(second));
    }

    // GLSL takes the sign of a minimum or maximum from the variable, where SPIR-V has it in the instruction.
    void atomic(const Instruction& in, const Address& address) {
        if (in.op < Op::OpAtomicLoad || in.op > Op::OpAtomicXor) {
            module_.refuse(ErrorCode::unsupported, "it passes on a pointer into a block; pass an index instead");
        }
        const bool is_signed = in.op == Op::OpAtomicSMin || in.op == Op::OpAtomicSMax;
        const Id scalar = module_.declare(Op::OpTypeInt, 0, {literal(32), literal(is_signed)});
        std::vector<Operand> operands = in.operands;
        for (std::size_t i = in.op == Op::OpAtomicCompareExchange ? 4 : 3; i < in.size(); ++i) {
            operands[i] = reinterpret(code_, in[i], scalar);
        }
        operands[0] = pointer(address, scalar);
        if (in.result == 0) {
            code_.instructions.push_back({in.op, 0, 0, std::move(operands)});
        } else {
            code_.define(in.result, reinterpret(code_, code_.emit(in.op, scalar, std::move(operands)), in.type));
        }
    }

    Code& code_;
    Module& module_;
    const WordSource& source_;
};

} // namespace

void lower_to_rows(Module& module, Id block, const RowSource& source) {
    replace_uses(module, block, [&](Code& code, const Instruction& in, const Address& address) {
        if (in.op != Op::OpLoad) {
            module.refuse(ErrorCode::invalid_shader,
                          "it writes to the uniform block '" + module.name_of(block) + "'; use a buffer block");
        }
        code.define(in.result, RowLoad(code, source).load(address));
    });
}

void lower_to_fixed_rows(Module& module, Id block, std::uint32_t count,
                         const std::function<Id(Code&, std::uint32_t)>& row) {
    Id copy = 0;
    const auto all_rows = [&](Code&) {
        if (copy == 0) {
            const Id type = module.add_global(
                {Op::OpTypeArray, 0, module.new_id(), {row_type(module), module.uint_constant(count)}});
            copy = module.add_variable(spv::StorageClass::Private, type, "cw_constants");
        }
        return copy;
    };
    lower_to_rows(module, block, {count, row, all_rows});
    if (copy != 0) {
        at_start(module, [&](Code& code) {
            code.store(copy, code.construct(module.pointee_of(copy),
                                            [&](std::uint32_t i) { return code.load(row(code, i)); }));
        });
    }
}

void lower_to_words(Module& module, Id block, const WordSource& source) {
    replace_uses(module, block, [&](Code& code, const Instruction& in, const Address& address) {
        WordAccess(code, source).replace(in, address);
    });
}

Id row_type(Module& module) {
    return module.vector_type(module.uint_type(), 4);
}

Id add_word_block(Module& module, spv::StorageClass storage, Id element, std::uint32_t length, std::string name) {
    Instruction definition{length == 0 ? Op::OpTypeRuntimeArray : Op::OpTypeArray, 0, module.new_id(), {element}};
    if (length != 0) {
        definition.operands.emplace_back(module.uint_constant(length));
    }
    const Id array = module.add_global(std::move(definition));
    const Id type = module.add_global({Op::OpTypeStruct, 0, module.new_id(), {array}});
    module.decorate(array, spv::Decoration::ArrayStride, {module.part_count(element) * 4});
    module.decorate(type, spv::Decoration::Block);
    module.decorate({type, 0}, spv::Decoration::Offset, {0});
    module.names[{type, 0}] = "words";
    return module.add_variable(storage, type, std::move(name));
}

RowSource rows_of(const Module& module, Id block) {
    const auto all_rows = [block](Code& code) { return code.access(block, 0); };
    const auto row = [all_rows](Code& code, std::uint32_t index) { return code.access(all_rows(code), index); };
    return {module.part_count(module.part_type(module.pointee_of(block))), row, all_rows};
}

} // namespace clipwise::shader
