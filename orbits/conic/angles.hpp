#pragma once

#include <numbers>

namespace orbitlen::detail {

using std::numbers::pi;

/// In radians.
inline constexpr double degree = pi / 180;

}  // namespace orbitlen::detail
