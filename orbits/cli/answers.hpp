#pragma once

#include <orbitlen/error.hpp>

#include "cli/selection.hpp"
#include "cli/table_output.hpp"

namespace orbitlen::cli {

inline constexpr std::string_view no_time_note = "no perihelion time, so no date can be placed on the orbit";

/// A date from the command line, which may be each body's own perihelion time.
class DateArgument {
public:
    DateArgument(const Arguments& arguments, std::string_view flag)
        : fixed_(detail::lower_case(arguments.text(flag).value_or("")) == "perihelion"
                     ? std::nullopt
                     : arguments.date(flag)) {}

    [[nodiscard]] std::optional<double> fixed() const { return fixed_; }
    [[nodiscard]] std::optional<double> on(const Orbit& orbit) const {
        return fixed_ ? fixed_ : orbit.perihelion_time;
    }

private:
    std::optional<double> fixed_;
};

/// Adds a row for each body. `answer(body, note)` computes, and may throw `Error`; then the body is reported
/// as refused, and keeps its row with the cause as a note. `fill(body, answer, note, row)` lays the row out.
template <class Answer, class Fill>
void answer_each(Selection& selection, TableOutput& table, Diagnostics& diagnostics, Answer answer,
                 Fill fill) {
    selection.for_each_batch([&](std::span<const Body> bodies) {
        std::vector<std::string> failures(bodies.size());
        table.add(bodies.size(), [&](std::size_t i, Row& row) {
            std::string note = bodies[i].note;
            decltype(answer(bodies[i], note)) result{};
            try {
                result = answer(bodies[i], note);
            } catch (const Error& error) {
                failures[i] = detail::in_quotes(bodies[i].name) + ": " + error.what();
                detail::add_note(note, error.what());
            }
            fill(bodies[i], result, note, row);
        });
        for (const std::string& failure : failures) {
            if (!failure.empty()) diagnostics.refuse_row(failure);
        }
    });
    table.finish();
}

}  // namespace orbitlen::cli
