/// The perimeter by Boost.Math, as a second opinion on the core's `exact`.
#include <orbitlen/plugin.h>

#include <algorithm>
#include <boost/math/special_functions/ellint_rg.hpp>

namespace {

/// 8 R_G(0, b^2, 1) takes the axis itself, where E(e) would need an e that has lost its digits
/// (DLMF 19.30.5).
void perimeters(const double* b, double* out, size_t count) {
    std::transform(b, b + count, out, [](long double minor) {
        return minor < 1e-12L ? 4
                              : static_cast<double>(8 * boost::math::ellint_rg(0.0L, minor * minor, 1.0L));
    });
}

const orbitlen_plugin_method methods[] = {
    {"boost", "Carlson's integral R_G", "Boost.Math", perimeters, 1e-9, 0, 0},
};

}  // namespace

ORBITLEN_PLUGIN(methods)
