"""Fitting several forms of variogram, and choosing among them by AIC."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from scipy.special import stdtrit

from ...errors import InputError
from ...estimate import Z90
from ...i18n import tr
from ...monitor import DEFAULT_MONITOR, Monitor
from ...threads import parallel_map, single_threaded_blas
from ..kriging import merge_coincident
from ..samples import Samples
from ..solver.likelihood import Likelihood
from ..solver.system import System
from ..trend import Trend
from ..variogram import ISOTROPIC, MODELS, Anisotropy, Structure, Variogram
from .borrowing import borrow_structure
from .empirical import empirical_variogram, fit_least_squares
from .search import Candidate, Form, Scales, Search

NESTED = "nested"
METHODS = ("reml", "ml", "wls")
#: Below this many stations the data cannot choose among models.
FEW_STATIONS = 20
#: The AIC by which a model must beat pure noise before the data count as correlated.
_CLEAR_GAIN = 4.0


@dataclass(frozen=True)
class FitOptions:
    """None leaves a choice to the data. ``model`` may also be "nested": a short and a long exponential.

    With a secondary variable, ``shared`` gives both one correlation function, as Kiyono and Kimura do; otherwise
    every structure has its own two sills and correlation (a linear model of coregionalisation).
    """

    model: str | None = None
    nugget: bool | None = None
    method: str = "reml"
    smoothness: float = 1.5
    anisotropy: Anisotropy | None = ISOTROPIC
    shared: bool | None = None
    rho: float | None = None


@dataclass(frozen=True)
class Fit:
    """``candidates`` are in order of AIC. ``variogram`` is the first, widened where few stations leave it in doubt."""

    variogram: Variogram
    candidates: tuple[Candidate, ...] = ()
    is_correlated: bool = False


def fit_variogram(
    samples: Samples,
    secondary: Samples | None = None,
    *,
    trend: Trend | None = None,
    options: FitOptions | None = None,
    monitor: Monitor = DEFAULT_MONITOR,
) -> Fit:
    trend = trend or Trend()
    options = options or FitOptions()
    if options.method not in METHODS or (secondary is not None and options.method == "wls"):
        raise InputError(
            tr("With a secondary variable, or an unknown method, the fit must be by REML or maximum likelihood.")
        )
    if options.nugget is False:
        samples = merge_coincident(samples, monitor)[0]
        secondary = secondary and merge_coincident(secondary, monitor)[0]
    if len(samples) < (3 if secondary is None else 2):
        raise InputError(
            tr("{count} stations are too few to fit a variogram. Add stations or give a variogram.", count=len(samples))
        )
    if secondary is not None and (secondary.is_constant or len(secondary) < 3):
        raise InputError(
            tr("The secondary variable needs at least three points, and values that differ. Use kriging instead.")
        )
    if samples.is_constant and trend.mean in (None, samples.values[0]):
        monitor.warn(tr("All values are the same, so the map is flat and its uncertainty cannot be estimated."))
        flat = Structure("exponential", 1e-12, max(samples.span_km, 1.0), secondary_sill=float(secondary is not None))
        return Fit(Variogram(0.0, (flat,)))
    with single_threaded_blas():
        if secondary is not None and len(samples) < FEW_STATIONS <= len(secondary):
            own = fit_variogram(secondary, trend=Trend(trend.order), options=options, monitor=monitor)
            return replace(
                own,
                variogram=borrow_structure(
                    own.candidates, samples, secondary, trend, options.rho, options.nugget, monitor
                ),
            )
        return _fit(samples, secondary, trend, options, monitor)


def _fit(samples: Samples, secondary: Samples | None, trend: Trend, options: FitOptions, monitor: Monitor) -> Fit:
    system = System(samples, secondary, trend, monitor)
    likelihood = Likelihood(system)
    scales = Scales.of(system)
    restricted = options.method != "ml"
    is_few = len(samples) < FEW_STATIONS
    cautious = is_few and options.method == "reml"
    coincide = any(len(part.merged()[0]) < len(part) for part in (samples, secondary) if part is not None)

    def fit(form: Form) -> Candidate:
        if options.method != "wls":
            return Search(likelihood, scales, form, restricted, cautious).best(monitor)
        anisotropy = form.anisotropy or Anisotropy()
        variogram = fit_least_squares(empirical_variogram(system, anisotropy), form.shapes, form.nugget, anisotropy)
        count = 2 * len(form.shapes) + form.nugget + system.columns.shape[1]
        return Candidate(variogram, -min(likelihood.score(variogram, restricted=True).deviance, 1e12) / 2, count)

    if options.method == "wls" and options.anisotropy is None:
        raise InputError(tr("Anisotropy can only be fitted by REML or maximum likelihood."))
    forms = _forms(options, secondary is not None, cautious, coincide)
    candidates = []
    for candidate in parallel_map(fit, forms):
        candidates.append(candidate)
        monitor.progress(len(candidates) / len(forms))
    candidates.sort(key=lambda candidate: candidate.aic)
    variogram = candidates[0].variogram
    if secondary is None:
        is_correlated = candidates[0].aic < _noise_aic(likelihood, scales, restricted, monitor) - _CLEAR_GAIN
    else:
        is_correlated = _fit(samples, None, trend, FitOptions("exponential"), monitor.muted()).is_correlated
    if cautious:
        # Student's t instead of the normal, since the variance itself is a guess.
        freedom = max(len(samples) - system.design.precision.size, 1)
        variogram = variogram.scaled((stdtrit(freedom, 0.95) / Z90) ** 2)
    if is_few:
        monitor.warn(
            tr(
                "{count} stations say little about the variogram, so the map and its uncertainty are rough.",
                count=len(samples),
            )
        )
    if not is_correlated:
        monitor.warn(tr("The data show no spatial correlation, so the map says little more than their mean or trend."))
    elif max(item.range_km for item in variogram.structures if item.sill > 0 or secondary) > 3 * scales.span_km:
        monitor.info(tr("The range is longer than the area. A trend may describe these data better."))
    return Fit(variogram, tuple(candidates), is_correlated)


def _noise_aic(likelihood: Likelihood, scales: Scales, restricted: bool, monitor: Monitor) -> float:
    """The AIC of values that have no spatial correlation."""
    shares = (1.0,) if likelihood.can_profile else [math.exp(step / 4) for step in range(-24, 3)]
    monitor.check()
    trials = (Variogram(share * scales.variances[0], ()) for share in shares)
    deviance = min(likelihood.score(trial, restricted, likelihood.can_profile).deviance for trial in trials)
    return deviance + 2 * (1 + likelihood.system.columns.shape[1])


def _forms(options: FitOptions, has_secondary: bool, cautious: bool, coincide: bool) -> list[Form]:
    models = (options.model,) if options.model else ("exponential",) if cautious else (NESTED, *MODELS)
    nuggets = (options.nugget,) if options.nugget is not None else (True,) if cautious or coincide else (True, False)
    sharings = (True,) if not has_secondary or (cautious and options.shared is None) else (True, False)
    forms = []
    for model in models:
        names = ("exponential",) * 2 if model == NESTED else (model,)
        shapes = tuple(Structure(name, 1.0, 1.0, options.smoothness) for name in names)
        for nugget in nuggets[:1] if model == NESTED and not options.model else nuggets:
            for shared in sharings if options.shared is None or not has_secondary else (options.shared,):
                # With one structure and no nugget, the two kinds of model are the same.
                if shared or nugget or model == NESTED or options.shared is False:
                    forms.append(Form(shapes, nugget, options.anisotropy, shared, options.rho))
    return forms
