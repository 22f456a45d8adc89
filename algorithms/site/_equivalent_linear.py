"""The equivalent-linear analysis of borings: its parameters, and its table of spectral amplification."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.site.equivalent_linear import map_analyses
from ...core.site.input_motions import Motion, generated_motions, recorded_motion
from ...core.site.soil_curves import Curves
from ...core.site.soils import soil_class
from ...core.site.spectral_amplification import MOST_STRAIN, PERIODS_S, Amplification, BedrockMotions
from ...formats.borings.layer_table import WATER_NAMES
from ...formats.records import read_records
from ...formats.text import identifier_key
from ...formats.units import LENGTH, factor_of
from ...gis import Features
from ...gis.files.layer_reading import MOST_FEATURES
from ..framework import Run, SkippedFiles, parameters as p
from ..inputs.borings import Borings
from ..inputs.records import column_parameters, column_settings, warn_of_flags

MOST_RECORDS = 20
MOST_LEVELS = 20
MOST_LEVEL_GAL = 3000


def shaking_parameters() -> list[Any]:
    files = p.folder_or_files(tr("Folder of bedrock motions"), tr("Bedrock motion files or archives"))
    for parameter in files:
        parameter.setHelp(tr("For the spectral amplification. Without records, three motions are generated."))
    return [
        *files,
        p.text("LEVELS", tr("Levels of bedrock PGA (gal)"), "20, 100, 200, 400, 800", advanced=True),
        p.number("WATER_DEPTH", tr("Depth of the water table where a boring has none (m)"), 2, 0, 1000, advanced=True),
        p.layer(
            "CURVES",
            tr("Soil curves"),
            optional=True,
            advanced=True,
            hint=tr(
                'Fields "curve", "strain", "g_ratio" and "damping", as fractions. The default is Darendeli (2001).'
            ),
        ),
        *column_parameters(),
        p.seed(),
    ]


def check_table_size(rows: int) -> None:
    if rows > MOST_FEATURES:
        raise InputError(
            tr(
                "A table would have {rows:,} rows, and the limit is {most:,}. Select fewer borings.",
                rows=rows,
                most=MOST_FEATURES,
            )
        )


def shake(run: Run, borings: Borings, monitor: Monitor) -> tuple[list[float], list[Amplification]]:
    """The levels, and each boring's amplification."""
    levels = _levels(run)
    check_table_size(len(borings.names) * len(levels) * len(PERIODS_S))
    motions = _motions(run)
    shaking = BedrockMotions(motions, levels, _curves(run, borings))
    field = borings.features.find(*WATER_NAMES)
    water = (
        borings.features.numbers(field) * (factor_of(field, LENGTH) or 1)
        if field
        else np.full(len(borings.names), np.nan)
    )
    water = np.where(np.isnan(water), run.number("WATER_DEPTH"), np.maximum(water, 0))
    results = []
    samples = max(len(motion.acceleration) for motion in motions)
    for result in map_analyses(
        lambda pair: shaking.amplification(*pair, monitor), zip(borings.grounds, water), samples
    ):
        results.append(result)
        monitor.progress(len(results) / len(water))
    strained = np.sum([result.strain > MOST_STRAIN for result in results], axis=0)
    if strained.any():
        run.warn(
            tr(
                "Strain passes 1 % in some borings ({counts}), where the method understates short periods. See "
                '"strain_pct".',
                counts=", ".join(f"{level:g} gal: {count}" for level, count in zip(levels, strained) if count),
            )
        )
    if unsettled := [name for name, result in zip(borings.names, results) if not result.has_converged.all()]:
        run.warn(
            tr("The analysis did not settle at some levels of these borings: {names}.", names=listing(unsettled, 3))
        )
    return levels, results


def amplification_table(borings: Borings, levels: list[float], results: list[Amplification], avs30: Array) -> Features:
    each = len(levels) * len(PERIODS_S)
    lon, lat = borings.features.lonlat()
    return Features.table(
        {
            "boring": np.repeat(borings.names, each),
            "lon": np.repeat(lon, each),
            "lat": np.repeat(lat, each),
            "level_gal": np.tile(np.repeat(levels, len(PERIODS_S)), len(results)),
            "period_s": np.tile(PERIODS_S, len(levels) * len(results)),
            "amp": np.ravel([result.ratio for result in results]),
            "base_vs": np.repeat([ground.profile.vs[-1] for ground in borings.grounds], each),
            "strain_pct": 100 * np.repeat([result.strain for result in results], len(PERIODS_S)),
            "avs30": np.repeat(avs30, each),
        }
    )


def _levels(run: Run) -> list[float]:
    levels = run.numbers("LEVELS", "gal")
    if not 0 < len(levels) <= MOST_LEVELS or not all(0 < level <= MOST_LEVEL_GAL for level in levels):
        raise InputError(
            tr(
                "Give up to {count} levels between 0 and {most} gal, such as 100, 200, 400.",
                count=MOST_LEVELS,
                most=MOST_LEVEL_GAL,
            )
        )
    return levels


def _motions(run: Run) -> list[Motion]:
    if not (run.given("FOLDER") or run.given("FILES")):
        return generated_motions(run.integer("SEED"))
    skipped = SkippedFiles(run)
    records = []
    for record in read_records(run.input_paths(), columns=column_settings(run), skip=skipped, monitor=run.muted()):
        records.append(record)
        if len(records) > MOST_RECORDS:
            raise InputError(tr("Give at most {most} records as bedrock motions.", most=MOST_RECORDS))
    motions = [recorded_motion(row, record.rate_hz) for record in records for row in record.horizontals if row.any()]
    skipped.finish(len(motions))
    warn_of_flags(run, records)
    run.info(tr("Horizontal components used as outcrop motions: {count}.", count=len(motions)))
    return motions


def _curves(run: Run, borings: Borings) -> dict[str, Curves]:
    """By the name that layers give in their own ``curve`` field, or by soil class."""
    named = {layer.curve for ground in borings.grounds for layer in ground.layers} - {""}
    curves = {}
    if run.given("CURVES"):
        table = run.features("CURVES")
        names = np.array([identifier_key(name) for name in table.texts("curve")])
        strain, modulus, damping = (table.numbers(name) for name in ("strain", "g_ratio", "damping"))
        if not (
            (strain > 0) & (strain <= 0.3) & (modulus > 0) & (modulus < 1.1) & (damping >= 0) & (damping <= 0.5)
        ).all():
            raise InputError(
                tr("Every row of the soil curves needs strain, g_ratio and damping as fractions, not in %.")
            )
        for name in dict.fromkeys(names.tolist()):
            points = (values[names == name] for values in (strain, modulus, damping))
            curves[name if name in named else soil_class(name) or name] = Curves.from_points(*points)
        soils = {layer.soil for ground in borings.grounds for layer in ground.layers}
        if unused := sorted(set(curves) - named - soils):
            run.warn(tr("No layer has these curves' names or soil classes: {names}.", names=listing(unused)))
    if missing := sorted(named - set(curves)):
        run.warn(tr("These curves were not given, so Darendeli's are used: {names}.", names=listing(missing)))
    return curves
