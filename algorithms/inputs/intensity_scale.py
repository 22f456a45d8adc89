"""The scale of intensity: the one that the user asks for, and the one that a field is on."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.i18n import tr
from ...core.japan.territory import is_mostly_in_japan
from ...core.measures import Measure
from ...core.possible import POSSIBLE
from ...core.scale import JMA, MERCALLI, IntensityScale
from ...gis import Features
from ..framework import Run, parameters as p

AS_THE_DATA = "data"
BY_PLACE = "place"
MERCALLI_NAMES = ("mmi", "mercalli", "mmi_value", "cdi")
#: Observers may also give XI and XII.
_NUMERALS = {name: number for number, name in enumerate((*MERCALLI.names, "XI", "XII"), 1)}
#: Fields of a ShakeMap station list that QGIS has opened as GeoJSON.
_SHAKEMAP_FIELDS = ("intensity_flag", "mmi_from_pgm", "channels")
_JMA_NAME = re.compile(r"(?i)jma|shindo|i_raw|震度|class")


def scale_parameter(**options: Any) -> p.Declaration:
    """``SCALE``. Scripts keep to the data, and the dialog starts with the choice by place."""
    choices = {
        AS_THE_DATA: tr("As the data"),
        JMA.key: tr("JMA"),
        MERCALLI.key: tr("Modified Mercalli"),
        BY_PLACE: tr("By place: Mercalli outside Japan"),
    }
    hint = tr('Mercalli intensity is converted from PGV or PGA, or read from a field such as "mmi".')
    parameter = p.choice("SCALE", tr("Intensity scale"), choices, hint=hint, **options)
    parameter.setGuiDefaultValueOverride(list(choices).index(BY_PLACE))
    return parameter


def named_scale(run: Run) -> IntensityScale | None:
    """None where ``SCALE`` leaves it to the data or to the place."""
    return {JMA.key: JMA, MERCALLI.key: MERCALLI}.get(run.choice("SCALE"))


def scale_of_place(lon: Array | float, lat: Array | float) -> IntensityScale:
    return JMA if is_mostly_in_japan(lon, lat) else MERCALLI


def is_of_unknown_scale(features: Features, field: str) -> bool:
    """Whether the field is called only "intensity", and neither its place nor its layer says that it is JMA's."""
    if Measure.of_field(field) is not Measure.INTENSITY or _JMA_NAME.search(field) or not features.find(field):
        return False
    if features.find(*_SHAKEMAP_FIELDS):
        return True
    has_jma_classes = any(text[-1:] in ("+", "-", "弱", "強") for text in features.texts(field))
    is_from_these_tools = features.find("i_raw", "ev_from", "rate_hz") is not None
    lon, lat = features.lonlat()
    return bool(np.isfinite(lon).any()) and not (has_jma_classes or is_from_these_tools or is_mostly_in_japan(lon, lat))


def is_mercalli(features: Features, field: str) -> bool:
    """Whether the field's name, its layer or its values leave no doubt of it."""
    words = set(re.findall(r"[a-z]+", field.lower()))
    if words & set(MERCALLI_NAMES):
        return not words & {"sd", "stddev", "sigma", "residual", "diff"}
    if not is_of_unknown_scale(features, field):
        return False
    values = mercalli_numbers(features, field)
    has_numerals = bool((np.isfinite(values) & np.isnan(features.numbers(field))).any())
    highest = np.fmax.reduce(values[values < 99], initial=0)
    is_beyond_jma = POSSIBLE[Measure.INTENSITY][1] < highest <= len(_NUMERALS)
    return bool(features.find(*_SHAKEMAP_FIELDS) or has_numerals or is_beyond_jma)


def mercalli_numbers(features: Features, field: str) -> Array:
    """Numbers and Roman numerals. Two that are joined, as in VI-VII, give their middle."""
    values = features.numbers(field).copy()
    for row, text in enumerate(features.texts(field)):
        parts = re.split(r"\s*[-–/]\s*", unicodedata.normalize("NFKC", text).strip().upper())
        if len(parts) <= 2 and all(part in _NUMERALS for part in parts):
            values[row] = np.mean([_NUMERALS[part] for part in parts])
    return values
