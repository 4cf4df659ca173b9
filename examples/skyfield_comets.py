"""Adds orbit lengths to Skyfield's table of the MPC's comets.

usage: skyfield_comets.py CometEls.txt
"""
import sys

from skyfield.data import mpc

import orbitlen

with open(sys.argv[1], "rb") as file:
    comets = mpc.load_comets_dataframe(file)

# Open orbits have no length once around, so their cells stay empty.
closed = comets["eccentricity"] < 1
comets.loc[closed, "length_au"] = orbitlen.orbit_length(q=comets["perihelion_distance_au"][closed],
                                                        e=comets["eccentricity"][closed])
print(comets.sort_values("length_au", ascending=False)[["designation", "length_au"]].head(10))
