#include "conic/frame.hpp"

#include <erfa.h>

#include <Eigen/Geometry>

#include "conic/angles.hpp"
#include "conic/checks.hpp"
#include "conic/frame_change.hpp"

namespace orbitlen::detail {
namespace {

using Eigen::AngleAxisd;
using Eigen::Matrix3d;
using Eigen::Vector3d;

AngleAxisd turn(double degrees, const Vector3d& axis) {
    return {require_finite("an angle of the orbit", degrees) * degree, axis};
}

double positive_degrees(double radians) {
    return radians < -1e-15 ? radians / degree + 360 : std::abs(radians) / degree;
}

Orientation rotated(const Matrix3d& rotation, const Orientation& orientation) {
    const Matrix3d axes = rotation * axes_of(orientation);
    return orientation_of(axes.col(2), axes.col(0));
}

/// From the ICRS to the ecliptic and equinox of a year.
Matrix3d ecliptic_of_year(double year) {
    double matrix[3][3];
    eraLtecm(year, matrix);
    return Eigen::Matrix<double, 3, 3, Eigen::RowMajor>::Map(&matrix[0][0]);
}

}  // namespace

Matrix3d axes_of(const Orientation& orientation) {
    return turn(orientation.ascending_node, Vector3d::UnitZ()).matrix() *
           turn(orientation.inclination, Vector3d::UnitX()).matrix() *
           turn(orientation.perihelion_argument, Vector3d::UnitZ()).matrix();
}

Orientation orientation_of(const Vector3d& pole, const Vector3d& perihelion) {
    const Vector3d up = pole.normalized();
    const double tilt = std::hypot(up.x(), up.y());
    const Vector3d node = tilt > 1e-15 ? Vector3d(-up.y(), up.x(), 0) : Vector3d::UnitX();
    return {std::atan2(tilt, up.z()) / degree, positive_degrees(std::atan2(node.y(), node.x())),
            positive_degrees(std::atan2(up.cross(node).dot(perihelion), node.dot(perihelion)))};
}

Orientation ecliptic_from_equatorial(const Orientation& equatorial) {
    constexpr double obliquity = 84381.448 / 3600;  // IAU 1976, as JPL's ecliptic has it
    return rotated(turn(-obliquity, Vector3d::UnitX()).matrix(), equatorial);
}

Orientation precessed_to_j2000(const Orientation& orientation, double year) {
    return rotated(ecliptic_of_year(2000) * ecliptic_of_year(year).transpose(), orientation);
}

}  // namespace orbitlen::detail
