"""The one reader of the ground: AVS30 or amplification, from a raster, a mesh table, a field or base data.

It is in layers: the user's own map where it knows, then J-SHIS's from the base data.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Callable, NamedTuple

import numpy as np
from qgis.core import QgsRectangle

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.japan.mesh import MeshValues
from ...core.shaking.ground_layers import LayeredSites
from ...core.site import amplification as site
from ...core.site.ground_use import GroundKind, GroundUse
from ...formats.saved.ground_map import LN_STDDEV_BAND, read_ground_map_facts
from ...formats.tables.mesh_table import read_mesh_table
from ...formats.text import find_column
from ...formats.units import VELOCITY, factor_of
from ...gis import Features, Grid, Locations, RasterInput
from ...gis.coordinates import tokyo_datum
from ...gis.files.raster_reading import raster_metadata
from ...gis.grid import units_per_metre
from ..framework import Run, parameters as p
from .base_data import read_base_data

_RASTERS = ("AVS30", "AMPLIFICATION")
_CHECKED_CELLS = 10_000


def avs30_raster(advanced: bool = False) -> Any:
    hint = tr(
        "How soft the ground is: your ground map, or any AVS30 raster. Where it ends, J-SHIS's or average ground "
        "is used."
    )
    return p.raster(
        "AVS30", tr("AVS30 raster (m/s)"), optional=True, advanced=advanced, hint=hint, check=_check_one_way
    )


def _check_one_way(run: Run, fields: tuple[str, ...] = ()) -> None:
    if sum(map(run.given, _RASTERS)) > 1 or sum(map(run.given, fields)) > 1:
        raise InputError(
            tr("Describe the ground in one way: give either AVS30 or an amplification, in one map and one field.")
        )


def amplification_field() -> Any:
    hint = tr("Surface over bedrock amplitude. Values are divided by it; intensity is lowered by 2 log10 of it.")
    return p.field("AMPLIFICATION_FIELD", tr("Amplification field"), optional=True, advanced=True, hint=hint)


def reference_parameters(with_map: bool = True) -> list[p.Declaration]:
    hint = tr("The ground that has an amplification of 1: 400 for J-SHIS's ARV, and 600 for this plugin's arv.")
    labels = {"AMPLIFICATION_FIELD_VS": tr("Reference Vs of the amplification field (m/s)")}
    if with_map:
        labels["AMPLIFICATION_VS"] = tr("Reference Vs of the amplification raster or table (m/s)")
    return [p.number(name, label, None, *site.VS30_LIMITS, advanced=True, hint=hint) for name, label in labels.items()]


def mesh_table_parameter(advanced: bool = True) -> p.Declaration:
    hint = tr("A CSV or zip with CODE and AVS or ARV columns, as J-SHIS distributes it.")
    label = tr("Site table by mesh code")
    return p.file("MESH_TABLE", label, "*.csv *.zip", optional=True, advanced=advanced, hint=hint)


def site_parameters() -> list[p.Declaration]:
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
    kind: GroundKind = GroundKind.OWN

    def factors(self, locations: Locations, *, is_checked: bool) -> Array:
        return self.quantity.factors(self.at(locations), is_checked=is_checked)


def _first_known(layers: list[Array], count: int) -> Array:
    found: Array = np.full(count, np.nan)
    for layer in reversed(layers):
        found = np.where(np.isnan(layer), found, layer)
    return found


class SiteInput:
    """The ground at any place, from whichever of the site parameters a tool has; NaN where it is unknown.

    ``features`` and ``rows`` say which rows of a layer the places are. Their field then comes before the maps, and
    values that mostly cannot be right are refused.
    """

    def __init__(
        self, run: Run, fields: tuple[str, ...] = ("AVS30_FIELD", "AMPLIFICATION_FIELD"), *, with_base_data: bool = True
    ) -> None:
        _check_one_way(run, fields)
        self._run = run
        given_raster = next(filter(run.given, _RASTERS), None)
        given_field = next(filter(run.given, fields), None)
        #: Whether the user described the ground. Base data do not count: what they lack is not the user's to mend.
        self.is_given = given_raster is not None or given_field is not None or run.given("MESH_TABLE")
        #: Whether the user's map is a mesh table, which has no cells at sea.
        self.is_table = given_raster is None and run.given("MESH_TABLE")
        self.field = run.text(given_field) if given_field else None
        self._in_field = _Quantity(
            self.field or "",
            is_avs30=given_field != "AMPLIFICATION_FIELD",
            reference_vs=run.optional_number("AMPLIFICATION_FIELD_VS") or site.REFERENCE_VS,
        )
        self.raster: RasterInput | None = None
        #: The standard deviation of ln AVS30, which a ground map has beside it.
        self._ln_stddev: RasterInput | None = None
        #: The best first.
        self._maps: list[_GroundMap] = []
        if given_raster:
            self._maps.append(self._read_raster(given_raster))
        if run.given("MESH_TABLE"):
            self._maps.append(_read_mesh(run))
        if with_base_data and (base := _read_base_ground(run)):
            run.info(
                tr("Where your own map ends, the ground is taken from the base data.")
                if self._maps
                else tr("The ground is taken from the base data, where they have it.")
            )
            self._maps.append(base)

    def _read_raster(self, name: str) -> _GroundMap:
        run = self._run
        layer = run.raster_layer(name)
        self.raster = RasterInput(layer, may_be_degrees=True)
        if self.raster.is_crs_assumed:
            run.info(tr('"{layer}" has no CRS, and is taken as longitude and latitude.', layer=self.raster.name))
        reference_vs = run.optional_number("AMPLIFICATION_VS") or site.REFERENCE_VS
        quantity = _Quantity(self.raster.name, name == "AVS30", reference_vs)
        if not (quantity.is_avs30 and read_ground_map_facts(raster_metadata(layer), self.raster.name)):
            return _GroundMap(self.raster.at, quantity)
        if layer.bandCount() >= LN_STDDEV_BAND:
            self._ln_stddev = RasterInput(layer, LN_STDDEV_BAND, may_be_degrees=True)
        return _GroundMap(self.raster.at, quantity, GroundKind.LOGS)

    @property
    def kinds(self) -> list[GroundKind]:
        """Of the maps, the best first."""
        return [ground.kind for ground in self._maps]

    @property
    def has_map(self) -> bool:
        return bool(self._maps)

    @property
    def is_from_base_data(self) -> bool:
        """Whether the base data are among the maps."""
        return GroundKind.JSHIS in self.kinds

    def cell_m(self, latitude: float) -> float:
        """The side of the raster's cells; infinite without one."""
        if self.raster is None:
            return math.inf
        grid = self.raster.grid
        return grid.cell_height / units_per_metre(grid.crs, latitude)[1]

    def covers_part_of(self, grid: Grid) -> bool:
        """Whether the raster's box meets the grid's."""
        if self.raster is None:
            return False
        context = self._run.transform_context
        return QgsRectangle(*self.raster.grid.degrees(context)).intersects(QgsRectangle(*grid.degrees(context)))

    def base_avs30(self, locations: Locations) -> Array:
        """The base data's alone, in m/s."""
        if not self.is_from_base_data:
            return np.full(len(locations), np.nan)
        return site.plausible_vs30(self._maps[-1].at(locations))

    def leave_out_base_data_unless_at(self, locations: Locations) -> None:
        """Base data whose ground is of another region are neither used nor credited."""
        if self.is_from_base_data and np.isnan(self.base_avs30(locations)).all():
            self._maps.pop()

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
        is_checked = features is not None
        mapped = [ground.quantity.plausible(ground.at(locations), is_checked=is_checked) for ground in self._maps]
        return _first_known([own, *mapped], len(locations))

    def amplification(self, locations: Locations, features: Features | None = None, rows: Array | None = None) -> Array:
        """Of PGV, over ground of Vs 600 m/s."""
        return _first_known(self._factors(locations, features, rows), len(locations))

    def layers(self, locations: Locations, features: Features | None = None, rows: Array | None = None) -> LayeredSites:
        """As ``amplification``, with the user's best map and those behind it kept apart."""
        count = len(locations)
        logs = [np.log(factors) for factors in self._factors(locations, features, rows)]
        if not logs or not (self._maps or np.isfinite(logs[0]).any()):
            return LayeredSites(count)
        if self.kinds == [GroundKind.JSHIS]:
            return LayeredSites(count, regional=logs[0])
        stddev = None
        if self._ln_stddev is not None:
            stddev = np.full(count, np.nan)
            known = np.flatnonzero(np.isfinite(logs[0]))
            stddev[known] = self._ln_stddev.at(locations.take(known))
        return LayeredSites(count, logs[0], _first_known(logs[1:], count) if logs[1:] else None, stddev)

    def _factors(self, locations: Locations, features: Features | None, rows: Array | None) -> list[Array]:
        """Each map's. A field's values take the place of the first one's."""
        mapped = [ground.factors(locations, is_checked=features is not None) for ground in self._maps]
        if features is None:
            return mapped
        own = self._in_field.factors(self._own(locations, features, rows), is_checked=True)
        if mapped and (ratio := site.constant_ratio(own, mapped[0])):
            self._run.warn(
                tr(
                    'The amplification from "{field}" is {ratio:.2f} times that from "{map}" at the same places, which '
                    "biases the map. Check the reference Vs of each: J-SHIS's ARV is over 400 m/s, and this plugin's "
                    "arv over 600.",
                    field=self.field,
                    map=self._maps[0].quantity.label,
                    ratio=ratio,
                )
            )
        return [_first_known([own, *mapped[:1]], len(locations)), *mapped[1:]]

    def use_at(self, locations: Locations) -> GroundUse:
        """The share of the locations that gets its ground from each kind of map."""
        use: GroundUse = {}
        is_left = np.ones(len(locations), bool)
        for ground in self._maps:
            is_here = is_left & np.isfinite(ground.factors(locations, is_checked=False))
            use[ground.kind] = use.get(ground.kind, 0) + int(is_here.sum())
            is_left &= ~is_here
        use[GroundKind.AVERAGE] = int(is_left.sum())
        return {kind: count / len(locations) for kind, count in use.items() if count}

    def check_raster(self) -> None:
        """Refuse a raster whose values mostly cannot be right."""
        if self.raster is not None:
            self._maps[0].quantity.plausible(self.raster.in_memory(_CHECKED_CELLS)[1], is_checked=True)


def _read_base_ground(run: Run) -> _GroundMap | None:
    base = read_base_data(run)
    if base is None or not base.has_ground:
        return None
    quantity = _Quantity(base.path.name, is_avs30=True)
    return _GroundMap(lambda locations: base.avs30(locations.lon, locations.lat), quantity, GroundKind.JSHIS)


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
