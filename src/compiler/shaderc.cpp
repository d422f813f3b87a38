// clipwise-shaderc: compiles one shader to a C++ header or a SPIR-V file. clipwise_add_shaders() runs it.
#include "compiler/compile.hpp"
#include "compiler/source_text.hpp"
#include "platform/arguments.hpp"
#include "platform/console.hpp"
#include "platform/files.hpp"
#include "platform/paths.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <iostream>
#include <optional>
#include <span>
#include <sstream>

namespace {

using namespace clipwise;
using namespace clipwise::compiler;
using platform::path_from_utf8;

constexpr std::string_view usage = R"(Usage: clipwise-shaderc SHADER -o OUTPUT [OPTION...]
Compiles GLSL or HLSL for Clipwise. The name gives the stage: .vert or .vs; .frag, .fs or .ps; .comp or .cs.
After that it may end in .glsl; a name that ends in .hlsl is HLSL.

  -o OUTPUT          a C++ header, or SPIR-V if the name ends in .spv
  -D NAME[=VALUE]    define a macro
  -I FOLDER          look for includes there
  --stage STAGE      vertex, fragment or compute, whatever the name says
  --entry FUNCTION   of HLSL, if it is not main; the array's name then ends in it
  --namespace NAME   of the header's array; the default is shaders
  --depfile FILE     list the files that were read, for Make or Ninja
)";

struct Arguments {
    CompileOptions options{.name = ""};
    std::string output;
    std::string depfile;
    std::string name_space = "shaders";
    std::optional<ShaderStage> stage;
};

struct StageNames {
    ShaderStage stage;
    std::string_view word;
    std::array<std::string_view, 3> extensions;
};

constexpr std::array<StageNames, 3> stage_names{{{ShaderStage::vertex, "vertex", {".vert", ".vs"}},
                                                 {ShaderStage::fragment, "fragment", {".frag", ".fs", ".ps"}},
                                                 {ShaderStage::compute, "compute", {".comp", ".cs"}}}};

bool is_namespace(std::string_view text) {
    const std::size_t end = text.find("::");
    return is_identifier(text.substr(0, end)) && (end == std::string_view::npos || is_namespace(text.substr(end + 2)));
}

Result<Arguments> parse_arguments(std::span<const std::string> words) {
    const auto refuse = [](std::string reason) { return fail(ErrorCode::invalid_argument, std::move(reason)); };
    Arguments arguments;
    for (std::size_t i = 0; i < words.size(); ++i) {
        std::string option = words[i];
        if (!option.starts_with('-')) {
            if (!arguments.options.name.empty()) {
                return refuse("it takes one shader at a time");
            }
            arguments.options.name = option;
            continue;
        }
        std::string value;
        if (option.size() > 2 && option[1] != '-') {
            value = option.substr(2);
            option.resize(2);
        } else if (i + 1 < words.size()) {
            value = words[++i];
        }
        if (option == "-o") {
            arguments.output = value;
        } else if (option == "-I") {
            arguments.options.include_directories.push_back(value);
        } else if (option == "-D") {
            const std::size_t equals = value.find('=');
            arguments.options.defines.push_back(
                {value.substr(0, equals), equals == std::string::npos ? "1" : value.substr(equals + 1)});
        } else if (option == "--stage") {
            const auto named = std::ranges::find(stage_names, std::string_view(value), &StageNames::word);
            if (named == stage_names.end()) {
                return refuse("--stage takes vertex, fragment or compute, not '" + value + "'");
            }
            arguments.stage = named->stage;
        } else if (option == "--entry") {
            arguments.options.entry = value;
        } else if (option == "--namespace") {
            arguments.name_space = value;
        } else if (option == "--depfile") {
            arguments.depfile = value;
        } else {
            return refuse("unknown option " + option);
        }
        if (value.empty()) {
            return refuse(option + " needs a value");
        }
    }
    if (arguments.options.name.empty() || arguments.output.empty()) {
        return refuse("it needs a shader and an output");
    }
    if (!is_namespace(arguments.name_space)) {
        return refuse("'" + arguments.name_space + "' is not a C++ namespace");
    }
    return arguments;
}

