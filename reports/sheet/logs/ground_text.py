"""The words of a ground map, for its sheet and its report."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.site.mapping import REACH_KM
from ....core.site.mapping.kinds import GAIN_EDGES, GAIN_PER_LN, SOFT_KIND, avs30_of_gain, intensity_gain
from ....core.site.mapping.summary import GroundSummary, Lowest
from ...wording import is_japanese, place_text
from ..content import Notes, Page, Table
from ..counts_text import number_text, rounded_range
from ..finding import paragraph

#: For each kind, firm first: soft ground is dark.
KIND_COLOURS = ("#fff7d6", "#fee391", "#fdae4b", "#e8692a", "#b3261e", "#5e0f2b")
FREQUENCY_EDGES_HZ = (1.0, 2.0, 3.0, 5.0, 10.0)
#: With fewer hidden logs, the accuracy cannot be told.
_FEWEST_TO_JUDGE = 10
_MOST_PLACES = 7


def kind_labels() -> list[str]:
    """Each kind's gain in intensity, firm first."""
    return [
        tr("under +{gain:.1f}", gain=GAIN_EDGES[0]),
        *(tr("+{low:.1f} to +{high:.1f}", low=low, high=high) for low, high in zip(GAIN_EDGES, GAIN_EDGES[1:])),
        tr("+{gain:.1f} or more", gain=GAIN_EDGES[-1]),
    ]


def _avs30_labels() -> list[str]:
    edges = [f"{round(avs30_of_gain(gain) / 5) * 5}" for gain in GAIN_EDGES]
    return [f"> {edges[0]}", *(f"{low} – {high}" for high, low in zip(edges, edges[1:])), f"< {edges[-1]}"]


def people_text(count: float) -> str:
    """To two digits, and no finer than tens."""
    return number_text(rounded_range(count, count, count, 10)[1])


def km2_text(km2: float) -> str:
    return f"{km2:,.0f}" if km2 >= 10 or km2 == 0 else f"{km2:.1f}" if km2 >= 0.05 else "<0.1"


def share_text(part: float, whole: float) -> str:
    """Never 0 or 100 unless it is exactly so."""
    percent = round(100 * part / whole)
    if 0 < part < whole and percent in (0, 100):
        return "<1" if percent == 0 else ">99"
    return str(percent)


def _soft(figures: Array) -> float:
    return float(figures[SOFT_KIND:-1].sum())


def ground_title(summary: GroundSummary) -> str:
    if summary.town:
        return tr("How easily the ground shakes: {town}", town=place_text(summary.town))
    return tr("How easily the ground shakes")


def ground_finding(summary: GroundSummary) -> str:
    return paragraph(
        [_soft_sentence(summary), _people_sentence(summary), _softest_sentence(summary), _unknown_sentence(summary)]
    )


def ground_page(summary: GroundSummary, credits: Sequence[str]) -> Page:
    return Page(
        title=ground_title(summary),
        subtitle=tr("From boring logs") if summary.logs else tr("From a map of AVS30"),
        finding=ground_finding(summary),
        legend_title=tr("Gain in intensity over firm ground"),
        tables=[kinds_table(summary), places_table(summary)],
        notes=Notes(ground_trust(summary), paragraph(ground_notes(summary)), credits_text(credits)),
    )


def frequency_page(lowest: Lowest) -> Page:
    if lowest.place:
        finding = tr(
            "The ground resonates most slowly in {place}, at about {hz:.2g} Hz.",
            place=place_text(lowest.place),
            hz=lowest.value,
        )
    else:
        finding = tr("The lowest predominant frequency is about {hz:.2g} Hz.", hz=lowest.value)
    return Page(
        title=tr("Predominant frequency"),
        subtitle="",
        finding=paragraph([finding, tr("Where it is low, the soft soil is likely deep.")]),
        legend_title=tr("Predominant frequency (Hz)"),
        notes=Notes(tr("One plot can differ much from what the map shows."), credits=credits_text([])),
    )


def frequency_labels() -> list[str]:
    """The lowest first."""
    edges = FREQUENCY_EDGES_HZ
    return [f"< {edges[0]:g}", *(f"{low:g} – {high:g}" for low, high in zip(edges, edges[1:])), f"≥ {edges[-1]:g}"]


def credits_text(credits: Sequence[str]) -> str:
    providers = " / ".join(credits) + ("。" if is_japanese() else ".") if credits else ""
    return paragraph([providers, tr("Base map: Natural Earth. Made with Seismic Intensity for QGIS.")])


def _softest_sentence(summary: GroundSummary) -> str:
    avs30, place = summary.softest
    # Rounded down, so that it is in the band whose colour the spot has.
    figures = {"avs30": round(avs30, -1), "gain": float(np.floor(10 * intensity_gain(np.array(avs30))) / 10)}
    if place is None:
        return tr("The softest ground has an AVS30 of about {avs30:,.0f} m/s ({gain:+.1f}).", **figures)
    return tr(
        "The softest ground is in {place}, with an AVS30 of about {avs30:,.0f} m/s ({gain:+.1f}).",
        place=place_text(place),
        **figures,
    )


