"""The report of ``siteresponse``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ....core.arrays import Array
from ....core.i18n import tr
from ....core.site import transfer_functions
from ....core.site.ground import Assumptions, LayeredGround
from ....core.site.spectral_amplification import PERIODS_S, Amplification
from ...figures import BLUE, GREY, ORANGE, literal, log_scale, plan_view
from ...page import Report

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_DRAWN = 6


def site_report(
    names: Sequence[str],
    lonlat: tuple[Array, Array],
    grounds: Sequence[LayeredGround],
    columns: dict[str, Any],
    assumptions: Assumptions,
    shaken: tuple[Sequence[float], Sequence[Amplification]] | None,
    avs30_notice: str,
) -> Report:
    f0 = columns["f0_hz"]
    order = np.argsort(f0, kind="stable")
    resonant = order[: np.isfinite(f0).sum()]
    report = Report(tr("Site response"), _finding(f0[resonant], names[order[0]]))
    if avs30_notice:
        report.paragraph(avs30_notice)
    report.facts(
        [
            (
                tr("Borings in ground classes I, II and III"),
                ", ".join(str(columns["gnd_class"].count(name)) for name in ("I", "II", "III")),
            ),
            (tr("Borings with measured Vs"), sum(ground.measured_share > 0 for ground in grounds)),
            (tr("Relation from N-value to Vs"), assumptions.relation.label),
            (tr("Vs of bedrock that was not measured (m/s)"), assumptions.bedrock_vs),
            (tr("Damping ratio of layers that have none"), assumptions.damping),
        ]
    )
    placed = resonant[np.isfinite(lonlat[0][resonant])]
    if len(placed) > 1:
        report.figure(
            tr("Predominant frequency at each boring. Soft ground is dark."),
            lambda figure: _draw_map(figure, lonlat[0][placed], lonlat[1][placed], f0[placed]),
            (7.5, 4.6),
        )
    if len(resonant):
        drawn = resonant[np.unique(np.linspace(0, len(resonant) - 1, _MOST_DRAWN).round().astype(int))]
        report.heading(tr("Profiles and transfer functions"))
        report.figure(
            tr(
                "Borings from the lowest frequency to the highest. The half-space is dashed, and the dot is the first "
                "peak."
            ),
            lambda figure: _draw_borings(figure, drawn, names, grounds, columns),
            (7.5, 0.5 + 1.55 * len(drawn)),
        )
    if shaken:
        report.heading(tr("Spectral amplification"))
        report.figure(
            tr("Surface over bedrock response spectra by level of bedrock PGA: the median of the borings."),
            lambda figure: _draw_amplification(figure.subplots(), *shaken),
        )
    report.heading(tr("Borings"))
    shown = ("f0_hz", "fpeak_hz", "tg_s", "gnd_class", "avs30", "arv")
    report.table(
        [
            tr("Boring"),
            "f0 (Hz)",
            tr("Highest peak (Hz)"),
            "TG (s)",
            tr("Ground class"),
            "AVS30 (m/s)",
            "ARV",
            tr("Flags"),
        ],
        (
            [names[row], *(columns[name][row] for name in shown), columns["flags"][row].replace(",", ", ")]
            for row in order
        ),
    )
    return report


def _finding(rising_hz: Array, lowest: str) -> str:
    if len(rising_hz) == 0:
        return tr("No boring has a resonance below 50 Hz.")
    if len(rising_hz) == 1:
        return tr("The predominant frequency is {frequency:.2f} Hz.", frequency=rising_hz[0])
    return tr(
        "The predominant frequency of {count} borings runs from {low:.2f} to {high:.2f} Hz, with a median of "
        "{median:.2f} Hz. It is lowest at {name}, where the soft ground is likely deepest.",
        name=lowest,
        count=len(rising_hz),
        low=rising_hz[0],
        high=rising_hz[-1],
        median=np.median(rising_hz),
    )


def _draw_map(figure: Figure, lon: Array, lat: Array, f0: Array) -> None:
    axes = figure.subplots()
    size = 36 if len(f0) < 500 else 8
    marks = plan_view(axes, lon, lat, c=np.log(f0), s=size, cmap="YlOrRd_r", edgecolors=GREY, linewidths=0.4)
    ticks = np.geomspace(f0.min(), f0.max(), 5)
    bar = figure.colorbar(marks, ax=axes, ticks=np.log(ticks), label="f0 (Hz)")
    bar.set_ticklabels([f"{tick:.2g}" for tick in ticks])


def _draw_borings(
    figure: Figure, rows: Array, names: Sequence[str], grounds: Sequence[LayeredGround], columns: dict[str, Any]
) -> None:
    f0 = columns["f0_hz"][rows]
    frequency = np.geomspace(min(0.2, f0.min() / 2), max(25, 1.2 * f0.max()), 500)
    heights = np.abs(transfer_functions([grounds[row].profile for row in rows], frequency))
    panels = figure.subplots(len(rows), 2, sharex="col", squeeze=False, gridspec_kw={"width_ratios": [1, 2]})
    for row, height, (left, right) in zip(rows, heights, panels):
        profile = grounds[row].profile
        edges = np.append(0, np.cumsum(profile.thickness_m))
        left.plot(np.repeat(profile.vs, 2)[:-1], np.repeat(edges, 2)[1:], color=BLUE)
        left.plot([profile.vs[-1]] * 2, [edges[-1], 1.2 * edges[-1]], color=BLUE, linestyle="--")
        left.set(ylim=(1.2 * edges[-1], 0), ylabel=tr("Depth (m)"))
        right.plot(frequency, height, color=BLUE)
        right.plot(columns["f0_hz"][row], columns["f0_amp"][row], "o", color=ORANGE)
        right.set(ylim=(0, 1.15 * max(height.max(), columns["f0_amp"][row])), ylabel=tr("Amplification"))
        right.set_title(f"{literal(names[row][-50:])}: {columns['f0_hz'][row]:.2f} Hz", loc="left", fontsize=9)
    left.set(xlim=(0, None), xlabel="Vs (m/s)")
    right.set(xlim=frequency[[0, -1]], xlabel=tr("Frequency (Hz)"))
    log_scale(right, "x")


def _draw_amplification(axes: Axes, levels: Sequence[float], results: Sequence[Amplification]) -> None:
    medians = np.median([result.ratio for result in results], axis=0)
    for level, ratio, shade in zip(levels, medians, np.linspace(0, 1, len(levels))):
        axes.plot(
            PERIODS_S, ratio, color=(0.1 + 0.75 * shade, 0.5 - 0.3 * shade, 0.8 - 0.75 * shade), label=f"{level:g} gal"
        )
    axes.set(xlabel=tr("Period (s)"), ylabel=tr("Amplification"), ylim=(0, None))
    axes.legend()
    log_scale(axes, "x")
