/// Input checks, loops and dispatch. Highway includes this file again for each target.
#include "kernels/kernels.hpp"

#include <algorithm>
#include <array>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/formulas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace orbitlen::kernels::HWY_NAMESPACE {

using Wide = hn::ScalableTag<double>;
/// Single elements go through the same instructions as whole vectors, so they round alike.
using Single = hn::CappedTag<double, 1>;

/// Checks and reduces a vector of ellipses. A bad one gets a scale of NaN, and adds one to `bad`.
template <class F, Given Input, class V>
HWY_INLINE Reduced<V> reduce(V first, V second, std::size_t& bad) {
    const hn::DFromV<V> d;
    const V zero = hn::Zero(d);
    const V one = constant<V>(1);
    Ellipse<V> ellipse{first, zero, zero};
    hn::Mask<decltype(d)> valid;
    if constexpr (Input == Given::axes) {
        valid = hn::And(first >= zero, second >= zero);
        ellipse.a = hn::Abs(hn::Max(first, second));
        ellipse.ratio = hn::IfThenElseZero(ellipse.a > zero, hn::Min(first, second) / ellipse.a);
        ellipse.ratio_squared = ellipse.ratio * ellipse.ratio;
    } else {
        valid = hn::And(first > zero, hn::And(second >= zero, second < one));
        ellipse.ratio_squared = (one - second) * (one + second);  // 1 - e*e would lose digits near e = 1
        ellipse.ratio = hn::Sqrt(ellipse.ratio_squared);
    }
    valid = hn::And(valid, ellipse.a <= constant<V>(largest_axis));
    bad += hn::Lanes(d) - hn::CountTrue(d, valid);
    ellipse.a = hn::IfThenElse(valid, ellipse.a, constant<V>(std::numeric_limits<double>::quiet_NaN()));
    return F::reduce(ellipse);
}

template <class F, Given Input>
HWY_INLINE double one_perimeter(double first, double second, std::size_t& bad) {
    const auto reduced = reduce<F, Input>(hn::Set(Single(), first), hn::Set(Single(), second), bad);
    return hn::GetLane(reduced.scale * F::factor(reduced.shape));
}

/// Two short loops over each block let the processor overlap many vectors. One long loop would leave it
/// waiting on a chain of square roots and divisions.
template <class F, Given Input>
std::size_t many_perimeters(const double* first, const double* second, double* out, std::size_t count) {
    constexpr std::size_t block = 128;
    const Wide d;
    const std::size_t lanes = hn::Lanes(d);
    const std::size_t whole = count - count % lanes;
    HWY_ALIGN std::array<double, block> scale;
    HWY_ALIGN std::array<double, block> shape;
    std::size_t bad = 0;
    for (std::size_t start = 0; start < whole; start += block) {
        const std::size_t size = std::min(block, whole - start);
        for (std::size_t i = 0; i < size; i += lanes) {
            const auto reduced =
                reduce<F, Input>(hn::LoadU(d, first + start + i), hn::LoadU(d, second + start + i), bad);
            hn::Store(reduced.scale, d, &scale[i]);
            hn::Store(reduced.shape, d, &shape[i]);
        }
        for (std::size_t i = 0; i < size; i += lanes) {
            hn::StoreU(hn::Load(d, &scale[i]) * F::factor(hn::Load(d, &shape[i])), d, out + start + i);
        }
    }
    for (std::size_t i = whole; i < count; ++i) out[i] = one_perimeter<F, Input>(first[i], second[i], bad);
    return bad;
}

template <class Action>
HWY_INLINE auto with_formula(Formula formula, Action action) {
    switch (formula) {
        case Formula::r2:
            return action(Ramanujan());
        case Formula::r2_1exp:
            return action(Exponentials<formulas::one_exponential, true>());
        case Formula::r2_1exp_plain:
            return action(Exponentials<formulas::one_exponential, false>());
        case Formula::r2_2exp:
            return action(Exponentials<formulas::two_exponentials, true>());
        case Formula::r2_2exp_plain:
            return action(Exponentials<formulas::two_exponentials, false>());
        case Formula::r2_rational:
            return action(Rational());
        case Formula::exact:
            break;
    }
    return action(Exact());
}

std::size_t evaluate_many(Formula formula, const Batch& batch) {
    return with_formula(formula, [&](auto f) HWY_ATTR {
        const auto loop = batch.given == Given::axes ? many_perimeters<decltype(f), Given::axes>
                                                     : many_perimeters<decltype(f), Given::eccentricity>;
        return loop(batch.first, batch.second, batch.out, batch.count);
    });
}

double evaluate_one(Formula formula, Given given, double first, double second) {
    return with_formula(formula, [=](auto f) HWY_ATTR {
        std::size_t bad = 0;
        return given == Given::axes ? one_perimeter<decltype(f), Given::axes>(first, second, bad)
                                    : one_perimeter<decltype(f), Given::eccentricity>(first, second, bad);
    });
}

const char* this_target() {
    return hwy::TargetName(HWY_TARGET);
}

}  // namespace orbitlen::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orbitlen::kernels {

HWY_EXPORT(evaluate_many);
HWY_EXPORT(evaluate_one);
HWY_EXPORT(this_target);

std::size_t evaluate(Formula formula, const Batch& batch) {
    return HWY_DYNAMIC_DISPATCH(evaluate_many)(formula, batch);
}

double evaluate(Formula formula, Given given, double first, double second) {
    return HWY_DYNAMIC_DISPATCH(evaluate_one)(formula, given, first, second);
}

const char* target_name() {
    return HWY_DYNAMIC_DISPATCH(this_target)();
}

}  // namespace orbitlen::kernels
#endif
