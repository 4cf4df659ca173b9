#pragma once

#include <orbitlen/conic.hpp>

namespace orbitlen::detail {

/// Refers angles given for the equator of J2000 to the ecliptic of J2000.
Orientation ecliptic_from_equatorial(const Orientation& equatorial);

/// Refers angles given for the ecliptic and equinox of another Julian year to those of J2000.
Orientation precessed_to_j2000(const Orientation& orientation, double year);

}  // namespace orbitlen::detail
