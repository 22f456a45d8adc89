"""Kiyono and Kimura's display: an area's histogram of intensity, a normal curve, and its stations."""

from __future__ import annotations

import math
from dataclasses import dataclass
from operator import itemgetter
from typing import TYPE_CHECKING, Any

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.monitor import Monitor
from ....core.network import Distribution
from ....core.scale import JMA
from ...figures import GREY, literal
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_FIGURES = 60
_MOST_NAMES = 24
_STEP = 0.1


@dataclass(frozen=True, eq=False)
class Zone:
    """``stations`` are the names and intensities of those inside."""

    name: str
    distribution: Distribution
    stations: list[tuple[str, float]]


def distribution_report(
    whole: Zone, zones: list[Zone], rows: list[list[Any]], is_weighted: bool, monitor: Monitor
) -> Report:
    """``zones`` are those to draw, and ``rows`` come from ``zone_row``; both have the strongest first."""
    area = whole.distribution
    shares, (low, high) = area.class_shares(), area.quantiles([0.05, 0.95])
    finding = tr(
        "The mean intensity is {mean:.1f}, and nine tenths lie from {low:.1f} to {high:.1f}. Class {name} is the most "
        "common ({share:.0%}).",
        mean=area.mean,
        low=low,
        high=high,
        name=JMA.short_label(int(shares.argmax())),
        share=shares.max(),
    )
    if len(rows) > 1:
        finding += " " + tr(
            "The mean is highest in {name} ({mean:.1f}).", name=zones[0].name, mean=zones[0].distribution.mean
        )
    report = Report(tr("Intensity distribution"), finding)
    unit = tr("Share of the weight (%)") if is_weighted else tr("Share of the area (%)")
    report.note(
        tr("The bars include the spread that kriging smooths away. The grey line spans the map's own values.")
        if area.is_widened
        else tr(
            "An interpolated map is smoother than the ground, so the true spread is wider. Give the "
            "standard-deviation raster to include it."
        )
    )
    marked = [value for _, value in whole.stations]
    ends = [
        *area.quantiles([0.001, 0.999]),
        *marked,
        *(q for zone in zones for q in zone.distribution.quantiles([0.01, 0.99])),
    ]
    edges = _STEP * np.arange(math.floor(min(ends) / _STEP) - 1, math.ceil(max(ends) / _STEP) + 3) - 0.005

    def draw(zone: Zone) -> None:
        caption = tr(
            "{name}: mean {mean:.2f}, standard deviation {stddev:.2f}.",
            name=zone.name,
            mean=zone.distribution.mean,
            stddev=zone.distribution.stddev,
        )
        height = 3.7 if 0 < len(zone.stations) <= _MOST_NAMES else 2.5
        report.figure(caption, lambda figure: _draw(figure, zone, edges, unit), (7.5, height))

    if len(rows) > 1:
        draw(whole)
    report.heading(unit)
    used = [index for index in range(len(shares)) if any(row[4 + index] >= 0.05 for row in rows)]
    header = [
        tr("Name"),
        tr("Mean"),
        "5 %",
        "95 %",
        *(tr("Class {name}", name=JMA.short_label(index)) for index in used),
    ]
    report.table(header, [[*row[:4], *(row[4 + index] for index in used)] for row in rows])
    for done, zone in enumerate(zones):
        monitor.progress(done / len(zones))
        report.heading(zone.name)
        draw(zone)
        if len(zone.stations) > _MOST_NAMES:
            report.table([tr("Station"), tr("JMA intensity")], sorted(zone.stations, key=itemgetter(1))[::-1])
    if len(rows) > len(zones):
        report.note(tr("Only the {count} polygons with the highest means are drawn.", count=len(zones)))
    return report


def zone_row(name: str, area: Distribution) -> list[Any]:
    return [name, round(area.mean, 2), *area.quantiles([0.05, 0.95]).round(2), *(100 * area.class_shares()).round(1)]


def _draw(figure: Figure, zone: Zone, edges: Array, unit: str) -> None:
    area = zone.distribution
    middles = (edges[1:] + edges[:-1]) / 2
    stations = sorted(zone.stations, key=itemgetter(1))
    if 0 < len(stations) <= _MOST_NAMES:
        strip, axes = figure.subplots(2, sharex=True, gridspec_kw={"height_ratios": [1.4, 2]})
        _name_stations(strip, stations, edges)
    else:
        axes = figure.subplots()
    colours = np.array(JMA.colours)[JMA.index_of(middles)]
    axes.bar(middles, 100 * area.histogram(edges), _STEP, color=colours, edgecolor="#555555", linewidth=0.4)
    if area.is_widened:
        span = {"color": GREY, "lw": 4, "marker": "|", "solid_capstyle": "butt", "label": tr("Range of the map")}
        axes.plot([area.low, area.high], [115 * area.histogram(edges).max()] * 2, **span)
    if area.stddev > _STEP / 5:
        x = np.linspace(edges[0], edges[-1], 300)
        density = np.exp(-0.5 * ((x - area.mean) / area.stddev) ** 2) / (area.stddev * math.sqrt(2 * math.pi))
        axes.plot(x, 100 * _STEP * density, color="black", lw=1.3, label=tr("Normal curve"))
    if stations:
        marks = {"color": "black", "markerfacecolor": "white", "clip_on": False, "zorder": 5}
        values = sorted({round(value, 2) for _, value in stations})
        axes.plot(values, np.zeros(len(values)), "^", label=tr("Stations"), **marks)
    if len(stations) <= _MOST_NAMES:
        for _, value in stations:
            axes.axvline(value, color="#333333", lw=0.6, linestyle=":")
    axes.set(xlabel=tr("JMA intensity"), ylabel=unit, xlim=(edges[0], edges[-1]), ylim=(0, None))
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _name_stations(strip: Any, stations: list[tuple[str, float]], edges: Array) -> None:
    """Names stand side by side above their values, with a line to each."""
    values = np.array([value for _, value in stations])
    gap = (edges[-1] - edges[0]) / 34
    steps = gap * np.arange(len(values))
    # The mean of pushing them apart to the right and to the left keeps each cluster centred.
    bases = (np.maximum.accumulate(values - steps) + np.minimum.accumulate((values - steps)[::-1])[::-1]) / 2
    places = np.clip(bases, edges[0], edges[-1] - steps[-1]) + steps
    for (name, value), place in zip(stations, places):
        strip.plot([value, place], [0, 0.1], color="#333333", lw=0.6)
        is_wide = not name.isascii()
        short = name if len(name) <= (10 if is_wide else 17) else "…" + name[-(9 if is_wide else 16) :]
        strip.text(place, 0.12, literal(short), rotation=90, ha="center", va="bottom", size=7.5).set_in_layout(False)
    strip.set_ylim(0, 1)
    strip.set_axis_off()
