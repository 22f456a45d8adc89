"""What a sheet says of other earthquakes, so that an aftershock is not taken for the main shock."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.i18n import tr
from ...core.jma.recent import DAY_S, class_rank, origin_seconds, strength
from ...core.origin import ListedEarthquake, Origin
from ...core.scale import JMA, NOT_RECEIVED
from ..wording import earthquake_name, marked


def other_earthquake_notices(origin: Origin, highest_class: int, others: Sequence[ListedEarthquake]) -> list[str]:
    """A sentence if a stronger one came in the 24 hours before, and one if a later one was as strong.

    ``highest_class`` is this earthquake's, as an index into ``JMA.names``.
    """
    own = (origin_seconds(origin), origin.name)
    earlier = []
    later = []
    for other in others:
        seconds = origin_seconds(other.origin)
        rank = class_rank(other.highest_class)
        # Times are given to the minute, and ids to the second.
        if (seconds, other.origin.name) > own:
            if rank >= highest_class:
                later.append(other)
        elif rank > highest_class and seconds >= own[0] - DAY_S:
            earlier.append(other)
    notices = []
    if earlier:
        notices.append(
            tr("A stronger earthquake came before this one: {other}.", other=listed_text(_strongest(earlier)))
        )
    if later:
        other = _strongest(later)
        if class_rank(other.highest_class) > highest_class:
            notices.append(tr("A later earthquake was stronger: {other}.", other=listed_text(other)))
        else:
            notices.append(tr("A later earthquake was as strong: {other}.", other=listed_text(other)))
    return notices


def listed_class_text(name: str) -> str:
    """A class as JMA's list gives it, in words."""
    if name == NOT_RECEIVED:
        return tr("{name} or more", name=JMA.label(class_rank(name)))
    return JMA.label(class_rank(name)) if name else "?"


def _strongest(earthquakes: list[ListedEarthquake]) -> ListedEarthquake:
    return max(earthquakes, key=lambda item: strength(item.origin, item.highest_class))


def listed_text(other: ListedEarthquake) -> str:
    """Time, place and highest class."""
    name = marked(" ".join(earthquake_name(other.origin).split()), other.origin)
    return tr("{earthquake}, highest class {name}", earthquake=name, name=listed_class_text(other.highest_class))
