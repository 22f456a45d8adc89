"""The attenuation relation: the user's choice, or else the one that suits the place and the kind of earthquake."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.japan.territory import is_mostly_in_japan
from ....core.source import Magnitude, Source, relations
from ....core.source.magnitude import MJ, MW
from ....core.source.relations import Relation
from ....core.source.relations.as_recorded import AsRecorded
from ....core.source.relations.choice import for_maps, relation_for
from ....core.source.source import CRUSTAL
from ....core.source.subduction import kind_by_place
from ...framework import Run, parameters as p
from .earthquake import kind_labels

BY_PLACE = "auto"
_JAPANESE: dict[str, type[Relation]] = {
    "morikawa": relations.MorikawaFujiwara2013,
    "si": relations.SiMidorikawa1999,
    "kanno": relations.Kanno2006,
    "annaka": relations.AnnakaNozawa1988,
}
_RELATIONS: dict[str, type[Relation]] = {**_JAPANESE, "boore": relations.Boore2014, "parker": relations.Parker2022}


class Setting(NamedTuple):
    """A relation as maps use it, and the source as it takes it."""

    relation: Relation
    source: Source


def relation_parameter(default: str = BY_PLACE, **options: Any) -> p.Declaration:
    """``RELATION``. The dialog starts with the choice by place, whatever the ``default`` of scripts."""
    choices = {**{key: kind.name for key, kind in _RELATIONS.items()}, BY_PLACE: tr("By place and type of earthquake")}
    hint = tr(
        "How shaking falls with distance. By place: Morikawa & Fujiwara in Japan; elsewhere Boore for crustal "
        "earthquakes, and Parker for those of subduction zones."
    )
    parameter = p.choice("RELATION", tr("Attenuation relation"), choices, default, hint=hint, **options)
    parameter.setGuiDefaultValueOverride(list(choices).index(BY_PLACE))
    return parameter


def japanese_relation_parameter() -> p.Declaration:
    """``RELATION``, for a tool that gives a relation only the shortest distance to the fault."""
    return p.choice("RELATION", tr("Attenuation relation"), {key: kind.name for key, kind in _JAPANESE.items()})


def named_relation(run: Run) -> Relation:
    return _RELATIONS[run.choice("RELATION")]()


def read_setting(run: Run, source: Source, lon: Array | float, lat: Array | float) -> Setting:
    """For the shaking of ``source`` at these positions."""
    is_by_place = run.choice("RELATION") == BY_PLACE
    relation = relation_for(source, lon, lat) if is_by_place else for_maps(named_relation(run), source)
    if not isinstance(relation, AsRecorded):
        if not is_mostly_in_japan(lon, lat):
            run.warn(
                tr(
                    '{relation} was fitted in Japan, and can be far off here. Choose "{parameter}" by place.',
                    relation=relation.name,
                    parameter=run.label("RELATION"),
                )
            )
        return Setting(relation, source)
    source = with_mw_abroad(run, source, lon, lat)
    run.info(tr("Attenuation relation: {name}.", name=relation.name))
    kind = kind_by_place(source)
    if (kind == CRUSTAL) != (relation.kind_of(source) == CRUSTAL):
        run.warn(
            tr(
                '{relation} is not meant for this type of earthquake, which is taken as "{kind}".',
                relation=relation.name,
                kind=kind_labels()[kind],
            )
        )
    return Setting(relation, source)


def with_mw_abroad(run: Run, source: Source, lon: Array | float, lat: Array | float) -> Source:
    """Nobody outside Japan types an Mj, though the parameter of its type starts there."""
    is_typed_mj = run.given("MAGNITUDE") and source.magnitude is not None and source.magnitude.scale == MJ
    if not is_typed_mj or is_mostly_in_japan(lon, lat):
        return source
    magnitude = Magnitude(run.number("MAGNITUDE"), MW)
    run.info(tr("Outside Japan the magnitude is taken as {magnitude}.", magnitude=magnitude))
    return replace(source, magnitude=magnitude)
