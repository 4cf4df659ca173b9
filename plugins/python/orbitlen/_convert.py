"""From what users have to arrays of doubles. Nothing here imports astropy unless it was handed its objects."""
import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native

Array = NDArray[np.float64]


def unit_of(value: Any) -> Any:
    """The astropy unit of a quantity or a table's column, or None."""
    # Looking on the type keeps a pandas label that happens to be "unit" out of it.
    return value.unit if hasattr(type(value), "unit") else None


def numbers(value: Any, unit: Any = None) -> Array:
    """The value in `unit`, with NaN where it is masked. An array of doubles in that unit is not copied."""
    if hasattr(type(value), "units"):
        raise TypeError(f"only astropy's units can be converted, not those of {type(value).__name__}")
    if np.asarray(value).dtype.kind in "cmM":
        raise TypeError(f"real numbers are needed, not {np.asarray(value).dtype}")
    array: Array = np.asarray(getattr(value, "unmasked", value), dtype=np.float64)
    if unit_of(value) is not None:
        from astropy.units import Quantity
        array = np.asarray(Quantity(array, value.unit, copy=False).to_value(unit or ""))
    if isinstance(value, np.ndarray) and np.any(getattr(value, "mask", False)):
        array = np.where(getattr(value, "mask"), np.nan, array)
    return array


def dates(value: Any) -> Array:
    """Julian dates in TT, from numbers, text, datetimes with a time zone, or astropy's or Skyfield's times."""
    if hasattr(value, "tt"):
        return numbers(getattr(value.tt, "jd", value.tt))
    if unit_of(value) is not None:
        return numbers(value, "day")
    if isinstance(value, datetime.datetime) and value.tzinfo is not None:
        value = value.isoformat()
    array = np.asarray(value)
    if array.dtype.kind == "M" or isinstance(value, datetime.date):
        raise TypeError(f"{value!r} has no time scale; give it a time zone, or use text or an astropy Time")
    if array.dtype.kind in "UO" and array.size > 0:
        one = _native.parse_date if array.dtype.kind == "U" else dates
        if array.dtype.kind == "O" and array.ndim == 0:
            raise TypeError(f"{value!r} is not a date")
        return np.array([one(item) for item in array.ravel().tolist()], dtype=np.float64).reshape(array.shape)
    return numbers(value)


def in_unit(result: Array, unit: Any, wanted: Any = None) -> Any:
    """A result that is in `unit`, as a quantity in `wanted` or that unit; without one, as it is."""
    if unit is None:
        return result if result.ndim > 0 else float(result)
    from astropy.units import Quantity
    return Quantity(result, unit, copy=False).to(wanted or unit, copy=False)