def _soft_sentence(summary: GroundSummary) -> str:
    gain = GAIN_EDGES[SOFT_KIND - 1]
    if not _soft(summary.km2):
        return tr(
            "None of the known ground is mapped as soft, where the intensity would be {gain:.1f} or more above that on "
            "firm ground.",
            gain=gain,
        )
    return tr(
        "Of the {known} km² of known ground, {share} % is soft: its intensity is {gain:.1f} or more above that on firm "
        "ground.",
        known=km2_text(summary.km2[:-1].sum()),
        share=share_text(_soft(summary.km2), summary.km2[:-1].sum()),
        gain=gain,
    )


def _people_sentence(summary: GroundSummary) -> str:
    if summary.people is None or not _soft(summary.km2):
        return ""
    if _soft(summary.people) < 5:
        return tr("Few people or none live on it.")
    return tr("About {people} people live on it.", people=people_text(_soft(summary.people)))


def _unknown_sentence(summary: GroundSummary) -> str:
    if not summary.is_bounded:
        return tr("Elsewhere the ground is unknown, and may be soft too.")
    if not summary.km2[-1]:
        return ""
    share = share_text(summary.km2[-1], summary.km2.sum())
    if summary.people is None or summary.people[-1] < 5:
        return tr("In {share} % of the area the ground is unknown, and may be soft too.", share=share)
    return tr(
        "In {share} % of the area, home to about {people} people, the ground is unknown, and may be soft too.",
        share=share,
        people=people_text(summary.people[-1]),
    )


def ground_trust(summary: GroundSummary) -> str:
    accuracy = summary.accuracy
    if accuracy is None:
        return tr("One plot can differ much from what the map shows.")
    if accuracy.count < _FEWEST_TO_JUDGE:
        return tr("The logs are too few or too far apart to test the map, so it is rough between them.")
    return tr(
        "With whole clusters of logs hidden, the map was typically off by {gain:.2f} in intensity at {count:,} of "
        "them. One plot can differ much more.",
        gain=GAIN_PER_LN * accuracy.rmse,
        count=accuracy.count,
    )


def ground_notes(summary: GroundSummary) -> list[str]:
    """What the map rests on, and what it does not say."""
    notes = []
    if summary.logs:
        notes.append(
            tr(
                "Boring logs used, in and around the area: {logs:,}. The ground is mapped up to {km:g} km from one, so "
                "a hill beside a valley's logs may be firmer than shown.",
                logs=summary.logs,
                km=REACH_KM,
            )
        )
    if summary.short_logs:
        notes.append(tr("Those that stop above bedrock ({count:,}) count only as bounds.", count=summary.short_logs))
    notes.append(
        tr(
            "Firm ground has an AVS30 of 600 m/s. In very strong shaking soft ground gains less. The map does not show "
            "liquefaction."
        )
    )
    if summary.logs:
        notes.append(tr("The figures count the map's colours, which smooth away small patches of softer ground."))
    if summary.estimated_logs:
        notes.append(tr("Where Vs was not measured it is from N-values, which adds an error of about 0.2 or more."))
    if not summary.has_all_people:
        notes.append(tr("The base data lack part of the census here, so there may be more people."))
    return notes


def kinds_table(summary: GroundSummary) -> Table:
    """Soft ground first."""
    labels = [*kind_labels(), tr("Unknown")]
    kinds = [*reversed(range(len(KIND_COLOURS))), *([len(KIND_COLOURS)] if summary.is_bounded else [])]
    speeds = [*_avs30_labels(), "–"]
    header = [tr("Gain in intensity"), tr("AVS30 (m/s)"), tr("Area (km²)")]
    rows = [[labels[kind], speeds[kind], km2_text(summary.km2[kind])] for kind in kinds]
    classes = [kind if kind < len(KIND_COLOURS) else -1 for kind in kinds]
    if summary.people is None:
        return Table(tr("Kinds of ground"), header, rows, classes)
    rows = [[*row, people_text(summary.people[kind])] for row, kind in zip(rows, kinds)]
    return Table(tr("People on each kind of ground"), [*header, tr("People")], rows, classes)


def places_table(summary: GroundSummary, most: int = _MOST_PLACES) -> Table:
    """Empty unless there are several places. Those with the most people on soft ground come first."""
    if len(summary.places) < 2:
        return Table()
    places = sorted(summary.places, key=lambda place: (-_soft(place.people), -place.people[:-1].sum()))
    rows = [
        [place_text(place.name), people_text(_soft(place.people)), people_text(float(np.sum(place.people[:-1])))]
        for place in places[:most]
    ]
    return Table(
        tr("People on soft ground, by place"),
        [tr("Place"), tr("On soft ground"), tr("On known ground")],
        rows,
        note=tr("The first {shown} of {count} rows are shown.", shown=most, count=len(places))
        if len(places) > most
        else "",
    )
