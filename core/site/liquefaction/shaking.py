"""What the methods need of an earthquake: an acceleration and a type of motion."""

from __future__ import annotations

from math import isnan

from ...arrays import Array

#: The magnitude that both methods are written for, and from which an earthquake shakes long.
USUAL_MW = 7.5
#: For an earthquake that JMA gives only as "over 8".
GREAT_MW = 8.5
_DEEPEST_INLAND_KM = 25.0


def pga_of_intensity(intensity: Array) -> Array:
    """In gal, from JMA's I = 0.59 + 1.89 log10 PGA (Tong & Yamazaki 1996)."""
    return 10 ** ((intensity - 0.59) / 1.89)


def is_type_ii(mw: float, depth_km: float) -> bool:
    """Whether the motion is the short one of a shallow earthquake. In doubt it is type I, which gives the lower FL.

    >>> is_type_ii(7.0, 12), is_type_ii(7.0, 50), is_type_ii(9.0, 24), is_type_ii(float("nan"), 10)
    (True, False, False, False)
    """
    return mw < USUAL_MW and (isnan(depth_km) or depth_km <= _DEEPEST_INLAND_KM)
