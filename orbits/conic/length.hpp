#pragma once

#include <orbitlen/conic.hpp>

namespace orbitlen::detail {

/// The method's error bound for the shape of this ellipse.
double error_bound_ppm(const Conic& conic, const Method& method);

/// a/b; infinite for an open orbit.
double axis_ratio(const Conic& conic);

/// d(log length)/de of an ellipse at a fixed semi-major axis. It lies between -20 and 0.
double log_length_by_eccentricity(const Conic& conic);

}  // namespace orbitlen::detail
