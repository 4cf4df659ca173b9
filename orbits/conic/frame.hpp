/// Between an orbit's plane and the ecliptic.
#pragma once

#include <Eigen/Core>
#include <orbitlen/conic.hpp>

namespace orbitlen::detail {

/// The columns point to perihelion, along the motion at perihelion, and along the angular momentum.
Eigen::Matrix3d axes_of(const Orientation& orientation);

/// The inverse, from the pole of the orbit and the direction of perihelion; neither need be of unit length.
/// An orbit in the ecliptic gets its node at 0.
Orientation orientation_of(const Eigen::Vector3d& pole, const Eigen::Vector3d& perihelion);

}  // namespace orbitlen::detail
