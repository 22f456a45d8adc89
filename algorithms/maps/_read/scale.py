"""Which field of a briefing's stations is mapped, and on which scale of intensity."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....core.errors import InputError
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.mercalli import HIGHEST, LOWEST, PEAKS, MercalliConversion
from ....core.places.marks import IN_SHAKEMAP
from ....core.scale import JMA, MERCALLI, IntensityScale
from ....core.source import Source
from ....gis import Features
from ....reports.sheet.provenance import assumed_scale_notice
from ...framework import Run
from ...framework.log import RunLog
from ...inputs.intensity_scale import (
    BY_PLACE,
    MERCALLI_NAMES,
    is_mercalli,
    is_of_unknown_scale,
    mercalli_numbers,
    named_scale,
    scale_of_place,
)
from ...inputs.observations import Observations, in_usual_unit, observations_of
from ...inputs.published import observers_of
from ...inputs.stations import value_fields

#: What a ShakeMap station list calls the fields that are read from it.
_SHAKEMAP_NAMES = {"intensity": "mmi", "pga": "pga_gal", "pgv": "pgv_cms"}
_PEAK_NAMES = {Measure.PGV: ("pgv_cms", "pgv"), Measure.PGA: ("pga_gal", "pga")}
#: PGV tells intensity better, and is taken while it has this share of the stations that PGA has.
_LEAST_PGV_SHARE = 2 / 3
_TOP_OF_MERCALLI = 12


class ScaleUse(NamedTuple):
    """How the stations' values come to be on a scale. With ``JMA`` they are mapped as they are, whatever they are."""

    scale: IntensityScale = JMA
    #: Whether they are Mercalli intensities already, and not peaks to convert.
    is_observed: bool = False
    #: The field's name, if nothing said which scale it is on.
    doubtful_field: str = ""


class ChosenField(NamedTuple):
    """``features`` has the field as numbers. Without a ``measure``, its name tells that."""

    features: Features
    name: str
    class_field: str | None = None
    measure: Measure | None = None
    use: ScaleUse = ScaleUse()


def _wanted_scale(run: Run, features: Features) -> IntensityScale | None:
    """None keeps to the data, as the choice by place does in Japan."""
    if run.choice("SCALE") == BY_PLACE and scale_of_place(*features.lonlat()) is MERCALLI:
        return MERCALLI
    return named_scale(run)


def choose_field(run: Run, features: Features) -> ChosenField:
    if len(features) == 0:
        return ChosenField(features, "")
    wanted = _wanted_scale(run, features)
    field, class_field = _fields(run, features)
    is_doubtful = is_of_unknown_scale(features, field)
    if wanted is MERCALLI and not run.given("FIELD") and (peak_field := _best_peak(features)):
        return ChosenField(features, peak_field, use=ScaleUse(MERCALLI))
    if is_mercalli(features, field) or (is_doubtful and wanted is MERCALLI):
        if wanted is JMA:
            raise _not_convertible(run, field, JMA)
        features = _in_numbers(features, field)
        return ChosenField(features, field, None, Measure.OTHER, _use(run, MERCALLI, field, is_doubtful=is_doubtful))
    measure = Measure.INTENSITY if class_field else Measure.of_field(field)
    if wanted is MERCALLI and measure in PEAKS:
        return ChosenField(features, field, use=ScaleUse(MERCALLI))
    if named_scale(run) and not (wanted is JMA and measure is Measure.INTENSITY):
        return _of_unnamed_measure(run, features, field, measure)
    return ChosenField(features, field, class_field, use=_use(run, JMA, field, is_doubtful=is_doubtful))


def _fields(run: Run, features: Features) -> tuple[str, str | None]:
    own_name = _SHAKEMAP_NAMES.get(run.text("FIELD").lower())
    if own_name and features.find(own_name) and observers_of(features)[0].startswith(IN_SHAKEMAP):
        return own_name, None
    return value_fields(run, features)


