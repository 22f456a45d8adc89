"""The rule by which facilities are inspected: one threshold, or a field with each one's own."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.i18n import listing, tr
from ....core.measures import Measure
from ....core.monitor import Monitor
from ....core.places.inspection import threshold_of
from ....core.scale import IntensityScale
from ....reports.wording import value_text
from ...framework import Run, parameters as p
from .reading import Facilities


@dataclass(frozen=True, eq=False)
class InspectAt:
    """As the user wrote it, since what it means depends on the map's measure and scale."""

    text: str
    facilities: Facilities

    def thresholds(self, measure: Measure, scale: IntensityScale, monitor: Monitor) -> Array:
        """Each facility's, in the data's unit. Of a facility's several rows, the lowest counts."""
        facilities = self.facilities
        if math.isfinite(threshold := threshold_of(self.text, measure, scale)):
            return np.full(len(facilities), threshold)
        cells = facilities.rows.texts(self._field(measure, scale))
        by_cell = {cell: threshold_of(cell, measure, scale) for cell in set(cells)}
        thresholds = np.full(len(facilities), np.nan)
        np.fmin.at(thresholds, facilities.of_rows, [by_cell[cell] for cell in cells])
        lacking = np.flatnonzero(np.isnan(thresholds))
        if len(lacking) == len(facilities):
            raise InputError(
                tr(
                    'The field "{field}" holds no threshold such as {example}. It has: {values}.',
                    field=self.text,
                    example=_example(measure, scale),
                    values=listing(sorted(filter(None, by_cell)), 5) or "–",
                )
            )
        if len(lacking):
            usual = scale.warned_from.start if measure is Measure.INTENSITY else math.inf
            thresholds[lacking] = min(np.nanmin(thresholds), usual)
            monitor.warn(
                tr(
                    'Facilities whose "{field}" is empty or is no threshold are judged at {name}, to be safe: '
                    "{count:,} ({names}).",
                    field=self.text,
                    name=value_text(thresholds[lacking[0]], measure, scale),
                    count=len(lacking),
                    names=listing([facilities.names[row] for row in lacking]),
                )
            )
        return thresholds

    def _field(self, measure: Measure, scale: IntensityScale) -> str:
        rows = self.facilities.rows
        try:
            return rows.resolve(self.text)
        except InputError as error:
            message = tr(
                'The threshold for inspection, "{text}", is neither a value such as {example} nor a field of the '
                "facilities. Their fields are: {fields}.",
                text=self.text,
                example=_example(measure, scale),
                fields=listing(rows.names, 30),
            )
            raise InputError(message) from error


def _example(measure: Measure, scale: IntensityScale) -> str:
    return scale.label(scale.warned_from.index) if measure is Measure.INTENSITY else f"60 {measure.unit}".strip()


def inspect_at_parameter() -> Any:
    hint = tr(
        "A class such as 5-, 5弱 or VII, or the name of a field with each facility's own. For a map of PGA, PGV or SI, "
        "a number in gal or cm/s."
    )
    return p.text("INSPECT_AT", tr("Threshold for inspection"), advanced=True, hint=hint)


def read_inspect_at(run: Run, facilities: Facilities | None) -> InspectAt | None:
    text = run.text("INSPECT_AT").strip()
    if text and facilities is None:
        run.warn(tr("No facilities were given, so the threshold for inspection is not used."))
    return InspectAt(text, facilities) if text and facilities else None
