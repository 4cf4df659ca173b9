// How does the length of an orbit with a = 1 au shrink as it grows thinner?
#include <cstdio>
#include <orbitlen/eigen.hpp>

int main() {
    const Eigen::ArrayXd e = Eigen::ArrayXd::LinSpaced(5, 0, 1);
    Eigen::ArrayXd length(e.size());
    const std::size_t bad =
        orbitlen::orbit_lengths(Eigen::ArrayXd::Ones(e.size()), e, length, orbitlen::methods::exact);

    for (Eigen::Index i = 0; i < e.size(); ++i) std::printf("e = %.2f: %.9f au\n", e[i], length[i]);
    std::printf("%zu without a length\n", bad);  // e = 1 is no ellipse
}
