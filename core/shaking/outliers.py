"""Stations whose value or position is grossly wrong, as opposed to stations that merely shook hard."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..estimate import Estimate
from ..geodesy import earth_centred
from ..geostat.intervals import truncated
from ..measures import Measure
from ..monitor import Monitor
from ..possible import POSSIBLE
from .model import Evidence, Model
from .site_effects import SiteEffects

#: Gross is both this many standard deviations and this many intensity units, a factor of ten in amplitude.
_GROSS_Z, _GROSS_UNITS = 4.5, 2.0
_FEWEST, _MOST_SHARE, _ROUNDS, _RIVALS = 4, 0.2, 8, 12
#: Not even a station on the fault shakes forty times as hard as its neighbours say.
_MOST_CREDIBLE_UNITS = 3.2
_FAR_KM = 500.0
#: The least chance that a station in service does not report, whatever it felt.
_MISSING_CHANCE = 0.03
_WITNESSES, _WELL_SHAKEN, _SURELY_FELT = 5, 1.5, 2.5


@dataclass(frozen=True, eq=False)
class Screening:
    """For each station: whether it is left out, whether it is kept although far stronger than expected, and whether it
    is left out because its silence more likely means that it did not report."""

    is_outlier: Array
    is_strong: Array
    is_missing: Array


def screen(evidence: Evidence, ground: SiteEffects, monitor: Monitor) -> Screening:
    """Judged with the usual variogram, since one fitted to the errors would excuse them."""
    count, xyz = len(evidence.values), earth_centred(evidence.stations.lon, evidence.stations.lat)
    is_outlier, is_strong = is_remote(evidence.stations.lon, evidence.stations.lat), np.zeros(count, bool)
    is_silent, is_missing = evidence.is_silent, np.zeros(count, bool)
    for _ in range(_ROUNDS):
        used = np.flatnonzero(~is_outlier)
        rows = used[~is_silent[used]]
        if len(rows) < _FEWEST or is_outlier.sum() >= max(1, _MOST_SHARE * (~is_silent).sum()):
            break
        guess = Model(evidence, ground, used, evidence.source, monitor, refined=False).leave_one_out
        is_missing[used] = _is_missing(evidence, used, xyz[used], guess)
        expected = Estimate(guess.mean[~is_silent[used]], guess.working_stddev[~is_silent[used]] ** 2)
        surprise = np.clip(expected.mean, *evidence.bounds[rows].T) - expected.mean
        scores = np.abs(np.nan_to_num(surprise / expected.working_stddev))
        # With few stations, one error spoils every other's prediction, and so the median too.
        scores /= max(1.48 * np.median(scores), 1.0) if len(rows) >= 20 else 1.0
        is_gross = (scores > _GROSS_Z) & (np.abs(surprise) > _GROSS_UNITS * evidence.unit)
        rivals = cKDTree(xyz[rows]).query(xyz[rows], min(_RIVALS, len(rows)))[1]
        # An error also makes its neighbours look wrong, so only the worst of each neighbourhood is judged.
        is_worst = is_gross & (scores >= scores[rivals].max(axis=1))
        is_credible = (surprise > 0) & (surprise < _MOST_CREDIBLE_UNITS * evidence.unit)
        is_credible &= _may_be_near_fault(evidence, rows, expected.mean, rivals)
        is_strong[:], is_strong[rows] = False, is_worst & is_credible
        if not (is_worst & ~is_credible).any():
            break
        is_outlier[rows[is_worst & ~is_credible]] = True
    return Screening(is_outlier & ~is_silent, is_strong, is_missing)


def _is_missing(evidence: Evidence, rows: Array, xyz: Array, guess: Estimate) -> Array:
    """Silence that is more likely a broken instrument or a stale list than weak shaking.

    ``guess`` rests on no silent station, so that a whole district that is cut off cannot vouch for itself. It runs too
    high where the shaking ends, so the nearest stations that reported must have been well shaken too.
    """
    is_silent, values = evidence.is_silent[rows], evidence.values[rows]
    is_missing = np.zeros(len(rows), bool)
    if is_silent.any():
        chance = np.exp(truncated(guess, evidence.bounds[rows]).log_chance[is_silent])
        nearest = cKDTree(xyz[~is_silent]).query(xyz[is_silent], min(_WITNESSES, (~is_silent).sum()))[1]
        is_surrounded = np.median(values[~is_silent][nearest], axis=1) >= _WELL_SHAKEN
        # Where it surely shook, silence can only be missing, which tells how many stations this report lacks.
        is_sure = guess.mean > _SURELY_FELT
        missing = max((is_sure & is_silent).sum() / (is_sure.sum() + 20), _MISSING_CHANCE)
        is_missing[is_silent] = is_surrounded & (chance * (1 - missing) < missing)
    return is_missing


def is_remote(lon: Array, lat: Array) -> Array:
    """Alone, and far beyond all the rest: a slip in a coordinate."""
    xyz = earth_centred(lon, lat)
    if len(xyz) < _FEWEST:
        return np.zeros(len(xyz), bool)
    spread = np.quantile(np.linalg.norm(xyz - np.median(xyz, axis=0), axis=1), 0.7)
    return cKDTree(xyz).query(xyz, [2])[0][:, 0] > max(_FAR_KM, 8 * spread)


def _may_be_near_fault(evidence: Evidence, rows: Array, expected: Array, rivals: Array) -> Array:
    values, source = evidence.values[rows], evidence.source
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
