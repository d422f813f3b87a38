// The calls of a pass that go by name: loose uniforms and slots.
#include "device/uniforms.hpp"

#include "device/recorder.hpp"
#include "device/reflection.hpp"
#include "shader/members.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace clipwise {
namespace detail {
namespace {

std::uint32_t components_of(ValueType type) {
    return type.rows * type.columns;
}

// A bool of the shader's is 0 or 1, whatever it was set with.
std::uint32_t word_at(const std::byte* column, std::uint32_t row, ValueType given, ValueType declared) {
    if (given.boolean) {
        return column[row] != std::byte{0} ? 1 : 0;
    }
    std::uint32_t word = 0;
    std::memcpy(&word, column + std::size_t{row} * 4, 4);
    if (declared.boolean) {
        return (given.scalar == ScalarType::floating ? std::bit_cast<float>(word) != 0 : word != 0) ? 1 : 0;
    }
    return word;
}

Result<void> check_value(const ProgramState& pipeline, std::string_view path, const UniformPlace& place,
                         const UniformData& value) {
    const ValueType declared = place.member->type;
    const ValueType given = value.type;
    const auto subject = [&] { return joined(pipeline.label, ": the uniform \"", path, "\""); };
    if (value.count == 0) {
        return refuse(ErrorCode::invalid_argument, subject(), " is given no values");
    }
    // OpenGL programs set a bool with an int, and an int with a bool.
    const bool scalars_fit =
        declared.boolean || (given.boolean ? declared.scalar != ScalarType::floating : given.scalar == declared.scalar);
    const bool shapes_fit = components_of(given) == 1
                                ? value.count % components_of(declared) == 0
                                : given.rows == declared.rows && given.columns == declared.columns;
    if (!scalars_fit || !shapes_fit) {
        return refuse(ErrorCode::shader_mismatch, subject(), " is ", name(declared), ", but the value is ", name(given),
                      value.count > 1 ? joined("[", value.count, "]") : "", "; the pipeline has ",
                      shader::listed(pipeline.reflection.uniforms));
    }
    const std::size_t elements = components_of(given) == 1 ? value.count / components_of(declared) : value.count;
    if (elements > place.count) {
        return refuse(ErrorCode::out_of_range, subject(), " has room for ", place.count, " of ", name(declared),
                      ", but ", elements, " are given");
    }
    return {};
}

Result<ProgramState*> current_pipeline(const PassState& pass) {
    if (pass.pipeline == nullptr && pass.compute_pipeline == nullptr) {
        return refuse(ErrorCode::missing_pipeline, "no pipeline is set, and names belong to a pipeline");
    }
    return pass.pipeline != nullptr ? static_cast<ProgramState*>(pass.pipeline) : pass.compute_pipeline;
}

Result<void> record_uniform(Recorder& list, ProgramState& pipeline, std::string_view path, const UniformPlace& place,
                            const UniformData& value) {
    CLIPWISE_CHECK(check_value(pipeline, path, place, value));
    // One that no code uses is checked, and goes nowhere.
    if (place.offset < pipeline.program.uniforms_size) {
        list.uniforms.set(pipeline, place, value);
        list.pass.bindings_checked = false;
    }
    return {};
}

} // namespace

ListUniforms::Values& ListUniforms::values_of(ProgramState& pipeline) {
    if (current_ < count_ && values_[current_].pipeline == &pipeline) {
        return values_[current_];
    }
    const std::span known(values_.data(), count_);
    current_ = static_cast<std::size_t>(std::ranges::find(known, &pipeline, &Values::pipeline) - known.begin());
    if (current_ == count_) {
        Values& values = count_ < values_.size() ? values_[count_] : values_.emplace_back();
        values.pipeline = &pipeline;
        values.words.assign(pipeline.program.uniforms_size / 4, 0);
        values.set_from.assign(values.words.size(), never);
        values.copies.clear();
        values.changed = true;
        ++count_;
    }
    return values_[current_];
}

void ListUniforms::set(ProgramState& pipeline, const UniformPlace& place, const UniformData& value) {
    Values& values = values_of(pipeline);
    const BlockMember& member = *place.member;
    const ValueType type = member.type;
    const std::uint32_t stride = member.array.empty() ? 0 : member.array.back().stride;
    const bool spelled_out = components_of(value.type) == 1;
    const std::size_t column_size = spelled_out ? value.column_size * type.rows : value.column_size;
    const std::size_t elements = spelled_out ? value.count / components_of(type) : value.count;
    const auto next_copy = static_cast<std::uint32_t>(values.copies.size());

    const std::byte* column = value.bytes;
    for (std::size_t element = 0; element < elements; ++element) {
        for (std::size_t across = 0; across < type.columns; ++across, column += column_size) {
            const std::size_t first = (place.offset + element * stride + across * member.matrix_stride) / 4;
            for (std::uint32_t row = 0; row < type.rows; ++row) {
                const std::uint32_t word = word_at(column, row, value.type, type);
                std::uint32_t& set_from = values.set_from[first + row];
                // Setting the same value again takes no new copy, and so does not break a run of draws.
                if (set_from == never || values.words[first + row] != word) {
                    values.words[first + row] = word;
                    set_from = std::min(set_from, next_copy);
                    values.changed = true;
                }
            }
        }
    }
}

Result<void> ListUniforms::bind(Recorder& list, ProgramState& pipeline) {
    Values& values = values_of(pipeline);
    if (values.changed) {
        const Result<BufferRange> copy =
            list.keep_data(values.words, std::max(list.core().facts.properties.binding_alignment, 16U));
        CLIPWISE_CHECK(copy);
        values.copies.push_back(copy->offset);
        values.changed = false;
    }
    // What the application bound at this slot for another pipeline stays, and is recorded again when that one draws.
    const std::uint32_t slot = pipeline.program.uniforms_slot;
    const std::uint64_t end = values.copies.back() + pipeline.program.uniforms_size;
    if (std::exchange(list.pass.slots[slot].uniforms, end) != end) {
        list.pass.slots[slot].recorded_for = nullptr;
        list.commands.add(backend::command::BindBuffer{backend::Op::bind_buffer, slot, nullptr, values.copies.back(),
                                                       pipeline.program.uniforms_size});
    }
    return {};
}

void ListUniforms::settle(std::byte* data) const noexcept {
    for (const Values& values : std::span(values_.data(), count_)) {
        const std::vector<std::uint32_t>& kept = values.pipeline->uniform_words;
        for (std::size_t first = 0, end = 0; first < kept.size(); first = end) {
            const std::uint32_t set_from = values.set_from[first];
            bool all_zero = true;
            for (; end < kept.size() && values.set_from[end] == set_from; ++end) {
                all_zero = all_zero && kept[end] == 0;
            }
            const std::size_t size = (end - first) * 4;
            const std::size_t lacking = all_zero ? 0 : std::min<std::size_t>(set_from, values.copies.size());
            for (const std::uint64_t copy : std::span(values.copies).first(lacking)) {
                std::memcpy(data + copy + first * 4, &kept[first], size);
            }
        }
    }
}

void ListUniforms::commit() const noexcept {
    for (const Values& values : std::span(values_.data(), count_)) {
        for (std::size_t i = 0; i < values.words.size(); ++i) {
            if (values.set_from[i] != never) {
                values.pipeline->uniform_words[i] = values.words[i];
            }
        }
    }
}

} // namespace detail

