// clipwise::compile_glsl.
#include "linking.hpp"
#include "support/scratch.hpp"

#include <clipwise/compiler.hpp>

#include <future>

namespace clipwise::test {
namespace {

Result<Words> compile_compute(std::string_view source, const CompileOptions& options = {}) {
    return compile_glsl(ShaderStage::compute, source, options);
}

constexpr std::string_view sized_by_width = "layout(local_size_x = WIDTH) in;\nvoid main() {}\n";

std::uint32_t width_of(Result<Words> compiled) {
    const Words words = must(std::move(compiled));
    return must(link_checked({{ShaderStage::compute, words}})).workgroup_size[0];
}

std::string encoded(std::u32string_view text, std::size_t unit, bool big_endian) {
    std::string bytes;
    for (const char32_t code : text) {
        for (std::size_t i = 0; i < unit; ++i) {
            bytes += static_cast<char>(code >> (8 * (big_endian ? unit - 1 - i : i)));
        }
    }
    return bytes;
}

} // namespace

TEST_CASE("a define takes effect and stays on its line") {
    CHECK(width_of(compile_compute(sized_by_width, {.defines = {{"WIDTH", "(3 + 4)"}}})) == 7);
    CHECK(width_of(compile_compute(sized_by_width, {.defines = {{"WIDTH"}}})) == 1);
    for (const Define& define : std::vector<Define>{{"WIDTH", "1\n#define X"},
                                                    {"WIDTH", "1\r2"},
                                                    {"WIDTH", "1 \\"},
                                                    {"WIDTH", "1 /*"},
                                                    {"WIDTH", "1 // one"},
                                                    {"WIDTH", "\""},
                                                    {"WIDTH", std::string(1, '\0')},
                                                    {"WIDTH 1"},
                                                    {"2D"},
                                                    {""}}) {
        check_error(compile_compute(sized_by_width, {.defines = {define}}), ErrorCode::invalid_argument,
                    "define '" + define.name + "'");
    }
}

TEST_CASE("errors give the file and line") {
    const CompileOptions options{.name = "blur: 2.comp", .defines = {{"A"}, {"B"}}};
    for (const char* source : {"\n\nvoid main() { missing = 1; }", "#version 450\r\n\r\nvoid main() { missing = 1; }",
                               "#include <clipwise/convention.glsl>\r\rvoid main() { missing = 1; }"}) {
        check_error(compile_compute(source, options), ErrorCode::invalid_shader, "blur: 2.comp:3: error: 'missing'");
    }
    check_error(compile_compute("", options), ErrorCode::invalid_shader, "blur: 2.comp: error:");
    check_error(compile_compute("void f();\nvoid main() { f(); }"), ErrorCode::invalid_shader, "shader: error:");
    check_error(compile_compute(std::string("void main()\n{\0}", 15)), ErrorCode::invalid_shader,
                "shader:2: error: a zero byte");
    check_error(compile_compute("\x03\x02\x23\x07"), ErrorCode::invalid_shader, "SPIR-V already");
    check_error(compile_compute("\xFF\xFEv"), ErrorCode::invalid_shader, "UTF-16");
    check_error(compile_compute(std::string((16 << 20) + 1, ' ')), ErrorCode::limit_exceeded, "16 MiB");
}

TEST_CASE("a source compiles alike however it was saved") {
    const Words clean = must(compile_compute("#version 450\nlayout(local_size_x = 5) in;\nvoid main() {}\n"));
    CHECK(must(compile_compute("\xEF\xBB\xBF#version 450\r\nlayout(local_size_x = 5) in;\r\nvoid main() {}")) == clean);
    CHECK(must(compile_compute("// caf\xE9\nlayout(local_size_x\xC2\xA0= 5) in; void main() {} // end\x1A")) == clean);
    const std::u32string text = U"#version 450\r\n// caf\u00E9 \u010A\r\nlayout(local_size_x = 5) in; void main() {}";
    for (const std::size_t unit : {2U, 4U}) {
        for (const bool big_endian : {false, true}) {
            CHECK(must(compile_compute(encoded(text, unit, big_endian))) == clean);
            CHECK(must(compile_compute(encoded(U"\uFEFF" + text, unit, big_endian))) == clean);
        }
    }
}

TEST_CASE("includes are found beside their file and in the include folders") {
    const Scratch folder;
    folder.write("app/parts/width.glsl", "#pragma once\nconst int width = 2;\n#include \"../caf\xC3\xA9.glsl\"");
    folder.write("app/caf\xC3\xA9.glsl",
                 encoded(U"\uFEFF#include <scale.glsl>\r\n#define WIDTH width * SCALE", 2, false));
    folder.write("library/scale.glsl", "#define SCALE 3 // no line end");
    folder.write("app/scale.glsl", "#error angle brackets must not look here");
    folder.write("app/broken.glsl", "\nfloat x = ;");
    folder.write("app/loop.glsl", "#include \"loop.glsl\"\n#include \"loop.glsl\"");
    const CompileOptions options{.name = folder / "app/main.comp", .include_directories = {folder / "library"}};
    const auto including = [&](const std::string& file) {
        const std::string line = "#include \"" + file + "\"\n";
        return compile_compute(line + line + std::string(sized_by_width), options);
    };
    CHECK(width_of(including("parts/width.glsl")) == 6);
    check_error(including("broken.glsl"), ErrorCode::invalid_shader, "app/broken.glsl:2: error:");
    check_error(including("absent.glsl"), ErrorCode::invalid_shader, "main.comp:1: error:");
    check_error(including("parts"), ErrorCode::invalid_shader, "no such file");
    check_error(including("loop.glsl"), ErrorCode::invalid_shader, "include itself");
}

TEST_CASE("several threads compile at once") {
    std::vector<std::future<Result<Words>>> jobs(4);
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        jobs[i] = std::async(std::launch::async, [i] {
            return compile_compute(sized_by_width, {.defines = {{"WIDTH", std::to_string(i + 1)}}});
        });
    }
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        CHECK(width_of(jobs[i].get()) == i + 1);
    }
}

} // namespace clipwise::test
