"""Stations whose value or position is grossly wrong, as opposed to stations that merely shook hard."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import earth_centred
from ..geostat.intervals import truncated
from ..measures import Measure
from ..monitor import Monitor
from ..possible import POSSIBLE
from .model import Evidence, first_guess
from .site_effects import SiteEffects

#: Gross is both this many standard deviations and this many intensity units, a factor of ten in amplitude.
_GROSS_Z = 4.5
_GROSS_UNITS = 2.0
_FEWEST = 4
_MOST_SHARE = 0.2
_ROUNDS = 8
_RIVALS = 12
#: With fewer stations, one error spoils every other's prediction, and so their median error too.
_FEWEST_FOR_MEDIAN = 20
#: Not even a station on the fault shakes forty times as hard as its neighbours say.
_MOST_CREDIBLE_UNITS = 3.2
_FAR_KM = 500.0
#: The least chance that a station in service does not report, whatever it felt.
_MISSING_CHANCE = 0.03
#: Silence is in doubt where so many of the nearest stations that reported have a median of this intensity.
_WITNESSES = 5
_WELL_SHAKEN = 1.5
_SURELY_FELT = 2.5


@dataclass(frozen=True, eq=False)
class Screening:
    """For each station: whether it is left out, whether it is kept although far stronger than expected, and whether it
    is left out because its silence more likely means that it did not report."""

    is_outlier: Array
    is_strong: Array
    is_missing: Array

    @property
    def is_used(self) -> Array:
        return ~(self.is_outlier | self.is_missing)


class _Verdict(NamedTuple):
    is_outlier: Array
    is_strong: Array


def screen(evidence: Evidence, ground: SiteEffects, monitor: Monitor) -> Screening:
    """Each station judged by the others, with the usual variogram, since one fitted to the errors would excuse them."""
    xyz = earth_centred(evidence.stations.lon, evidence.stations.lat)
    is_silent = evidence.is_silent
    is_outlier = is_misplaced(evidence) & ~is_silent
    is_strong = np.zeros(len(xyz), bool)
    is_missing = np.zeros(len(xyz), bool)
    for _ in range(_ROUNDS):
        has_reported = ~is_outlier & ~is_silent
        if has_reported.sum() < _FEWEST or is_outlier.sum() >= max(1, _MOST_SHARE * (~is_silent).sum()):
            break
        rows = np.flatnonzero(has_reported | _is_doubtful_silence(evidence, xyz, has_reported))
        guess = first_guess(evidence, ground, rows, monitor)
        is_missing[:] = False
        is_missing[rows] = _is_missing(evidence, rows, guess)
        reported = np.flatnonzero(has_reported)
        expected = Estimate(guess.mean[has_reported[rows]], guess.working_stddev[has_reported[rows]] ** 2)
        verdict = _judge(evidence, reported, xyz[reported], expected)
        is_strong[:] = False
        is_strong[reported] = verdict.is_strong
        if not verdict.is_outlier.any():
            break
        is_outlier[reported] = verdict.is_outlier
    return Screening(is_outlier, is_strong, is_missing)


def _judge(evidence: Evidence, rows: Array, xyz: Array, expected: Estimate) -> _Verdict:
    """Which of ``rows`` are grossly unlike what is ``expected`` there, and cannot or can be believed."""
    surprise = np.clip(expected.mean, *evidence.bounds[rows].T) - expected.mean
    scores = np.abs(np.nan_to_num(surprise / expected.working_stddev))
    if len(rows) >= _FEWEST_FOR_MEDIAN:
        scores /= max(1.48 * float(np.median(scores)), 1.0)
    is_gross = (scores > _GROSS_Z) & (np.abs(surprise) > _GROSS_UNITS * evidence.unit)
    rivals = cKDTree(xyz).query(xyz, min(_RIVALS, len(rows)))[1]
    # An error also makes its neighbours look wrong, so only the worst of each neighbourhood is judged.
    is_worst = is_gross & (scores >= scores[rivals].max(axis=1))
    is_vouched_for = evidence.is_vouched_for[rows]
    if is_vouched_for.all():
        return _Verdict(np.zeros(len(rows), bool), is_worst & (surprise > 0))
    is_credible = (surprise > 0) & (surprise < _MOST_CREDIBLE_UNITS * evidence.unit)
    is_credible &= _may_be_near_fault(evidence, rows, expected.mean, rivals)
    is_credible |= is_vouched_for
    return _Verdict(is_worst & ~is_credible, is_worst & is_credible & (surprise > 0))


def _is_doubtful_silence(evidence: Evidence, xyz: Array, has_reported: Array) -> Array:
    """Silent stations whose nearest reporting ones were well shaken. Elsewhere the shaking may simply have ended."""
    is_doubtful = evidence.is_silent
    if is_doubtful.any():
        nearest = cKDTree(xyz[has_reported]).query(xyz[is_doubtful], min(_WITNESSES, has_reported.sum()))[1]
        is_doubtful[np.flatnonzero(is_doubtful)] = (
            np.median(evidence.values[has_reported][nearest], axis=1) >= _WELL_SHAKEN
        )
    return is_doubtful


def _is_missing(evidence: Evidence, rows: Array, guess: Estimate) -> Array:
    """Silence that is more likely a broken instrument or a stale list than weak shaking.

    ``guess`` rests on no silent station, so that a whole district that is cut off cannot vouch for itself.
    """
    is_silent = evidence.is_silent[rows]
    chance = np.exp(truncated(guess, evidence.bounds[rows]).log_chance)
    # Where it surely shook, silence can only be missing, which tells how many stations this report lacks.
    is_sure = guess.mean > _SURELY_FELT
    missing = max((is_sure & is_silent).sum() / (is_sure.sum() + 20), _MISSING_CHANCE)
    return is_silent & (chance * (1 - missing) < missing)


def is_misplaced(evidence: Evidence) -> Array:
    """Stations whose position cannot be believed. One that JMA gave always can."""
    if evidence.is_vouched_for.all():
        return np.zeros(len(evidence.values), bool)
    return is_remote(evidence.stations.lon, evidence.stations.lat) & ~evidence.is_vouched_for


def is_remote(lon: Array, lat: Array) -> Array:
    """Alone, and far beyond all the rest: a slip in a coordinate."""
    xyz = earth_centred(lon, lat)
    if len(xyz) < _FEWEST:
        return np.zeros(len(xyz), bool)
    spread = np.quantile(np.linalg.norm(xyz - np.median(xyz, axis=0), axis=1), 0.7)
    return cKDTree(xyz).query(xyz, [2])[0][:, 0] > max(_FAR_KM, 8 * spread)


def _may_be_near_fault(evidence: Evidence, rows: Array, expected: Array, rivals: Array) -> Array:
    values = evidence.values[rows]
    source = evidence.source
    strongest = POSSIBLE[evidence.measure][1] if evidence.measure is not Measure.OTHER else -np.inf
    is_possible = values <= (math.log(strongest) if evidence.measure.logarithmic else strongest)
    # Without a source, the fault is wherever the neighbours are among the strongest.
    rivals = rivals[:, : 3 + len(rows) // 20]
    others = np.where(rivals == np.arange(len(rows))[:, None], -np.inf, values[rivals]).max(axis=1)
    is_near = others >= np.sort(values)[-max(3, len(rows) // 50)]
    if source is not None:
        length_km = 10 ** (0.6 * source.mj - 2.9) if source.magnitude and source.fault is None else 0.0
        reach = 30 + source.focal_depth_km + min(length_km, 300)
        distance = source.distance(evidence.stations.lon[rows], evidence.stations.lat[rows])
        is_near = (distance <= reach) | (is_near & (expected >= np.quantile(expected, 0.9)))
    return is_possible & is_near
