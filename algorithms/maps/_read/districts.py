"""The districts of the reader's town, which only its own page shows."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ....core.errors import InputError
from ....core.i18n import in_language, listing, tr
from ....core.japan.focus import MUNICIPALITY, Focus
from ....core.place_name import PlaceName
from ....core.places.marks import StationMarks
from ....gis.areas.districts import Districts, parts_in_town
from ....gis.areas.zone_names import cities_of_small_areas, place_names, zone_name_field
from ....gis.coordinates import wgs84
from ...framework import Run, parameters as p
from .area import Zoning
from .close_up import Chosen, chosen_town


def districts_parameter() -> Any:
    hint = tr("School or neighbourhood districts, for example. The town's page draws them, and lists the worst hit.")
    return p.layer("DISTRICTS", tr("Districts of my town"), "polygon", optional=True, advanced=True, hint=hint)


def district_name_parameter() -> Any:
    hint = tr("Polygons with one name are one zone. By default the field whose words tell them apart.")
    label = tr("Field of the districts' names")
    return p.field("DISTRICT_NAME_FIELD", label, "DISTRICTS", optional=True, advanced=True, hint=hint)


def districts_output() -> Any:
    return p.layer_output("OUTPUT_DISTRICTS", tr("Districts"), "polygon", by_default=False, advanced=True)


def with_districts(run: Run, town: Chosen | None, marks: StationMarks) -> Chosen:
    """The town with its ``DISTRICTS``. If none was named, the districts together are the town."""
    zoning = Zoning.of(_read_districts(run, town), marks, is_chosen=True)
    if town is None:
        with in_language(run.choice("LANGUAGE")):
            whole = PlaceName(tr("The districts"))
        town = chosen_town(Focus(whole, MUNICIPALITY, tuple(range(len(zoning.zones.places)))), zoning, marks)
    return replace(town, districts=zoning)


def _read_districts(run: Run, town: Chosen | None) -> Districts:
    """Other towns' rows are left out first, since they may have districts of the same names."""
    layer = run.features("DISTRICTS")
    layer = replace(layer, geometries=layer.geometries_in(wgs84()), crs=wgs84())
    is_small_areas = cities_of_small_areas(layer) is not None
    field = run.field("DISTRICT_NAME_FIELD", layer) or (None if is_small_areas else zone_name_field(layer))
    if field:
        run.info(tr('The districts are named by the field "{field}".', field=field))
    elif not is_small_areas:
        run.warn(tr('"{layer}" has no field of names, so the zones go by their row numbers.', layer=layer.label))
    names = [place.name for place in place_names(layer, field)]
    if town:
        own_name = town.focus.place.name
        if is_small_areas:
            names = [name.removeprefix(own_name) or name for name in names]
        parts = parts_in_town(layer.geometries or [], town.shapes)
        if len(parts.rows) == 0:
            message = tr(
                'No district of "{layer}" lies in {town}. Check the layer and its CRS.',
                layer=layer.label,
                town=own_name,
            )
            raise InputError(message)
        if parts.cut:
            run.warn(
                tr(
                    "Districts that reach beyond the boundary of {town} are counted only within it: {names}.",
                    town=own_name,
                    names=listing(list(dict.fromkeys(names[row] for row in parts.cut))),
                )
            )
        names = [names[row] for row in parts.rows]
        layer = replace(layer.take(parts.rows), geometries=parts.shapes)
    named = layer.with_columns({"name": names})
    zones = Districts.of(named, "name")
    return Districts([PlaceName(place.name) for place in zones.places], zones.shapes)
