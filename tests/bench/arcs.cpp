/// Arcs between dates on the bundled elliptic comets, against the route that a textbook suggests.
#include <benchmark/benchmark.h>

#include <boost/math/special_functions/ellint_2.hpp>
#include <cmath>
#include <numbers>
#include <orbitlen/orbitlen.hpp>

namespace {

using std::numbers::pi;

/// Newton's method on Kepler's equation, from Danby's start.
double eccentric_anomaly(double mean, double e) {
    const double reduced = std::remainder(mean, 2 * pi);
    double anomaly = reduced + std::copysign(0.85 * e, reduced);
    for (int steps = 0; steps < 50; ++steps) {
        const double step = (anomaly - e * std::sin(anomaly) - reduced) / (1 - e * std::cos(anomaly));
        anomaly -= step;
        if (std::abs(step) < 1e-13) break;
    }
    return anomaly + (mean - reduced);
}

double textbook_arc(const orbitlen::Orbit& orbit, double from, double to) {
    using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    const double a = *orbit.conic.semimajor_axis();
    const double e = orbit.conic.eccentricity();
    const double motion = std::sqrt(orbitlen::sun_gm / a) / a;
    // The integral is measured from the minor axis.
    const auto arc_at = [&](double date) {
        return a *
               boost::math::ellint_2(
                   e, eccentric_anomaly(motion * (date - *orbit.perihelion_time), e) - pi / 2, InDouble());
    };
    return arc_at(to) - arc_at(from);
}

/// The argument is the number of days from 2026-01-01.
template <bool Ours>
void arcs(benchmark::State& state) {
    std::vector<orbitlen::Orbit> orbits = orbitlen::Catalogue::bundled().orbits();
    std::erase_if(orbits,
                  [](const auto& orbit) { return orbit.conic.kind() != orbitlen::ConicKind::elliptic; });
    const double from = 2461041.5;
    const double to = from + static_cast<double>(state.range(0));
    std::vector<double> out(orbits.size());
    while (state.KeepRunning()) {
        if constexpr (Ours) {
            orbitlen::arc_lengths(orbits, from, to, out);
        } else {
            for (std::size_t i = 0; i < out.size(); ++i) out[i] = textbook_arc(orbits[i], from, to);
        }
        benchmark::DoNotOptimize(out.data());
        benchmark::ClobberMemory();
    }
    state.counters["items"] = static_cast<double>(orbits.size());
}

BENCHMARK(arcs<true>)->Name("arcs")->UseRealTime()->Arg(100)->Arg(3650);
BENCHMARK(arcs<false>)->Name("textbook arcs")->UseRealTime()->Arg(100)->Arg(3650);

}  // namespace
