"""Ambient vibration at one site."""

from __future__ import annotations

from dataclasses import dataclass

from ...arrays import Array

#: Each is the time derivative of the one before.
QUANTITIES = ("displacement", "velocity", "acceleration")
UNKNOWN = "unknown"


@dataclass(frozen=True, eq=False)
class Recording:
    """Rows are two horizontals and, if recorded, the vertical, in any one unit. Gaps are NaN."""

    samples: Array
    rate_hz: float
    quantity: str = UNKNOWN
    sources: tuple[str, ...] = ()
    #: Whether the file left it to a guess which column is the vertical.
    is_order_assumed: bool = False
