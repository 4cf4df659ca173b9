"""Catalogues as columns, and reports on them."""
import os
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._methods import DEFAULT, registry

Columns = dict[str, NDArray[Any]]
Path = str | os.PathLike[str]


class RefusedRowsWarning(UserWarning):
    """Some rows of a file could not be read. `refusals` has each as "file:line: cause"."""

    def __init__(self, refusals: list[str]) -> None:
        more = [f"and {len(refusals) - 20} more"] if len(refusals) > 20 else []
        super().__init__("\n".join(refusals[:20] + more))
        self.refusals = refusals


def _source(path: Path | None, format: str | None, names: str | Sequence[str], strict: bool) -> _native.Source:
    if path is not None:
        os.stat(path)  # so that a missing file raises what Python programs expect
    source = _native.Source(None if path is None else os.fsencode(path), format or "",
                            [names] if isinstance(names, str) else list(names))
    for warning in source.warnings():
        warnings.warn(warning, stacklevel=3)
    if refusals := source.refusals():
        if strict:
            raise _native.Error(refusals[0])
        warnings.warn(RefusedRowsWarning(refusals), stacklevel=3)
    return source


def _columns(source: _native.Source) -> Columns:
    def texts(column: list[str]) -> NDArray[Any]:
        # NumPy pads all strings to the longest, so a single long one must not set the width of a large column.
        return np.array(column, dtype=str if len(column) * max(map(len, column), default=0) < 1e8 else object)

    return {name: texts(column) if isinstance(column, list) else column for name, column in source.columns().items()}


def bundled(names: str | Sequence[str] = ()) -> Columns:
    """The 3,768 comets of JPL's Small-Body Database as of November 2021, or just those with these names.

    `pandas.DataFrame` and `astropy.table.Table` take the result as it is. A number that is not known is NaN.
    """
    return _columns(_source(None, None, names, True))


def read(path: Path, names: str | Sequence[str] = (), *, format: str | None = None, strict: bool = False) -> Columns:
    """A catalogue file, in the columns of `bundled`. Its format is recognised from the content.

    Bad rows give a `RefusedRowsWarning`, or with `strict` an `Error`. So does, always as an `Error`, a file
    that cannot be read at all.
    """
    return _columns(_source(path, format, names, strict))


def report(path: Path | None = None, names: str | Sequence[str] = (), *, figure: str | None = None,
           format: str | None = None, method: str = DEFAULT) -> str:
    """The HTML report on a catalogue file, or on the bundled comets.

    With `figure`, just that one as SVG: "orbits", "lengths", "signed-error", "absolute-error" or "ranking".
    """
    return _source(path, format, names, False).report(registry, registry.at(method), figure)
