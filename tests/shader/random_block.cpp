#include "random_block.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <sstream>

namespace clipwise::test {
namespace {

using std::to_string;

std::uint32_t round_up(std::uint32_t value, std::uint32_t step) {
    return (value + step - 1) / step * step;
}

struct Shape {
    std::string type;
    std::uint32_t size = 4;
    std::uint32_t alignment = 4;
    std::vector<Shape> parts;
    std::vector<std::uint32_t> offsets; // Of the parts.
    bool is_struct = false;
    std::vector<std::string> member_notes; // What a matrix needs on the member that holds it.
};

class Generator {
public:
    Generator(BlockKind kind, std::uint32_t seed)
        : random_(seed), kind_(kind), rules_(static_cast<Rules>(seed % 3)), loose_(seed / 3 % 2 == 1),
          storage_(kind == BlockKind::uniform  ? "Uniform"
                   : kind == BlockKind::buffer ? "StorageBuffer"
                                               : "PushConstant") {}

    RandomBlock make() {
        const Shape block = structure(kind_ == BlockKind::constants ? 1 : 3);
        const std::string pointer = declare("OpTypePointer " + storage_ + " " + block.type);
        types_ += "%from = OpVariable " + pointer + " " + storage_ + "\n";
        notes_ += "OpDecorate " + block.type + " Block\n";
        if (kind_ != BlockKind::constants) {
            notes_ += "OpDecorate %from DescriptorSet 0\nOpDecorate %from Binding 0\n";
        }
        if (kind_ == BlockKind::buffer) {
            types_ += "%to = OpVariable " + pointer + " StorageBuffer\n";
            notes_ += "OpDecorate %to DescriptorSet 0\nOpDecorate %to Binding 2\n";
        }
        visit(block, "", 0);
        return {text(), block.size, offsets_};
    }

private:
    enum class Rules { std140, std430, scalar };

    std::uint32_t below(std::uint32_t limit) { return static_cast<std::uint32_t>(random_() % limit); }
    std::uint32_t slack(std::uint32_t step) { return loose_ && below(3) == 0 ? step * (1 + below(2)) : 0; }

    std::string define(std::string& section, const std::string& instruction) {
        std::string id = "%id" + to_string(++ids_);
        section += id + " = " + instruction + "\n";
        return id;
    }
    std::string declare(const std::string& instruction) { return define(types_, instruction); }
    std::string compute(const std::string& instruction) { return define(code_, instruction); }

    static Shape repeated(Shape whole, const Shape& part, std::uint32_t count, std::uint32_t stride) {
        for (std::uint32_t i = 0; i < count; ++i) {
            whole.parts.push_back(part);
            whole.offsets.push_back(i * stride);
        }
        return whole;
    }

    Shape vector(const std::string& scalar, std::uint32_t count, std::uint32_t stride = 4) const {
        const std::uint32_t alignment = rules_ == Rules::scalar ? 4 : count == 2 ? 8 : 16;
        return count == 1 ? Shape{scalar}
                          : repeated({scalar + to_string(count), count * 4, alignment}, {scalar}, count, stride);
    }

    std::uint32_t outer_alignment(std::uint32_t inner) const { return rules_ == Rules::std140 ? 16 : inner; }

    Shape matrix() {
        const std::uint32_t columns = 2 + below(3);
        const std::uint32_t rows = 2 + below(3);
        const bool by_row = below(3) == 0;
        const Shape line = vector("%float", by_row ? columns : rows);
        const std::uint32_t alignment = outer_alignment(line.alignment);
        const std::uint32_t stride = round_up(line.size, alignment) + slack(alignment);
        Shape whole{"%mat" + to_string(columns) + to_string(rows), stride * (by_row ? rows : columns), alignment};
        whole.member_notes = {by_row ? "RowMajor" : "ColMajor", "MatrixStride " + to_string(stride)};
        return repeated(whole, vector("%float", rows, by_row ? stride : 4), columns, by_row ? 4 : stride);
    }

    Shape array(std::uint32_t depth) {
        const Shape element = any(depth - 1);
        const std::uint32_t count = 1 + below(3);
        const std::uint32_t alignment = outer_alignment(element.alignment);
        const std::uint32_t stride = round_up(element.size, alignment) + slack(alignment);
        const std::string length = count == 3 && below(2) == 0 ? "%specialised" : "%c" + to_string(count);
        Shape whole{declare("OpTypeArray " + element.type + " " + length), stride * count, alignment};
        whole.member_notes = element.member_notes;
        notes_ += "OpDecorate " + whole.type + " ArrayStride " + to_string(stride) + "\n";
        return repeated(whole, element, count, stride);
    }

    Shape structure(std::uint32_t depth) {
        Shape whole{.size = 0, .is_struct = true};
        std::string listed;
        for (std::uint32_t count = 1 + below(4); count > 0; --count) {
            listed += " " + whole.parts.emplace_back(any(depth - 1)).type;
        }
        whole.type = declare("OpTypeStruct" + listed);
        std::vector<std::uint32_t> order(whole.parts.size());
        std::iota(order.begin(), order.end(), 0U);
        for (std::uint32_t i = 1; loose_ && i < order.size(); ++i) {
            std::swap(order[i], order[below(i + 1)]);
        }
        whole.offsets.resize(order.size());
        for (const std::uint32_t i : order) {
            const Shape& part = whole.parts[i];
            whole.offsets[i] = round_up(whole.size, part.alignment) + slack(part.alignment);
            whole.size = whole.offsets[i] + part.size;
            whole.alignment = outer_alignment(std::max(whole.alignment, part.alignment));
            const std::string about = "OpMemberDecorate " + whole.type + " " + to_string(i) + " ";
            notes_ += about + "Offset " + to_string(whole.offsets[i]) + "\n";
            for (const std::string& note : part.member_notes) {
                notes_ += about + note + "\n";
            }
        }
        whole.size = round_up(whole.size, whole.alignment);
        return whole;
    }

