"""The user's numbers, as the solver takes them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Context, Decimal, localcontext
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64] | NDArray[np.float64]

# Beyond this a whole number goes as a float, so that the solver refuses it in its own words.
_LARGEST_WHOLE = 2**62


def numbers(values: Any, describe: Callable[[int], str], *, may_be_infinite: bool = False) -> Numbers:
    """Copy a list of numbers into an array of whole numbers or of floats.

    `describe` names the number at a place, for a message.
    """
    if is_masked(values):
        raise ValueError(f"{describe(int(values.mask.argmax()))} is masked.")
    try:
        array = np.asarray(values)
    except ValueError:
        array = np.empty((), dtype=object)
    if array.ndim != 1 or array.dtype.kind not in "biuf":
        array = np.array([_plain(value, describe(place)) for place, value in enumerate(values)])
    if array.dtype.kind in "bi" or (array.dtype.kind == "u" and array.max(initial=0) <= _LARGEST_WHOLE):
        return array.astype(np.int64)
    floats = _widened(array)
    is_usable = np.isfinite(floats) | (floats == math.inf) if may_be_infinite else np.isfinite(floats)
    if not is_usable.all():
        place = int(is_usable.argmin())
        raise ValueError(f"{describe(place)} is {floats[place]}, which is not finite.")
    return floats


def number(value: object, what: str) -> int | float:
    """Check one number, and give it as JSON can write it."""
    plain = _plain(value, what)
    if not math.isfinite(plain):
        raise ValueError(f"{what} is {plain}, which is not finite.")
    return plain


def whole(value: object, what: str, least: int, most: int = 2**31 - 1) -> int:
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        raise ValueError(f"{what} must be a whole number from {least} to {most}, not {value!r}.")
    return int(value)


def exact(value: object, what: str) -> int | Decimal:
    """Give a number as the decimal that it prints as, which is how the solver reads it. Sums of these are exact."""
    plain = number(value, what)
    return plain if isinstance(plain, int) else Decimal(repr(plain))


@contextmanager
def exact_sums() -> Iterator[None]:
    """Keep sums of decimals from the precision that the user has set for their own."""
    with localcontext(Context(prec=40)):
        yield


def cells(series: Any) -> list[Any]:
    """List a column of pandas, whose own `tolist` adds false digits to a float32."""
    array = np.asarray(series)
    listed: list[Any] = (_widened(array) if array.dtype in (np.float16, np.float32) else series).tolist()
    return listed


def is_masked(values: object) -> bool:
    """Tell an array with masked entries. NumPy's conversions would use the numbers under the mask."""
    return isinstance(values, np.ndarray) and hasattr(values, "mask") and bool(values.mask.any())


def is_missing(value: object) -> bool:
    """Tell None, NaN and pandas' own marks of an empty cell."""
    return value is None or type(value).__name__ == "NAType" or (isinstance(value, Real) and value != value)


def _widened(floats: NDArray[Any]) -> NDArray[np.float64]:
    """Copy to float64, such that a float32 that prints as 0.1 still does."""
    if floats.dtype.itemsize >= 8:
        return floats.astype(np.float64)
    # Printing is slow, and values often repeat.
    distinct, places = np.unique(floats, return_inverse=True)
    printed = np.where(distinct == np.trunc(distinct), distinct, distinct.astype(str).astype(np.float64))
    return printed[places]


def _plain(value: object, what: str) -> int | float:
    if isinstance(value, Integral | np.bool_) and abs(int(value)) <= _LARGEST_WHOLE:
        return int(value)
    if isinstance(value, np.float32 | np.float16) and not value.is_integer():
        return float(str(value))
    if not isinstance(value, Real | Decimal):
        raise ValueError(f"{what} is {value!r}, which is not a number.")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{what} is too large.") from None
