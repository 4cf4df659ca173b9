/* A plugin to copy. Its formula is the power mean that is exact for both the circle and the flat ellipse. */
#include <math.h>
#include <orbitlen/plugin.h>

/* The host has scaled the axes, so a is 1 and b is between 0 and 1. */
static void power_mean(const double* b, double* out, size_t count) {
    const double p = log(2) / log(acos(0));
    for (size_t i = 0; i < count; ++i) out[i] = 4 * pow(1 + pow(b[i], p), 1 / p);
}

static const orbitlen_plugin_method methods[] = {{
    .name = "power-mean",
    .description = "4 (a^p + b^p)^(1/p), with p = log 2 / log(pi/2)",
    .source = "the orbitlen examples",
    .perimeters = power_mean,
    .error_bound_ppm = 3620, /* `orbitlen compare` measures this for you */
}};

ORBITLEN_PLUGIN(methods)
