"""The one reader of the ground: AVS30 or amplification, from a raster, a mesh table or a field."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.shaking.mesh import MeshValues
from ...core.site import amplification as site
from ...formats.mesh_table import read_mesh_table
from ...formats.text import find_column
from ...formats.units import VELOCITY, factor_of
from ...gis import Features, Places, RasterInput
from ...gis.coordinates import tokyo_datum
from ..framework import Run, parameters as p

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
    reference_vs: float

    def plausible(self, values: Array, is_checked: bool) -> Array:
        kept = site.plausible_vs30(values) if self.is_avs30 else site.plausible_factors(values)
        if is_checked and np.isfinite(kept).sum() < 0.5 * (values > 0).sum():
            raise InputError(
                tr('The values of "{name}" look wrong: they are not AVS30, which is 40 to 4,000 m/s.', name=self.label)
                if self.is_avs30
                else tr(
                    'The values of "{name}" look wrong: they are too small or too large to be factors, which are 0.05 '
                    "to 30. Give surface over bedrock amplitude, not Vs.",
                    name=self.label,
                )
            )
        return kept

    def factors(self, values: Array, is_checked: bool) -> Array:
        kept = self.plausible(values, is_checked)
        return site.pgv_amplification(kept) if self.is_avs30 else site.rebased(kept, self.reference_vs)


class SiteInput:
    """The ground at any place, from whichever of the site parameters a tool has; NaN where it is unknown.

    ``features`` and ``rows`` say which rows of a layer the places are. Their field then comes before the map, and
    values that mostly cannot be right are refused.
    """

    def __init__(self, run: Run, fields: tuple[str, ...] = ("AVS30_FIELD", "AMPLIFICATION_FIELD")) -> None:
        _check_one_way(run, fields)
        maps, fields = list(filter(run.given, _MAPS)), tuple(filter(run.given, fields))
        self._run, self.field = run, run.text(fields[0]) if fields else None
        self.is_given, self.has_map, self.limits_map = bool(maps or fields), bool(maps), maps == ["MESH_TABLE"]
        field_vs, map_vs = run.optional_number("AMPLIFICATION_FIELD_VS"), run.optional_number("AMPLIFICATION_VS")
        self._in_field = _Quantity(self.field or "", "AMPLIFICATION_FIELD" not in fields, field_vs or site.REFERENCE_VS)
        self.raster = RasterInput(run.raster_layer(maps[0])) if maps and not self.limits_map else None
        self._map: Callable[[Places], Array] = lambda places: np.full(len(places), np.nan)
        self._in_map = _Quantity(
            self.raster.name if self.raster else "", maps != ["AMPLIFICATION"], map_vs or site.REFERENCE_VS
        )
        if self.limits_map:
            self._map, self._in_map = _read_mesh(run, map_vs)
        elif self.raster:
            self._map = self.raster.at

    def require_field(self, features: Features) -> None:
        """Refuse a layer that lacks the chosen field. Other layers, such as points to estimate at, may lack it."""
        if self.field:
            features.resolve(self.field)

    def _own(self, places: Places, features: Features | None, rows: Array) -> Array:
        if features is None or not self.field or not features.find(self.field):
            return np.full(len(places), np.nan)
        factor = self._in_field.is_avs30 and factor_of(self.field, VELOCITY)
        return features.numbers(self.field)[rows] * (factor or 1)

    def avs30(self, places: Places, features: Features | None = None, rows: Array = None) -> Array:
        """In m/s, for a tool whose site parameters are all AVS30."""
        own = self._in_field.plausible(self._own(places, features, rows), True)
        return np.where(np.isnan(own), self._in_map.plausible(self._map(places), features is not None), own)

    def amplification(self, places: Places, features: Features | None = None, rows: Array = None) -> Array:
        """Of PGV, over ground of Vs 600 m/s."""
        mapped = self._in_map.factors(self._map(places), features is not None)
        if features is None:
            return mapped
        own = self._in_field.factors(self._own(places, features, rows), True)
        if ratio := site.constant_ratio(own, mapped):
            self._run.warn(
                tr(
                    'The amplification from "{field}" is {ratio:.2f} times that from "{map}" at the same places, which '
                    "biases the map. Check the reference Vs of each: J-SHIS's ARV is over 400 m/s, and this plugin's "
                    "arv over 600.",
                    field=self.field,
                    map=self._in_map.label,
                    ratio=ratio,
                )
            )
        return np.where(np.isnan(own), mapped, own)

    def check_map(self, places: Places) -> None:
        """Refuse a map whose values at these places mostly cannot be right."""
        self._in_map.plausible(self._map(places), True)


def _read_mesh(run: Run, stated_vs: float | None) -> tuple[Callable[[Places], Array], _Quantity]:
    path = run.path("MESH_TABLE")
    table = read_mesh_table(path, run)
    reference_vs = stated_vs or (
        site.REFERENCE_VS if find_column([table.column], ["arv"]) is None else site.JSHIS_REFERENCE_VS
    )
    if not table.is_avs30:
        run.info(tr('"{field}" is taken as relative to Vs {vs:g} m/s.', field=table.column, vs=reference_vs))
    datums = np.unique(table.is_tokyo_datum[table.codes >= 0]).tolist() or [False]
    by_datum = {key: MeshValues(*(part[table.is_tokyo_datum == key] for part in table[:2])) for key in datums}
    if True in by_datum:
        run.warn(tr("Mesh codes that end in N were read on the Tokyo datum, which moves their cells by about 450 m."))
    if invalid := len(table.codes) - sum(mesh.valid for mesh in by_datum.values()):
        run.warn(tr("{count} rows of the mesh table have no valid mesh code, and were skipped.", count=invalid))

    def at(places: Places) -> Array:
        found = [
            mesh.at(*(places.xy(tokyo_datum()) if is_tokyo else (places.lon, places.lat)))
            for is_tokyo, mesh in by_datum.items()
        ]
        return np.where(np.isnan(found[0]), found[-1], found[0])

    return at, _Quantity(path.name, table.is_avs30, reference_vs)
