/// Recent fitted perimeter formulas. The constants are their authors'; docs/methods.md has the formulas.
#include <orbitlen/plugin.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace {

using std::pow;
using std::sqrt;
using std::numbers::pi;
constexpr double a = 1;  // the host scales the axes

double koshy_1(double b) {
    const double k = 0.03214 + b * (-0.0734 + b * (0.0863 + b * (-0.0681 + b * 0.02306)));
    const double p = std::numbers::ln2 / std::log(pi / 2) + 1 - pow(b, k);
    return 4 * pow(a + pow(b, p), 1 / p);
}

double koshy_2(double b) {
    const double k = 2.6071 + b * (1.2243 + b * (-1.2673 + b * 0.45566));
    const double geometric = sqrt(a * b);
    const double arithmetic = (a + b) / 2;
    return 4 *
           (std::hypot(a, b) + (pi / 2 - std::numbers::sqrt2) * pow(geometric / arithmetic, k) * geometric);
}

/// Published for a minor axis of 1, so its bare a is 1/b here.
double moscato(double b) {
    const double h = pow((a - b) / (a + b), 2);
    const double circle = pi * (a + b);
    const double r2 = circle * (1 + 3 * h / (10 + sqrt(4 - 3 * h)));
    const double upper = circle * (1 + (44 / pi - 11) * h / (10 + sqrt(4 - 3 * h)));
    const double pade = circle * (135168 + h * (-85760 + h * (-5568 + h * 3867))) /
                        (135168 + h * (-119552 + h * (22208 - h * 345)));
    // Near the circle the exponent is 0/0, and the Padé form is already exact to rounding.
    if (h < 1e-9) return pade;
    const double h1 = pow((r2 - upper) / (r2 + upper), 2);
    const double h2 = pow((pade - upper) / (pade + upper), 2);
    const double t = pow(h1 * h1 / 615, b * h1 / h2);
    return pade * pow(upper / pade, t) * (1 + pow(h, 18) * pow(b, 3) / (b - 1));
}

double ahmadi(double b) {
    constexpr double c1 = 0.14220038049945;
    constexpr double c2 = 3.30596250119242;
    constexpr double c3 = 0.00135657637724;
    constexpr double c4 = 2.00637978782056;
    constexpr double c5 = 5.3933761426286;
    const double p = a * b;
    const double s = a * a + b * b;
    const double k = 1 - c1 * p / (s + c2 * sqrt(c3 * p * p + p * sqrt(p * (c4 * s + c5 * p))));
    return 4 * (pi * p + k * pow(a - b, 2)) / (a + b);
}

template <double (*Formula)(double)>
void each(const double* b, double* out, size_t count) {
    std::transform(b, b + count, out, Formula);
}

const orbitlen_plugin_method methods[] = {
    {"koshy1", "A power mean with a fitted exponent", "Koshy 2024", each<koshy_1>, 8.736, 0, 0},
    {"koshy2", "The chord with a fitted excess", "Koshy 2024", each<koshy_2>, 9.338, 0, 0},
    {"moscato", "A blend of a Padé form and a bound", "Moscato and Ciezak 2024", each<moscato>, 2.722, 0, 0},
    {"ahmadi", "Nested roots with five constants", "Ahmadi, optimised by Sýkora 2007", each<ahmadi>, 0.1517,
     0, 0},
};

}  // namespace

ORBITLEN_PLUGIN(methods)
