// How long is Halley's orbit?
#include <cstdio>
#include <orbitlen/orbitlen.hpp>

int main() {
    const orbitlen::Body& halley = orbitlen::Catalogue::bundled().at("Halley");
    std::printf("%s: %.4f au\n", halley.name.c_str(), orbitlen::orbit_length(halley.orbit.conic));
}
