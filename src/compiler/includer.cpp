#include "compiler/includer.hpp"

#include "compiler/source_text.hpp"
#include "platform/paths.hpp"

#include <sstream>

namespace clipwise::compiler {
namespace {

using platform::path_from_utf8;

constexpr std::size_t max_depth = 64;
constexpr std::string_view convention_name = "clipwise/convention.glsl";
constexpr std::string_view convention_text =
#include "generated/convention_glsl.inc"
    ;

// glslang accepts the pragma but does not act on it.
bool has_pragma_once(const std::string& text) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line.substr(0, line.find('/')));
        char hash = 0;
        std::string first;
        std::string second;
        if (words >> hash >> first >> second && hash == '#' && first == "pragma" && second == "once") {
            return true;
        }
    }
    return false;
}

} // namespace

Includer::IncludeResult* Includer::includeLocal(const char* header, const char* includer, std::size_t depth) {
    if (header == convention_name) {
        return nullptr; // glslang then tries includeSystem().
    }
    return open(path_from_utf8(includer).parent_path() / path_from_utf8(header), depth);
}

Includer::IncludeResult* Includer::includeSystem(const char* header, const char*, std::size_t depth) {
    if (refusal_) {
        return answer({}, *refusal_);
    }
    if (header == convention_name) {
        return answer(header, std::string(convention_text));
    }
    for (const std::string& directory : options_.include_directories) {
        if (IncludeResult* found = open(path_from_utf8(directory) / path_from_utf8(header), depth)) {
            return found;
        }
    }
    return refuse("no such file");
}

Includer::IncludeResult* Includer::open(const std::filesystem::path& path, std::size_t depth) {
    std::error_code error;
    if (refusal_ || !std::filesystem::is_regular_file(path, error)) {
        return nullptr;
    }
    if (depth > max_depth) {
        return refuse("includes nest more than " + std::to_string(max_depth) + " deep; does a file include itself?");
    }
    const std::string name = platform::to_generic_utf8(path);
    auto text = read_source(path).and_then([&](const std::string& bytes) { return decode_source(bytes, name); });
    if (!text) {
        return refuse(text.error().message);
    }
    // The charge for each file bounds their number too.
    total_size_ += text->size() + 256;
    if (total_size_ > max_source_size) {
        return refuse("the includes add up to more than " + std::to_string(max_source_size >> 20U) + " MiB");
    }
    const bool first = files_.insert(std::filesystem::weakly_canonical(path, error)).second;
    return answer(name, first || !has_pragma_once(*text) ? std::move(*text) : "\n");
}

Includer::IncludeResult* Includer::answer(const std::string& name, std::string text) {
    const std::string& kept = texts_.emplace_back(std::move(text));
    return &results_.emplace_back(name, kept.data(), kept.size(), nullptr);
}

// To glslang, a result with no name is a failure whose text is the reason.
Includer::IncludeResult* Includer::refuse(std::string reason) {
    refusal_ = std::move(reason);
    return answer({}, *refusal_);
}

} // namespace clipwise::compiler
