#include "cli/commands.hpp"
#include "options/options.hpp"

#include <CLI/CLI.hpp>

#include <iomanip>
#include <iostream>
#include <memory>

namespace clipwise::tool {

namespace {

std::string_view name(AdapterType type) {
    switch (type) {
    case AdapterType::discrete: return "discrete GPU";
    case AdapterType::integrated: return "integrated GPU";
    case AdapterType::software: return "software";
    case AdapterType::unknown: break;
    }
    return "unknown";
}

template <class Value>
void print_row(std::string_view label, const Value& value) {
    std::cout << "    " << std::left << std::setw(30) << label << value << '\n';
}

void print_row(std::string_view label, bool value) {
    print_row(label, value ? "yes" : "no");
}

void print_row(std::string_view label, const std::array<std::uint32_t, 3>& value) {
    print_row(label, std::to_string(value[0]) + " x " + std::to_string(value[1]) + " x " + std::to_string(value[2]));
}

void print_capabilities(const Capabilities& can) {
    print_row("native_clip", can.native_clip);
    print_row("precise_reversed_depth", can.precise_reversed_depth);
    print_row("compute", can.compute);
    print_row("storage", can.storage);
    print_row("indirect_draws", can.indirect_draws);
    print_row("gather", can.gather);
    print_row("multisampled_sampling", can.multisampled_sampling);
    print_row("stencil_views", can.stencil_views);
    print_row("partial_blocks", can.partial_blocks);
    print_row("inverted_viewports", can.inverted_viewports);
    print_row("depth_clamp", can.depth_clamp);
    print_row("independent_blend", can.independent_blend);
    print_row("border_wrap", can.border_wrap);
    print_row("layer_views", can.layer_views);
    print_row("vertex_storage", can.vertex_storage);
    print_row("fragment_storage", can.fragment_storage);
    print_row("sample_shading", can.sample_shading);
    print_row("clip_distances", can.clip_distances);
    print_row("first_vertex_provokes", can.first_vertex_provokes);
    print_row("indirect_first_instance", can.indirect_first_instance);
    print_row("multi_draw", can.multi_draw);
    print_row("timers", can.timers);
    print_row("gather_offsets", can.gather_offsets);
    print_row("native_multiview", can.native_multiview);
    print_row("native_layer", can.native_layer);
    print_row("exact_occlusion", can.exact_occlusion);
    print_row("multisampled_read_only_depth", can.multisampled_read_only_depth);
    print_row("wireframe", can.wireframe);
    print_row("dual_source_blend", can.dual_source_blend);
    print_row("cube_arrays", can.cube_arrays);
    print_row("swizzles", can.swizzles);
    print_row("multisampled_views", can.multisampled_views);
    print_row("float16", can.float16);
    print_row("int16", can.int16);
    print_row("float64", can.float64);
    print_row("int64", can.int64);
    print_row("interpolate_at", can.interpolate_at);
    print_row("subgroups", can.subgroups);
    print_row("subgroup_arithmetic", can.subgroup_arithmetic);
    print_row("subgroup_shuffle", can.subgroup_shuffle);
    print_row("subgroup_clustered", can.subgroup_clustered);
    print_row("subgroup_quad", can.subgroup_quad);
    print_row("subgroup_extended_types", can.subgroup_extended_types);
    print_row("vertex_subgroups", can.vertex_subgroups);
    print_row("fragment_subgroups", can.fragment_subgroups);
    print_row("draw_parameters", can.draw_parameters);
    print_row("indirect_count", can.indirect_count);
    print_row("large_tables", can.large_tables);
    print_row("texel_buffers", can.texel_buffers);
    print_row("subpixel_bits", can.subpixel_bits);
}

void print_limits(const Limits& limits) {
    print_row("max_texture_size", limits.max_texture_size);
    print_row("max_cube_size", limits.max_cube_size);
    print_row("max_volume_size", limits.max_volume_size);
    print_row("max_texture_layers", limits.max_texture_layers);
    print_row("max_buffer_size", limits.max_buffer_size);
    print_row("max_uniform_range", limits.max_uniform_range);
    print_row("max_storage_range", limits.max_storage_range);
    print_row("max_color_targets", limits.max_color_targets);
    print_row("max_views", limits.max_views);
    print_row("max_target_layers", limits.max_target_layers);
    print_row("max_vertex_attributes", limits.max_vertex_attributes);
    print_row("max_vertex_stride", limits.max_vertex_stride);
    print_row("max_varyings", limits.max_varyings);
    print_row("max_uniform_buffers", limits.max_uniform_buffers);
    print_row("max_storage_buffers", limits.max_storage_buffers);
    print_row("max_sampled_textures", limits.max_sampled_textures);
    print_row("max_storage_textures", limits.max_storage_textures);
    print_row("max_table_size", limits.max_table_size);
    print_row("max_large_arrays", limits.max_large_arrays);
    print_row("max_buffer_texels", limits.max_buffer_texels);
    print_row("max_anisotropy", limits.max_anisotropy);
    print_row("max_workgroup_invocations", limits.max_workgroup_invocations);
    print_row("max_workgroup_memory", limits.max_workgroup_memory);
    print_row("max_workgroup_size", limits.max_workgroup_size);
    print_row("max_workgroup_count", limits.max_workgroup_count);
    print_row("max_point_size", limits.max_point_size);
}

void print_formats(const Device& device) {
    const std::uint32_t counts = device.format_support(Format::rgba8_srgb).sample_counts &
                                 device.format_support(Format::depth32_float).sample_counts;
    std::string samples;
    for (std::uint32_t count = 1; count <= 64; count *= 2) {
        if ((counts & count) != 0) {
            samples += (samples.empty() ? "" : " ") + std::to_string(count);
        }
    }
    print_row("samples for --msaa", samples);
    std::string missing;
    for (const Format format : all_formats()) {
        if (const FormatSupport support = device.format_support(format); !support.sampled && !support.target) {
            missing.append(missing.empty() ? "" : " ").append(format_info(format).name);
        }
    }
    print_row("formats that it lacks", missing.empty() ? "none" : missing);
}

/// Returns whether a device started on any of the backend's adapters.
bool print_backend(Backend backend, DeviceDesc desc) {
    const Result<std::vector<AdapterInfo>> found = adapters_of_any_tier(backend);
    if (!found || found->empty()) {
        std::cout << name(backend) << ": not available: " << (found ? "no adapter" : found.error().message) << '\n';
        return false;
    }
    std::cout << name(backend) << '\n';
    const std::optional<std::uint32_t> wanted = desc.adapter;
    bool started = false;
    for (std::uint32_t i = 0; i < found->size(); ++i) {
        if (wanted.value_or(i) != i) {
            continue;
        }
        const AdapterInfo& adapter = (*found)[i];
        std::cout << "  adapter " << i << ": " << adapter.name << '\n';
        print_row("type", name(adapter.type));
        print_row("driver", adapter.driver);
        print_row("API version", adapter.api_version);
        desc.backend = backend;
        desc.adapter = i;
        if (const Result<Device> device = Device::create(desc)) {
            print_row("convention", device->convention().name());
            print_capabilities(device->capabilities());
            print_limits(device->capabilities().limits);
            print_formats(*device);
            started = true;
        } else {
            print_row("does not start", device.error().message);
        }
    }
    return started;
}

int print_info(const DeviceDesc& desc) {
    bool started = false;
    for (const Backend backend : desc.backend ? std::span(&*desc.backend, 1) : backends()) {
        started = print_backend(backend, desc) || started;
    }
    if (!std::cout.flush()) {
        return report_error("could not write to standard output");
    }
    return started ? 0
                   : report_error("no device starts" +
                                  (desc.adapter ? " on adapter " + std::to_string(*desc.adapter) : ""));
}

} // namespace

void add_info_command(CLI::App& app, int& exit_status) {
    const auto desc = std::make_shared<DeviceDesc>();
    CLI::App& command = *app.add_subcommand("info", "List backends, adapters and capabilities");
    add_device_options(command, *desc);
    command.get_option("--backend")->description("Only vulkan, opengl or gles (default: all)");
    command.callback([desc, &exit_status] { exit_status = print_info(*desc); });
}

} // namespace clipwise::tool
