"""The inversion with each station's spectral amplification, as Kurita et al. do it."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np

from ...i18n import tr
from ...measures import Measure
from ...monitor import Monitor
from ..relations import Relation
from ..relations.through_spectrum import ThroughSpectrum
from ..site_terms import SiteTerms, SoilColumn
from ..source import Source
from .result import Inversion
from .shaking import Shaking


class Layered(NamedTuple):
    """Borings' amplification, the way from a spectrum to intensity, and how far from a boring it holds."""

    columns: list[SoilColumn]
    route: ThroughSpectrum
    reach_km: float


def invert_on_layers(
    invert: Callable[[Shaking, Monitor], Inversion],
    shaking: Shaking,
    source: Source,
    relation: Relation,
    ground: Layered,
    monitor: Monitor,
) -> Inversion:
    """The values are taken down to the relation's ground. That depends on the fault, so it is done twice."""
    measures = list(shaking.levels)
    for own_monitor in (monitor.muted(), monitor):
        terms = SiteTerms(ground.columns, source, relation, ground.route, measures, own_monitor.part(0, 0))
        is_near = terms.distance_km(shaking.lon, shaking.lat) <= ground.reach_km
        gains = {item: np.where(is_near, terms.at(item, shaking.lon, shaking.lat), 0) for item in measures}
        reduced = {item.value: _raised(item, getattr(shaking, item.value), -gain) for item, gain in gains.items()}
        for name, plain in (("vs30", relation.reference_vs30), ("amplification", 1.0)):
            if getattr(shaking, name) is not None:
                reduced[name] = np.where(is_near, plain, getattr(shaking, name))
        found = invert(replace(shaking, **reduced), own_monitor)
        source = replace(source, fault=found.fault)
    (monitor.info if is_near.any() else monitor.warn)(
        tr("Stations near enough to a boring to take its amplification: {count}.", count=is_near.sum())
    )
    return replace(found, predicted={key: _raised(key, values, gains[key]) for key, values in found.predicted.items()})


def _raised(measure: Measure, values: np.ndarray, gain: np.ndarray) -> np.ndarray:
    return values + gain if measure is Measure.INTENSITY else values * np.exp(gain)
