"""The map before any station has spoken: a relation's median for a source, with the relation's own scatter."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Callable, NamedTuple

import numpy as np

from ...arrays import Array
from ...estimate import Estimate
from ...geodesy import LocalFrame
from ...geostat import Structure, Variogram
from ...geostat.waves import WaveFields
from ...measures import Measure
from ...possible import POSSIBLE
from ...source.relations.relation import Quantity, Sites
from ...source.scatter import USUAL_NUGGET_SHARE, USUAL_RANGE_KM
from ...source.scenario import Scenario
from ..field import FieldErrors, ShakingField


class ScenarioSites(NamedTuple):
    """The ground that a relation takes: AVS30 in m/s, and the depth in metres to Vs 1400 m/s if that is known."""

    vs30: Array
    d1400_m: Array | None = None


class ScenarioField(ShakingField):
    """Its error is the earthquake's own level, which every location shares, and a scatter that only neighbours share.

    ``reach`` has the longitudes and latitudes of the corners of what is to be mapped.
    """

    def __init__(
        self,
        scenario: Scenario,
        measure: Measure,
        sites_at: Callable[[Any], ScenarioSites],
        reach: tuple[Array, Array],
        *,
        has_ground: bool = False,
    ) -> None:
        source = scenario.source
        relation = scenario.relation
        self.scenario = scenario
        self.measure = measure
        self.source = source
        self.relation = relation
        self.has_ground = has_ground
        far = relation.predict(measure, source, Sites.at(source, *reach)).value
        near = relation.predict(measure, source, Sites(np.array(source.centre_depth_km / 2))).value
        self.typical = np.append(far, near).clip(*POSSIBLE[measure])
        self.metadata = {
            "RELATION": relation.name,
            "MAGNITUDE": source.magnitude,
            "SOURCE_TYPE": relation.kind_of(source),
            "STATISTIC": "median",
        }
        self._sites_at = sites_at

    def estimates(self, quantities: Sequence[Quantity], locations: Any) -> list[Estimate]:
        """Of any quantities that the relation gives."""
        return self.scenario.predict(quantities, locations.lon, locations.lat, *self._sites_at(locations))

    def estimate(self, locations: Any, *, with_variance: bool) -> Estimate:
        return self.estimates([self.measure], locations)[0]

    def errors(self, locations: Any, count: int, generator: np.random.Generator) -> FieldErrors:
        source = self.scenario.source
        sites = Sites.at(source, locations.lon, locations.lat)
        between, within = self.scenario.relation.deviations(self.measure, source, sites)
        xyz = LocalFrame.around(locations.lon, locations.lat).xyz(locations.lon, locations.lat)
        waves = WaveFields(Variogram(0.0, (Structure("exponential", 1.0, USUAL_RANGE_KM),)), xyz, count, generator)
        level = generator.standard_normal((count, 1))
        shared = level * between + math.sqrt(1 - USUAL_NUGGET_SHARE) * within * waves.at(xyz)
        return FieldErrors(shared, USUAL_NUGGET_SHARE * np.broadcast_to(within, len(xyz)) ** 2)