def _in_numbers(features: Features, field: str) -> Features:
    numbers = mercalli_numbers(features, field)
    has_numerals = not np.array_equal(numbers, features.numbers(field), equal_nan=True)
    return features.with_columns({field: numbers}) if has_numerals else features


def _best_peak(features: Features) -> str | None:
    pgv, pga = (features.find(*_PEAK_NAMES[peak]) for peak in PEAKS)
    with_pgv, with_pga = (int((features.numbers(name) > 0).sum()) if name else 0 for name in (pgv, pga))
    if with_pgv and with_pgv >= _LEAST_PGV_SHARE * with_pga:
        return pgv
    return pga if with_pga else None


def _use(run: Run, scale: IntensityScale, field: str, *, is_doubtful: bool) -> ScaleUse:
    """For a field of intensities. A scale that the user named is not assumed."""
    if not is_doubtful or named_scale(run):
        return ScaleUse(scale, is_observed=scale is MERCALLI)
    run.warn(assumed_scale_notice(field, scale) + " " + tr('Set "{parameter}" to say.', parameter=run.label("SCALE")))
    return ScaleUse(scale, scale is MERCALLI, field)


def _of_unnamed_measure(run: Run, features: Features, field: str, measure: Measure) -> ChosenField:
    """A field whose name tells nothing is on the scale that the user named. Any other cannot be put on it."""
    scale = named_scale(run) or JMA
    if measure is not Measure.OTHER:
        raise _not_convertible(run, field, scale)
    if scale is JMA:
        return ChosenField(features, field, measure=Measure.INTENSITY)
    features = _in_numbers(features, field)
    return ChosenField(features, field, None, Measure.OTHER, ScaleUse(MERCALLI, is_observed=True))


def _not_convertible(run: Run, field: str, scale: IntensityScale) -> InputError:
    return InputError(
        tr(
            '"{field}" cannot be converted to {scale}. Only PGV and PGA are converted, and only to Mercalli intensity. '
            'Set "{parameter}" to "As the data".',
            field=field,
            scale=scale.title(),
            parameter=run.label("SCALE"),
        )
    )


def within_mercalli(run: RunLog, stations: Observations) -> Observations:
    """Observed Mercalli intensities, without the impossible ones."""
    is_impossible = (stations.values < LOWEST) | (stations.values > _TOP_OF_MERCALLI)
    stations = stations.without(
        run, is_impossible, tr('"{field}" is outside the Mercalli scale, which is 1 to 12.', field=stations.field)
    )
    if (stations.values >= HIGHEST + 0.5).any():
        run.warn(tr("Intensities XI and XII are shown as X."))
    return replace(stations, values=np.minimum(stations.values, HIGHEST))


def as_peaks(stations: Observations, conversion: MercalliConversion) -> Observations:
    """Observed Mercalli intensities as the peaks that go with them, which a relation can predict."""
    values = np.exp(conversion.ln_peak(stations.values))
    return replace(stations, values=values, measure=conversion.peak, logarithmic=True, field=conversion.peak.name)


def mercalli_stations(run: Run, features: Features, source: Source) -> Observations:
    """For a map that is on the Mercalli scale already: a field of it, or else a peak converted."""
    filled = [name for name in map(features.find, ("obs_mmi", *MERCALLI_NAMES)) if name and any(features.texts(name))]
    field = run.text("FIELD") or next(iter(filled), None) or _best_peak(features)
    if not field:
        raise run.missing("FIELD")
    measure = Measure.of_field(field)
    if measure not in PEAKS:
        return within_mercalli(run, observations_of(run, _in_numbers(features, field), field, Measure.OTHER))
    peaks = in_usual_unit(run, observations_of(run, features, field))
    values = MercalliConversion.for_source(measure, source).intensity(peaks.working)
    return replace(peaks, values=values, measure=Measure.OTHER, logarithmic=False)
