"""The misfit of trial faults to one earthquake's stations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...geodesy import LocalFrame
from ...geostat.solver.distances import distances
from ...measures import Measure
from ...monitor import Monitor
from ..fault import heading
from ..magnitude import SEISMOGENIC_KM, rupture_length_km
from ..mechanism import NodalPlane
from ..relations import MorikawaFujiwara2013, Relation
from ..source import Source
from . import departures
from .errors import Errors
from .planes import Rectangles
from .shaking import DistanceTable, Shaking
from .trials import SHALLOWEST_KM, Trials, prior_misfit

_TRIALS_AT_ONCE = 128


class InversionProblem:
    """The measures at one station err together, so the station has one residual."""

    def __init__(
        self,
        shaking: Shaking,
        source: Source,
        relation: Relation,
        frame: LocalFrame,
        monitor: Monitor,
        *,
        free_length: bool,
    ) -> None:
        self._monitor = monitor
        self._length_km = rupture_length_km(source.mw)
        self.free_length = free_length
        self.top_km = max(SHALLOWEST_KM, source.focal_depth_km - min(self._length_km, SEISMOGENIC_KM))
        self._table = table = DistanceTable(frame, shaking, 2 * self._length_km + self.top_km)
        levels = shaking.levels
        shares = _shares(levels)
        typical_km = np.hypot(table.epicentral_km, np.hypot(self._length_km / 4, self.top_km))
        residuals = np.zeros((len(table.nodes_km), len(shaking)))
        self._sourceless = np.zeros((1, len(shaking)))
        for share, (measure, level) in zip(shares, levels.items()):
            self._sourceless += share * np.nan_to_num(level - np.nanmedian(level))
            offset = np.nanmedian(level - shaking.predicted(measure, relation, source, typical_km))
            predicted = shaking.predicted(measure, relation, source, table.nodes_km)
            residuals += share * np.nan_to_num(level - offset - predicted)
        if isinstance(relation, MorikawaFujiwara2013):
            near_gain = [departures.NEAR_GAIN[measure] for measure in levels] @ shares
            residuals -= near_gain * np.exp(-table.nodes_km / departures.NEAR_KM)
            residuals -= departures.GAIN_PER_KM * (table.nodes_km - typical_km.mean())
        # Single precision halves the time, and its rounding is far below the scatter.
        self._residuals = residuals.astype(np.float32)
        self._places = table.east.astype(np.float32), table.north.astype(np.float32)
        lobes = heading(4 * np.degrees(np.arctan2(table.east, table.north)))
        self._lobes = lobes.T * ([departures.LOBES[measure] for measure in levels] @ shares)
        shapes = np.column_stack(
            [np.full(len(shaking), departures.LEVEL_SD), departures.GAIN_PER_KM_SD * (typical_km - typical_km.mean())]
        )
        columns = np.hstack([*(share[:, None] * shapes for share in shares), departures.STRAY_LOBES_SD * lobes])
        xyz = frame.xyz(shaking.lon, shaking.lat)
        paths = departures.path_covariance(table.east, table.north)
        self.errors = Errors(distances(xyz, xyz), paths, columns, np.ones(len(shaking)), monitor)

    def trials(self, points: Array) -> Trials:
        return Trials.from_cube(points, self._length_km, free_length=self.free_length)

    def _seen(self, points: Array) -> tuple[Array, Array, Array]:
        """Faults × stations: the distance, the spread, and the gain of the lobes."""
        trials = self.trials(points)
        to_trace, spread = trials.seen_from(*self._places)
        distance = np.sqrt(to_trace * to_trace + np.float32(self.top_km**2))
        return distance, spread, (heading(4 * trials.strike) @ self._lobes).astype(np.float32)

    def _prior_misfit(self, points: Array) -> Array:
        return prior_misfit(points)

    def _compare(self, points: Array) -> tuple[Array, Array, Array]:
        """Faults × stations: the residuals, and one standard deviation of the near gain and of the lobes."""
        distance, spread, lobes = self._seen(points)
        residuals = self._table.lookup(self._residuals, distance) - lobes - departures.SPREAD_SHARE * spread
        near = departures.NEAR_GAIN_SD * np.exp(-distance / departures.NEAR_KM)
        return residuals, near, departures.LOBES_RELATIVE_SD * lobes

    def misfit(self, points: Array) -> Array:
        """−2 log posterior density, but for a constant."""
        misfits = []
        for start in range(0, len(points), _TRIALS_AT_ONCE):
            self._monitor.check()
            misfits.append(self.errors.misfit(*self._compare(points[start : start + _TRIALS_AT_ONCE])))
        return np.concatenate(misfits) + self._prior_misfit(points)

    def fit_errors(self, point: Array) -> None:
        """To the residuals of one fault."""
        residuals, near, lobes = (rows[0].astype(float) for rows in self._compare(point[None]))
        errors = replace(self.errors, columns=np.column_stack([self.errors.columns, near, lobes]))
        self.errors = replace(errors.fitted_to(residuals), columns=self.errors.columns)

    def sourceless_misfit(self) -> float:
        """That of the same level everywhere."""
        return float(self.errors.misfit(self._sourceless)[0])


class PlanesProblem(InversionProblem):
    """Its points are rows of ``Rectangles``. Both planes of a mechanism radiate alike, so all have the same lobes."""

    def radiate_as(self, planes: Sequence[NodalPlane]) -> None:
        angles = np.radians([(plane.rake, plane.dip) for plane in planes])
        strike_slip = np.abs(np.cos(angles[:, 0])) * np.sin(angles[:, 1])
        pattern = strike_slip @ heading(np.array([4 * plane.strike for plane in planes])) / len(planes)
        self._own_lobes = (pattern @ self._lobes).astype(np.float32)

    def _seen(self, points: Array) -> tuple[Array, Array, Array]:
        distance, spread = Rectangles(*points.T).seen_from(*self._places)
        return distance, spread, np.broadcast_to(self._own_lobes, distance.shape)

    def _prior_misfit(self, points: Array) -> Array:
        return np.zeros(len(points))


def _shares(levels: dict[Measure, Array]) -> Array:
    """Measures × stations. PGV keeps the most of a fault's pattern, and the others only blur it, so it stands alone."""
    has_pgv = np.isfinite(levels.get(Measure.PGV, np.nan))
    counts = np.array([np.isfinite(level) & (~has_pgv | (key is Measure.PGV)) for key, level in levels.items()])
    return counts / counts.sum(axis=0)
