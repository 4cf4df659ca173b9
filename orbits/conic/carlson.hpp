/// Carlson's integrals R_F and R_D, for the two ends of an arc at once.
///
/// Both come from the same sequence of duplications, and the two ends share a vector register. That is
/// several times as fast as four calls of Boost.Math, against which the tests hold it.
#pragma once

#include <Eigen/Core>

namespace orbitlen::detail {

struct CarlsonPair {
    Eigen::Array2d rf;
    Eigen::Array2d rd;
};

/// R_F(x, y, 1) and R_D(x, y, 1) for finite x >= 0 and y >= 1 (Carlson 1995; DLMF 19.26.18, 19.26.20, 19.36).
inline CarlsonPair carlson(Eigen::Array2d x, Eigen::Array2d y) {
    using Eigen::Array2d;
    Array2d z = Array2d::Ones();
    Array2d sum = Array2d::Zero();
    // Each duplication keeps the integrals and draws the arguments together. Without its factor of 1/4,
    // their differences stay as they are while they grow. The range of a double needs 15 rounds at most.
    const Array2d x_gap = x - z;
    const Array2d y_gap = y - z;
    const Array2d enough = 80 * x_gap.abs().max(y_gap).max((x - y).abs());
    double scale = 1;
    for (int round = 0; round < 30 && (x < enough).any(); ++round) {
        const Array2d root_x = x.sqrt();
        const Array2d root_y = y.sqrt();
        const Array2d root_z = z.sqrt();
        const Array2d lambda = root_x * root_y + root_z * (root_x + root_y);
        x += lambda;
        y += lambda;
        z += lambda;
        sum += scale / (root_z * z);
        scale *= 2;
    }

    // The series in the deviations from the mean, of which the first term left out is below 1e-17.
    const auto rf = [&]() -> Array2d {
        const Array2d inverse = 3 / (x + y + z);
        const Array2d dz = (x_gap + y_gap) * (1.0 / 3);
        const Array2d xy = ((dz - x_gap) * inverse) * ((dz - y_gap) * inverse);
        const Array2d e2 = xy - (dz * inverse).square();
        const Array2d e3 = xy * dz * inverse;
        return inverse.sqrt() * (1 + e2 * (-1.0 / 10 + e2 * (1.0 / 24 - 5.0 / 208 * e2 + 1.0 / 16 * e3)) +
                                 e3 * (1.0 / 14 - 3.0 / 44 * e2 + 3.0 / 104 * e3));
    };
    const auto rd = [&]() -> Array2d {
        const Array2d inverse = 5 / (x + y + 3 * z);
        const Array2d dz = (x_gap + y_gap) * (1.0 / 5);
        const Array2d xy = ((dz - x_gap) * inverse) * ((dz - y_gap) * inverse);
        const Array2d z1 = dz * inverse;
        const Array2d z2 = z1.square();
        const Array2d e2 = xy - 6 * z2;
        const Array2d e3 = (3 * xy - 8 * z2) * z1;
        const Array2d e4 = 3 * (xy - z2) * z2;
        const Array2d e5 = xy * z2 * z1;
        return inverse * inverse.sqrt() *
               (1 + e2 * (-3.0 / 14 + e2 * (9.0 / 88 - 1.0 / 16 * e2 + 45.0 / 272 * e3)) +
                e3 * (1.0 / 6 - 9.0 / 52 * e2 + 3.0 / 40 * e3) +
                e4 * (-3.0 / 22 + 3.0 / 20 * e2 - 9.0 / 68 * e3) + e5 * (3.0 / 26 - 9.0 / 68 * e2));
    };
    return {scale * rf(), scale * rd() + 3 * sum};
}

}  // namespace orbitlen::detail
