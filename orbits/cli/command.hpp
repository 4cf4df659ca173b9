/// What a command is. Each is one file that describes itself, and one line in the table in main.cpp.
#pragma once

#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/diagnostics.hpp"

namespace orbitlen::cli {

struct Option {
    std::string flags;  ///< "--method", "-o,--output", or a word in capitals for the positional arguments
    std::string value;  ///< what to call its value in the help; empty for a switch
    std::string help;
    int count = 1;  ///< values for each use
    bool repeatable = false;
};

struct OptionGroup {
    std::string title;
    std::vector<Option> options;
};

/// What the user gave, by each option's last flag. The readers throw `Error`, naming the option and the
/// value.
class Arguments {
public:
    std::map<std::string, std::vector<std::string>, std::less<>> values;

    [[nodiscard]] bool has(std::string_view flag) const { return values.contains(flag); }
    [[nodiscard]] std::vector<std::string> list(std::string_view flag) const;
    [[nodiscard]] std::optional<std::string> text(std::string_view flag) const;
    [[nodiscard]] std::vector<double> numbers(std::string_view flag) const;
    [[nodiscard]] std::optional<double> number(std::string_view flag) const;
    /// A number that is not negative.
    [[nodiscard]] std::optional<double> distance(std::string_view flag) const;
    [[nodiscard]] std::optional<std::size_t> count(std::string_view flag, std::size_t least,
                                                   std::size_t most) const;
    [[nodiscard]] std::optional<double> date(std::string_view flag) const;
    /// The value's place among `choices`.
    [[nodiscard]] std::optional<std::size_t> choice(std::string_view flag,
                                                    std::initializer_list<std::string_view> choices) const;
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<OptionGroup> groups;
    std::vector<std::string> examples;
    /// Throws `Error` for bad usage, or for input or output that fails as a whole.
    void (*run)(const Arguments&, Diagnostics&);
};

Command arc_command();
Command compare_command();
Command fit_command();
Command length_command();
Command methods_command();
Command path_command();
Command perimeter_command();
Command report_command();
Command state_command();
Command validate_command();

}  // namespace orbitlen::cli
