#include "device/vertex_layout.hpp"

#include "backends/formats.hpp"
#include "device/messages.hpp"

namespace clipwise::detail {
namespace {

Result<StreamLayout> lay_out_stream(const VertexStream& stream, std::uint32_t index, std::uint32_t max_stride,
                                    std::vector<backend::AttributeInfo>& attributes) {
    if (stream.attributes.empty() || !known(stream.rate, VertexRate::per_instance)) {
        return refuse(ErrorCode::invalid_argument, "it has no attributes, or a rate that is not in VertexRate");
    }
    StreamLayout layout{.rate = stream.rate};
    std::uint32_t end = 0;
    for (const VertexAttribute& attribute : stream.attributes) {
        const backend::VertexFormatInfo& format = backend::vertex_format_info(attribute.format);
        if (format.bytes == 0) {
            return refuse(ErrorCode::invalid_argument, "an attribute's format is not in VertexFormat");
        }
        const std::uint32_t alignment =
            attribute.format == VertexFormat::unorm10_10_10_2 ? 4 : format.bytes / format.components;
        const std::uint32_t offset = attribute.offset.value_or(backend::round_up(end, alignment));
        if (offset % alignment != 0) {
            return refuse(ErrorCode::invalid_argument, "the offset of a ", format.name, " must be a multiple of ",
                          alignment, ", not ", offset);
        }
        if (offset > max_stride - format.bytes) {
            return refuse(ErrorCode::limit_exceeded, "an attribute at offset ", offset,
                          " ends past max_vertex_stride, ", max_stride);
        }
        const std::uint32_t next_location = attributes.empty() ? 0 : attributes.back().location + 1;
        attributes.push_back({attribute.location.value_or(next_location), index, offset, attribute.format});
        end = offset + format.bytes;
        layout.element_size = std::max(layout.element_size, end);
    }
    layout.stride = stream.stride != 0 ? stream.stride : backend::round_up(layout.element_size, 4U);
    if (layout.stride > max_stride) {
        return refuse(ErrorCode::limit_exceeded, "its stride, ", layout.stride, ", is past max_vertex_stride, ",
                      max_stride);
    }
    if (layout.stride % 4 != 0 || layout.stride < layout.element_size) {
        return refuse(ErrorCode::invalid_argument, "its stride, ", layout.stride,
                      ", must be a multiple of 4 that holds its ", layout.element_size, " bytes of attributes");
    }
    return layout;
}

} // namespace

Result<std::vector<StreamLayout>> lay_out_vertices(const std::vector<VertexStream>& streams, const Limits& limits,
                                                   backend::PipelineInfo& info) {
    if (streams.size() > max_vertex_streams) {
        return refuse(ErrorCode::limit_exceeded, streams.size(), " vertex streams is past the limit of ",
                      max_vertex_streams);
    }
    std::vector<StreamLayout> layouts;
    std::vector<backend::AttributeInfo> declared;
    for (std::uint32_t index = 0; index < streams.size(); ++index) {
        const Result<StreamLayout> layout = lay_out_stream(streams[index], index, limits.max_vertex_stride, declared);
        if (!layout) {
            return about(joined("vertex stream ", index), layout.error());
        }
        layouts.push_back(*layout);
        info.streams.push_back({layout->stride, layout->rate});
    }

    std::vector<const backend::AttributeInfo*> by_location(limits.max_vertex_attributes);
    for (const backend::AttributeInfo& attribute : declared) {
        if (attribute.location >= by_location.size()) {
            return refuse(ErrorCode::limit_exceeded, "attribute location ", attribute.location,
                          " is past max_vertex_attributes, ", limits.max_vertex_attributes);
        }
        if (std::exchange(by_location[attribute.location], &attribute) != nullptr) {
            return refuse(ErrorCode::invalid_argument, "two attributes have location ", attribute.location);
        }
    }
    for (const shader::Location& input : info.program.vertex_inputs) {
        const auto* const attribute = input.location < by_location.size() ? by_location[input.location] : nullptr;
        if (attribute == nullptr) {
            return refuse(ErrorCode::shader_mismatch, "the vertex shader reads \"", input.name, "\" at location ",
                          input.location, ", but no stream has an attribute there");
        }
        const backend::VertexFormatInfo& format = backend::vertex_format_info(attribute->format);
        if (format.scalar != input.scalar) {
            return refuse(ErrorCode::shader_mismatch, "the vertex shader reads \"", input.name, "\" at location ",
                          input.location, " as ", input.scalar, ", but ", format.name, " gives ", format.scalar);
        }
        info.attributes.push_back(*attribute);
    }
    return layouts;
}

} // namespace clipwise::detail
