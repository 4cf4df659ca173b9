// How far does a body fly in a year, given only its position and velocity?
#include <cstdio>
#include <orbitlen/eigen.hpp>
#include <orbitlen/orbitlen.hpp>

using namespace orbitlen;

int main() {
    const double start = parse_date("2026-12-20");
    const State state{{1, 0, 0}, {0, 0.025, 0.005}};  // au, and au/day
    const Orbit orbit = orbit_from_state(state, start);

    std::printf("e = %.4f; %.6f au in a year\n", orbit.conic.eccentricity(),
                arc_length(orbit, start, start + days_per_year));
}
