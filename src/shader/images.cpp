#include "shader/images.hpp"

#include "shader/binary.hpp"
#include "shader/code.hpp"
#include "shader/describe.hpp"
#include "shader/guard.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace clipwise::shader {
namespace {

using Image = spv::ImageFormat;
using spv::StorageClass;

struct FormatPair {
    Image image;
    Format format;
};

constexpr auto formats = std::to_array<FormatPair>({
    {Image::Rgba32f, Format::rgba32_float},
    {Image::Rgba16f, Format::rgba16_float},
    {Image::R32f, Format::r32_float},
    {Image::Rgba8, Format::rgba8_unorm},
    {Image::Rgba8Snorm, Format::rgba8_snorm},
    {Image::Rg32f, Format::rg32_float},
    {Image::Rg16f, Format::rg16_float},
    {Image::R11fG11fB10f, Format::rg11b10_float},
    {Image::R16f, Format::r16_float},
    {Image::Rgba16, Format::rgba16_unorm},
    {Image::Rgb10A2, Format::rgb10a2_unorm},
    {Image::Rg16, Format::rg16_unorm},
    {Image::Rg8, Format::rg8_unorm},
    {Image::R16, Format::r16_unorm},
    {Image::R8, Format::r8_unorm},
    {Image::Rg8Snorm, Format::rg8_snorm},
    {Image::R8Snorm, Format::r8_snorm},
    {Image::Rgba32i, Format::rgba32_sint},
    {Image::Rgba16i, Format::rgba16_sint},
    {Image::Rgba8i, Format::rgba8_sint},
    {Image::R32i, Format::r32_sint},
    {Image::Rg32i, Format::rg32_sint},
    {Image::Rg16i, Format::rg16_sint},
    {Image::Rg8i, Format::rg8_sint},
    {Image::R16i, Format::r16_sint},
    {Image::R8i, Format::r8_sint},
    {Image::Rgba32ui, Format::rgba32_uint},
    {Image::Rgba16ui, Format::rgba16_uint},
    {Image::Rgba8ui, Format::rgba8_uint},
    {Image::R32ui, Format::r32_uint},
    {Image::Rg32ui, Format::rg32_uint},
    {Image::Rg16ui, Format::rg16_uint},
    {Image::Rg8ui, Format::rg8_uint},
    {Image::R16ui, Format::r16_uint},
    {Image::R8ui, Format::r8_uint},
});

// Whether the type is a storage image or a pointer to one.
bool is_storage_image(const Module& module, Id type) {
    if (type != 0 && module.kind(type) == Op::OpTypePointer) {
        type = module.global(type)[1];
    }
    return type != 0 && module.kind(type) == Op::OpTypeImage && module.global(type)[5] == 2;
}

// Goes through the functions, and then through the copies that their calls ask for.
class ImageArguments {
public:
    explicit ImageArguments(Module& module) : module_(module) {
        for (const Function& function : module.functions) {
            if (std::ranges::any_of(function, [&](const Instruction& in) { return is_image_parameter(in); })) {
                originals_[function[0].result] = function;
            }
        }
    }

    void run() {
        for (std::size_t i = 0; !originals_.empty() && i < module_.functions.size(); ++i) {
            Function function = std::move(module_.functions[i]);
            for (Instruction& in : function) {
                if (in.op == Op::OpFunctionCall && originals_.contains(in[0])) {
                    redirect(in);
                } else if ((in.op == Op::OpLoad || in.op == Op::OpCopyObject) && is_storage_image(module_, in.type)) {
                    variables_[in.result] = variable_of(in[0]);
                }
            }
            module_.functions[i] = std::move(function);
        }
    }

private:
    bool is_image_parameter(const Instruction& in) const {
        return in.op == Op::OpFunctionParameter && is_storage_image(module_, in.type);
    }

    // 0 if it is not known.
    Id variable_of(Id image) {
        return module_.is_global(image) && module_.global(image).op == Op::OpVariable ? image : variables_[image];
    }

    void redirect(Instruction& call) {
        std::vector<Id> key{call[0]};
        std::vector<Operand> rest{call[0]};
        for (std::size_t i = 1; i < call.size(); ++i) {
            if (is_storage_image(module_, module_.type_of(call[i]))) {
                key.push_back(variable_of(call[i]));
            } else {
                rest.emplace_back(call[i]);
            }
        }
        // A function whose own parameters are still open, or a shader that is refused later.
        if (std::ranges::count(key, 0U) != 0) {
            return;
        }
        Id& copy = copies_[key];
        copy = copy != 0 ? copy : add_copy(originals_.at(call[0]), std::span(key).subspan(1));
        rest[0] = copy;
        call.operands = std::move(rest);
    }

    Id add_copy(const Function& original, std::span<const Id> images) {
        Function copy;
        Function prologue; // Defines what were parameters.
        std::vector<Operand> signature{original[0].type};
        for (Instruction& in : with_new_ids(module_, original)) {
            if (is_image_parameter(in)) {
                const Op op = module_.kind(in.type) == Op::OpTypePointer ? Op::OpCopyObject : Op::OpLoad;
                module_.decorations.erase(in.result);
                prologue.push_back({op, in.type, in.result, {images[prologue.size()]}});
                continue;
            }
            if (in.op == Op::OpFunctionParameter) {
                signature.emplace_back(in.type);
            } else if (in.op != Op::OpFunction && in.op != Op::OpLabel && in.op != Op::OpVariable) {
                std::ranges::move(std::exchange(prologue, {}), std::back_inserter(copy));
            }
            copy.push_back(std::move(in));
        }
        copy[0].operands.at(1) = module_.declare(Op::OpTypeFunction, 0, signature);
        return module_.functions.emplace_back(std::move(copy))[0].result;
    }

