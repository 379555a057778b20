"""Array types and the unit system: kN, m, t and s everywhere inside."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Sparse = Any  # a scipy.sparse array, which carries no types

GRAVITY = 9.80665  # m/s²
MPA = 1e3  # kN/m²
MM = 1e-3  # m

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Compile a loop with Numba, cached on disk. Only for loops that a profile singled out."""
    from numba import njit

    # Sums may be reordered so that they vectorise; NaN and infinity keep their meaning.
    options = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}
    try:
        return cast(Function, njit(cache=True, **options)(function))
    except RuntimeError:  # there is no folder to cache in
        return cast(Function, njit(**options)(function))


def formula(function: Function) -> Function:
    """Let compiled loops call a function of arrays with single numbers, so that it is written once."""
    from numba.extending import register_jitable

    return cast(Function, register_jitable(error_model="numpy")(function))


def share(part: Array, whole: Array | float) -> Array:
    """`part / whole`, and zero where the whole is zero."""
    return part / np.where(whole == 0, np.inf, whole)
