"""Periods, as a typed list and as a table's field."""

from __future__ import annotations

from ...core.errors import InputError
from ...core.i18n import tr
from ..framework import Run

PERIOD_NAMES = ("period_s", "period", "周期", "t")
_SHORTEST_S = 0.01
_LONGEST_S = 100.0


def read_periods(run: Run, most: int) -> list[float]:
    """``PERIODS`` in rising order; empty where none were given."""
    periods = run.numbers("PERIODS", "s")
    if len(periods) > most or not all(_SHORTEST_S <= period <= _LONGEST_S for period in periods):
        raise InputError(
            tr(
                "Give up to {count} periods from {low:g} to {high:g} s, such as 0.2, 1, 3.",
                count=most,
                low=_SHORTEST_S,
                high=_LONGEST_S,
            )
        )
    return periods