    Module& module_;
    std::map<Id, Function> originals_;
    std::map<std::vector<Id>, Id> copies_; // By the function, and then its images.
    std::map<Id, Id> variables_;
};

// A texel needs as many components as the format has.
Id widen(Code& code, Id texel) {
    Module& module = code.module;
    const std::uint32_t count = module.part_count(module.type_of(texel));
    const Id scalar = module.part_type(module.type_of(texel));
    if (count == 4) {
        return texel;
    }
    std::vector<Operand> parts(5 - count, module.declare(Op::OpConstant, scalar, {literal(0)}));
    parts[0] = texel;
    return code.emit(Op::OpCompositeConstruct, module.vector_type(scalar, 4), std::move(parts));
}

void set_formats(Program& program, std::span<const Format> chosen) {
    std::map<std::uint32_t, Format> by_slot;
    for (Binding& binding : program.bindings) {
        if (binding.any_format) {
            binding.storage_format = chosen[by_slot.size()];
            by_slot[binding.slot] = binding.storage_format;
        }
    }
    for (Stage& stage : program.stages) {
        Module module = read(stage.stage, stage.spirv);
        for (const Id variable : module.variables(StorageClass::UniformConstant)) {
            const auto found = by_slot.find(module.decoration(variable, spv::Decoration::Binding).value());
            if (found != by_slot.end()) {
                set_format(module, variable, found->second);
            }
        }
        stage.spirv = write(module);
    }
}

} // namespace

Format format_of(Image format) {
    const auto found = std::ranges::find(formats, format, &FormatPair::image);
    return found != formats.end() ? found->format : Format::none;
}

void name_images_directly(Module& module) {
    ImageArguments(module).run();
    module.prune();
}

void set_format(Module& module, Id variable, Format format) {
    const auto found = std::ranges::find(formats, format, &FormatPair::format);
    if (found == formats.end()) {
        module.refuse(ErrorCode::unsupported, "the image '" + module.name_of(variable) +
                                                  "' is bound to a format that cannot be stored to; use rgba8_unorm");
    }
    std::vector<Operand> definition = module.global(element_type(module, variable)).operands;
    definition.at(6) = literal(found->image);
    const Id image = module.declare(Op::OpTypeImage, 0, std::move(definition));
    const Id pointer = module.pointer_type(StorageClass::UniformConstant, image);
    const bool large = module.kind(module.pointee_of(variable)) == Op::OpTypeRuntimeArray;
    const Id whole = large ? module.declare(Op::OpTypeRuntimeArray, 0, {image}) : image;
    module.retype_variable(variable, module.pointer_type(StorageClass::UniformConstant, whole));

    std::set<Id> derived{variable};
    rewrite(module, [&](Code& code, const Instruction& in) {
        const bool derives = in.op == Op::OpLoad || derives_pointer(in.op);
        if ((!derives && in.op != Op::OpImageWrite) || !derived.contains(in[0])) {
            return false;
        }
        Instruction changed = in;
        if (derives) {
            changed.type = module.kind(in.type) == Op::OpTypePointer ? pointer : image;
            module.set_type(in.result, changed.type);
            derived.insert(in.result);
        } else {
            changed.operands.at(2) = widen(code, in[2]);
        }
        code.instructions.push_back(std::move(changed));
        return true;
    });
}

Result<Program> with_formats(const Program& program, std::span<const Format> chosen) {
    return guarded([&] {
        Program changed = program;
        set_formats(changed, chosen);
        return changed;
    });
}

// A module may declare each of these types only once, and the changed one may be there already.
void change_image_types(Module& module, const std::function<void(Instruction&)>& change) {
    std::map<Id, Id> merged;
    const auto rename = [&](Instruction& in) {
        if (merged.contains(in.type)) {
            in.type = merged[in.type];
            module.set_type(in.result, in.type);
        }
        for (Operand& operand : in.operands) {
            operand.word = operand.is_id && merged.contains(operand.word) ? merged[operand.word] : operand.word;
        }
    };
    for (Instruction& in : module.take_globals()) {
        rename(in);
        if (in.op == Op::OpTypeImage) {
            change(in);
        }
        if (in.op == Op::OpTypeImage || in.op == Op::OpTypeSampledImage || in.op == Op::OpTypeFunction) {
            merged[in.result] = module.declare(in.op, 0, in.operands);
        } else {
            module.add_global(std::move(in));
        }
    }
    for (Function& function : module.functions) {
        std::ranges::for_each(function, rename);
    }
}

void forget_sampled_formats(Module& module) {
    constexpr auto unknown = static_cast<std::uint32_t>(spv::ImageFormat::Unknown);
    const auto has_guess = [](const Instruction& in) {
        return in.op == Op::OpTypeImage && in[5] == 1 && in[6] != unknown;
    };
    if (std::ranges::any_of(module.globals(), has_guess)) {
        change_image_types(module, [&](Instruction& type) {
            if (has_guess(type)) {
                type.operands[6] = literal(unknown);
            }
        });
    }
}

} // namespace clipwise::shader
