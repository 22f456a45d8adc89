"""The station-term layer: written by ``stationterms``, read by ``intensitymap`` and ``briefing``."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.geodesy import ground_distance
from ...core.i18n import listing, tr
from ...core.measures import Measure, amplitude_ratio_factor
from ...core.site.station_terms.history import SAME_STATION_KM
from ...core.site.station_terms.terms import Term
from ...formats.saved.station_history import history_text, read_history
from ...formats.tables.delimited import STATION_NAMES
from ...formats.text import identifier_key
from ...gis import Features
from ..framework import Run, parameters as p


def station_terms_parameter() -> p.Declaration:
    hint = tr('From "Station terms from past earthquakes".')
    return p.layer("STATION_TERMS", tr("Station terms"), optional=True, hint=hint)


def terms_features(codes: Sequence[str], terms: Sequence[Term], measure: Measure) -> Features:
    lon, lat, value, deviation = np.array([(term.lon, term.lat, term.value, term.deviation) for term in terms]).T
    columns = {
        "station": np.array(codes, dtype=str),
        "term": value,
        "term_sd": deviation,
        "events": [len(term.past.weights) if term.past else 0 for term in terms],
        "measure": [measure.value] * len(terms),
        "history": [history_text(term.past) if term.past else None for term in terms],
    }
    return Features.points(lon, lat, columns)


class TermsLayer:
    """The terms for one earthquake. A table of the user's own needs only ``station`` and ``term``."""

    def __init__(self, run: Run, measure: Measure, event: Array) -> None:
        self._run = run
        layer = run.features("STATION_TERMS")
        code_field = layer.find(*STATION_NAMES) or layer.resolve("station")
        is_number = np.isfinite(layer.numbers("term"))
        unread = layer.take(np.flatnonzero(~is_number)).row_names(code_field)
        run.skip_rows(tr('"{field}" is empty or not a number.', field="term"), unread)
        layer = layer.take(np.flatnonzero(is_number))
        if len(layer) == 0:
            raise InputError(tr('"{layer}" has no rows. Check its filter or selection.', layer=layer.label))
        self.lon, self.lat = layer.lonlat_if_any()
        deviations = np.nan_to_num(layer.numbers("term_sd")) if layer.find("term_sd") else np.zeros(len(layer))
        texts = layer.texts("history") if layer.find("history") else [""] * len(layer)
        pasts = [read_history(text) if text else None for text in texts]
        damaged = sum(bool(text) and past is None for text, past in zip(texts, pasts))
        if damaged:
            run.warn(
                tr(
                    "The history of {count} stations is cut short, so their plain terms are used. Save terms as a "
                    "GeoPackage.",
                    count=damaged,
                )
            )
        adapted = []
        for row in zip(layer.numbers("term"), deviations, self.lon, self.lat, pasts):
            run.check()
            adapted.append(Term(*row).for_event(event))
        factor = _conversion(run, layer, measure)
        values, variances = np.array(adapted).T
        self.values = values * factor
        self.variances = variances * factor**2
        self._rows: dict[str, list[int]] = {}
        for row_number, code in enumerate(layer.texts(code_field)):
            self._rows.setdefault(identifier_key(code), []).append(row_number)

    def of(self, codes: Sequence[str], lon: Array, lat: Array) -> tuple[Array, Array]:
        """Each station's term and its variance; NaN where its code is unknown, or belongs to another place."""
        found = np.full((2, len(codes)), np.nan)
        moved = []
        for index, code in enumerate(codes):
            rows = self._rows.get(identifier_key(code)) if code else None
            if rows:
                gaps = np.nan_to_num(ground_distance(self.lon[rows], self.lat[rows], lon[index], lat[index]))
                if gaps.min() <= SAME_STATION_KM:
                    found[:, index] = self.values[rows[gaps.argmin()]], self.variances[rows[gaps.argmin()]]
                else:
                    moved.append(code)
        if moved:
            self._run.warn(
                tr(
                    "These stations are far from where their terms were learnt, so those are not used: {names}.",
                    names=listing(moved),
                )
            )
        return found[0], found[1]


def _conversion(run: Run, layer: Features, measure: Measure) -> float:
    """From the layer's working unit to the map's."""
    named = set(layer.texts("measure")) & {item.value for item in Measure} if layer.find("measure") else set()
    learnt = Measure(min(named)) if named else measure
    if learnt is measure:
        return 1.0
    if Measure.OTHER in (learnt, measure):
        raise InputError(tr("The station terms are of another measure. Learn them from the same kind of field."))
    run.warn(
        tr(
            "The station terms are of {learnt}, and were converted to {measure} as amplitude ratios.",
            learnt=learnt.label,
            measure=measure.label,
        )
    )
    return amplitude_ratio_factor(learnt, measure)
