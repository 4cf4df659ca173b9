#include <cstdio>
#include <orbitlen/orbitlen.hpp>

int main() {
    std::printf("%.4f\n", orbitlen::orbit_length(orbitlen::Catalogue::bundled().at("Halley").orbit.conic));
}
