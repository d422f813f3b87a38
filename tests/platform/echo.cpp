// Prints its arguments, one a line. After --edit it first changes them, as a program may before it hands them to App.
#include "platform/arguments.hpp"
#include "platform/console.hpp"

#include <iostream>

int main(int argc, char** argv) {
    clipwise::platform::prepare_standard_streams();
    std::vector<const char*> words(argv, argv + argc);
    if (argc > 1 && std::string_view(words[1]) == "--edit") {
        words[1] = "added ü";
    }
    const auto arguments = clipwise::platform::utf8_arguments(argc, words.data());
    for (std::size_t i = 1; i < arguments.size(); ++i) {
        std::cout << arguments[i] << '\n';
        clipwise::platform::print(stderr, arguments[i] + '\n');
    }
    return 0;
}
