"""The report of ``faultinversion``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ....core.geodesy import unwrap_longitudes
from ....core.i18n import tr
from ....core.measures import Measure
from ....core.source import Source
from ....core.source.inversion import Inversion, Shaking
from ....core.source.inversion.result import STRIKES, strike_difference
from ....core.source.inversion.shaking import in_unit
from ...figures import BLUE, GREY, ORANGE, log_scale, plan_view
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def inversion_finding(found: Inversion) -> str:
    if found.interval is None or found.probabilities is None:
        return tr(
            "The fittest fault strikes {strike:.0f}°. This method does not say how sure that is.", strike=found.strike
        )
    if found.planes:
        (better, chance), (other, _) = found.planes
        text = (
            tr("The fault is the plane {better}, with a chance of {chance:.0f} %, and not {other}.")
            if found.is_resolved
            else tr(
                "The stations cannot tell the planes apart: {better} has a chance of {chance:.0f} %, against {other}."
            )
        )
        return text.format(better=better, other=other, chance=min(100 * chance, 99))
    low, high = found.interval
    if not found.is_resolved:
        chances = (np.abs(strike_difference(STRIKES[:, None], STRIKES)) <= 15) @ found.probabilities
        is_close = np.abs(strike_difference(STRIKES, found.strike)) <= 15
        is_peak = (chances > np.roll(chances, 1)) & (chances >= np.roll(chances, -1))
        second = np.argmax(others := chances * is_peak * (np.abs(strike_difference(STRIKES, found.strike)) > 30))
        if others[second] >= 0.1:
            return tr(
                "The strike is unresolved, with two peaks: {strike:.0f}° and {second:.0f}°. Their chances of being "
                "within 15° "
                "are {chance:.0f} % and {other:.0f} %. A focal mechanism would help.",
                strike=found.strike,
                second=STRIKES[second],
                chance=100 * np.sum(found.probabilities * is_close),
                other=100 * others[second],
            )
        return tr(
            "The strike is unresolved: the stations allow anything from {low:.0f}° clockwise to {high:.0f}°. "
            "The best guess is {strike:.0f}°, and its chance of being within 15° is {chance:.0f} %.",
            low=low,
            high=high,
            strike=found.strike,
            chance=100 * np.sum(found.probabilities * is_close),
        )
    return tr(
        "The fault runs {direction}. It strikes {strike:.0f}°, with a 90 % interval from {low:.0f}° clockwise to "
        "{high:.0f}°.",
        direction=_direction(found.strike),
        strike=found.strike,
        low=low,
        high=high,
    )


def _direction(strike: float) -> str:
    names = tr("north to south"), tr("north-east to south-west"), tr("east to west"), tr("north-west to south-east")
    return names[round(strike / 45) % 4]


def inversion_report(found: Inversion, shaking: Shaking, source: Source, relation_name: str) -> Report:
    report = Report(tr("Fault inversion"), inversion_finding(found))
    used = found.weights > 0
    distance = found.fault.distance(shaking.lon, shaking.lat)
    report.facts(
        [
            *((tr("Chance of the plane {plane}", plane=plane), f"{chance:.0%}") for plane, chance in found.planes),
            (tr("Dip (°)"), found.dip),
            (tr("Length (km)"), found.length_km),
            (tr("Width (km)"), found.width_km),
            (tr("Magnitude"), str(source.magnitude)),
            (tr("Attenuation relation"), relation_name),
            (tr("Stations used"), int(used.sum())),
            *((tr("Event term, {measure}", measure=key.label), term) for key, term in found.event_terms.items()),
        ]
    )
    report.figure(
        tr("The least misfit at each strike, and the progress of the search."),
        lambda figure: _draw_search(figure, found),
        (7.5, 3.2),
    )
    observed = {measure: in_unit(measure, shaking.levels[measure]) for measure in found.predicted}

    def draw_map(figure: Figure) -> None:
        measure = next(iter(observed))
        level = shaking.levels[measure]
        axes = figure.subplots()
        rows = np.flatnonzero(np.isfinite(level))
        rows = rows[distance[rows] <= max(1.5 * found.length_km, np.sort(distance[rows])[:20].max())]
        marks = plan_view(
            axes, shaking.lon[rows], shaking.lat[rows], c=observed[measure][rows], cmap="YlOrRd", edgecolors=GREY
        )
        figure.colorbar(marks, label=measure.label)
        start = shaking.lon[rows[0]]
        axes.plot(unwrap_longitudes(found.fault.lon[:2], start), found.fault.lat[:2], color=BLUE, linewidth=3)
        axes.fill(unwrap_longitudes(found.fault.lon, start), found.fault.lat, color=BLUE, alpha=0.15)
        lon, lat = source.epicentre or found.fault.centre[:2]
        axes.plot(unwrap_longitudes(lon, start), lat, "*", color="black", markersize=13)

    def draw_fit(figure: Figure) -> None:
        for axes, (measure, values) in zip(figure.subplots(1, len(observed), squeeze=False)[0], observed.items()):
            rows = used & np.isfinite(values)
            rows = rows if rows.any() else np.isfinite(values)
            x = np.maximum(distance[rows], 0.5)
            axes.scatter(x, values[rows], s=9, color=GREY, label=tr("Observed"), rasterized=len(x) > 500)
            axes.scatter(
                x, found.predicted[measure][rows], s=5, color=BLUE, label=tr("Estimate"), rasterized=len(x) > 500
            )
            axes.set(xlabel=tr("Distance to the fault (km)"), ylabel=measure.label)
            log_scale(axes, "x" if measure is Measure.INTENSITY else "xy")
        axes.legend()

    report.figure(tr("The fault, the epicentre and the nearest stations."), draw_map, (7.5, 4.6))
    report.figure(tr("The fit at the stations used."), draw_fit, (7.5, 3.2))
    return report


def _draw_search(figure: Figure, found: Inversion) -> None:
    left, right = figure.subplots(1, 2, gridspec_kw={"width_ratios": [3, 2]})
    label = tr("1 / fitness") if found.interval is None else tr("Misfit (−2 ln likelihood ratio)")
    tried = np.isfinite(found.misfits)
    left.plot(STRIKES[tried], found.misfits[tried], color=BLUE, marker="." if found.interval is None else None)
    left.axvline(found.strike, color=ORANGE)
    left.set(xlabel=tr("Strike (°)"), ylabel=label, xlim=(0, 180), xticks=range(0, 181, 30))
    if found.interval is not None:
        low, high = found.interval
        for span in [(low, high)] if low < high else [(low, 180), (0, high)]:
            left.axvspan(*span, color=ORANGE, alpha=0.15, linewidth=0)
    if found.probabilities is not None:
        chance = left.twinx()
        chance.fill_between(STRIKES, found.probabilities, color=GREY, alpha=0.5, linewidth=0, label=tr("Probability"))
        chance.set(ylim=(0, None), yticks=[])
        chance.legend()
    right.plot(*found.progress.T, color=BLUE, marker=".")
    right.set(xlabel=tr("Faults tried"))
    right.locator_params(axis="x", nbins=4)
    if found.interval is None and found.progress[:, 1].min() > 0:
        left.set_yscale("log")
        right.set_yscale("log")
