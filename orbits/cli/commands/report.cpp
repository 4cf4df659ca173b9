#include <orbitlen/error.hpp>
#include <orbitlen/report.hpp>

#include "cli/plugins.hpp"
#include "cli/ranked.hpp"
#include "report/figures.hpp"

namespace orbitlen::cli {
namespace {

void run_report(const Arguments& arguments, Diagnostics& diagnostics) {
    Selection selection(arguments, diagnostics);
    if (!arguments.has("--output")) throw Error("where to? Give -o FILE.html, or -o - for standard output");
    std::optional<Figure> figure;
    if (const auto name = arguments.text("--figure")) figure = detail::figure_named(*name);
    if (!figure && arguments.text("--output")->ends_with(".svg")) figure = Figure::orbits;
    const Registry registry = all_methods(arguments, diagnostics);
    const Method method = registry.at(method_name(arguments));
    Output output(arguments.text("--output"), diagnostics);

    Report report(selection.source(), registry, method);
    selection.on_refusal = [&](const Refusal& refusal) { report.add(refusal); };
    for_each_ranked(selection, arguments, method, [&](const Body& body) { report.add(body); });
    if (diagnostics.status() < 2) output.write(figure ? report.svg(*figure) : report.html());
    output.commit();
}

}  // namespace

Command report_command() {
    return {"report",
            "A web page on a catalogue, or one of its figures",
            with_orbit_options(
                {"Output",
                 {{"-o,--output", "FILE", "The file to write, whole or not at all"},
                  {"--figure", "NAME",
                   "Only this, as SVG: orbits, lengths, signed-error, absolute-error or ranking"}}},
                {method_options(true), order_options()}),
            {"--all -o comets.html", "Encke Halley --figure orbits -o orbits.svg"},
            run_report};
}

}  // namespace orbitlen::cli
