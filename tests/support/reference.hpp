/// Reference values at 50 digits, by other algorithms than the library's.
#pragma once

namespace reference {

/// By the arithmetic-geometric mean.
long double perimeter(double a, double b);
long double orbit_length(double a, double e);

/// By the classical Kepler equation of each kind of conic, and tanh-sinh quadrature.
/// The dates count from perihelion.
long double arc_between_dates(double q, double e, double from, double to);
/// By quadrature in the true anomaly, in degrees.
long double arc_between_anomalies(double q, double e, double from, double to);

}  // namespace reference
