"""The ground's amplification at any place, from a raster, a mesh table or a field."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.shaking.mesh import MeshValues
from ...core.site import pgv_amplification
from ...formats.mesh_table import read_mesh_table
from . import parameters as p
from .features import Features
from .places import Places
from .raster_input import RasterInput
from .run import Run

_CREDIBLE = {True: (30.0, 5000.0), False: (0.05, 30.0)}


def site_parameters() -> list[Any]:
    mesh_hint = tr(
        "A CSV or zip with CODE and AVS or ARV columns, as J-SHIS distributes it. Only its cells are mapped."
    )
    return [
        p.raster("AVS30", tr("AVS30 raster (m/s)"), optional=True),
        p.raster("AMPLIFICATION", tr("Amplification raster"), optional=True, advanced=True),
        p.file(
            "MESH_TABLE", tr("Site table by mesh code"), "*.csv *.zip", optional=True, advanced=True, hint=mesh_hint
        ),
        p.field("AVS30_FIELD", tr("AVS30 field (m/s)"), optional=True, advanced=True),
        p.field("AMPLIFICATION_FIELD", tr("Amplification field"), optional=True, advanced=True),
    ]


class SiteInput:
    """Gives the natural logarithm of the PGV amplification, and NaN where it is unknown."""

    def __init__(self, run: Run) -> None:
        maps = [name for name in ("AVS30", "AMPLIFICATION", "MESH_TABLE") if run.given(name)]
        fields = [name for name in ("AVS30_FIELD", "AMPLIFICATION_FIELD") if run.given(name)]
        self.is_given, self.has_map, self.limits_map = bool(maps or fields), bool(maps), maps == ["MESH_TABLE"]
        self._field = run.text(fields[0]) if fields else None
        self._is_avs30 = (maps + fields + [""])[0].startswith("AVS30")
        self._map: Callable[[Places], Array] = lambda places: np.full(len(places), np.nan)
        if self.limits_map:
            codes, values, self._is_avs30 = read_mesh_table(run.path("MESH_TABLE"), run)
            mesh = MeshValues(codes, values)
            self._map = lambda places: mesh.at(places.lon, places.lat)
            if mesh.invalid:
                run.warn(
                    tr("{count} rows of the mesh table have no valid mesh code, and were skipped.", count=mesh.invalid)
                )
        elif maps:
            self._map = RasterInput(run.raster_layer(maps[0])).at
        if len(maps) > 1 or any(name.startswith("AVS30") != self._is_avs30 for name in fields):
            raise InputError(
                tr("Describe the ground in one way: by AVS30 or by amplification, from one raster or table.")
            )

    def at(self, places: Places, features: Features | None = None, rows: Array = None) -> Array:
        """The field of these rows of ``features``, where they have it, comes before the map."""
        values = self._map(places)
        if features is not None and self._field and features.find(self._field):
            own = features.numbers(self._field)[rows]
            values = np.where(own > 0, own, values)
        low, high = _CREDIBLE[self._is_avs30]
        is_credible = (values >= low) & (values <= high)
        if features is not None and is_credible.sum() < 0.5 * (values > 0).sum():
            raise InputError(
                tr("The site values look wrong: AVS30 is 30 to 5,000 m/s, and an amplification 0.05 to 30.")
            )
        values = np.where(is_credible, values, np.nan)
        return np.log(pgv_amplification(values) if self._is_avs30 else values)
