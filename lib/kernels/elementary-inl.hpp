/// Polynomials, exp2 and log on vectors, cut down to what the formulas need. Compiled once for each target.

#if defined(ORBITLEN_ELEMENTARY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ORBITLEN_ELEMENTARY_INL
#undef ORBITLEN_ELEMENTARY_INL
#else
#define ORBITLEN_ELEMENTARY_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstdint>
#include <numbers>

#include "kernels/coefficients.hpp"

HWY_BEFORE_NAMESPACE();
namespace orbitlen::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr int mantissa_bits = 52;

template <class V>
HWY_INLINE V constant(double value) {
    return hn::Set(hn::DFromV<V>(), value);
}

/// Horner's rule, unrolled, from the coefficient of x^From upwards.
template <std::size_t From = 0, class V, std::size_t N>
HWY_INLINE V polynomial(const std::array<double, N>& c, V x) {
    if constexpr (From + 1 == N) {
        return constant<V>(c[From]);
    } else {
        return hn::MulAdd(polynomial<From + 1>(c, x), x, constant<V>(c[From]));
    }
}

/// 2^x to ten digits, for |x| < 1000. That is enough for a correction of at most 4e-4.
template <class V>
HWY_INLINE V rough_exp2(V x) {
    const hn::DFromV<V> d;
    const hn::RebindToUnsigned<decltype(d)> bits;
    // Adding 1.5 * 2^52 rounds x to a whole number n, and leaves n in the lowest bits.
    const V shifter = constant<V>(0x1.8p52);
    const V shifted = x + shifter;
    const V fraction_power = polynomial(coefficients::exp2, x - (shifted - shifter));
    const auto exponent = hn::ShiftLeft<mantissa_bits>(hn::BitCast(bits, shifted));
    return hn::BitCast(d, hn::BitCast(bits, fraction_power) + exponent);
}

/// log(x) for normal x > 0. Zero and subnormals give about -709, so that x log(x) is right for them too.
template <class V>
HWY_INLINE V finite_log(V x) {
    const hn::DFromV<V> d;
    const hn::RebindToUnsigned<decltype(d)> bits;
    const auto bits_of = [](double value) { return std::bit_cast<std::uint64_t>(value); };
    // x = 2^n f with f in [sqrt(1/2), sqrt(2)). The offset carries into the exponent just where f wraps.
    const auto offset = hn::Set(bits, bits_of(1) - bits_of(std::numbers::sqrt2 / 2));
    const auto biased_n = hn::ShiftRight<mantissa_bits>(hn::BitCast(bits, x) + offset);
    const V f = hn::BitCast(
        d, hn::BitCast(bits, x) + hn::Set(bits, bits_of(1)) - hn::ShiftLeft<mantissa_bits>(biased_n));
    const V n = hn::BitCast(d, hn::Or(biased_n, hn::Set(bits, bits_of(0x1p52)))) - constant<V>(0x1p52 + 1023);
    const V s = (f - constant<V>(1)) / (f + constant<V>(1));
    return hn::MulAdd(s, polynomial(coefficients::log_ratio, s * s), n * constant<V>(std::numbers::ln2));
}

}  // namespace orbitlen::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
