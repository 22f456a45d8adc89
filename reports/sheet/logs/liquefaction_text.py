"""The words of a screening for liquefaction, for its sheet and its report."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.site.liquefaction import assessment
from ....core.site.liquefaction.chance import CHANCE_EDGES, LIKELY_CHANCE
from ....core.site.liquefaction.jra_2017 import Jra2017
from ....core.site.liquefaction.summary import JMA_MAP, MERCALLI_MAP, ONE_PGA, FacilityChances, MappedChance, Screening
from ....core.site.liquefaction.water import FARTHEST_KM
from ....core.site.mapping import REACH_KM
from ...wording import earthquake_name, earthquake_size, exercise_notice, marked, place_text
from ..content import Notes, Page, Table
from ..finding import paragraph
from ..scenario_text import scenario_banner
from .ground_text import credits_text, km2_text, people_text, share_text

#: The map's bands of chance, and the logs' classes of PL, from the lowest.
CHANCE_COLOURS = ("#e4f1e1", "#fdf0b8", "#f6b98a", "#dd8585")
CLASS_COLOURS = ("#2c7bb6", "#ffe600", "#ff7f00", "#b0001e")
UNASSESSED_COLOUR = "#8c8c8c"
SHEET_COLOURS = (*CHANCE_COLOURS, *CLASS_COLOURS)
MOST_ROWS = 8

_LIKELY_BAND = CHANCE_EDGES.index(LIKELY_CHANCE) + 1
_FEWEST_TO_JUDGE = 20


def class_labels() -> list[str]:
    return [tr("Very low (PL = 0)"), tr("Low (0 < PL ≤ 5)"), tr("High (5 < PL ≤ 15)"), tr("Very high (PL > 15)")]


def band_labels() -> list[str]:
    low, middle, high = (round(100 * edge) for edge in CHANCE_EDGES)
    return [
        tr("under {high} %", high=low),
        tr("{low} to {high} %", low=low, high=middle),
        tr("{low} to {high} % (likely)", low=middle, high=high),
        tr("{low} % or more (likely)", low=high),
    ]


def reason_text(reason: str) -> str:
    """Why some logs are not assessed."""
    return {
        assessment.NO_TESTS: tr("The log has no N-value."),
        assessment.NO_SHAKING: tr("The map of shaking has no value at the log, or the log has no position."),
        assessment.NO_WATER: tr(
            "The log has no water level, and no log within {km:g} km has one that would wet its soil.", km=FARTHEST_KM
        ),
        assessment.TOO_SHORT: tr("The log stops above any soil that could be judged, and short of firm ground."),
        assessment.UNTESTED: tr("The log's soil that could liquefy has no N-value."),
    }[reason]


def screening_notice() -> str:
    return tr(
        "This is a screening from boring logs. It is not a design calculation, and not an observation of liquefaction."
    )


def _likely(figures: Array) -> float:
    return float(figures[_LIKELY_BAND:-1].sum())


def liquefaction_page(screening: Screening, credits: Sequence[str], most_rows: int = MOST_ROWS) -> Page:
    mapped = screening.mapped
    origin = screening.load.origin
    tables = [_logs_table(screening)]
    if mapped:
        tables = [_bands_table(mapped), *tables, _facilities_table(mapped, most_rows), _places_table(mapped, most_rows)]
    notices = [screening_notice()]
    if mapped and mapped.facilities and mapped.facilities.has_shapes:
        notices.append(shapes_sentence())
    return Page(
        title=marked(_title(screening), origin),
        subtitle=_subtitle(screening),
        finding=liquefaction_finding(screening),
        legend_title=tr("Chance of PL > 5"),
        tables=tables,
        notes=Notes(_trust(mapped) if mapped else "", _basis(screening), credits_text(credits)),
        banner=exercise_notice(origin.flag) or (scenario_banner() if origin.is_scenario else ""),
        notices=notices,
    )


def shapes_sentence() -> str:
    return tr(
        "A line or an area has the chance of its worst spot in the area. If that is under 50 % and a part is not "
        "known, it counts as not known."
    )


def _title(screening: Screening) -> str:
    if screening.town:
        return tr("Screening for liquefaction: {town}", town=place_text(screening.town))
    return tr("Screening for liquefaction")


def _subtitle(screening: Screening) -> str:
    load = screening.load
    if load.given_as == ONE_PGA:
        return tr("Assumed shaking: {pga:g} gal everywhere", pga=load.pga_gal[0])
    earthquake = "  ".join(filter(None, [earthquake_name(load.origin), earthquake_size(load.origin)]))
    if load.origin.is_scenario:
        return tr("Assumed earthquake: {earthquake}", earthquake=earthquake)
    if earthquake:
        return tr("From the estimated shaking of: {earthquake}", earthquake=earthquake)
    return tr("From a map of shaking that names no earthquake")


def liquefaction_finding(screening: Screening) -> str:
    mapped = screening.mapped
    if mapped is None:
        return _logs_sentence(screening)
    return paragraph(
        [
            _area_sentence(mapped),
            _people_sentence(mapped),
            _facilities_sentence(mapped.facilities) if mapped.facilities else "",
            _logs_sentence(screening),
            _unknown_sentence(mapped),
        ]
    )


def _area_sentence(mapped: MappedChance) -> str:
    known = float(mapped.km2[:-1].sum())
    if not _likely(mapped.km2):
        return tr(
            "In this shaking, liquefaction is not mapped as likely on any of the {known} km² that the logs tell of.",
            known=km2_text(known),
        )
    return tr(
        "In this shaking, liquefaction is likely on {share} % of the {known} km² that the logs tell of.",
        share=share_text(_likely(mapped.km2), known),
        known=km2_text(known),
    )


def _people_sentence(mapped: MappedChance) -> str:
    if mapped.people is None or not _likely(mapped.km2):
        return ""
    if _likely(mapped.people) < 5:
        return tr("Few people or none live where it is likely.")
    return tr("About {people} people live where it is likely.", people=people_text(_likely(mapped.people)))


def _facilities_sentence(facilities: FacilityChances) -> str:
    if not facilities.names:
        return tr("No facility lies in the area.")
    return tr(
        "Facilities where it is likely: {likely:,} of {count:,}, and not known for {unknown:,}.",
        likely=int(np.sum(facilities.chance >= LIKELY_CHANCE)),
        count=len(facilities.names),
        unknown=int(np.isnan(facilities.chance).sum()),
    )


def _logs_sentence(screening: Screening) -> str:
    count = len(screening.assessed)
    if not screening.results:
        return tr("No log lies in the area itself, so the map rests on those just outside it.")
    if not count:
        return tr("No log in the area could be assessed.")
    if not screening.undecided_logs:
        return tr("PL is above 5 at {likely:,} of {count:,} logs assessed.", likely=screening.likely_logs, count=count)
    return tr(
        "PL is above 5 at {likely:,} of {count:,} logs assessed, and may be at {undecided:,} more that are incomplete.",
        likely=screening.likely_logs,
        count=count,
        undecided=screening.undecided_logs,
    )


def _unknown_sentence(mapped: MappedChance) -> str:
    if not mapped.is_bounded:
        return tr("Elsewhere it is not known, which does not mean safe.")
    if not mapped.km2[-1]:
        return ""
    share = share_text(mapped.km2[-1], mapped.km2.sum())
    if mapped.people is None or mapped.people[-1] < 5:
        return tr("In {share} % of the area it is not known, which does not mean safe.", share=share)
    return tr(
        "In {share} % of the area, home to about {people} people, it is not known, which does not mean safe.",
        share=share,
        people=people_text(mapped.people[-1]),
    )


def _trust(mapped: MappedChance) -> str:
    hidden = mapped.hidden
    meaning = tr(
        '"Likely" means a chance of half or more that a new boring would give a PL above 5. The map reaches {km:g} km '
        "from a log, and does not see hills, old river beds or filled ponds between logs.",
        km=REACH_KM,
    )
    if len(hidden.chance) < _FEWEST_TO_JUDGE:
        return paragraph([meaning, tr("The logs are too few or too far apart to test the map.")])
    test = tr(
        "With whole clusters of logs hidden, it was right at {share} % of {count:,} in and around the area.",
        share=share_text(hidden.right_share, 1),
        count=len(hidden.chance),
    )
    if not hidden.exceeds.any():
        return paragraph([meaning, test])
    caught = tr("It found {caught:,} of the {count:,} above 5.", caught=hidden.caught, count=int(hidden.exceeds.sum()))
    return paragraph([meaning, test, caught])


def method_sentence(screening: Screening) -> str:
    method = screening.load.method
    if not isinstance(method, Jra2017):
        return tr("Method: Boulanger & Idriss (2014), for Mw {mw:.1f}.", mw=method.magnitude)
    if method.is_type_ii:
        return tr("Method: the road bridge specification of 2017, for type II motion (inland).")
    return tr("Method: the road bridge specification of 2017, for type I motion (long, as from a trench).")


def conversion_sentence(given_as: str) -> str:
    """Empty unless the shaking was an intensity."""
    return {
        JMA_MAP: tr(
            "Intensity was converted by I = 0.59 + 1.89 log PGA (Tong & Yamazaki 1996), which gave about 1.2 times "
            "the PGA of K-NET's records."
        ),
        MERCALLI_MAP: tr("Mercalli intensity was converted to PGA by Worden et al. (2012)."),
    }.get(given_as, "")


def _basis(screening: Screening) -> str:
    assessed = screening.assessed
    record = tr("At sites of past earthquakes it was right 7 or 8 times in 10.")
    sentences = [method_sentence(screening), record, conversion_sentence(screening.load.given_as)]
    if assessed and screening.load.given_as != ONE_PGA:
        pga_gal = [result.pga_gal for result in assessed]
        sentences.append(tr("PGA at the logs: {low:,.0f} to {high:,.0f} gal.", low=min(pga_gal), high=max(pga_gal)))
    if assessed:
        sentences.append(
            tr(
                "Logs that take the fines content from a soil's name: {customary:,}. Logs with a neighbour's or an "
                "assumed water level: {borrowed:,}.",
                customary=sum(result.has_customary_fines for result in assessed),
                borrowed=sum(bool(result.other_water) for result in assessed),
            )
        )
    if screening.mapped and not screening.mapped.has_all_people:
        sentences.append(tr("The base data lack part of the census here, so there may be more people."))
    return paragraph(sentences)


def _bands_table(mapped: MappedChance) -> Table:
    """The likeliest first."""
    labels = [*band_labels(), tr("Not known")]
    bands = [*reversed(range(len(CHANCE_COLOURS))), *([-1] if mapped.is_bounded else [])]
    header = [tr("Chance that PL exceeds 5"), tr("Area (km²)")]
    rows = [[labels[band], km2_text(mapped.km2[band])] for band in bands]
    if mapped.people is not None:
        header.append(tr("People"))
        rows = [[*row, people_text(mapped.people[band])] for row, band in zip(rows, bands)]
    return Table(tr("The ground"), header, rows, bands)


def _logs_table(screening: Screening) -> Table:
    counts = Counter(result.class_index for result in screening.assessed)
    open_ended = Counter(result.class_index for result in screening.assessed if result.may_be_higher_class)
    classes = list(reversed(range(len(CLASS_COLOURS))))
    rows = [[class_labels()[index], f"{counts[index]:,}", f"{open_ended[index]:,}"] for index in classes]
    rows[0][2] = "–"
    colours = [len(CHANCE_COLOURS) + index for index in classes]
    if unassessed := len(screening.results) - len(screening.assessed):
        rows.append([tr("Not assessed"), f"{unassessed:,}", "–"])
        colours.append(-1)
    return Table(
        tr("The logs"), [tr("Danger of liquefaction"), tr("Logs"), tr("Of these, may be higher")], rows, colours
    )


def likely_facilities(facilities: FacilityChances) -> Array:
    """Their rows, the likeliest first."""
    rows = np.flatnonzero(facilities.chance >= LIKELY_CHANCE)
    return rows[np.argsort(-facilities.chance[rows], kind="stable")]


def _percent_text(chance: float) -> str:
    return tr("over 90 %") if chance >= 0.95 else tr("about {percent} %", percent=10 * round(10 * float(chance)))


def _cut_note(shown: int, count: int) -> str:
    return tr("The first {shown} of {count} rows are shown.", shown=shown, count=count) if count > shown else ""


def _facilities_table(mapped: MappedChance, most: int) -> Table:
    facilities = mapped.facilities
    if facilities is None:
        return Table()
    likely = likely_facilities(facilities)
    rows = [
        [f"{number}. {facilities.names[row]}", _percent_text(facilities.chance[row])]
        for number, row in enumerate(likely[:most], 1)
    ]
    bands = np.digitize(facilities.chance[likely[:most]], CHANCE_EDGES).tolist()
    header = [tr("Facility"), tr("Chance")]
    return Table(tr("Facilities where it is likely"), header, rows, bands, _cut_note(most, len(likely)))


def _places_table(mapped: MappedChance, most: int) -> Table:
    """Empty unless the map has several places."""
    places = [(name, people) for name, people in mapped.places.items() if _likely(people) >= 5]
    if len(mapped.places) < 2:
        return Table()
    places.sort(key=lambda place: -_likely(place[1]))
    rows = [[place_text(name), people_text(_likely(people))] for name, people in places[:most]]
    return Table(tr("People where it is likely"), [tr("Place"), tr("People")], rows, note=_cut_note(most, len(places)))
