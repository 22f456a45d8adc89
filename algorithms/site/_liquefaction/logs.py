"""The logs with their tests, samples and water level, from XML or from tables."""

from __future__ import annotations

from math import inf, isnan, nan
from typing import NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.i18n import listing, tr
from ....core.monitor import Monitor
from ....core.site.boring_log import BoringLog, Interval, PenetrationTest, Sample, Stratum
from ....core.site.ground import Layer
from ....core.site.liquefaction.column import TEST_REACH_M
from ....core.site.soils import soil_class
from ....formats.borings.layer_table import (
    BORING_NAMES,
    COLUMN_NAMES,
    SAMPLE_NAMES,
    WATER_NAMES,
    density_in_t_m3,
    parse_n_value,
)
from ....formats.text import identifier_key
from ....formats.units import LENGTH, factor_of
from ....gis import Features
from ...framework import Run
from ...inputs.borings import BoringTables, JoinedLayers, read_logs
from ...inputs.borings.tables import warn_of_text

#: A last layer without a bottom is known for as far as one test tells.
_OPEN_LAYER_M = 1.0
_POSSIBLE = {"fines": (0, 100), "plasticity": (0, 1000), "density": (0.8, 3.5), "d50": (1e-5, 300), "d10": (1e-5, 300)}


class Logs(NamedTuple):
    """``points`` and ``names`` have a row for each of ``logs``. A test stands for ground up to ``reach_m`` from it."""

    logs: list[BoringLog]
    points: Features
    names: list[str]
    reach_m: float = TEST_REACH_M
    #: The borings whose layers could not be read.
    skipped: int = 0


def read_whole_logs(run: Run, monitor: Monitor) -> Logs:
    tables = read_logs(run, monitor)
    if tables.files:
        return Logs(tables.files.logs, tables.points, tables.points.texts("boring"))
    return _from_tables(run, tables, monitor)


def _from_tables(run: Run, tables: BoringTables, monitor: Monitor) -> Logs:
    table = tables.layers
    joined = JoinedLayers(run, tables, monitor)
    names = _soil_names(run, table)
    ages = _texts(table, *COLUMN_NAMES["age"])
    samples = _samples(run, table)
    logs = [_log_of(layers, names, ages, samples) for layers in joined.layers]
    for log, level, source in zip(logs, _water(run, joined, table), _texts(joined.features, "water_from")):
        log.water_m = level
        log.water_from = source
    if run.given("TESTS"):
        _replace_tests(run, logs, joined.names)
    elif table.find("spt_tests") and (table.numbers("spt_tests") > 1).any():
        run.warn(
            tr(
                "Each layer counts as one test, with its mean N-value, which hides its loosest part. Give the table "
                "of penetration tests too, or the XML files."
            )
        )
    return Logs(
        logs, joined.features.located(), joined.names, TEST_REACH_M if run.given("TESTS") else inf, joined.skipped
    )


def _texts(table: Features, *names: str) -> list[str]:
    field = table.find(*names)
    return table.texts(field) if field else [""] * len(table)


def _soil_names(run: Run, table: Features) -> list[str]:
    """The logger's name, which says more than its class, unless the user has corrected the class."""
    field = run.field("SOIL_FIELD", table, *COLUMN_NAMES["soil"])
    soils = table.texts(field) if field else [""] * len(table)
    return [
        name if name and soil_class(name) == soil_class(soil) else soil
        for name, soil in zip(_texts(table, "soil_name"), soils)
    ]


