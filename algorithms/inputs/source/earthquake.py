"""The parameters that describe an earthquake. Those that a tool does not declare count as not given."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import Any

from ....core.i18n import tr
from ....core.japan.mesh import is_in_japan
from ....core.origin import OVER_8, Origin
from ....core.source import Magnitude, NodalPlane, Source
from ....core.source.fault import DEEPEST_KM
from ....core.source.magnitude import MJ, MW
from ....core.source.source import CRUSTAL, INTERFACE, INTRASLAB, PACIFIC, PHILIPPINE_SEA
from ....formats.rupture import read_rupture
from ....formats.text import parse_number, plain
from ....reports.wording import earthquake_name, earthquake_size
from ...framework import Run, parameters as p
from .fault import read_fault, read_magnitude

_FAR_FROM_FAULT_KM = 50.0


def hypocentre_parameters() -> list[Any]:
    """``EPICENTER`` and ``DEPTH``."""
    return [
        p.point(
            "EPICENTER",
            tr("Epicentre"),
            optional=True,
            hint=tr("Longitude, latitude, such as 135.62,34.84. Or pick it on the map."),
        ),
        p.number(
            "DEPTH",
            tr("Depth of the hypocentre (km)"),
            None,
            0,
            DEEPEST_KM,
            hint=tr("As JMA gives it. Shallow inland earthquakes are about 10 km deep."),
        ),
    ]


def magnitude_parameters() -> list[Any]:
    """``MAGNITUDE`` and ``MAGNITUDE_TYPE``."""
    hint = tr('In Japan JMA\'s, unless "Magnitude type" says otherwise. Elsewhere Mw.')
    return [
        p.number("MAGNITUDE", tr("Magnitude"), None, 1, 10, hint=hint),
        p.choice("MAGNITUDE_TYPE", tr("Magnitude type"), {MJ: tr("Mj (JMA)"), MW: tr("Mw (moment)")}, advanced=True),
    ]


def fault_parameters() -> list[Any]:
    """``FAULT`` and ``RUPTURE``."""
    fields = tr("Lines along the top edge. Optional fields: dip, dip_dir, top_km, width_km or bottom_km, and mj or mw.")
    rupture = tr("Gives the fault, the hypocentre and Mw. Other parameters override it.")
    return [
        p.layer("FAULT", tr("Fault"), "line", optional=True, hint=fields),
        p.file(
            "RUPTURE", tr("ShakeMap rupture file"), "*.json *.txt *.xml", optional=True, advanced=True, hint=rupture
        ),
    ]


def mechanism_parameter(**options: Any) -> Any:
    hint = tr(
        "Either nodal plane, such as 226/84/-142, from F-net or Global CMT. The stations then choose between the two."
    )
    return p.text("MECHANISM", tr("Focal mechanism (strike/dip/rake)"), hint=hint, check=_mechanism, **options)


def _mechanism(run: Run) -> NodalPlane | None:
    if not run.given("MECHANISM"):
        return None
    angles = [parse_number(word) for word in re.findall(r"[^\s/,;、°]+", plain(run.text("MECHANISM")))]
    if len(angles) != 3:
        angles = [math.nan] * 3  # The plane refuses these, and says what to give.
    return NodalPlane(*angles)


def own_source_parameter() -> Any:
    hint = tr("Imported observations bring their hypocentre and magnitude. What you type overrides them.")
    return p.switch_for_dialog("OWN_SOURCE", tr("Take the earthquake from the layer"), advanced=True, hint=hint)


def layers_source(run: Run, is_needed: bool = False) -> Source | None:
    """What the stations that were read say of their earthquake, if ``OWN_SOURCE`` is on or nothing else says it."""
    source = source_of(run.origin)
    if not source.is_located or not (run.switch("OWN_SOURCE") or is_needed):
        return None
    run.info(
        tr(
            "The layer gives the earthquake: {name}.",
            name=f"{earthquake_name(run.origin)} {earthquake_size(run.origin)}",
        )
    )
    return source


def kind_labels() -> dict[str, str]:
    return {CRUSTAL: tr("Crustal"), INTERFACE: tr("Plate interface"), INTRASLAB: tr("Intraslab")}


def kind_parameter(**options: Any) -> Any:
    return p.choice(
        "SOURCE_TYPE",
        tr("Type of earthquake"),
        {"auto": tr("From the depth"), **kind_labels()},
        advanced=True,
        **options,
    )


def setting_parameters() -> list[Any]:
    """``SOURCE_TYPE`` and ``PLATE``."""
    plates = {"none": tr("Not given"), PACIFIC: tr("Pacific"), PHILIPPINE_SEA: tr("Philippine Sea")}
    hint = tr("In Japan, corrects Morikawa & Fujiwara's relation for the anomalous intensity of deep earthquakes.")
    return [
        kind_parameter(),
        p.choice("PLATE", tr("Subducting plate"), plates, advanced=True, hint=hint),
    ]


def source_parameters() -> list[Any]:
    """All of them, each optional."""
    return [*hypocentre_parameters(), *magnitude_parameters(), *fault_parameters(), *setting_parameters()]


def source_of(origin: Origin) -> Source:
    """A magnitude that is only "over 8" is taken as 8.2, where the relations stop growing."""
    magnitude = Magnitude(8.2, MW) if origin.magnitude_type == OVER_8 else None
    if 0 < origin.magnitude <= 10:
        kind = origin.magnitude_type.lower()
        # Abroad, a magnitude that is not JMA's is nearer to Mw than to Mj.
        is_abroad = not (origin.is_jma_report or is_in_japan(origin.lon, origin.lat))
        is_mw = kind.startswith("mw") or (is_abroad and kind in ("", "m", "ml", "mb", "ms"))
        magnitude = Magnitude(origin.magnitude, MW if is_mw else MJ)
    if not math.isfinite(origin.lon + origin.lat):
        return Source()
    depth_km = max(origin.depth_km, 0) if math.isfinite(origin.depth_km) else None
    return Source((origin.lon, origin.lat), depth_km, magnitude)


def read_source(run: Run, warns_of_depth: bool = True, known: Source | None = None) -> Source | None:
    """None where neither a place nor a magnitude was given. Ask ``is_located`` before taking distances.

    The parameters override what is ``known`` from elsewhere.
    """
    if run.given("RUPTURE"):
        known = read_rupture(run.path("RUPTURE"), run)
    source = _overridden(run, known or Source())
    if warns_of_depth and source.fault is None and source.epicentre is not None and source.depth_km is None:
        run.warn(tr("No depth was given, so {depth:g} km is assumed.", depth=source.focal_depth_km))
    if source.fault is not None and source.epicentre is not None:
        gap = float(source.fault.distance(*source.epicentre))
        if gap > source.focal_depth_km + _FAR_FROM_FAULT_KM:
            run.warn(tr("The epicentre is {distance:.0f} km from the fault. Check both.", distance=gap))
    return source if source.is_located or source.magnitude is not None else None


def _overridden(run: Run, source: Source) -> Source:
    if run.given("EPICENTER"):
        source = replace(source, epicentre=run.lonlat("EPICENTER"))
    if run.given("DEPTH"):
        source = replace(source, depth_km=run.number("DEPTH"))
    if run.given("MAGNITUDE"):
        source = replace(source, magnitude=Magnitude(run.number("MAGNITUDE"), run.choice("MAGNITUDE_TYPE")))
    if run.given("FAULT"):
        lines = run.features("FAULT")
        source = replace(source, fault=read_fault(run, lines))
        if source.magnitude is None:
            source = replace(source, magnitude=read_magnitude(run, lines))
    if run.given("MECHANISM"):
        source = replace(source, mechanism=_mechanism(run))
    if run.given("SOURCE_TYPE") and run.choice("SOURCE_TYPE") != "auto":
        source = replace(source, kind=run.choice("SOURCE_TYPE"))
    if run.given("PLATE") and run.choice("PLATE") != "none":
        source = replace(source, plate=run.choice("PLATE"))
    return source


def log_assumptions(run: Run, source: Source, scale: str, kind: str | None = None) -> None:
    """Say what a relation written in the magnitude ``scale`` has to assume, such as its own guess of the ``kind``."""
    kind = kind or source.likely_kind
    if source.magnitude is not None and source.magnitude.scale != scale:
        run.info(
            tr(
                "{given} was converted to {scale} {value:.2f}. Give {scale} itself if it is known.",
                given=source.magnitude,
                scale=scale,
                value=source.magnitude_on(scale),
            )
        )
    if source.kind is None:
        say = run.info if kind == CRUSTAL else run.warn
        say(
            tr(
                'The type of earthquake was guessed as "{kind}". Set it if it is known.',
                kind=kind_labels()[kind],
            )
        )


def described(origin: Origin, source: Source | None) -> Origin:
    """With the hypocentre and the magnitude that the map used, and the time and the place that only its file has."""
    if source and source.origin and not origin.is_scenario:
        origin = replace(origin, time=origin.time or source.origin.time, region=origin.region or source.origin.region)
    if source and source.epicentre:
        origin = replace(origin, lon=source.epicentre[0], lat=source.epicentre[1])
    if source and source.depth_km is not None:
        origin = replace(origin, depth_km=source.depth_km)
    if source and source.magnitude and origin.magnitude_type != OVER_8:
        origin = replace(origin, magnitude=source.magnitude.value, magnitude_type=source.magnitude.scale)
    return origin
