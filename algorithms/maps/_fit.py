"""The step that fits: a map's stations become a field of shaking."""

from __future__ import annotations

from typing import Union, cast

from ...core.monitor import Monitor
from ...core.shaking.fields.fitted_field import FittedField
from ...core.shaking.fields.mercalli_field import MercalliField
from ...core.shaking.fitted import FittedMap, fit_map
from ..outputs.maps import map_metadata
from ._read.briefing import BriefingInput
from ._read.map_input import MapInput

#: A field that rests on stations, as it was fitted or on the Mercalli scale.
MapField = Union[FittedField, MercalliField]


def fit_field(
    data: MapInput, monitor: Monitor, *, may_invert: bool, honours_stations: bool, ends_with_ground: bool = False
) -> FittedField:
    fitted = fit_map(data.evidence, monitor, may_invert=may_invert, honours_stations=honours_stations)
    shaking = fitted.shaking
    method = f"kriging; trend: {fitted.model_name}"
    metadata = map_metadata(method, data.stations.logarithmic, shaking.variogram, shaking.station_count)
    metadata["RMSE"] = f"{fitted.anywhere.rmse:.4g}"
    return FittedField(fitted, data.sites_at, ends_with_ground=ends_with_ground, metadata=metadata)


def on_scale(field: FittedField, given: BriefingInput) -> MapField:
    if given.conversion is None:
        return field
    return MercalliField(field, given.conversion, of_intensities=given.scale_use.is_observed)


def fitted_of(field: MapField) -> FittedMap:
    return field.fitted if isinstance(field, FittedField) else cast(FittedField, field.peaks).fitted
