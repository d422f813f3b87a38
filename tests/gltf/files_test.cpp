// Files as people save them, and URIs.
#include "sketch.hpp"
#include "support/scratch.hpp"

#include <regex>

namespace clipwise::test {

namespace {

/// A new folder for a model, which goes in "model", and for what lies around it.
class ModelFolder : public Scratch {
public:
    void put(const std::string& name, Bytes content) const {
        write(name, {static_cast<const char*>(content.pointer()), content.size()});
    }

    /// Loads the square, with its buffer at a URI that is given as JSON.
    [[nodiscard]] Result<gltf::Model> load_with_uri(const std::string& uri,
                                                    const gltf::LoadOptions& options = {}) const {
        put("model/a.gltf", Sketch().set("/buffers/0/uri", '"' + uri + '"').json());
        return gltf::load(path("model/a.gltf"), options);
    }
};

void check_is_square(const Result<gltf::Model>& loaded) {
    const gltf::Model model = must(loaded);
    CHECK(model.primitives.at(0).positions == Sketch().model().primitives.at(0).positions);
    CHECK(model.warnings.empty());
}

} // namespace

TEST_CASE("encodings, line ends and spellings of numbers change nothing", "[loading]") {
    const ModelFolder scratch;
    Sketch sketch;
    scratch.put("model/a.bin", sketch.binary());
    const std::string clean = sketch.set("/buffers/0/uri", R"("a.bin")").set("/nodes/0/name", R"("@")").json();
    const auto replaced = [&](const char* pattern, const char* by) {
        return std::regex_replace(clean, std::regex(pattern), by);
    };
    const auto widened = [&](std::size_t unit_size, bool big_endian, bool mark) {
        std::u32string units = mark ? U"\uFEFF" : U"";
        for (const char letter : clean) {
            units += letter == '@' ? U'\u00E9' : static_cast<char32_t>(letter);
        }
        std::string text;
        for (const char32_t unit : units) {
            for (std::size_t i = 0; i < unit_size; ++i) {
                text += static_cast<char>(unit >> 8 * (big_endian ? unit_size - 1 - i : i));
            }
        }
        return text;
    };
    const auto load_text = [&](const std::string& text) {
        scratch.put("model/Caf\xC3\xA9 1.GLTF", text);
        return gltf::load(scratch.path("model/Caf\xC3\xA9 1.GLTF"));
    };
    for (const std::string& text : {"\xEF\xBB\xBF" + clean, replaced("\n", "\r\n"), replaced(R"(( \d+))", "$1.0"),
                                    replaced(R"(( \d+))", "$1e0"), clean + std::string(3, '\0')}) {
        check_is_square(load_text(text));
    }
    for (unsigned form = 0; form < 8; ++form) {
        const auto model = load_text(widened((form & 1) != 0 ? 4 : 2, (form & 2) != 0, (form & 4) != 0));
        check_is_square(model);
        CHECK(model->node_names.at(0) == "\xC3\xA9");
    }
}

TEST_CASE("URIs find their files however they are escaped", "[loading]") {
    const std::vector<std::pair<std::string, std::string>> names{{"my%20caf%C3%a9.bin", "my caf\xC3\xA9.bin"},
                                                                 {"my caf\xC3\xA9.bin", "my caf\xC3\xA9.bin"},
                                                                 {unicode_name + "/a.bin", unicode_name + "/a.bin"},
                                                                 {"a+b.bin", "a+b.bin"},
                                                                 {"100%.bin", "100%.bin"},
                                                                 {"a%20b.bin", "a%20b.bin"},
                                                                 {R"(data\\a.bin)", "data/a.bin"},
                                                                 {"./data/../a.bin", "a.bin"},
                                                                 {"../model/a.bin", "a.bin"},
                                                                 {"data/a.bin", "Data/A.BIN"}};
    for (const auto& [uri, file] : names) {
        CAPTURE(uri);
        const ModelFolder scratch;
        Octets longer_than_declared = Sketch().binary();
        longer_than_declared.push_back(0);
        scratch.put("model/" + file, longer_than_declared);
        check_is_square(scratch.load_with_uri(uri));
    }
}

TEST_CASE("URIs reach only regular files within the root", "[loading]") {
    const ModelFolder scratch;
    scratch.put("outside.bin", Sketch().binary());
    scratch.put("model-2/a.bin", Sketch().binary());
    for (const char* uri : {"../outside.bin", "%2E%2E%2Foutside.bin", R"(..\\outside.bin)", "../model-2/a.bin"}) {
        CAPTURE(uri);
        check_refused(scratch.load_with_uri(uri), "lies outside");
        check_is_square(scratch.load_with_uri(uri, {.root = scratch.root()}));
    }
    const std::string absolute = platform::to_generic_utf8(scratch.path("outside.bin"));
    for (const std::string& uri :
         {absolute, "file://" + absolute, std::string("C:/a.bin"), std::string("scheme:a.bin")}) {
        check_refused(scratch.load_with_uri(uri), "is not a relative path");
    }
    check_refused(scratch.load_with_uri("."), "is not a regular file");
    check_refused(scratch.load_with_uri("a%00.bin"), "cannot be the name of a file");
    check_refused(scratch.load_with_uri("gone.bin"), R"(buffers[0].uri names "gone.bin", which was not found)");
    check_refused(gltf::load(scratch.root()), "is a folder");

    scratch.put("model/large.bin", Octets(5000));
    check_refused(scratch.load_with_uri("large.bin", {.limits = {.file_bytes = 5000}}), "too many bytes");
}

} // namespace clipwise::test
