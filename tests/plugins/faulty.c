/* A plugin with the one fault that FAULT names. It is built once for each. */
#include <math.h>
#include <orbitlen/plugin.h>

enum {
    newer,
    no_symbol,
    other_version,
    short_plugin,
    short_method,
    null_function,
    duplicate,
    bad_name,
    bad_bound,
    gives_nan,
    breaks_bound
};

static void mean_circle(const double* b, double* out, size_t count) {
    for (size_t i = 0; i < count; ++i)
        out[i] = FAULT == gives_nan && b[i] < 0.5 ? NAN : 3.141592653589793 * (1 + b[i]);
}

/* Both structs as a later release might have them. */
static const struct {
    orbitlen_plugin_method known;
    double appended;
} methods[] = {{{"first", NULL, NULL, mean_circle, FAULT == breaks_bound ? 1 : 214602, 0, 0}, 1},
               {{FAULT == duplicate ? "exact" : (FAULT == bad_name ? "<b>" : "second"), "A test", "none",
                 FAULT == null_function ? NULL : mean_circle, FAULT == bad_bound ? -1 : 214602, 0, 0},
                2}};

static const struct {
    orbitlen_plugin known;
    double appended;
} plugin = {
    {ORBITLEN_PLUGIN_ABI_VERSION + (FAULT == other_version), FAULT == short_plugin ? 8 : sizeof plugin,
     FAULT == short_method ? 16 : sizeof methods[0], 2, &methods[0].known},
    3};

#ifdef WITHOUT_ENTRY
#define orbitlen_plugin_entry some_other_name
#endif

const orbitlen_plugin* orbitlen_plugin_entry(void) {
    return &plugin.known;
}
