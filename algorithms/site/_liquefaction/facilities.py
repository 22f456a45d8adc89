"""The chance that PL exceeds 5 at each facility. A line or an area has that of its worst spot."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.places.footprints import footprints_of
from ....core.site.liquefaction.chance import LIKELY_CHANCE, chance_of
from ....core.site.liquefaction.summary import FacilityChances
from ....core.site.mapping import LogMap
from ....gis.areas.zones import cells_of
from ....reports.sheet.logs.liquefaction_text import shapes_sentence
from ...framework import Run
from ...inputs.borings import LogArea
from ...inputs.facilities import Facilities
from ...outputs.log_maps import PaintedLogs

_SPOTS_APART_M = 50.0


def facility_chances(
    run: Run, facilities: Facilities, area: LogArea, painted: PaintedLogs, root_pl: LogMap
) -> tuple[Array, FacilityChances]:
    """Every facility's chance, and the facilities that the sheet counts: those in the area or without a position."""
    owners, lon, lat = _spots(facilities)
    is_own = area.holds(lon, lat, run.transform_context)
    cells = cells_of(painted.grid, lon, lat, run.transform_context)
    is_on_map = (cells >= 0) & painted.inside.flat[cells]
    chance = np.where(is_on_map, painted.values.flat[cells], np.nan)
    # Reclaimed land may lie beyond the outline of the coast.
    rows = np.flatnonzero(is_own & ~is_on_map & np.isfinite(lon))
    chance[rows] = chance_of(root_pl.at(lon[rows], lat[rows]))

    worst = _worst_spots(owners, chance, is_own)
    is_counted = is_own[worst] | np.isnan(lon[worst])
    outside = [facilities.names[row] for row in np.flatnonzero(~is_counted)]
    run.skip_rows(tr("Some facilities lie outside the area, and are not counted."), outside)
    has_shapes = facilities.placed_outlines is not None
    if has_shapes:
        run.info(shapes_sentence())
    names = [facilities.names[row] for row in np.flatnonzero(is_counted)]
    counted = worst[is_counted]
    return chance[worst], FacilityChances(names, lon[counted], lat[counted], chance[counted], has_shapes)


def _spots(facilities: Facilities) -> tuple[Array, Array, Array]:
    """Each spot's facility, longitude and latitude. Every facility has at least one."""
    rows = np.arange(len(facilities))
    if (outlines := facilities.placed_outlines) is None:
        return rows, facilities.lon, facilities.lat
    pieces = footprints_of(outlines, _SPOTS_APART_M)
    rest = np.setdiff1d(rows, pieces.owners)
    lon, lat = pieces.spots.T
    return np.append(pieces.owners, rest), np.append(lon, facilities.lon[rest]), np.append(lat, facilities.lat[rest])


def _worst_spots(owners: Array, chance: Array, is_own: Array) -> Array:
    """One for each facility, in the area if it can be. What is not known ranks just below what is likely."""
    rank = np.nan_to_num(chance.astype(float), nan=np.nextafter(LIKELY_CHANCE, 0))
    order = np.lexsort((-rank, ~is_own, owners))
    return order[np.unique(owners[order], return_index=True)[1]]
