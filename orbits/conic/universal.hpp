/// The universal functions of two-body motion (Battin 1999, section 4.5).
#pragma once

#include <array>
#include <cmath>

namespace orbitlen::detail {

/// On an ellipse with alpha = 1/a and E = sqrt(alpha) x, these are cos E, sin E / sqrt(alpha),
/// (1 - cos E)/alpha and (E - sin E)/alpha^1.5. Each is the derivative of the next, and all are smooth
/// through the parabola, alpha = 0.
struct Universal {
    double u0, u1, u2, u3;
};

/// Stumpff's c_K(z), the sum of (-z)^n/(2n + K)!, to `Terms` terms.
template <int K, int Terms>
double stumpff(double z) {
    static constexpr auto inverse_factorial = [] {
        std::array<double, 2 * Terms + K> table{};
        long double value = 1;
        for (int n = 0; double& entry : table) {
            entry = static_cast<double>(value);
            value /= ++n;
        }
        return table;
    }();
    // Even and odd terms are summed apart, which halves the wait for the result.
    static_assert(Terms % 2 == 0);
    double even = inverse_factorial[2 * Terms - 4 + K];
    double odd = inverse_factorial[2 * Terms - 2 + K];
    for (int n = Terms - 4; n >= 0; n -= 2) {
        even = even * (z * z) + inverse_factorial[2 * n + K];
        odd = odd * (z * z) + inverse_factorial[2 * n + 2 + K];
    }
    return even - z * odd;
}

inline Universal universal(double alpha, double x) {
    const double z = alpha * x * x;
    const auto from_series = [&](double c2, double c3) {
        return Universal{1 - z * c2, x * (1 - z * c3), x * x * c2, x * x * x * c3};
    };
    // In each range, the first term left out is below 1e-18.
    if (std::abs(z) < 0.05) return from_series(stumpff<2, 6>(z), stumpff<3, 6>(z));
    if (std::abs(z) < 4) return from_series(stumpff<2, 12>(z), stumpff<3, 12>(z));
    const double root = std::sqrt(std::abs(alpha));
    const double u0 = z > 0 ? std::cos(root * x) : std::cosh(root * x);
    const double u1 = (z > 0 ? std::sin(root * x) : std::sinh(root * x)) / root;
    return {u0, u1, (1 - u0) / alpha, (x - u1) / alpha};
}

/// The x at which u1 and u0 stand in the ratio `u1` : `u0`; for an open orbit, u0 > sqrt(-alpha) |u1|.
inline double universal_atan(double alpha, double u1, double u0) {
    const double root = std::sqrt(std::abs(alpha));
    if (alpha == 0) return u1 / u0;
    return (alpha > 0 ? std::atan2(root * u1, u0) : std::atanh(root * u1 / u0)) / root;
}

/// The x at which u1 has a given value; on an ellipse, the one nearest to zero.
inline double universal_asin(double alpha, double u1) {
    const double root = std::sqrt(std::abs(alpha));
    if (alpha == 0) return u1;
    return (alpha > 0 ? std::asin(root * u1) : std::asinh(root * u1)) / root;
}

}  // namespace orbitlen::detail
