"""The shaking that the logs are judged under, and the method that judges them."""

from __future__ import annotations

from dataclasses import replace
from itertools import product
from math import isnan, nan
from typing import Any

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.geodesy import KM_PER_DEGREE
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.mercalli import MercalliConversion
from ....core.origin import OVER_8, Origin
from ....core.scale import JMA, MERCALLI
from ....core.site.liquefaction.boulanger_idriss_2014 import BoulangerIdriss2014
from ....core.site.liquefaction.jra_2017 import Jra2017
from ....core.site.liquefaction.shaking import USUAL_MW, is_type_ii, pga_of_intensity
from ....core.site.liquefaction.summary import JMA_MAP, MERCALLI_MAP, ONE_PGA, PGA_MAP, Load
from ....core.source.source import CRUSTAL, KINDS
from ....formats.saved.raster_notes import noted_origin
from ....gis import Locations, RasterInput
from ....gis.areas.zones import cells_of
from ....gis.files.raster_reading import raster_metadata
from ...framework import Run, parameters as p
from ...framework.reader import ParameterReader
from ...inputs.observations import usual_factor
from ...inputs.source.earthquake import source_of

_LEAST_GAL = 10.0
_MOST_GAL = 5000.0
_COAST_KM = 0.5
#: The highest value of a map that can only be of intensity.
_INTENSITY_PEAKS = (3.0, 7.5)


def load_parameters() -> list[Any]:
    methods = {"jra2017": tr("Road bridge specification (2017)"), "bi2014": "Boulanger & Idriss (2014)"}
    motions = {"auto": tr("From the earthquake"), "I": tr("Type I (trench)"), "II": tr("Type II (inland)")}
    shaking_hint = tr("A real earthquake's map or a scenario's, in PGA or in intensity.")
    pga_hint = tr("In place of a map: the acceleration of the surface at every log, such as 200 or 350.")
    motion_hint = tr("For the road bridge specification. Type II is that of a shallow earthquake below Mw 7.5.")
    return [
        p.raster("SHAKING", tr("Map of shaking"), optional=True, hint=shaking_hint, check=_check_one_shaking),
        p.number("PGA", tr("One acceleration (gal)"), None, _LEAST_GAL, _MOST_GAL, hint=pga_hint),
        p.choice("METHOD", tr("Method"), methods, hint=tr("Japan's hazard maps use the first.")),
        p.choice("MOTION_TYPE", tr("Type of motion"), motions, hint=motion_hint),
        p.number("MAGNITUDE", tr("Moment magnitude"), None, 5, 9.6, advanced=True, hint=tr("By default the map's.")),
    ]


def _check_one_shaking(given: ParameterReader) -> None:
    if given.given("SHAKING") == given.given("PGA"):
        raise InputError(tr("Give either a map of shaking or one acceleration."))


def read_load(run: Run, lon: Array, lat: Array) -> Load:
    if run.given("PGA"):
        return Load(np.full(len(lon), run.number("PGA")), ONE_PGA, Origin(), _read_method(run, Origin(), ""))
    layer = run.raster_layer("SHAKING")
    notes = raster_metadata(layer)
    raster = RasterInput(layer)
    given_as = _kind_of_map(run, raster, notes)
    is_placed = np.isfinite(lon)
    values = np.full(len(lon), nan)
    values[is_placed] = raster.at(Locations(lon[is_placed], lat[is_placed], run.transform_context))
    if "MEASURE" in notes:
        _fill_beyond_coast(run, raster, lon, lat, values)
    if np.isnan(values).all():
        raise InputError(tr('"{layer}" has no value at any log. Choose a map that covers them.', layer=raster.name))
    if given_as == JMA_MAP:
        pga_gal = pga_of_intensity(values)
    elif given_as == MERCALLI_MAP:
        pga_gal = np.exp(MercalliConversion(Measure.PGA).ln_peak(values))
    else:
        pga_gal = values * usual_factor(notes.get("UNIT", ""), Measure.PGA)
        if np.nanmax(pga_gal) < 2:
            run.warn(tr('"{layer}" is under 2 gal at every log. If it is in g, convert it to gal.', layer=raster.name))
    origin = noted_origin(notes)
    return Load(pga_gal, given_as, origin, _read_method(run, origin, notes.get("SOURCE_TYPE", "")))


def _fill_beyond_coast(run: Run, raster: RasterInput, lon: Array, lat: Array, values: Array) -> None:
    """Our maps end at an outline of the coast, and the logs of harbours and reclaimed land often lie just past it."""
    missing = np.flatnonzero(np.isnan(values) & np.isfinite(lon))
    rows = missing[cells_of(raster.grid, lon[missing], lat[missing], run.transform_context) >= 0]
    for km, azimuth in product(np.linspace(0.25, 1, 4) * _COAST_KM, np.radians(range(0, 360, 45))):
        left = rows[np.isnan(values[rows])]
        if not len(left):
            break
        degrees = km / KM_PER_DEGREE
        east = degrees * np.sin(azimuth) / np.cos(np.radians(lat[left]))
        values[left] = raster.at(
            Locations(lon[left] + east, lat[left] + degrees * np.cos(azimuth), run.transform_context)
        )
    if filled := int(np.isfinite(values[rows]).sum()):
        run.warn(
            tr(
                "Logs just off the map of shaking, as in a harbour, take a value from within {km:g} km: {count:,}.",
                km=_COAST_KM,
                count=filled,
            )
        )


def _kind_of_map(run: Run, raster: RasterInput, notes: dict[str, str]) -> str:
    measure = notes.get("MEASURE")
    kinds = {Measure.PGA.value: PGA_MAP, JMA.key: JMA_MAP, MERCALLI.key: MERCALLI_MAP}
    if measure in kinds and notes.get("STATISTIC", "mean") in ("mean", "median", "conditional simulation"):
        return kinds[measure]
    if measure is None:
        highest = np.nanmax(raster.in_memory(250_000)[1], initial=0)
        if _INTENSITY_PEAKS[0] <= highest <= _INTENSITY_PEAKS[1]:
            run.warn(tr('"{layer}" does not say what it holds. It is taken as JMA intensity.', layer=raster.name))
            return JMA_MAP
        if 2 * _LEAST_GAL <= highest <= _MOST_GAL:
            run.warn(tr('"{layer}" does not say what it holds. It is taken as PGA in gal.', layer=raster.name))
            return PGA_MAP
    raise InputError(
        tr('"{layer}" is not a map of intensity, or of PGA in gal. Choose one that is.', layer=raster.name)
    )


def _read_method(run: Run, origin: Origin, kind: str) -> Jra2017 | BoulangerIdriss2014:
    """``kind`` is the earthquake's, if its map names one."""
    source = replace(source_of(origin), kind=kind if kind in KINDS else None)
    mw = run.number("MAGNITUDE") if run.given("MAGNITUDE") else source.mw if source.magnitude else nan
    if run.choice("METHOD") == "bi2014":
        if isnan(mw) or (origin.magnitude_type == OVER_8 and not run.given("MAGNITUDE")):
            mw = USUAL_MW if isnan(mw) else mw
            run.warn(tr("The moment magnitude is not known, and is taken as {mw:g}. Give it if you can.", mw=mw))
        return BoulangerIdriss2014(mw)
    if run.choice("MOTION_TYPE") != "auto":
        return Jra2017(is_type_ii=run.choice("MOTION_TYPE") == "II")
    if isnan(mw):
        run.warn(tr("No magnitude is known, so the motion is taken as type I, which liquefies more ground."))
    return Jra2017(is_type_ii(mw, is_inland=source.likely_kind == CRUSTAL))