    Shape any(std::uint32_t depth) {
        switch (below(depth == 0 ? 4 : 8)) {
        case 0: return matrix();
        case 1: return vector("%float", 1 + below(4));
        case 2: return vector("%int", 1 + below(4));
        case 3: return vector("%uint", 1 + below(4));
        case 4: return structure(depth);
        default: return array(depth);
        }
    }

    // Goes down by constant or run-time indices, and at some point loads the rest whole.
    void visit(const Shape& shape, const std::string& indices, std::uint32_t offset) {
        if (!shape.parts.empty() && below(indices.empty() ? 12 : 3) != 0) {
            for (std::uint32_t i = 0; i < shape.parts.size(); ++i) {
                const std::string index = (shape.is_struct || below(2) == 0 ? " %c" : " %late") + to_string(i);
                visit(shape.parts[i], indices + index, offset + shape.offsets[i]);
            }
            return;
        }
        const std::string chain = "OpAccessChain " + declare("OpTypePointer " + storage_ + " " + shape.type);
        const auto inside = [&](const std::string& block) {
            return indices.empty() ? block : compute(chain + " " + block + indices);
        };
        const std::string value = compute("OpLoad " + shape.type + " " + inside("%from"));
        if (kind_ == BlockKind::buffer) {
            const std::string to = inside("%to");
            code_ += "OpStore " + to + " " + value + "\n";
        }
        show(shape, value, offset);
    }

    void show(const Shape& shape, const std::string& value, std::uint32_t offset) {
        for (std::uint32_t i = 0; i < shape.parts.size(); ++i) {
            const Shape& part = shape.parts[i];
            show(part, compute("OpCompositeExtract " + part.type + " " + value + " " + to_string(i)),
                 offset + shape.offsets[i]);
        }
        if (shape.parts.empty()) {
            const std::string word = shape.type == "%uint" ? value : compute("OpBitcast %uint " + value);
            const std::string index = declare("OpConstant %uint " + to_string(offsets_.size()));
            const std::string place = compute("OpAccessChain %word_pointer %out %c0 " + index);
            code_ += "OpStore " + place + " " + word + "\n";
            offsets_.push_back(offset);
        }
    }

    std::string text() const {
        std::ostringstream basics;
        std::ostringstream late; // Indices that no compiler can know.
        basics << "%float = OpTypeFloat 32\n%int = OpTypeInt 32 1\n%uint = OpTypeInt 32 0\n";
        late << "%first = OpAccessChain %word_pointer %out %c0 %c0\n%zero = OpLoad %uint %first\n";
        for (int n = 0; n < 4; ++n) {
            basics << "%c" << n << " = OpConstant %int " << n << "\n";
            late << "%late" << n << " = OpIAdd %int %zero %c" << n << "\n";
        }
        for (int n = 2; n <= 4; ++n) {
            for (const char* scalar : {"%float", "%int", "%uint"}) {
                basics << scalar << n << " = OpTypeVector " << scalar << " " << n << "\n";
            }
            for (int columns = 2; columns <= 4; ++columns) {
                basics << "%mat" << columns << n << " = OpTypeMatrix %float" << n << " " << columns << "\n";
            }
        }
        return R"(OpCapability Shader
            OpMemoryModel Logical GLSL450
            OpEntryPoint GLCompute %main "main"
            OpExecutionMode %main LocalSize 1 1 1
            OpDecorate %specialised SpecId 0
            OpDecorate %words ArrayStride 4
            OpDecorate %Out Block
            OpMemberDecorate %Out 0 Offset 0
            OpDecorate %out DescriptorSet 0
            OpDecorate %out Binding 1
            )" +
               notes_ + basics.str() + R"(
            %void = OpTypeVoid
            %function = OpTypeFunction %void
            %specialised = OpSpecConstant %int 5
            %words = OpTypeRuntimeArray %uint
            %Out = OpTypeStruct %words
            %out_pointer = OpTypePointer StorageBuffer %Out
            %word_pointer = OpTypePointer StorageBuffer %uint
            %out = OpVariable %out_pointer StorageBuffer
            )" +
               types_ + "%main = OpFunction %void None %function\n%start = OpLabel\n" + late.str() + code_ +
               "OpReturn\nOpFunctionEnd";
    }

    std::mt19937 random_;
    BlockKind kind_;
    Rules rules_;
    bool loose_; // With gaps, wider strides and members in any order.
    std::string storage_;
    std::string notes_;
    std::string types_;
    std::string code_;
    std::uint32_t ids_ = 0;
    std::vector<std::uint32_t> offsets_;
};

} // namespace

RandomBlock random_block(BlockKind kind, std::uint32_t seed) {
    return Generator(kind, seed).make();
}

} // namespace clipwise::test
