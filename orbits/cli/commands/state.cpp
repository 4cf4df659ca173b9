#include <orbitlen/eigen.hpp>

#include "cli/answers.hpp"

namespace orbitlen::cli {
namespace {

void run_state(const Arguments& arguments, Diagnostics& diagnostics) {
    Selection selection(arguments, diagnostics);
    if (!arguments.has("--at")) throw Error("at which date? Give --at, as in --at now");
    const DateArgument date(arguments, "--at");
    TableOutput table({{"name", "name", Column::text},
                       {"jd", "date (TT)", Column::date},
                       {"x", "x", Column::distance},
                       {"y", "y", Column::distance},
                       {"z", "z", Column::distance},
                       {"vx", "vx", Column::velocity},
                       {"vy", "vy", Column::velocity},
                       {"vz", "vz", Column::velocity},
                       {"note", "note", Column::text, true}},
                      arguments, diagnostics);
    const auto answer = [&](const Body& body, std::string& note) -> std::optional<State> {
        if (body.orbit.perihelion_time && body.orbit.orientation) {
            return state_at(body.orbit, *date.on(body.orbit));
        }
        detail::add_note(note, body.orbit.perihelion_time ? "no angles, so the orbit has no place in space"
                                                          : no_time_note);
        return std::nullopt;
    };
    answer_each(selection, table, diagnostics, answer,
                [&](const Body& body, const std::optional<State>& state, std::string_view note, Row& row) {
                    row.text(body.name).number(date.on(body.orbit));
                    for (int i = 0; i < 6; ++i) {
                        row.number(state ? std::optional(i < 3 ? state->position[i] : state->velocity[i - 3])
                                         : std::nullopt,
                                   7);
                    }
                    row.text(note);
                });
}

}  // namespace

Command state_command() {
    return {"state",
            "The heliocentric ecliptic position and velocity at a date",
            with_orbit_options({"The date", {{"--at", "DATE", "As for 'orbitlen arc --from'"}}},
                               {order_options(), output_options(true)}),
            {"Halley --at now", "--all --at 2026-12-20 -o states.csv"},
            run_state};
}

}  // namespace orbitlen::cli
