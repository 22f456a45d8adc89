"""What the user is told of how a table's positions were understood."""

from __future__ import annotations

import numpy as np

from ...core.i18n import tr
from ...core.monitor import Monitor
from ...formats.tables import positions
from ..features import Features


def explain_positions(features: Features, monitor: Monitor) -> None:
    fields = features.position_fields()
    if fields is None or len(features) == 0:
        return
    is_old = features.is_in_tokyo_datum()
    if not features.is_placed_by_columns:
        if is_old.any() and _has_columns_as_points(features, fields):
            monitor.warn(
                tr(
                    '"{layer}" says that it is in the Tokyo datum, but its CRS is {crs}, which puts it some 450 m off. '
                    "Give the file itself, or set its CRS to EPSG:4301.",
                    layer=features.label,
                    crs=features.crs.authid(),
                )
            )
        return
    if is_old.any():
        monitor.info(
            tr(
                'Rows of "{layer}" that it gives in the Tokyo datum are converted: {count:,}.',
                layer=features.label,
                count=int(is_old.sum()),
            )
        )
    elif positions.notes_name_tokyo_datum(features.notes):
        monitor.warn(
            tr(
                '"{layer}" speaks of the Tokyo datum, but is read in the world datum. If that is wrong, write '
                "(日本測地系) in the headings of its latitude and longitude.",
                layer=features.label,
            )
        )
    numbers = np.concatenate([features.numbers(field) for field in fields])
    if not positions.is_packed_heading(fields[0]) and positions.look_packed(numbers):
        monitor.warn(
            tr(
                'The positions of "{layer}" are read as decimal degrees, but their digits look like minutes and '
                "seconds. If they are, write (DMS) in the headings of its latitude and longitude.",
                layer=features.label,
            )
        )


def _has_columns_as_points(features: Features, fields: tuple[str, str]) -> bool:
    """Whether QGIS made the points from the columns, and took them for today's datum."""
    return bool((np.abs(features.lonlat()[0] - features.numbers(fields[0])) < 1e-5).any())
