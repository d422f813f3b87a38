#include "matrix/commands.hpp"

#include "matrix/explain.hpp"
#include "matrix/parse_matrix.hpp"
#include "matrix/report.hpp"
#include "options/options.hpp"
#include "platform/console.hpp"

#include <CLI/CLI.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <iostream>
#include <memory>
#include <sstream>

namespace clipwise::tool {

namespace {

int print_result(const std::string& text) {
    return std::cout << text << std::flush ? 0 : report_error("could not write to standard output");
}

using LensNumbers = std::vector<double>;

Result<Lens> perspective_in_degrees(const LensNumbers& n) {
    if (!(n[0] > 0 && n[0] < 180)) {
        std::ostringstream message;
        message << "the field of view is " << n[0] << ", but must lie between 0 and 180 degrees";
        return fail(ErrorCode::invalid_argument, message.str());
    }
    return Lens::perspective({glm::radians(n[0]), n[1], n[2], n[3]});
}

template <Result<Lens> (*Factory)(const LensBounds&)>
Result<Lens> lens_by_bounds(const LensNumbers& n) {
    return Factory({n[0], n[1], n[2], n[3], n[4], n[5]});
}

template <Result<Lens> (*Factory)(const LensSize&)>
Result<Lens> lens_by_size(const LensNumbers& n) {
    return Factory({n[0], n[1], n[2], n[3]});
}

struct LensOption {
    const char* flag;
    int count;
    const char* help;
    Result<Lens> (*make)(const LensNumbers&);
};

constexpr std::array<LensOption, 5> lens_options{{
    {"--perspective", 4, "FOV_DEGREES ASPECT NEAR FAR: by vertical field of view", perspective_in_degrees},
    {"--frustum", 6, "L R B T NEAR FAR: perspective, by the edges of the near plane", lens_by_bounds<Lens::frustum>},
    {"--frustum-size", 4, "W H NEAR FAR: perspective, by the size of the near plane", lens_by_size<Lens::frustum_size>},
    {"--ortho", 6, "L R B T NEAR FAR: orthographic, by its edges", lens_by_bounds<Lens::orthographic>},
    {"--ortho-size", 4, "W H NEAR FAR: orthographic, by its size", lens_by_size<Lens::orthographic_size>},
}};

struct MatrixArguments {
    std::string convention;
    std::array<std::vector<std::string>, lens_options.size()> lens_words;
    bool json = false;
};

int print_matrix(const MatrixArguments& arguments) {
    const Result<Convention> convention = Convention::parse(arguments.convention);
    if (!convention) {
        return report_error(convention.error().message, bad_usage_status);
    }
    const auto given = [](const std::vector<std::string>& words) { return !words.empty(); };
    if (std::ranges::count_if(arguments.lens_words, given) != 1) {
        return report_error("give exactly one of --perspective, --frustum, --frustum-size, --ortho and --ortho-size",
                            bad_usage_status);
    }
    const auto* const words = &*std::ranges::find_if(arguments.lens_words, given);
    const LensOption& option = lens_options[static_cast<std::size_t>(words - arguments.lens_words.data())];
    LensNumbers numbers;
    for (const std::string& word : *words) {
        const Result<double> number = parse_number(word);
        if (!number) {
            return report_error(number.error().message + " (" + option.flag + " " + option.help + ")",
                                bad_usage_status);
        }
        numbers.push_back(*number);
    }
    const Result<Lens> lens = option.make(numbers);
    if (!lens) {
        return report_error(lens.error().message);
    }
    const glm::dmat4 matrix = convention->projection<double>(*lens);
    return print_result(arguments.json ? matrix_as_json(matrix) : matrix_as_text(matrix));
}

struct ExplainArguments {
    std::vector<std::string> numbers;
    bool json = false;
};

int print_explanation(const ExplainArguments& arguments) {
    const bool pasted = arguments.numbers.empty();
    // Just past the parser's limit, so that endless input is refused at once.
    std::string text = pasted ? platform::read_standard_input(longest_matrix_text + 1) : "";
    for (const std::string& word : arguments.numbers) {
        text += word + ' ';
    }
    const auto numbers = parse_matrix(text);
    if (!numbers) {
        return pasted ? report_error("standard input: " + numbers.error().message)
                      : report_error(numbers.error().message, bad_usage_status);
    }
    const auto explanations = explain_matrix(*numbers);
    if (!explanations) {
        return report_error(explanations.error().message);
    }
    return print_result(arguments.json ? explanations_as_json(*explanations) : explanations_as_text(*explanations));
}

} // namespace

void add_matrix_command(CLI::App& app, int& exit_status) {
    const auto arguments = std::make_shared<MatrixArguments>();
    CLI::App* const command = app.add_subcommand("matrix", "Print a projection matrix, for column vectors");
    command->add_option("--convention", arguments->convention, "A name such as lh-zo-yup, or a preset such as opengl")
        ->type_name("NAME")
        ->required();
    for (std::size_t i = 0; i < lens_options.size(); ++i) {
        command->add_option(lens_options[i].flag, arguments->lens_words[i], lens_options[i].help)
            ->type_name("NUMBERS")
            ->type_size(lens_options[i].count) // One value of several words, so that -.5 is not taken for a flag.
            ->expected(1)
            ->allow_extra_args(false);
    }
    command->add_flag("--json", arguments->json, "Print JSON, at full precision");
    command->footer("Give one lens. The FAR of a perspective lens may be inf.");
    command->callback([arguments, &exit_status] { exit_status = print_matrix(*arguments); });
}

void add_explain_command(CLI::App& app, int& exit_status) {
    const auto arguments = std::make_shared<ExplainArguments>();
    CLI::App* const command = app.add_subcommand("explain", "Say what convention and lens a projection matrix has");
    command->add_option("numbers", arguments->numbers, "16 numbers after --, by rows or by columns")
        ->type_name("NUMBER");
    command->add_flag("--json", arguments->json, "Print JSON");
    command->footer("With no numbers, it reads standard input: paste what a debugger, GLM or numpy prints.");
    command->callback([arguments, &exit_status] { exit_status = print_explanation(*arguments); });
}

} // namespace clipwise::tool
