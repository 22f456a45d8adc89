"""The step that fits: a map's stations become a field of shaking."""

from __future__ import annotations

from ...core.monitor import Monitor
from ...core.shaking.fitted import fit_map
from ...core.shaking.fitted_field import FittedField
from ..outputs.maps import map_metadata
from ._read.map_input import MapInput


def fit_field(
    data: MapInput, monitor: Monitor, *, may_invert: bool, honours_stations: bool, ends_with_ground: bool = False
) -> FittedField:
    fitted = fit_map(data.evidence, monitor, may_invert=may_invert, honours_stations=honours_stations)
    shaking = fitted.shaking
    method = f"kriging; trend: {fitted.model_name}"
    metadata = map_metadata(method, data.stations.logarithmic, shaking.variogram, shaking.station_count)
    metadata["RMSE"] = f"{fitted.anywhere.rmse:.4g}"
    return FittedField(fitted, data.sites_at, ends_with_ground=ends_with_ground, metadata=metadata)
