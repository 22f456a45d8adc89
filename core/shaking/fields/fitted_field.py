"""A map that was fitted to stations, as a field of shaking on the ground of each location."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from typing import Any, Callable

import numpy as np

from ...estimate import Estimate, GroundEstimate
from ..field import CellFinder, FieldErrors, ShakingField, StationFindings
from ..fitted import FittedMap, honoured, stations_to_honour
from ..honouring import Honouring
from ..simulation import MapErrors
from ..site_effects import Sites


class FittedField(ShakingField):
    """``sites_at`` gives locations their ground. With ``ends_with_ground``, a cell that has none gets no value."""

    def __init__(
        self,
        fitted: FittedMap,
        sites_at: Callable[[Any], Sites] = lambda locations: Sites(locations.lon, locations.lat),
        *,
        ends_with_ground: bool = False,
        metadata: Mapping[str, object] | None = None,
    ) -> None:
        self.fitted = fitted
        self.measure = fitted.evidence.measure
        values = fitted.evidence.values[fitted.shaking.rows]
        self.typical = np.exp(values) if self.measure.logarithmic else values
        self.trust = fitted.trust
        self.source = fitted.source
        self.relation = fitted.evidence.relation if fitted.source else None
        self.has_ground = fitted.shaking.ground.has_site
        self.metadata = metadata or {}
        self._sites_at = sites_at
        self._honouring = fitted.honouring
        self._ends_with_ground = ends_with_ground
        self._is_raster = False

    @property
    def findings(self) -> StationFindings:
        screening = self.fitted.shaking.screening
        return StationFindings(
            np.flatnonzero(screening.is_outlier),
            np.flatnonzero(screening.is_missing),
            lambda: self.fitted.lone_stations,
        )

    def estimate(self, locations: Any, *, with_variance: bool) -> Estimate:
        smooth = self._smooth(self._sites_at(locations), with_variance=with_variance)
        return honoured(smooth, self._honouring, locations.lon, locations.lat)

    def errors(self, locations: Any, count: int, generator: np.random.Generator) -> FieldErrors:
        sites = self._sites_at(locations)
        errors = MapErrors(self.fitted, count, generator)
        return FieldErrors(errors.shared(sites), errors.own_variance(sites))

    def on_cells(self, cells_at: CellFinder | None) -> FittedField:
        """With None for ``cells_at`` it is the smooth map, which passes through no station."""
        field = copy(self)
        field._is_raster = True
        field._honouring = None
        if cells_at and self.fitted.honouring:
            rows, observed = stations_to_honour(self.fitted.evidence, self.fitted.shaking)
            stations = self.fitted.evidence.stations.take(rows)
            station, centres = cells_at(stations.lon, stations.lat)
            mapped = field.estimate(centres, with_variance=False).mean if len(station) else np.empty(0)
            field._honouring = Honouring(centres.lon, centres.lat, observed[station], mapped, self.measure)
        return field

    def _smooth(self, sites: Sites, *, with_variance: bool) -> Estimate:
        shaking = self.fitted.shaking
        is_known = sites.known("site")
        if not (self._is_raster and self._ends_with_ground):
            estimate = shaking.predict(sites, with_variance=with_variance)
            return GroundEstimate(estimate.mean, estimate.variance, estimate.logarithmic, int((~is_known).sum()))
        mean, variance = np.full((2, len(sites)), np.nan)
        if is_known.any():
            part = shaking.predict(sites.take(is_known), with_variance=with_variance)
            mean[is_known] = part.mean
            if part.variance is not None:
                variance[is_known] = part.variance
        return Estimate(mean, variance, self.measure.logarithmic)
