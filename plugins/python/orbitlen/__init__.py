"""How long an orbit is: once around, or between two dates.

Plain numbers are in au, days and degrees, and dates are Julian dates in TT.
Astropy quantities and times are converted.
"""
from ._catalogues import RefusedRowsWarning, bundled, read, report
from ._lengths import arc_length, orbit_length, perimeter
from ._methods import load_plugin, methods
from ._native import Error
from ._native import version as __version__

__all__ = ["Error", "RefusedRowsWarning", "__version__", "arc_length", "bundled", "load_plugin", "methods",
           "orbit_length", "perimeter", "read", "report"]
