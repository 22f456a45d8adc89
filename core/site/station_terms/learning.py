"""All stations' terms at once, by generalised least squares, with the variances found by REML."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Array
from ...errors import InputError
from ...i18n import tr
from ...monitor import DEFAULT_MONITOR, Monitor
from ...threads import parallel_map, single_threaded_blas
from .blocks import conjugate_gradients, inverse, multiply
from .covariance import USUAL_VARIANCES, Covariance
from .history import FEWEST_PER_EVENT, StationHistory
from .similarity import PARTS
from .terms import UNKNOWN_EVENT, Past, Term, effects_of

_ROUNDS = 5
_LONG_HISTORY = 20_000
_FIRST_TOLERANCE = 0.15
_TOLERANCE = 0.02
#: The usual variances count as this many degrees of freedom, which matters only for a short history.
_PRIOR_FREEDOM = 3.0
_GROSS_Z = 5.0
_GROSS_INTENSITY = 1.8


@dataclass(frozen=True, eq=False)
class Learnt:
    """``terms`` by station number; ``rows`` of the history were used, and ``gross`` ones left out as errors."""

    terms: dict[int, Term]
    variances: dict[str, float]
    rows: Array
    gross: Array


def learn_terms(history: StationHistory, unit: float = 1.0, monitor: Monitor = DEFAULT_MONITOR) -> Learnt:
    """``unit`` is the size of one intensity unit in the terms that are returned."""
    with single_threaded_blas():
        rows = history.informative_rows()
        if len(rows) == 0 or np.bincount(history.station[rows]).max() < 2:
            message = tr(
                "Station terms need stations that recorded two or more earthquakes, each at {count} stations or more. "
                "Check the station and earthquake fields.",
                count=FEWEST_PER_EVENT,
            )
            raise InputError(message)
        covariance = Covariance(history.take(rows))
        surprise, spread = _leave_one_out(covariance)
        is_gross = np.abs(surprise) > np.maximum(
            _GROSS_Z * spread * max(1.48 * np.median(np.abs(surprise / spread)), 1), _GROSS_INTENSITY
        )
        gross = rows[is_gross]
        rows = rows[~is_gross]
        if len(gross):
            del covariance
            covariance = Covariance(history.take(rows))
        monitor.progress(0.1)
        variances, weights, noise = _estimate(covariance, monitor.part(0.1, 0.9))
        terms = _terms(covariance, variances, weights, noise, unit, monitor)
    return Learnt(terms, {name: value * unit**2 for name, value in variances.items()}, rows, gross)


def _inverses(covariance: Covariance, variances: dict[str, float], own: float) -> tuple[list[Array], Array]:
    """Of each event's block, and their diagonal."""
    inverses = list(parallel_map(inverse, covariance.event_blocks(variances, own)))
    diagonal = np.empty(len(covariance.history))
    for rows, stack in zip(covariance.events, inverses):
        diagonal[rows] = np.einsum("bii->bi", stack)
    return inverses, diagonal


def _leave_one_out(covariance: Covariance) -> tuple[Array, Array]:
    inverses, diagonal = _inverses(covariance, USUAL_VARIANCES, sum(USUAL_VARIANCES[name] for name in PARTS))
    return multiply(covariance.events, inverses, covariance.residuals[:, None])[:, 0] / diagonal, diagonal**-0.5


def _estimate(covariance: Covariance, monitor: Monitor) -> tuple[dict[str, float], Array, Array]:
    """Each variance is scaled by yᵀ K⁻¹ Kᵢ K⁻¹ y over tr(K⁻¹ Kᵢ), a trace found with random probes."""
    count = len(covariance.history)
    probes = np.random.default_rng(0).choice([-1.0, 1.0], (count, int(np.clip(200_000 // count, 5, 48))))
    sides = np.column_stack([covariance.residuals, probes])
    variances = dict(USUAL_VARIANCES)
    solved = np.zeros_like(sides)
    is_long = count > _LONG_HISTORY
    rounds = _ROUNDS if is_long else 3 * _ROUNDS
    # The first rounds are far from the answer, so they need no exact solution.
    tolerances = np.geomspace(_FIRST_TOLERANCE if is_long else _TOLERANCE, _TOLERANCE, rounds)
    for done in range(rounds + 1):
        own = sum(variances[name] for name in PARTS) / 2
        if done in (0, rounds) or not is_long:
            inverses, diagonal = _inverses(covariance, variances, own)
        rough = partial(multiply, covariance.events, inverses)
        if done == rounds:
            break
        solved = conjugate_gradients(covariance.whole(variances), rough, sides, solved, tolerances[done], monitor)
        for name, variance in variances.items():
            # The probes are solved on one side only, so the data's column takes the solution on both.
            sums = np.einsum("ij,ij->j", solved, covariance.part(name, np.column_stack([solved[:, 0], probes])))
            seen = variance**2 * sums[0]
            expected = variance * max(sums[1:].mean(), 0.0)
            fitted = (seen + _PRIOR_FREEDOM * USUAL_VARIANCES[name]) / (expected + _PRIOR_FREEDOM)
            variances[name] = float(np.clip(fitted, variance / 4, variance * 4))
        monitor.progress((done + 1) / (rounds + 1))
    weights = conjugate_gradients(covariance.whole(variances), rough, sides[:, :1], solved[:, :1], 0.003, monitor)[:, 0]
    return variances, weights, np.maximum(1 / diagonal - own, 1e-4)


def _terms(
    covariance: Covariance, variances: dict[str, float], weights: Array, noise: Array, unit: float, monitor: Monitor
) -> dict[int, Term]:
    history = covariance.history
    shared = covariance.shared(variances, weights[:, None])[:, 0] * unit
    slopes = np.hstack(covariance.slopes(weights[:, None])) * variances["slopes"] * unit
    parts = tuple(variances[name] * unit**2 for name in PARTS)
    terms = {}
    for stack in covariance.stations:
        monitor.check()
        pasts = [
            Past(history.sources[rows], weights[rows] / unit, noise[rows] * unit**2, parts, slopes[rows[0]])
            for rows in stack
        ]
        last = stack[:, -1]
        own, variance = effects_of(pasts, history.lon[last], history.lat[last], UNKNOWN_EVENT[None])
        # A path's own effect is no part of a typical term. Each earthquake's pattern blurs the shared part.
        blur = sum(
            1 / (1 / variances[ours] + stack.shape[1] / variances[theirs])
            for ours, theirs in (("district", "near"), ("region", "far"))
        )
        deviations = np.sqrt(np.maximum(variance[:, 0] - parts[-1], 0.0) + blur * unit**2)
        values = own[:, 0] + shared[last]
        for row, value, deviation, past in zip(last, values.tolist(), deviations.tolist(), pasts):
            terms[int(history.station[row])] = Term(
                value, deviation, float(history.lon[row]), float(history.lat[row]), past
            )
    return terms
