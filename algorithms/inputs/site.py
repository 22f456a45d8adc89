"""The one reader of the ground: AVS30 or amplification, from a raster, a mesh table, a field or base data."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable, NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.japan.mesh import MeshValues
from ...core.site import amplification as site
from ...formats.tables.mesh_table import read_mesh_table
from ...formats.text import find_column
from ...formats.units import VELOCITY, factor_of
from ...gis import Features, Locations, RasterInput
from ...gis.coordinates import tokyo_datum
from ..framework import Run, parameters as p
from .base_data import read_base_data

_MAPS = ("AVS30", "AMPLIFICATION", "MESH_TABLE")


def avs30_raster(advanced: bool = False) -> Any:
    hint = tr("How soft the ground is. With it, the map shows where soft ground shakes harder.")
    return p.raster(
        "AVS30", tr("AVS30 raster (m/s)"), optional=True, advanced=advanced, hint=hint, check=_check_one_way
    )


def _check_one_way(run: Run, fields: tuple[str, ...] = ()) -> None:
    if sum(map(run.given, _MAPS)) > 1 or sum(map(run.given, fields)) > 1:
        raise InputError(
            tr("Describe the ground in one way: give either AVS30 or an amplification, in one map and one field.")
        )


def amplification_field() -> Any:
    hint = tr("Surface over bedrock amplitude. Values are divided by it; intensity is lowered by 2 log10 of it.")
    return p.field("AMPLIFICATION_FIELD", tr("Amplification field"), optional=True, advanced=True, hint=hint)


def reference_parameters(with_map: bool = True) -> list[Any]:
    hint = tr("The ground that has an amplification of 1: 400 for J-SHIS's ARV, and 600 for this plugin's arv.")
    labels = {"AMPLIFICATION_FIELD_VS": tr("Reference Vs of the amplification field (m/s)")}
    if with_map:
        labels["AMPLIFICATION_VS"] = tr("Reference Vs of the amplification raster or table (m/s)")
    return [p.number(name, label, None, *site.VS30_LIMITS, advanced=True, hint=hint) for name, label in labels.items()]


def mesh_table_parameter(advanced: bool = True) -> Any:
    hint = tr("A CSV or zip with CODE and AVS or ARV columns, as J-SHIS distributes it. Only its cells are mapped.")
    label = tr("Site table by mesh code")
    return p.file("MESH_TABLE", label, "*.csv *.zip", optional=True, advanced=advanced, hint=hint)


def site_parameters() -> list[Any]:
    return [
        avs30_raster(),
        p.raster("AMPLIFICATION", tr("Amplification raster"), optional=True, advanced=True),
        mesh_table_parameter(),
        p.field("AVS30_FIELD", tr("AVS30 field (m/s)"), optional=True, advanced=True),
        p.field("AMPLIFICATION_FIELD", tr("Amplification field"), optional=True, advanced=True),
        *reference_parameters(),
    ]


@dataclass(frozen=True)
class _Quantity:
    """What a raster, table or field holds: AVS30, or else amplifications over ground of ``reference_vs``."""

    label: str
    is_avs30: bool
    reference_vs: float = site.REFERENCE_VS

    def plausible(self, values: Array, *, is_checked: bool) -> Array:
        """NaN for a value that cannot be right. If it ``is_checked``, a majority of those is refused."""
        kept = site.plausible_vs30(values) if self.is_avs30 else site.plausible_factors(values)
        if not is_checked or np.isfinite(kept).sum() >= 0.5 * (values > 0).sum():
            return kept
        if self.is_avs30:
            raise InputError(
                tr('The values of "{name}" look wrong: they are not AVS30, which is 40 to 4,000 m/s.', name=self.label)
            )
        raise InputError(
            tr(
                'The values of "{name}" look wrong: they are too small or too large to be factors, which are 0.05 '
                "to 30. Give surface over bedrock amplitude, not Vs.",
                name=self.label,
            )
        )

    def factors(self, values: Array, *, is_checked: bool) -> Array:
        kept = self.plausible(values, is_checked=is_checked)
        return site.pgv_amplification(kept) if self.is_avs30 else site.rebased(kept, self.reference_vs)


class _GroundMap(NamedTuple):
    at: Callable[[Locations], Array]
    quantity: _Quantity


_NO_MAP = _GroundMap(lambda locations: np.full(len(locations), np.nan), _Quantity("", is_avs30=True))


class SiteInput:
    """The ground at any place, from whichever of the site parameters a tool has; NaN where it is unknown.

    ``features`` and ``rows`` say which rows of a layer the places are. Their field then comes before the map, and
    values that mostly cannot be right are refused.
    """

    def __init__(
        self, run: Run, fields: tuple[str, ...] = ("AVS30_FIELD", "AMPLIFICATION_FIELD"), *, with_base_data: bool = True
    ) -> None:
        _check_one_way(run, fields)
        self._run = run
        given_map = next(filter(run.given, _MAPS), None)
        given_field = next(filter(run.given, fields), None)
        #: Whether the user described the ground. Base data do not count: what they lack is not the user's to mend.
        self.is_given = given_map is not None or given_field is not None
        #: Whether only the places that the map knows are to be mapped.
        self.limits_map = given_map == "MESH_TABLE"
        self.field = run.text(given_field) if given_field else None
        self._in_field = _Quantity(
            self.field or "",
            is_avs30=given_field != "AMPLIFICATION_FIELD",
            reference_vs=run.optional_number("AMPLIFICATION_FIELD_VS") or site.REFERENCE_VS,
        )
        self.raster: RasterInput | None = None
        self._map = _NO_MAP
        if given_map == "MESH_TABLE":
            self._map = _read_mesh(run)
        elif given_map:
            self.raster = RasterInput(run.raster_layer(given_map), may_be_degrees=True)
            if self.raster.is_crs_assumed:
                run.info(tr('"{layer}" has no CRS, and is taken as longitude and latitude.', layer=self.raster.name))
            reference_vs = run.optional_number("AMPLIFICATION_VS") or site.REFERENCE_VS
            self._map = _GroundMap(self.raster.at, _Quantity(self.raster.name, given_map == "AVS30", reference_vs))
        elif with_base_data:
            self._map = _read_base_ground(run)
        self.has_map = self._map is not _NO_MAP
        self.is_from_base_data = self.has_map and given_map is None

    def require_field(self, features: Features) -> None:
        """Refuse a layer that lacks the chosen field. Other layers, such as points to estimate at, may lack it."""
        if self.field:
            features.resolve(self.field)

    def _own(self, locations: Locations, features: Features | None, rows: Array | None) -> Array:
        if features is None or not self.field or not features.find(self.field):
            return np.full(len(locations), np.nan)
        values = features.numbers(self.field)[rows]
        if self._in_field.is_avs30:
            return values * (factor_of(self.field, VELOCITY) or 1)
        return values

    def avs30(self, locations: Locations, features: Features | None = None, rows: Array | None = None) -> Array:
        """In m/s, for a tool whose site parameters are all AVS30."""
        own = self._in_field.plausible(self._own(locations, features, rows), is_checked=True)
        mapped = self._map.quantity.plausible(self._map.at(locations), is_checked=features is not None)
        return np.where(np.isnan(own), mapped, own)

    def amplification(self, locations: Locations, features: Features | None = None, rows: Array | None = None) -> Array:
        """Of PGV, over ground of Vs 600 m/s."""
        mapped = self._map.quantity.factors(self._map.at(locations), is_checked=features is not None)
        if features is None:
            return mapped
        own = self._in_field.factors(self._own(locations, features, rows), is_checked=True)
        if ratio := site.constant_ratio(own, mapped):
            self._run.warn(
                tr(
                    'The amplification from "{field}" is {ratio:.2f} times that from "{map}" at the same places, which '
                    "biases the map. Check the reference Vs of each: J-SHIS's ARV is over 400 m/s, and this plugin's "
                    "arv over 600.",
                    field=self.field,
                    map=self._map.quantity.label,
                    ratio=ratio,
                )
            )
        return np.where(np.isnan(own), mapped, own)

    def check_map(self, locations: Locations) -> None:
        """Refuse a map whose values at these places mostly cannot be right."""
        self._map.quantity.plausible(self._map.at(locations), is_checked=True)


def _read_base_ground(run: Run) -> _GroundMap:
    base = read_base_data(run)
    if base is None or not base.has_ground:
        return _NO_MAP
    run.info(tr("The ground is taken from the base data, where they have it."))
    return _GroundMap(
        lambda locations: base.avs30(locations.lon, locations.lat), _Quantity(base.path.name, is_avs30=True)
    )


def _read_mesh(run: Run) -> _GroundMap:
    path = run.path("MESH_TABLE")
    table = read_mesh_table(path, run)
    is_jshis_factor = find_column([table.column], ["arv"]) is not None
    usual_vs = site.JSHIS_REFERENCE_VS if is_jshis_factor else site.REFERENCE_VS
    reference_vs = run.optional_number("AMPLIFICATION_VS") or usual_vs
    if not table.is_avs30:
        run.info(tr('"{field}" is taken as relative to Vs {vs:g} m/s.', field=table.column, vs=reference_vs))
    by_datum = {}
    for is_tokyo in np.unique(table.is_tokyo_datum[table.codes >= 0]).tolist() or [False]:
        is_own = table.is_tokyo_datum == is_tokyo
        by_datum[is_tokyo] = MeshValues(table.codes[is_own], table.values[is_own])
    if table.is_tokyo_datum.any():
        run.warn(tr("Mesh codes that end in N were read on the Tokyo datum, which moves their cells by about 450 m."))
    if invalid := len(table.codes) - sum(mesh.valid for mesh in by_datum.values()):
        run.warn(tr("{count} rows of the mesh table have no valid mesh code, and were skipped.", count=invalid))

    def at(locations: Locations) -> Array:
        found = []
        for is_tokyo, mesh in by_datum.items():
            lon, lat = locations.xy(tokyo_datum()) if is_tokyo else (locations.lon, locations.lat)
            found.append(mesh.at(lon, lat))
        return np.where(np.isnan(found[0]), found[-1], found[0])

    return _GroundMap(at, _Quantity(path.name, table.is_avs30, reference_vs))
