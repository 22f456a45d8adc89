"""The report of ``intensitymap`` and ``briefing``."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.geostat.validation import IntervalAccuracy
from ...core.i18n import tr
from ...core.places.table import Impact
from ...core.shaking.fitted import FittedMap
from ...core.shaking.selection import FAULT, HYPOCENTRE, INVERTED, NO_SOURCE, Trial
from .. import wording as words
from ..accuracy import accuracy_facts, accuracy_sentence, draw_agreement
from ..page import Report
from ..sheet.content import Table
from ..sheet.facility_table import facility_table
from ..sheet.pages import earthquake_tables, town_tables
from ..sheet.town_text import finding, town_name
from ..sheet.tsunami import tsunami_statement
from ..sketch import Sketch, draw_sketch

_MOST_ROWS = 100


def trial_label(trial: Trial) -> str:
    label = {
        NO_SOURCE: tr("No attenuation trend"),
        HYPOCENTRE: tr("Attenuation from the hypocentre"),
        FAULT: tr("Attenuation from the fault"),
        INVERTED: tr("Attenuation from a fault found by inversion"),
    }[trial.geometry]
    return tr("{model}, with the secondary variable", model=label) if trial.model.with_secondary else label


def inputs_used(fitted: FittedMap) -> str:
    shaking = fitted.shaking
    count = shaking.station_count
    used = [tr("1 station") if count == 1 else tr("{count} stations", count=count), trial_label(shaking.chosen)]
    if shaking.ground.has_site:
        used.append(tr("site amplification"))
    if shaking.ground.has_terms:
        used.append(tr("station terms at {count} stations", count=fitted.evidence.stations.known("term").sum()))
    return "; ".join(used)


def map_report(impact: Impact, fitted: FittedMap, sketch: Sketch) -> Report:
    trust = fitted.trust
    origin = impact.origin
    parts = [tr("Map of {name}", name=impact.quantity), words.earthquake_name(origin), words.earthquake_size(origin)]
    report = Report(words.marked("  ".join(filter(None, parts)), origin), finding(impact))
    if origin.provider or origin.tsunami_codes:
        tsunami = tsunami_statement(origin)
        report.alert(tsunami.text, is_urgent=tsunami.is_urgent)
    if impact.town:
        report.heading(town_name(impact.town))
        _add_tables(report, town_tables(impact, impact.town, _MOST_ROWS))
        report.heading(tr("The whole earthquake"))
    report.figure(
        tr("The stations over a sketch of the map."),
        lambda figure: draw_sketch(figure.subplots(), sketch, impact),
        (7.5, 5.6),
    )
    report.paragraph(
        f"{words.trust_sentence(trust, impact.measure)} {tr('This is an estimate, and not an announcement by JMA.')} "
        f"{words.basis_sentence(origin, trust)}"
    )
    places, totals = earthquake_tables(impact, _MOST_ROWS)
    _add_tables(report, [totals, places])
    if impact.town is None:
        _add_tables(report, [facility_table(impact, impact.sites, _MOST_ROWS)])
    if fitted.anywhere.count > 1:
        _add_accuracy(report, fitted)
    return report


def _add_tables(report: Report, tables: Sequence[Table]) -> None:
    for table in tables:
        if table.rows:
            report.heading(table.caption)
            report.table(table.header, table.rows)
            if table.note:
                report.note(table.note)


def _add_accuracy(report: Report, fitted: FittedMap) -> None:
    shaking = fitted.shaking
    raster = fitted.anywhere
    report.heading(tr("Accuracy and model"))
    report.paragraph(accuracy_sentence(raster))
    if isinstance(raster, IntervalAccuracy):
        report.note(
            tr(
                "Stations gave classes, so the RMSE and the coverage are those to be expected of their unknown "
                "decimals. Silent stations are not counted."
            )
        )
    else:
        report.figure(
            tr("Each station estimated from the others."),
            lambda figure: draw_agreement(figure.subplots(), raster),
            (4.2, 3.6),
        )
    facts = [(tr("Used"), inputs_used(fitted)), (tr("Variogram"), shaking.variogram.describe())]
    report.facts(facts)
    header = ["", tr("At any place, as in the raster")]
    columns = [accuracy_facts(raster)]
    if shaking.ground.has_terms:
        header.append(tr("At a station with its own term"))
        columns.append(accuracy_facts(fitted.at_stations))
    report.table(header, ([row[0][0], *(value for _, value in row)] for row in zip(*columns)))
    if len(shaking.trials) > 1:
        report.table(
            [tr("Models tried"), tr("RMSE"), ""],
            (
                [trial_label(trial), f"{trial.rmse:.3f}", tr("chosen") if trial is shaking.chosen else ""]
                for trial in shaking.trials
            ),
        )
