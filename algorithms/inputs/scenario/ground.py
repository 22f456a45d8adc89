"""The ground of a scenario: AVS30, deep sediments, and the amplification table of ``siteresponse``."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.i18n import tr
from ....core.site.amplification import AVERAGE_VS30, VS30_LIMITS, plausible_vs30
from ....core.site.ground_use import GroundKind
from ....core.source.site_terms import SoilColumn
from ....gis import Area, Features, Grid, Locations
from ....gis.coordinates import transform, wgs84
from ....gis.grid import Box
from ...framework import Run, parameters as p
from ..periods import PERIOD_NAMES
from ..site import SiteInput, avs30_raster

_USUAL_D1400_M = 300.0


def boring_parameters(is_added: bool = False) -> list[Any]:
    """``is_added`` is for a tool that was released without them, whose saved models lack a reach."""
    table = tr('From "Site response from boring logs". It is used near the borings, and AVS30 elsewhere.')
    reach = tr("Distance up to which borings are used (km)")
    return [
        p.layer("SPECTRAL_AMPLIFICATION", tr("Spectral amplification table"), optional=True, hint=table),
        p.number("BORING_REACH", reach, 5, 0.001, 1000, advanced=True, optional=is_added),
    ]


def ground_parameters() -> list[Any]:
    deep = tr("For Morikawa & Fujiwara. Where it has no value, 300 m is assumed.")
    return [
        avs30_raster(),
        p.number(
            "AVS30_VALUE",
            tr("AVS30 where no raster gives it (m/s)"),
            None,
            *VS30_LIMITS,
            hint=tr("400 is engineering bedrock."),
        ),
        *boring_parameters(),
        p.raster("D1400", tr("Depth to Vs 1400 m/s (m)"), optional=True, advanced=True, hint=deep),
    ]


class ScenarioGround:
    """A scenario's AVS30, deep sediments and borings. Without any of them, every place has ``reference_vs30``."""

    def __init__(self, run: Run, reference_vs30: float, surroundings: Box, *, keeps_sea: bool = False) -> None:
        """``keeps_sea`` takes the gaps within a plain raster for the sea, if nothing else gives them a ground."""
        # The dialog fills in base data by itself, so they must not override a value that the user typed.
        self.site = SiteInput(run, ("POINTS_AVS30_FIELD",), with_base_data=not run.given("AVS30_VALUE"))
        self._context = run.transform_context
        self._d1400 = run.raster("D1400")
        self.columns = soil_columns(run) if run.given("SPECTRAL_AMPLIFICATION") else []
        self._elsewhere = run.number("AVS30_VALUE") if run.given("AVS30_VALUE") else np.nan
        self.is_given = bool(self.columns) or run.given("AVS30") or run.given("AVS30_VALUE")
        average = self._base_average(surroundings) if self.site.is_from_base_data else None
        #: Whether base data give some of the ground in the source's ``surroundings``.
        self.is_from_base_data = average is not None
        #: The raster whose gaps get no value.
        self._with_sea: Grid | None = None
        if average is not None:
            self._elsewhere = average
            run.info(tr("Land without ground in the base data is given their average, {vs30:.0f} m/s.", vs30=average))
        elif run.given("AVS30") and not run.given("AVS30_VALUE"):
            self._elsewhere = AVERAGE_VS30
            if keeps_sea and self.site.raster and GroundKind.LOGS not in self.site.kinds:
                self._with_sea = self.site.raster.grid
            run.info(tr("Where the raster ends, average ground of {vs30:.0f} m/s is used.", vs30=AVERAGE_VS30))
        elif not self.is_given:
            self._elsewhere = reference_vs30
        #: What the ground's data cover, if they are bounded.
        self.area = Area(*np.array([(column.lon, column.lat) for column in self.columns]).T) if self.columns else None
        self.site.check_raster()
        if self.site.raster and GroundKind.LOGS not in self.site.kinds:  # A ground map is of patches, and no area.
            grid = self.site.raster.grid
            x, y = np.meshgrid(*(np.linspace(a[0], a[-1], 15) for a in grid.centres((0, 0, grid.columns, grid.rows))))
            lon, lat = transform(x, y, grid.crs, wgs84(), self._context)
            known = np.isfinite(lon)
            self.area = Area(lon[known], lat[known], grid.crs) if known.any() else None

    def _base_average(self, box: Box) -> float | None:
        """The geometric mean of the base data's AVS30 in a box; None if they have none there."""
        lon, lat = np.meshgrid(np.linspace(box[0], box[2], 100), np.linspace(box[1], box[3], 100))
        values = self.site.base_avs30(Locations(lon.ravel(), lat.ravel(), self._context))
        return float(np.exp(np.nanmean(np.log(values)))) if np.isfinite(values).any() else None

    def vs30(self, locations: Locations, points: Features | None = None, rows: Array | None = None) -> Array:
        """Where only the points' own field describes the ground, a point that lacks a value gets none."""
        if points is not None:
            self.site.require_field(points)
        values = self.site.avs30(locations, points, rows)
        is_field_alone = points is not None and self.site.field and not (self.is_given or self.is_from_base_data)
        if is_field_alone:
            return values
        is_filled = np.isnan(values)
        if grid := self._with_sea:
            x, y = locations.xy(grid.crs)
            # A map's cells overhang the raster's edge, and must not draw a shore along it.
            rim = replace(
                grid,
                left=grid.left - grid.cell_width,
                top=grid.top + grid.cell_height,
                columns=grid.columns + 2,
                rows=grid.rows + 2,
            )
            is_filled[rim.cells_at(x, y)[0]] = False
        return np.where(is_filled, self._elsewhere, values)

    def d1400_m(self, locations: Locations) -> Array | None:
        if self._d1400 is None:
            return None
        depths = self._d1400.at(locations)
        return np.where(depths >= 0, depths, _USUAL_D1400_M)


