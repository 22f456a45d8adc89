"""The attenuation relation, and the route from it to intensity."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....core.errors import InputError
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.source.default_spectral_model import DEFAULT_MODEL
from ....core.source.relations import AnnakaNozawa1988, Relation
from ....core.source.relations.annaka_nozawa_1988 import Coefficients
from ....core.source.relations.through_spectrum import ThroughSpectrum
from ....formats.saved.spectral_model import read_spectral_model
from ...framework import Run, parameters as p
from ..periods import PERIOD_NAMES
from ..source.relation import japanese_relation_parameter, named_relation

#: Coefficients whose sizes add up to more than this many times their sum mostly cancel each other.
_MOST_CANCELLING = 3.0


def relation_parameters(choice: Any = None) -> list[p.Declaration]:
    """``RELATION``, which is ``choice`` or else one of the Japanese relations, and the route to intensity."""
    routes = {"direct": tr("Directly, where the relation allows"), "spectrum": tr("Through the response spectrum")}
    table = tr(
        'Fields "period_s", "cm", "ch", "cd", "co" and optionally "sigma". Without it the relation gives PGA only.'
    )
    model = tr('From "Fit intensity to spectra". By default a model fitted to Japanese records.')
    return [
        choice or japanese_relation_parameter(),
        p.choice("INTENSITY_ROUTE", tr("Route to intensity"), routes, advanced=True),
        p.file(
            "INTENSITY_MODEL", tr("Model of intensity from spectra"), "*.json", optional=True, advanced=True, hint=model
        ),
        p.layer(
            "COEFFICIENTS", tr("Spectral coefficients for Annaka & Nozawa"), optional=True, advanced=True, hint=table
        ),
    ]


def read_relation(run: Run) -> Relation:
    return routed(run, named_relation(run))


def routed(run: Run, relation: Relation) -> Relation:
    """A model file, or a relation that has spectra but no intensity, implies the route through the spectrum."""
    if run.given("COEFFICIENTS"):
        if not isinstance(relation, AnnakaNozawa1988):
            raise InputError(tr("The coefficient table is for Annaka & Nozawa. Choose that relation, or leave it out."))
        relation = AnnakaNozawa1988(_coefficients(run))
    is_asked = run.choice("INTENSITY_ROUTE") == "spectrum" or run.given("INTENSITY_MODEL")
    if is_asked or (relation.periods and Measure.INTENSITY not in relation.measures):
        return through_spectrum(run, relation)
    return relation


def through_spectrum(run: Run, relation: Relation) -> ThroughSpectrum:
    if isinstance(relation, ThroughSpectrum):
        return relation
    model = read_spectral_model(run.path("INTENSITY_MODEL")) if run.given("INTENSITY_MODEL") else DEFAULT_MODEL
    route = ThroughSpectrum(relation, model)
    run.info(tr("Intensity from spectra: {origin}.", origin=model.origin))
    if np.abs(model.coefficients).sum() > _MOST_CANCELLING * abs(sum(model.coefficients)):
        run.warn(
            tr(
                "The intensity model's coefficients alternate in sign, which can bias it on a relation's smooth "
                "spectra. Fit it with 10 groups or fewer."
            )
        )
    return route


def _coefficients(run: Run) -> dict[float, Coefficients]:
    table = run.features("COEFFICIENTS")
    periods = table.numbers(table.find(*PERIOD_NAMES) or PERIOD_NAMES[0])
    names = ["cm", "ch", "cd", table.find("co", "c0") or "co", *filter(None, [table.find("sigma", "sigma_log10")])]
    rows = np.column_stack([table.numbers(name) for name in names])
    is_filled = np.isfinite(periods) | np.isfinite(rows).any(axis=1)
    periods = periods[is_filled]
    rows = rows[is_filled]
    if not (np.isfinite(rows).all() and (periods > 0).all() and len(set(periods)) == len(periods) > 1):
        raise InputError(tr("The coefficient table needs two or more periods, each once and with all its numbers."))
    if (rows[:, 2] > 0).all():
        run.info(tr('"cd" is positive, so its term is subtracted.'))
        rows[:, 2] *= -1
    return {period: Coefficients(*row) for period, row in zip(periods.tolist(), rows.tolist())}
