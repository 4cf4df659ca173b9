/// The vector kernels, behind Highway's run-time choice of instruction set.
#pragma once

#include <cstddef>

namespace orbitlen::kernels {

/// Any perimeter with axes up to this is finite.
inline constexpr double largest_axis = 1e307;

enum class Formula { r2, r2_1exp, r2_1exp_plain, r2_2exp, r2_2exp_plain, r2_rational, exact };

/// What the two numbers that describe an ellipse are: (a, b) or (a, e).
enum class Given { axes, eccentricity };

struct Batch {
    Given given;
    const double* first;
    const double* second;
    double* out;
    std::size_t count;
};

/// Fills `batch.out`, with NaN for bad elements, and returns their number.
std::size_t evaluate(Formula formula, const Batch& batch);

/// One perimeter, equal to the last bit to the batch's. NaN for bad input.
double evaluate(Formula formula, Given given, double first, double second);

/// The name of the instruction set in use.
const char* target_name();

}  // namespace orbitlen::kernels
