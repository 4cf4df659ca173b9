#include <cstdio>
#include <orbitlen/core.hpp>

int main() {
    std::printf("%.4f\n", orbitlen::perimeter(17.8341443, 4.5340342));  // the semi-axes of Halley's orbit
}
