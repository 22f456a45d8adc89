"""The report of ``microtremorspectra``."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ....core.i18n import tr
from ....core.monitor import Monitor
from ....core.site.microtremor import Analysis, Settings
from ...figures import BLUE, GREY, ORANGE, literal, log_scale
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_DRAWN = 60
_PER_FIGURE = 6
_ACROSS = 3


def spectra_report(sites: list[tuple[str, Analysis]], total: int, settings: Settings, monitor: Monitor) -> Report:
    peaks = [analysis.peak for _, analysis in sites if analysis.peak]
    finding = tr("{count} of {total} sites have a spectrum.", count=len(sites), total=total)
    if peaks:
        finding += " " + tr(
            "Their H/V peaks lie from {low:.3g} to {high:.3g} Hz. By SESAME's checks, the curve is reliable at "
            "{reliable} of these sites and the peak is clear at {clear}.",
            low=min(peak.frequency_hz for peak in peaks),
            high=max(peak.frequency_hz for peak in peaks),
            reliable=sum(peak.is_reliable for peak in peaks),
            clear=sum(peak.is_clear for peak in peaks),
        )
    report = Report(tr("Microtremor spectra"), finding)
    report.note(
        tr(
            "Windows of {window:g} s, taper {taper:g}, Konno-Ohmachi bandwidth {bandwidth:g}. A reliable curve passes "
            "all 3 checks, and a clear peak 5 of 6.",
            window=settings.window_s,
            taper=settings.taper,
            bandwidth=settings.grid.bandwidth,
        )
    )
    header = [tr("Site code"), tr("Peak (Hz)"), "H/V", tr("Reliability"), tr("Clarity"), tr("Windows"), tr("Left out")]
    report.table(header, [(name, *_peak_cells(item), item.windows, item.rejected) for name, item in sites])
    report.heading(tr("Curves"))
    drawn = sites[:_MOST_DRAWN]
    for start in range(0, len(drawn), _PER_FIGURE):
        monitor.progress(start / len(drawn))
        group = drawn[start : start + _PER_FIGURE]
        caption = tr("Blue: H/V ± 1 SD; a hollow peak is doubtful. Grey: the horizontal spectrum, scaled to fit.")
        report.figure(caption, partial(_draw, sites=group), (7.5, 0.4 + 1.8 * math.ceil(len(group) / _ACROSS)))
    if len(sites) > len(drawn):
        report.note(tr("The first {count} sites are drawn. The table of curves holds them all.", count=len(drawn)))
    return report


def _peak_cells(analysis: Analysis) -> tuple[object, ...]:
    peak = analysis.peak
    if peak is None:
        return (None,) * 4
    return peak.frequency_hz, peak.amplitude, f"{sum(peak.reliability)}/3", f"{sum(peak.clarity)}/6"


def _draw(figure: Figure, sites: list[tuple[str, Analysis]]) -> None:
    panels = figure.add_gridspec(math.ceil(len(sites) / _ACROSS), _ACROSS)
    for number, (name, analysis) in enumerate(sites):
        axes = figure.add_subplot(panels[number])
        spectrum = analysis.spectrum
        frequencies = spectrum.grid.frequencies
        factor = np.exp(np.nan_to_num(analysis.spread))
        top = np.nanmax(np.append(spectrum.ratio, 2.0))
        scaled = top * spectrum.amplitude / np.nanmax(np.append(spectrum.amplitude, 1e-300))
        axes.plot(frequencies, scaled, color=GREY, lw=0.8)
        axes.fill_between(frequencies, spectrum.ratio / factor, spectrum.ratio * factor, color=BLUE, alpha=0.2, lw=0)
        axes.plot(frequencies, spectrum.ratio, color=BLUE)
        if peak := analysis.peak:
            fill = ORANGE if peak.is_reliable and peak.is_clear else "white"
            axes.plot(peak.frequency_hz, peak.amplitude, "o", color=ORANGE, markerfacecolor=fill)
        axes.set_title(literal(name[:24]), loc="left", size=10, y=1.0)
        axes.set(xlim=(frequencies[0], frequencies[-1]), ylim=(0, 1.4 * top))
        log_scale(axes, "x")
        axes.minorticks_off()
        axes.locator_params(axis="y", nbins=4)
        axes.set_ylabel("" if number % _ACROSS else "H/V")
        axes.set_xlabel(tr("Frequency (Hz)") if number >= len(sites) - _ACROSS else "")
