/// Perimeter formulas from Fagnano to Cantrell, as Ayala-Raggi and Rendón-Marín (2025) list them.
#include <orbitlen/plugin.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace {

using std::numbers::pi;
constexpr double a = 1;  // the host scales the axes

double h_of(double b) {
    return std::pow((a - b) / (a + b), 2);
}

double fagnano(double b) {
    return pi * (a + b);
}

double euler(double b) {
    return 2 * pi * std::sqrt((a * a + b * b) / 2);
}

double ramanujan_1(double b) {
    return pi * (3 * (a + b) - std::sqrt((3 * a + b) * (a + 3 * b)));
}

double cantrell(double b) {
    const double h = h_of(b);
    return pi * (a + b) * (1 + 3 * h / (10 + std::sqrt(4 - 3 * h)) + (4 / pi - 14.0 / 11) * std::pow(h, 12));
}

/// The squares of the binomial coefficients (1/2 choose n), highest n first. 148 terms are the fewest that
/// match R2/2exp for a/b <= 1000.
constexpr auto ivory_coefficients = [] {
    std::array<double, 148> squares{};
    double binomial = 1;
    double n = 0;
    for (auto square = squares.rbegin(); square != squares.rend(); ++square, ++n) {
        *square = binomial * binomial;
        binomial *= (0.5 - n) / (n + 1);
    }
    return squares;
}();

double ivory(double b) {
    const double h = h_of(b);
    double sum = 0;
    for (const double coefficient : ivory_coefficients) sum = sum * h + coefficient;
    return pi * (a + b) * sum;
}

template <double (*Formula)(double)>
void each(const double* b, double* out, size_t count) {
    std::transform(b, b + count, out, Formula);
}

const orbitlen_plugin_method methods[] = {
    {"fagnano", "The circle of the mean axis", "Fagnano, 18th century", each<fagnano>, 214602, 0, 0},
    {"euler", "The circle of the root-mean-square axis", "Euler, 18th century", each<euler>, 110721, 0, 0},
    {"r1", "Ramanujan's first formula", "Ramanujan 1914", each<ramanujan_1>, 4155.04, 0, 0},
    {"cantrell", "R2 with a term in h^12", "Cantrell 2004", each<cantrell>, 14.461, 0, 0},
    {"ivory", "148 terms of the series in h", "Ivory; Gauss and Kummer", each<ivory>, 1.442, 1000, 0.561},
};

}  // namespace

ORBITLEN_PLUGIN(methods)
