"""The report of ``intensitymap`` and ``briefing``."""

from __future__ import annotations

from ...core.geostat.validation import IntervalAccuracy
from ...core.i18n import tr
from ...core.places.table import Impact
from ...core.shaking.fitted import FittedMap
from ...core.shaking.selection import FAULT, HYPOCENTRE, INVERTED, NO_SOURCE, Trial
from ..accuracy import accuracy_facts, accuracy_sentence, draw_agreement
from ..page import Report
from ..sheet.content import Sheet
from ..sheet.forms.report import sheet_report
from ..sketch import Sketch, draw_sketch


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
    if fitted.source:
        used.append(fitted.evidence.relation.name)
    if shaking.ground.has_site:
        used.append(tr("site amplification"))
    if shaking.ground.has_terms:
        used.append(tr("station terms at {count} stations", count=fitted.evidence.stations.known("term").sum()))
    return "; ".join(used)


def map_report(sheet: Sheet, impact: Impact, fitted: FittedMap, sketch: Sketch) -> Report:
    """The sheet, followed by the accuracy."""

    def add_map(report: Report) -> None:
        caption = tr("The stations over a sketch of the map.")
        report.figure(caption, lambda figure: draw_sketch(figure.subplots(), sketch, impact), (7.5, 5.6))

    report = sheet_report(sheet, add_map)
    if fitted.anywhere.count > 1:
        _add_accuracy(report, fitted, impact)
    return report


def _add_accuracy(report: Report, fitted: FittedMap, impact: Impact) -> None:
    shaking = fitted.shaking
    raster = fitted.anywhere
    report.heading(tr("Accuracy and model"))
    if impact.measure is not raster.measure:
        report.paragraph(tr("The map was fitted as {peak}, and these figures are of that.", peak=raster.measure.label))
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
