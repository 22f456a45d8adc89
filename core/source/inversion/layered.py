"""Stations on layered ground, with each one's spectral amplification, as Kurita et al. have them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...i18n import tr
from ...monitor import Monitor
from ..relations import Relation
from ..relations.through_spectrum import ThroughSpectrum
from ..site_terms import SiteTerms, SoilColumn
from ..source import Source
from .shaking import GAIN_DISTANCES_KM, GAIN_MEASURES, Shaking


def on_layers(
    shaking: Shaking,
    columns: list[SoilColumn],
    reach_km: float,
    source: Source,
    relation: Relation,
    route: ThroughSpectrum,
    monitor: Monitor,
) -> Shaking:
    """Soil amplifies strong shaking less, so the gains are tabulated by distance and each trial fault gets its own."""
    gains = np.zeros((len(shaking), len(GAIN_MEASURES), len(GAIN_DISTANCES_KM)))
    measures = list(shaking.levels)
    for node, distance_km in enumerate(GAIN_DISTANCES_KM):
        terms = SiteTerms(columns, source, relation, route, measures, monitor.muted(), distance_km)
        for measure in measures:
            gains[:, GAIN_MEASURES.index(measure), node] = terms.at(measure, shaking.lon, shaking.lat)
    is_near = terms.distance_km(shaking.lon, shaking.lat) <= reach_km
    (monitor.info if is_near.any() else monitor.warn)(
        tr("Stations near enough to a boring to take its amplification: {count}.", count=is_near.sum())
    )
    plain = {
        name: np.where(is_near, value, getattr(shaking, name))
        for name, value in (("vs30", relation.reference_vs30), ("amplification", 1.0))
        if getattr(shaking, name) is not None
    }
    return replace(shaking, gains=gains * is_near[:, None, None], **plain)
