#pragma once

#include <orbitlen/report.hpp>

#include "report/summary.hpp"
#include "report/svg.hpp"

namespace orbitlen::detail {

/// In the order of `Figure`.
inline constexpr std::array<std::string_view, 5> figure_names{"orbits", "lengths", "signed-error",
                                                              "absolute-error", "ranking"};
/// Throws `Error`, listing the names, for any other.
Figure figure_named(std::string_view name);

/// One orbit in its own plane, to scale, with the Sun and the planets' orbits.
Drawing orbit_figure(const Body& body, const Method& method);
/// The featured orbits in two columns.
Drawing orbits_figure(const Summary& summary);
Drawing lengths_figure(const Summary& summary);
Drawing signed_error_figure(const Summary& summary);
Drawing absolute_error_figure(const Summary& summary);
Drawing ranking_figure(const Summary& summary);

}  // namespace orbitlen::detail
