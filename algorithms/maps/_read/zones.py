"""The user's own zones, and the field that names them."""

from __future__ import annotations

from ....core.i18n import tr
from ....gis import Features
from ....gis.areas.zone_names import is_official, zone_name_field
from ....gis.areas.zones import Zones
from ...framework import Run, parameters as p


def zone_name_parameter() -> p.Declaration:
    hint = tr("Polygons with one name are one zone. By default the field whose words tell them apart.")
    return p.field("ZONE_NAME_FIELD", tr("Field of the zones' names"), "ZONES", optional=True, advanced=True, hint=hint)


def named_zones(run: Run, layer: Features) -> Zones:
    """The zones of the layer ``ZONES``. The log says what names them."""
    if run.tool.parameterDefinition("ZONE_NAME_FIELD") and run.given("ZONE_NAME_FIELD"):
        return Zones.of(layer, layer.resolve(run.text("ZONE_NAME_FIELD")))
    zones = Zones.of(layer)
    if is_official(layer):
        return zones
    field = zone_name_field(layer)
    if field is None:
        run.warn(tr('"{layer}" has no field of names, so the zones go by their row numbers.', layer=layer.label))
    elif len(zones.places) == 1 < len(layer):
        run.warn(
            tr(
                'The {count:,} polygons of "{layer}" have one name in the field "{field}", and so are one zone.',
                count=len(layer),
                layer=layer.label,
                field=field,
            )
        )
    else:
        run.info(tr('The zones are named by the field "{field}".', field=field))
    return zones
