"""What the methods need of an earthquake: an acceleration and a type of motion."""

from __future__ import annotations

from ...arrays import Array

#: The magnitude that both methods are written for, and from which an earthquake shakes long.
USUAL_MW = 7.5


def pga_of_intensity(intensity: Array) -> Array:
    """In gal, from JMA's I = 0.59 + 1.89 log10 PGA (Tong & Yamazaki 1996)."""
    return 10 ** ((intensity - 0.59) / 1.89)


def is_type_ii(mw: float, *, is_inland: bool) -> bool:
    """Whether the motion is the short one of an inland earthquake. With no magnitude it is type I, whose FL is lower.

    >>> [is_type_ii(mw, is_inland=True) for mw in (7.0, 7.6, float("nan"))]
    [True, False, False]
    """
    return is_inland and mw < USUAL_MW
