"""What a town's page says of the ground that went into it."""

from __future__ import annotations

from collections.abc import Collection

from ...core.i18n import tr
from ...core.site.ground_use import GroundKind, GroundUse

#: A smaller share is a coast's cells, and is not named.
_LEAST_SHARE = 0.005


def _name(kind: GroundKind) -> str:
    return {
        GroundKind.LOGS: tr("boring logs"),
        GroundKind.OWN: tr("your ground map"),
        GroundKind.JSHIS: tr("J-SHIS's ground map"),
        GroundKind.AVERAGE: tr("average ground"),
    }[kind]


def assumed_ground(kinds: Collection[GroundKind], use: GroundUse, *, is_known: bool) -> str:
    """A scenario's ground, among its assumptions. Where it is known from no map, it is from borings' spectra.

    ``kinds`` are the maps that were given, and ``use`` is of the first page's land.
    """
    if not is_known:
        return tr("the same ground everywhere")
    names = [_name(kind) for kind in GroundKind if kind in kinds and kind is not GroundKind.AVERAGE]
    sources = tr(", ").join(names or [_name(GroundKind.LOGS)])
    if use.get(GroundKind.AVERAGE, 0.0) >= _LEAST_SHARE:
        return tr("the ground from {sources} where known, and uniform ground elsewhere", sources=sources)
    return tr("the ground from {sources}", sources=sources)


def ground_sentences(use: GroundUse, *, is_of_facilities: bool) -> list[str]:
    """``use`` is of the town's area, or of the facilities."""
    kinds = [kind for kind in GroundKind if use.get(kind, 0.0) >= _LEAST_SHARE]
    if kinds in ([], [GroundKind.AVERAGE]):
        return [tr("The ground is not known, so differences between streets are not shown.")]
    if len(kinds) == 1:
        return [tr("The ground is taken from {source}.", source=_name(kinds[0]))]
    percents = {kind: round(100 * use[kind]) for kind in kinds}
    percents[max(kinds, key=use.__getitem__)] += 100 - sum(percents.values())
    parts = tr(", ").join(tr("{source} {share} %", source=_name(kind), share=percents[kind]) for kind in kinds)
    sentences = [
        tr("The ground used, by share of the facilities: {parts}.", parts=parts)
        if is_of_facilities
        else tr("The ground used, by share of the area: {parts}.", parts=parts)
    ]
    if GroundKind.AVERAGE in kinds:
        sentences.append(tr("On average ground, differences between streets are not shown."))
    return sentences