Slot Pass::slot(std::string_view name) {
    using namespace detail;
    Slot found(max_sets, 0);
    record_in_pass(*this, "slot", [&](Recorder& list) {
        return current_pipeline(list.pass)
            .and_then([&](const ProgramState* pipeline) { return find_slot(*pipeline, name); })
            .map([&](Slot each) { found = each; });
    });
    return found;
}

void Pass::set_uniform(std::string_view name, UniformValue value) {
    using namespace detail;
    record_in_pass(*this, "set_uniform", [&](Recorder& list) -> Result<void> {
        const Result<ProgramState*> pipeline = current_pipeline(list.pass);
        CLIPWISE_CHECK(pipeline);
        const Result<UniformPlace> place = find_uniform(**pipeline, name);
        CLIPWISE_CHECK(place);
        return record_uniform(list, **pipeline, name, *place, Access::data(value));
    });
}

void Pass::set_uniform(const Uniform& uniform, UniformValue value) {
    using namespace detail;
    record_in_pass(*this, "set_uniform", [&](Recorder& list) -> Result<void> {
        const Result<ProgramState*> pipeline = current_pipeline(list.pass);
        CLIPWISE_CHECK(pipeline);
        const UniformPlace place = Access::place(uniform);
        if (place.member == nullptr) {
            return refuse(ErrorCode::invalid_resource, "the Uniform is empty: get one from the pipeline's uniform()");
        }
        if (place.pipeline != (*pipeline)->serial) {
            return refuse(ErrorCode::shader_mismatch, "the Uniform was looked up in another pipeline than ",
                          (*pipeline)->label);
        }
        return record_uniform(list, **pipeline, place.member->name, place, Access::data(value));
    });
}

} // namespace clipwise
