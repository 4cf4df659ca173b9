/* How long is Halley's orbit, and how far does the comet fly in its first year after perihelion? */
#include <orbitlen/orbitlen.h>
#include <stdio.h>

int main(void) {
    orbitlen_body halley;
    double length = 0;
    double arc = 0;
    if (orbitlen_catalogue_at(NULL, "Halley", &halley) != ORBITLEN_OK ||
        orbitlen_orbit_lengths(NULL, NULL, &halley.a, &halley.orbit.e, &length, 1) != ORBITLEN_OK ||
        orbitlen_arc_lengths(NULL, &halley.orbit, halley.orbit.perihelion_time,
                             halley.orbit.perihelion_time + 365.25, 0, &arc, 1) != ORBITLEN_OK) {
        fprintf(stderr, "%s\n", orbitlen_last_error());
        return 1;
    }
    printf("%s: %.4f au, of which %.4f in the first year\n", halley.name, length, arc);
    return 0;
}
