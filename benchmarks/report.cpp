#include "report.hpp"

#include "platform/process.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <iomanip>
#include <set>
#include <sstream>

namespace bench {
namespace {

using Json = nlohmann::ordered_json;

// Other work on the machine distorts times, so each report says how much there was.
using clipwise::platform::load_average;

std::string text_of(const Field& field) {
    std::ostringstream text;
    text << std::boolalpha << std::fixed << std::setprecision(2);
    std::visit([&](const auto& value) { text << value; }, field.value);
    return text.str();
}

} // namespace

void print_table(std::ostream& out, const std::vector<Row>& rows) {
    std::vector<std::ostringstream> lines(rows.size() + 1);
    std::set<std::string> adapters;
    for (std::size_t column = 0; !rows.empty() && column < rows.front().size(); ++column) {
        const Field& first = rows.front()[column];
        std::vector<std::string> cells = {first.name};
        for (const Row& row : rows) {
            cells.push_back(text_of(row[column]));
        }
        if (first.name == "adapter") {
            adapters.insert(cells.begin() + 1, cells.end());
            continue;
        }
        const std::size_t width = std::ranges::max(cells, {}, std::ranges::size).size();
        for (std::size_t line = 0; line < lines.size(); ++line) {
            lines[line] << (column == 0 ? "" : "  ")
                        << (std::holds_alternative<std::string>(first.value) ? std::left : std::right)
                        << std::setw(static_cast<int>(width)) << cells[line];
        }
    }
    for (const std::ostringstream& line : lines) {
        out << line.str() << '\n';
    }
    out << '\n';
    for (const std::string& adapter : adapters) {
        out << "adapter: " << adapter << '\n';
    }
    if (const auto load = load_average()) {
        out << "load average: " << text_of({"", *load}) << '\n';
    }
}

void print_json(std::ostream& out, const std::vector<Row>& rows) {
    Json results = Json::array();
    for (const Row& row : rows) {
        Json& result = results.emplace_back();
        for (const Field& field : row) {
            std::visit([&](const auto& value) { result[field.name] = value; }, field.value);
        }
    }
    const auto load = load_average();
    const Json report = {{"results", results}, {"load_average", load ? Json(*load) : Json()}};
    out << report.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

double first_figure(const std::string& json, const std::string& field) {
    return Json::parse(json).at("results").at(0).at(field).get<double>();
}

} // namespace bench
