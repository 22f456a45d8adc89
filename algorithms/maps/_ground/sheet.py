"""The sheet of how easily the ground shakes, from logs or from any raster of the ground."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.i18n import tr
from ....core.site.amplification import plausible_vs30
from ....core.site.mapping.kinds import GAIN_EDGES, intensity_gain
from ....core.site.mapping.summary import GroundSummary
from ....formats.saved.ground_map import read_ground_map_facts
from ....gis.areas.zones import Zones
from ....gis.sheet.content import ColourBand, MapContent, MappedSheet, MapPoints
from ....reports.sheet.content import Page, Sheet
from ....reports.sheet.logs import ground_text
from ...framework import Run
from ...inputs.borings import LogArea
from ...outputs.log_maps import PaintedLogs, band_km2
from ...outputs.log_sheet import area_credits, banded_map, log_map_content
from ...outputs.painting import Painting
from .summary import lowest_of

_AVS30 = re.compile(r"(?<![a-z])a?vs_?30(?!\d)", re.IGNORECASE)
#: With more logs than this, they are drawn small.
_MANY_LOGS = 400


def ground_sheet(
    area: LogArea,
    avs30: PaintedLogs,
    summary: GroundSummary,
    logs: tuple[Array, Array],
    is_short: Array,
    context: QgsCoordinateTransformContext,
) -> MappedSheet:
    """In the current language. ``logs`` are longitudes and latitudes."""
    lon, lat = logs
    size = 1.2 if len(lon) <= _MANY_LOGS else 0.75
    points = [
        MapPoints(tr("Boring that reaches bedrock"), lon[~is_short], lat[~is_short], "#000000", size_mm=size),
        MapPoints(tr("Boring that stops above it"), lon[is_short], lat[is_short], "#ffffff", size_mm=size),
    ]
    content = log_map_content(area, _as_gain(avs30), _gain_bands(), points, context)
    return _one_page(ground_text.ground_page(summary, area_credits(area)), content)


def raster_ground_sheet(run: Run, painting: Painting, notes: Mapping[str, str], name: str) -> MappedSheet:
    """For a raster of which ``holds_ground`` is true. In the current language."""
    context = run.transform_context
    zones = Zones.of(run.features("ZONES")) if run.given("ZONES") else None
    painted = PaintedLogs(painting.grid, painting.values, np.empty(0), painting.inside)
    if notes.get("UNIT") == "Hz":
        page = ground_text.frequency_page(lowest_of(painted, zones, context))
        bands = _bands(ground_text.FREQUENCY_EDGES_HZ, ground_text.KIND_COLOURS[::-1], ground_text.frequency_labels())
        content = banded_map(painted, bands, zones, context)
    else:
        avs30 = plausible_vs30(painting.values)
        if not np.isfinite(avs30).any():
            raise InputError(
                tr('The values of "{name}" look wrong: they are not AVS30, which is 40 to 4,000 m/s.', name=name)
            )
        painted = painted._replace(values=avs30)
        facts = read_ground_map_facts(notes, name)
        km2 = band_km2(_as_gain(painted), np.array(GAIN_EDGES), context)
        summary = GroundSummary(km2, lowest_of(painted, zones, context), logs=facts.logs if facts else 0)
        page = ground_text.ground_page(summary, [])
        content = banded_map(_as_gain(painted), _gain_bands(), zones, context)
    return _one_page(replace(page, title=run.text("TITLE") or page.title), content)


def holds_ground(notes: Mapping[str, str], layer_name: str) -> bool:
    """Whether a raster is of AVS30 or of the predominant frequency: by its notes, or else by its name."""
    if "MEASURE" not in notes:
        return bool(_AVS30.search(layer_name))
    is_estimate = notes.get("STATISTIC", "mean") in ("mean", "median", "conditional simulation")
    return is_estimate and (notes.get("UNIT") == "Hz" or bool(_AVS30.search(notes.get("QUANTITY", ""))))


def _as_gain(avs30: PaintedLogs) -> PaintedLogs:
    return avs30._replace(values=intensity_gain(avs30.values))


def _gain_bands() -> list[ColourBand]:
    return _bands(GAIN_EDGES, ground_text.KIND_COLOURS, ground_text.kind_labels())


def _bands(edges: Sequence[float], colours: Sequence[str], labels: Sequence[str]) -> list[ColourBand]:
    return [ColourBand(*band) for band in zip([-math.inf, *edges], colours, labels)]


def _one_page(page: Page, content: MapContent) -> MappedSheet:
    return MappedSheet(Sheet([page], ground_text.KIND_COLOURS), [content])
