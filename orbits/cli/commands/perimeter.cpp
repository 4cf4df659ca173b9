#include <orbitlen/error.hpp>
#include <orbitlen/perimeter.hpp>

#include "cli/plugins.hpp"
#include "cli/table_output.hpp"

namespace orbitlen::cli {
namespace {

void run_perimeter(const Arguments& arguments, Diagnostics& diagnostics) {
    if (!arguments.has("B")) throw Error("give the two semi-axes, as in 'orbitlen perimeter 5 3'");
    const double a = *arguments.number("A");
    const double b = *arguments.number("B");
    const Method method = chosen_method(arguments, diagnostics);
    const double result = perimeter(a, b, method);
    const double bound = method.error_bound_ppm(a == b ? 1 : std::abs(std::max(a, b) / std::min(a, b)));
    TableOutput table({{"a", "a"},
                       {"b", "b"},
                       {"method", "method", Column::text},
                       {"perimeter", "perimeter"},
                       {"error_bound_ppm", "bound (ppm)"}},
                      arguments, diagnostics);
    table.add(1, [&](std::size_t, Row& row) {
        row.number(a, 15)
            .number(b, 15)
            .text(method.name())
            .result(result, detail::earned_digits(bound))
            .number(bound);
    });
    table.finish();
}

}  // namespace

Command perimeter_command() {
    return {"perimeter",
            "The perimeter of a plain ellipse",
            {{"Axes", {{"A", "", "One semi-axis, in any unit"}, {"B", "", "The other"}}},
             method_options(true),
             output_options(false)},
            {"5 3", "1000 1 --method exact"},
            run_perimeter};
}

}  // namespace orbitlen::cli
