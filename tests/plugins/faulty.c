/* A plugin with the one fault that FAULT names. It is built once for each. */
#include <math.h>
#include <orbitlen/plugin.h>

enum {
    newer = 1 << 0,
    no_symbol = 1 << 1,
    other_version = 1 << 2,
    short_plugin = 1 << 3,
    short_method = 1 << 4,
    null_function = 1 << 5,
    duplicate = 1 << 6,
    bad_name = 1 << 7,
    bad_bound = 1 << 8,
    gives_nan = 1 << 9,
    breaks_bound = 1 << 10
};

enum { fault = FAULT };
#define HAS(flag) ((fault & (flag)) != 0)

static void mean_circle(const double* b, double* out, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        out[i] = HAS(gives_nan) && b[i] < 0.5 ? NAN : 3.141592653589793 * (1 + b[i]);
    }
}

/* Both structs as a later release might have them. */
static const struct {
    orbitlen_plugin_method known;
    double appended;
} methods[] = {{{"first", NULL, NULL, mean_circle, HAS(breaks_bound) ? 1 : 214602, 0, 0}, 1},
               {{HAS(duplicate) ? "exact" : (HAS(bad_name) ? "<b>" : "second"), "A test", "none",
                 HAS(null_function) ? NULL : mean_circle, HAS(bad_bound) ? -1 : 214602, 0, 0},
                2}};

static const struct {
    orbitlen_plugin known;
    double appended;
} plugin = {{ORBITLEN_PLUGIN_ABI_VERSION + HAS(other_version), HAS(short_plugin) ? 8 : sizeof plugin,
             HAS(short_method) ? 16 : sizeof methods[0], 2, &methods[0].known},
            3};

#ifdef WITHOUT_ENTRY
#define orbitlen_plugin_entry some_other_name
#endif

const orbitlen_plugin* orbitlen_plugin_entry(void) {
    return &plugin.known;
}
