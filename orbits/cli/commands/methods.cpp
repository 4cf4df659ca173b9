#include "cli/plugins.hpp"
#include "cli/table_output.hpp"

namespace orbitlen::cli {
namespace {

void run_methods(const Arguments& arguments, Diagnostics& diagnostics) {
    const std::vector<Method> all = all_methods(arguments, diagnostics).methods();
    TableOutput table({{"method", "method", Column::text},
                       {"error_bound_ppm", "bound (ppm)"},
                       {"rated_axis_ratio", "rated a/b"},
                       {"rated_error_bound_ppm", "rated bound"},
                       {"description", "description", Column::text},
                       {"source", "source", Column::text}},
                      arguments, diagnostics);
    table.add(all.size(), [&](std::size_t i, Row& row) {
        const Method& method = all[i];
        row.text(method.name()).number(method.error_bound_ppm()).number(method.rated_axis_ratio());
        row.number(std::isfinite(method.rated_axis_ratio()) ? std::optional(method.error_bound_ppm(1))
                                                            : std::nullopt);
        row.text(method.description()).text(method.source());
    });
    table.finish();
}

}  // namespace

Command methods_command() {
    return {"methods",
            "The methods that are loaded, with their stated bounds",
            {method_options(false), order_options(), output_options(false)},
            {"--sort error_bound_ppm --reverse", "--plugin ./my_formula.so"},
            run_methods};
}

}  // namespace orbitlen::cli
