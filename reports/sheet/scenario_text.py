"""What a scenario's sheet says of its assumptions, and of how far a real earthquake may be from it."""

from __future__ import annotations

from ...core.i18n import tr
from ...core.source import Source
from ...core.source.relations import Relation
from ...core.source.source import CRUSTAL, INTERFACE, INTRASLAB


def scenario_banner() -> str:
    return tr("SCENARIO: an assumed earthquake, not a real one.")


def assumptions_sentence(source: Source, relation: Relation | None, ground: str) -> str:
    """The source, the relation and the ground. Whatever is not known is left out."""
    parts = []
    if source.magnitude is not None:
        kind = relation.kind_of(source) if relation else source.likely_kind
        kinds = {CRUSTAL: tr("in the crust"), INTERFACE: tr("on the plate interface"), INTRASLAB: tr("in the slab")}
        parts.append(tr("Mw {mw:.1f} {where}", mw=source.mw, where=kinds[kind]))
    if source.is_located:
        parts.append(_geometry_text(source))
    if relation:
        parts.append(tr("the attenuation relation of {name}", name=relation.name))
    if ground:
        parts.append(ground)
    return tr("Assumed: {assumptions}.", assumptions=tr("; ").join(parts)) if parts else ""


def _geometry_text(source: Source) -> str:
    fault = source.geometry
    if fault.is_point:
        return tr("a point {depth:.0f} km deep", depth=fault.top_km)
    if fault.bottom_km - fault.top_km < 0.5:
        depths = tr("{depth:.0f} km deep", depth=fault.top_km)
    else:
        depths = tr("{top:.0f} to {bottom:.0f} km deep", top=fault.top_km, bottom=fault.bottom_km)
    return tr(
        "a fault {length:.0f} km long and {depths}, with a strike of {strike:.0f}° and a dip of {dip:.0f}°",
        length=fault.length_km,
        depths=depths,
        strike=round(fault.strike) % 180,
        dip=fault.dip,
    )


def wide_ranges_sentence() -> str:
    return tr("The ranges are wide because earthquakes of one size differ, so that the whole area shakes more or less.")


def mapped_points_notice() -> str:
    return tr(
        "It was mapped from a scenario's points, so its ranges lack the scatter of real earthquakes and are far too "
        "narrow."
    )
