#pragma once

#include <orbitlen/orbitlen.hpp>

#include "support/checks.hpp"

namespace support {

/// Orbits of every awkward kind, from sungrazers outwards, each with its perihelion at date 0.
inline std::vector<orbitlen::Orbit> sample_orbits(int rounds) {
    Random random;
    std::vector<orbitlen::Orbit> orbits;
    for (int round = 0; round < rounds; ++round) {
        for (const double e :
             {0.0, 1e-9, random.between(0, 1), 1 - random.decades(-4, -1), 1 - random.decades(-12, -4),
              1 - 1e-12, 1.0, 1 + 1e-12, 1 + random.decades(-12, -1), random.between(1, 5), 3200.0}) {
            orbits.push_back({orbitlen::Conic::from_perihelion(random.decades(-2.5, 1.5), e), 0.0,
                              orbitlen::Orientation{random.between(1, 179), random.between(1, 359),
                                                    random.between(1, 359)}});
        }
    }
    return orbits;
}

}  // namespace support