bool has_extension(std::string name, std::string_view extension) {
    std::ranges::transform(name, name.begin(), [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    return !extension.empty() && name.ends_with(extension);
}

std::optional<ShaderStage> stage_of(std::string name) {
    if (has_extension(name, ".glsl") || has_extension(name, ".hlsl")) {
        name.resize(name.rfind('.'));
    }
    for (const StageNames& names : stage_names) {
        if (std::ranges::any_of(names.extensions, [&](std::string_view each) { return has_extension(name, each); })) {
            return names.stage;
        }
    }
    return std::nullopt;
}

std::string symbol_of(const CompileOptions& options) {
    const std::string file = platform::to_utf8(path_from_utf8(options.name).filename());
    std::string symbol;
    for (const char c : options.entry == "main" ? file : file + "." + options.entry) {
        if (std::isalnum(static_cast<unsigned char>(c)) != 0) {
            symbol += c;
        } else if (!symbol.ends_with('_')) {
            symbol += '_';
        }
    }
    return is_identifier(symbol) ? symbol : "_" + symbol;
}

std::string header_text(const Arguments& arguments, std::span<const std::uint32_t> spirv) {
    std::ostringstream words;
    std::uint64_t hash = 0xcbf29ce484222325; // FNV-1a, a word at a time.
    for (std::size_t i = 0; i < spirv.size(); ++i) {
        words << (i % 12 == 0 ? "\n    0x" : " 0x") << std::hex << spirv[i] << ',';
        hash = (hash ^ spirv[i]) * 0x100000001b3;
    }
    // The inline namespace keeps the linker from confusing two libraries' shaders of the same name.
    std::ostringstream text;
    text << "// Generated by clipwise-shaderc.\n#pragma once\n\n#include <array>\n#include <cstdint>\n\n"
         << "namespace " << arguments.name_space << " {\ninline namespace spirv_" << std::hex << hash << " {\n"
         << "inline constexpr std::array<std::uint32_t, " << std::dec << spirv.size() << "> "
         << symbol_of(arguments.options) << " = {" << words.str() << "\n};\n}\n}\n";
    return text.str();
}

std::string depfile_text(const Arguments& arguments, const Compiled& compiled) {
    const auto escaped = [](const std::filesystem::path& path) {
        std::string text;
        for (const char c : platform::to_generic_utf8(std::filesystem::absolute(path))) {
            text += c == ' ' || c == '#' ? "\\" : c == '$' ? "$" : "";
            text += c;
        }
        return text;
    };
    std::string text =
        escaped(path_from_utf8(arguments.output)) + ": " + escaped(path_from_utf8(arguments.options.name));
    for (const auto& include : compiled.includes) {
        text += " \\\n  " + escaped(include);
    }
    return text + "\n";
}

// A failure leaves an existing file as it was.
Result<void> replace_file(const std::string& name, std::string_view bytes) {
    const auto path = path_from_utf8(name);
    std::error_code error;
    std::filesystem::create_directories(path.parent_path(), error);
    error = platform::write_or_replace(path, bytes);
    if (error) {
        return fail(ErrorCode::io_failure, name + ": error: cannot be written: " + error.message());
    }
    return {};
}

Result<void> run(const Arguments& arguments) {
    const std::string& name = arguments.options.name;
    const auto stage = arguments.stage ? arguments.stage : stage_of(name);
    if (!stage) {
        return fail(ErrorCode::invalid_argument, name + ": error: the name must end in .vert, .frag, .comp, .vs, .fs, "
                                                        ".ps or .cs, or else the stage must be given");
    }
    if (std::error_code error;
        std::filesystem::equivalent(path_from_utf8(name), path_from_utf8(arguments.output), error)) {
        return fail(ErrorCode::invalid_argument, name + ": error: the output would replace the source");
    }
    const auto compiled = read_source(path_from_utf8(name)).and_then([&](const std::string& source) {
        return compile(has_extension(name, ".hlsl") ? Language::hlsl : Language::glsl, *stage, source,
                       arguments.options);
    });
    if (!compiled) {
        return fail(compiled.error());
    }
    if (!arguments.depfile.empty()) {
        if (auto written = replace_file(arguments.depfile, depfile_text(arguments, *compiled)); !written) {
            return written;
        }
    }
    const std::span spirv(compiled->spirv);
    if (has_extension(arguments.output, ".spv")) {
        return replace_file(arguments.output, {reinterpret_cast<const char*>(spirv.data()), spirv.size_bytes()});
    }
    return replace_file(arguments.output, header_text(arguments, spirv));
}

} // namespace

int main(int argc, char** argv) try {
    platform::prepare_standard_streams();
    const std::vector<std::string> command_line = platform::utf8_arguments(argc, argv);
    const auto words = std::span(command_line).subspan(command_line.empty() ? 0 : 1);
    if (std::ranges::any_of(words, [](std::string_view word) { return word == "--help" || word == "-h"; })) {
        std::cout << usage;
        return 0;
    }
    const auto arguments = parse_arguments(words);
    if (!arguments) {
        std::cerr << "clipwise-shaderc: " << arguments.error().message << "\n\n" << usage;
        return 2;
    }
    if (const auto done = run(*arguments); !done) {
        std::cerr << done.error().message << '\n';
        return 1;
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << "clipwise-shaderc: " << error.what() << '\n';
    return 1;
}
