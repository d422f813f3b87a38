// Arguments and standard streams, through a real program.
#include "support/program.hpp"

namespace clipwise::test {

TEST_CASE("arguments in any script reach a program, and its output comes back byte for byte") {
    const bool edited = GENERATE(false, true);
    std::vector<std::string> words{ECHO_PROGRAM, edited ? "--edit" : "first"};
    std::string wanted = edited ? "added ü\n" : "first\n";
    // A legacy code page gives the same question marks for the first three.
    for (const char* word :
         {"模型.glb", "图片.glb", "??.glb", "Größe 𝜋", "", R"(C:\a b\)", R"(say \"so" \\)", "a\r\nb\x1A"}) {
        words.emplace_back(word);
        wanted += words.back() + '\n';
    }
    Program echo(words);
    CHECK(echo.wait() == 0);
    CHECK(echo.output() == wanted);
    CHECK(echo.errors() == wanted);
}

} // namespace clipwise::test
