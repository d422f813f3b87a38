// Running a program as a user would.
#pragma once

#include "platform/child.hpp"
#include "support/scratch.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace clipwise::test {

/// A running program, whose output is kept. It is killed if it outlives this object.
class Program {
public:
    /// As in a shell, words such as `NAME=VALUE` before the program change its environment. `NAME=` removes a variable.
    explicit Program(const std::vector<std::string>& words) : child_(describe(words)) {}

    /// Its exit status, which is negative after a crash.
    int wait() { return child_.wait(); }
    [[nodiscard]] std::string output() const { return read_text(logs_ / "out"); }
    [[nodiscard]] std::string errors() const { return read_text(logs_ / "err"); }

private:
    [[nodiscard]] platform::ChildDesc describe(const std::vector<std::string>& words) const {
        const auto program =
            std::ranges::find_if(words, [](const std::string& word) { return word.find('=') >= word.find('/'); });
        return {{program, words.end()}, {words.begin(), program}, logs_.path("out"), logs_.path("err")};
    }

    Scratch logs_;
    platform::Child child_;
};

} // namespace clipwise::test