def soil_columns(run: Run) -> list[SoilColumn]:
    table = run.features("SPECTRAL_AMPLIFICATION")
    period_field = table.find(*PERIOD_NAMES) or PERIOD_NAMES[0]
    numbers = np.column_stack([table.numbers(name) for name in ("level_gal", period_field, "amp", "base_vs")])
    lon, lat = table.lonlat()
    strain, avs30 = (table.numbers(name) if table.find(name) else None for name in ("strain_pct", "avs30"))
    rows_of = defaultdict(list)
    for row, key in enumerate(zip(table.texts("boring"), np.nan_to_num(lon).tolist(), np.nan_to_num(lat).tolist())):
        rows_of[key].append(row)
    columns = []
    skipped = []
    for (name, *_), rows in rows_of.items():
        run.check()
        level, period, ratio, base_vs = numbers[rows].T
        levels, down = np.unique(level, return_inverse=True)
        periods, across = np.unique(period, return_inverse=True)
        is_whole = len(set(zip(down, across))) == len(levels) * len(periods) == len(rows) and len(periods) > 1
        if is_whole and (numbers[rows] > 0).all() and np.isfinite(lon[rows[0]] + plausible_vs30(base_vs[0])):
            ratios = ratio[np.lexsort((across, down))].reshape(len(levels), -1)
            column = SoilColumn(lon[rows[0]], lat[rows[0]], base_vs[0], levels, periods, ratios)
            if strain is not None:
                by_level = [np.nan_to_num(strain[rows][down == number]).max() for number in range(len(levels))]
                column = replace(column, strains=np.array(by_level) / 100)
            if avs30 is not None:
                column = replace(column, avs30=float(plausible_vs30(avs30[rows[0]])))
            columns.append(column)
        else:
            skipped.append(name)
    reason = tr("A boring needs a position, a base Vs, and one positive amplification for each level and period.")
    if not columns:
        raise InputError(tr('No row of "{layer}" can be used. {reason}', layer=table.label, reason=reason))
    run.skip_rows(reason, skipped)
    return columns
