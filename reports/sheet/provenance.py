"""Who observed, which relation was used and which scale is meant, as a page's foot says it."""

from __future__ import annotations

from collections import Counter

from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.places.marks import IN_GEM, IN_SHAKEMAP, StationMarks
from ...core.places.table import Impact
from ...core.scale import JMA, IntensityScale
from ...core.source import Source
from ...core.source.relations import MorikawaFujiwara2013, Relation
from ...core.source.source import CRUSTAL, INTERFACE, INTRASLAB

_MOST_NETWORKS = 4


def caution(impact: Impact) -> str:
    """JMA is named only where the observations are its own."""
    if impact.origin.is_jma_report or impact.earthquake.marks.is_by_jma.any():
        return tr("This is an estimate, and not an announcement by JMA.")
    return tr("This is an estimate, and not an official announcement.")


def scale_name(scale: IntensityScale) -> str:
    """As a legend's title."""
    return tr("JMA seismic intensity") if scale is JMA else scale.title()


def conversion_sentence(peak: Measure | None) -> str:
    if peak is None:
        return ""
    return tr(
        "Intensity is converted from {peak} (Worden et al. 2012), and what people feel can differ from it by a class.",
        peak=peak.label,
    )


def relation_sentence(relation: Relation | None, source: Source | None) -> str:
    """Empty for the relation that every map in Japan starts from."""
    if relation is None or source is None or isinstance(relation, MorikawaFujiwara2013):
        return ""
    kinds = {
        CRUSTAL: tr("an earthquake in the crust"),
        INTERFACE: tr("an earthquake on the plate interface"),
        INTRASLAB: tr("an earthquake inside the sinking plate"),
    }
    return tr(
        "Fall with distance: {relation}, for {kind}.", relation=relation.name, kind=kinds[relation.kind_of(source)]
    )


def assumed_scale_notice(field: str, scale: IntensityScale) -> str:
    return tr(
        'The field "{field}" does not say whether it is on the Mercalli scale or on Japan\'s. It was taken as {scale}.',
        field=field,
        scale=scale_name(scale),
    )


def observer_credits(marks: StationMarks) -> list[str]:
    """For observations that came through another provider than JMA."""
    providers = Counter(tuple(observer.partition("/")[::2]) for observer in marks.observers)
    networks = [network for (provider, network), _ in providers.most_common() if provider == IN_SHAKEMAP]
    credits = []
    if any(networks):
        names = listing(list(filter(None, networks)), _MOST_NETWORKS)
        credits.append(tr("Observations: a USGS ShakeMap station list (networks: {names}).", names=names))
    elif networks:
        credits.append(tr("Observations: a USGS ShakeMap station list."))
    if (IN_GEM, "") in providers:
        credits.append(tr("Observations: a station table in the layout of the GEM Foundation."))
    return credits
