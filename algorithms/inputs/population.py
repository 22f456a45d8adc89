"""The people of a briefing: from ``POPULATION``, from the zones' own count, or from base data."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsRasterLayer

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.japan import prefectures
from ...core.japan.mesh import spread_over_cells
from ...formats.tables.census import is_census, population_column, read_census_table
from ...gis import Features, RasterInput
from ...gis.areas.people import People, people_of_layer, people_of_raster
from ...gis.base_data import BaseData
from ...gis.files.layer_reading import layer_file
from ...gis.grid import Box
from ..framework import Run


def read_population(run: Run, box: Box) -> People:
    """``POPULATION``, of which a raster is read only within a box in degrees."""
    given = run.parameters["POPULATION"]
    field = run.text("POPULATION_FIELD")
    if isinstance(given, str) and is_census(Path(given)):
        return _census(run, Path(given), field)
    layer = run.tool.parameterAsLayer(run.parameters, "POPULATION", run.context)
    if isinstance(layer, QgsRasterLayer):
        run.info(tr("The population raster is read as people per cell."))
        return people_of_raster(RasterInput(run.raster_layer("POPULATION")), box, run.transform_context, run)
    if layer is not None and not layer.isSpatial() and is_census(path := Path(layer_file(layer)[0])):
        return _census(run, path, field)
    return people_of_features(run, run.features("POPULATION"), field, box)


def people_of_features(run: Run, features: Features, field: str, box: Box) -> People:
    index = population_column(features.names)
    if not field and index is None:
        raise InputError(
            tr(
                '"{layer}" has no field that is plainly its population. Name one in "{parameter}". Its fields are: '
                "{fields}.",
                layer=features.label,
                parameter=run.label("POPULATION_FIELD"),
                fields=listing(features.names, 30),
            )
        )
    counts = [features.numbers(field or features.names[index or 0])]
    if not field and (households := features.find("SETAI")):
        counts.append(features.numbers(households))
    return _usable(run, people_of_layer(features, np.array(counts), box, run))


def base_population(base: BaseData, box: Box) -> People | None:
    """The people of the prefectures that the base data cover; None where they have nobody in the box."""
    found = base.people(box)
    is_kept: Array = np.ones(len(found.lon), bool)
    # The census comes in squares, which hold an arbitrary part of the next prefecture too.
    if base.prefectures and not base.prefectures >= prefectures.BY_CODE.keys():
        is_kept = found.codes != 0
    if not is_kept.any():
        return None
    counts = found.counts[:, is_kept]
    return People(found.lon[is_kept], found.lat[is_kept], counts, found.codes[is_kept], base.people_prefectures)


def _census(run: Run, path: Path, field: str) -> People:
    census = read_census_table(path, field, run)
    kinds = [census.people]
    if census.households is not None:
        kinds.append(census.households)
        if census.elderly is not None:
            kinds.append(census.elderly)
    is_read = census.people >= 0
    if not is_read.all():
        _warn_of_rows(run, int((~is_read).sum()))
    return _usable(run, People(*spread_over_cells(census.codes[is_read], np.array(kinds)[:, is_read])))


def _usable(run: Run, people: People) -> People:
    is_usable = (people.counts[0] >= 0) & np.isfinite(people.lon)
    if not is_usable.any():
        raise InputError(tr("No row of the population has a number and a place. Check its field and its mesh codes."))
    if not is_usable.all():
        _warn_of_rows(run, int((~is_usable).sum()))
    is_kept = is_usable & (people.counts[0] > 0)
    return People(people.lon[is_kept], people.lat[is_kept], np.nan_to_num(people.counts[:, is_kept]))


def _warn_of_rows(run: Run, count: int) -> None:
    run.warn(tr("{count} rows of the population have no number or no place, and are not counted.", count=count))