def _samples(run: Run, table: Features) -> list[list[float]]:
    """Each row's laboratory results, in the order of a ``Sample``'s."""
    columns = []
    for key, (low, high) in _POSSIBLE.items():
        field = table.find(*SAMPLE_NAMES[key])
        if key == "density" and run.given("DENSITY_FIELD"):
            field = table.find(run.text("DENSITY_FIELD")) or field
        values = table.numbers(field) if field else np.full(len(table), nan)
        if field and key == "plasticity":
            values[[text.upper() == "NP" for text in table.texts(field)]] = 0
        warn_of_text(run, table, field, values)
        if key == "density":
            values = density_in_t_m3(values)
        if key == "fines" and 0 < np.nanmax(values, initial=0) < 1:
            run.warn(tr('"{field}" is read as a percentage, though all its values are under 1.', field=field))
        if (is_impossible := (values < low) | (values > high)).any():
            run.warn(
                tr(
                    'Impossible values of "{field}" were replaced by the customary ones: {count}.',
                    field=field,
                    count=is_impossible.sum(),
                )
            )
        columns.append(np.where(is_impossible, nan, values))
    return np.transpose(columns).tolist()


def _log_of(layers: list[Layer], names: list[str], ages: list[str], samples: list[list[float]]) -> BoringLog:
    """With each layer as one test at its middle."""
    log = BoringLog()
    top_m = 0.0
    for layer in layers:
        bottom_m = round(top_m + (layer.thickness_m if layer.thickness_m < inf else _OPEN_LAYER_M), 6)
        log.strata.append(Stratum(bottom_m, "" if layer.row is None else names[layer.row]))
        if layer.row is not None:
            log.tests.append(PenetrationTest(round((top_m + bottom_m) / 2, 6), nan, layer.n_value))
            if ages[layer.row]:
                log.ages.append(Interval(top_m, bottom_m, age=ages[layer.row]))
            if not all(map(isnan, samples[layer.row])):
                log.samples.append(Sample(top_m, bottom_m, *samples[layer.row]))
        top_m = bottom_m
    return log


def _metres(run: Run, table: Features, field: str) -> Array:
    warn_of_text(run, table, field, table.numbers(field))
    return table.numbers(field) * (factor_of(field, LENGTH) or 1)


def _water(run: Run, joined: JoinedLayers, table: Features) -> list[float]:
    """From the borings' own field, or else from the first of their layers that has a level."""
    levels: Array = np.full(len(joined.names), nan)
    if field := table.find(*WATER_NAMES):
        by_row = _metres(run, table, field)
        levels[:] = [next((by_row[row] for row in rows if not isnan(by_row[row])), nan) for rows in joined.rows]
    if field := joined.features.find(*WATER_NAMES):
        own = _metres(run, joined.features, field)
        levels = np.where(np.isnan(own), levels, own)
    levels[~((levels > -99) & (levels < 99))] = nan  # "None" is written as −99.99, 999.99 and the like.
    if (levels < 0).any() and not (levels > 0).any() and not joined.features.find("water_from"):
        run.warn(tr("No water level is positive, so −1.5 is read as 1.5 m below the ground."))
        levels = -levels
    return levels.tolist()


def _replace_tests(run: Run, logs: list[BoringLog], names: list[str]) -> None:
    table = run.features("TESTS")
    boring, depth, n_field = (table.find(*usual) for usual in (BORING_NAMES, COLUMN_NAMES["depth"], COLUMN_NAMES["n"]))
    if not (boring and depth and n_field):
        raise InputError(
            tr(
                'The penetration tests need the fields "boring", "depth_m" and "n_value". "{layer}" has: {fields}.',
                layer=table.label,
                fields=listing(table.names, 30),
            )
        )
    by_key = {identifier_key(name): log for name, log in zip(names, logs)}
    for log in logs:
        log.tests = []
    strays = set()
    depths = np.abs(_metres(run, table, depth)).tolist()
    n_values = [
        parse_n_value(text) if isnan(number) else number
        for number, text in zip(table.numbers(n_field).tolist(), table.texts(n_field))
    ]
    for name, depth_m, n_value, results in zip(table.texts(boring), depths, n_values, _samples(run, table)):
        owner = by_key.get(identifier_key(name))
        if owner is None:
            strays.add(name)
            continue
        owner.tests.append(PenetrationTest(depth_m, nan, n_value))
        if not all(map(isnan, results)):
            owner.samples.insert(0, Sample(depth_m, depth_m, *results))
    run.skip_rows(tr("Some penetration tests belong to no boring."), sorted(strays))
