#include <algorithm>
#include <orbitlen/arc.hpp>
#include <orbitlen/error.hpp>

#include "conic/checks.hpp"
#include "conic/frame.hpp"
#include "conic/track.hpp"

namespace orbitlen {
namespace {

using namespace detail;

/// Finds the places at even steps of a measure: the arc, plus `weight` times the turning.
class Walker {
public:
    Walker(const Track& track, Track::Place first, Track::Place last, Spacing spacing, double e)
        : track_(track),
          root_p_(std::sqrt(1 + e)),
          x_(track.anomaly_from_perihelion(first)),
          end_(track.anomaly_from_perihelion(last)) {
        const double turned = track.turning(last) - track.turning(first);
        if (spacing == Spacing::curvature && turned > 0) weight_ = track.arc(first, last) / turned;
        start_ = measure(first);
        total_ = measure(last) - start_;
    }

    /// The place at a fraction of the way, which must not be less than in the call before.
    Track::Place advance_to(double fraction) {
        // Newton's method from the last place, with bisection whenever it leaves the bracket or is slow.
        double low = x_;
        double high = end_;
        for (int steps = 0; steps < 200; ++steps) {
            const Track::Place place = track_.place_at_anomaly(x_);
            const double excess = measure(place) - start_ - fraction * total_;
            if (std::abs(excess) <= 2e-15 * total_) break;
            (excess < 0 ? low : high) = x_;
            const double stretch = track_.stretch(place);
            double next = x_ - excess / (stretch + weight_ * root_p_ / (stretch * stretch));
            if (next == x_) break;
            if (!(next > low && next < high) || (steps > 8 && steps % 2 == 0)) next = (low + high) / 2;
            if (next == x_) break;
            x_ = next;
        }
        return track_.place_at_anomaly(x_);
    }

private:
    [[nodiscard]] double measure(Track::Place place) const {
        return track_.arc({0, 0}, place) + (weight_ > 0 ? weight_ * track_.turning(place) : 0);
    }

    const Track& track_;
    double root_p_;
    double x_;
    double end_;
    double weight_ = 0;
    double start_;
    double total_;
};

}  // namespace

void trace_path(const Orbit& orbit, const PathOptions& options,
                const std::function<void(const PathPoint&)>& visit) {
    if (options.points < 2 || options.points > 10'000'000) {
        refuse("the number of points", static_cast<double>(options.points), "from 2 to 10 million");
    }
    const double q = orbit.conic.perihelion_distance();
    const Track track(orbit.conic);
    const long double unit = Track::time_unit(orbit.conic, options.gm);
    Track::Place first{0, 0};
    Track::Place last{2, 0};
    if (options.within) {
        const Track::Place exit =
            track.place_at_radius((require_not_negative("the radius", *options.within) - q) / q);
        if (exit.apsis == 0 && exit.x == 0) return;
        if (exit.x != 0) {
            first = {-exit.apsis, -exit.x};
            last = exit;
        }
    } else if (!track.closed()) {
        throw Error("an open orbit has no end; give the radius within which to draw it");
    }

    const Eigen::Matrix3d axes = q * axes_of(orbit.orientation.value_or(Orientation()));
    const double start = track.arc({0, 0}, first);
    require_in_range(q * track.arc(first, last));
    Walker walker(track, first, last, options.spacing, orbit.conic.eccentricity());
    const std::size_t steps = options.points - 1;
    for (std::size_t i = 0; i <= steps; ++i) {
        Track::Place place = i == 0 ? first : last;
        if (i > 0 && i < steps) {
            place = walker.advance_to(static_cast<double>(i) / static_cast<double>(steps));
        }
        const Track::PlaneState in_plane = track.state(place);
        const Eigen::Vector3d position = axes * Eigen::Vector3d(in_plane.x, in_plane.y, 0);
        // Adding zero turns -0 into 0.
        PathPoint point{q * (track.arc({0, 0}, place) - start),
                        {},
                        position.x() + 0.0,
                        position.y() + 0.0,
                        position.z() + 0.0};
        if (orbit.perihelion_time) {
            point.date = require_in_range(static_cast<double>(require_perihelion_time(orbit) +
                                                              track.time_from_perihelion(place) * unit));
        }
        visit(point);
    }
}

}  // namespace orbitlen
