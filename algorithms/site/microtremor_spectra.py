"""Spectra and H/V peaks from microtremor recordings."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.motion.quality import ASSUMED_ORDER
from ...core.site.microtremor import Analysis, FrequencyGrid, Settings
from ...core.site.microtremor.analysis import GAPS, NO_VERTICAL, NOISY, SHORT
from ...core.site.microtremor.recording import UNKNOWN
from ...core.site.microtremor.spectrum import MOST_FREQUENCIES
from ...formats.microtremor import encode_spectrum
from ...gis import Features, styles
from ...reports.tools.site.microtremor_spectra import spectra_report
from ..framework import Run, SkippedFiles, Tool, parameters as p, skipped_result
from ._recordings import OVERRULED, Measured, measure_sites, recording_parameters
from ._survey_sites import SPECTRUM_FIELD, warn_of_sites

#: Formats whose text fields hold at most a few hundred characters, or that keep no attributes.
_SHORT_TEXT = (".shp", ".shz", ".zip", ".dbf", ".tab", ".mif", ".mid", ".dxf", ".dgn", ".gpx", ".gmt", ".xtf", ".itf")


class MicrotremorSpectra(Tool):
    page = "methods/microtremors"
    keywords = "常時微動 卓越周期 H/V HVSR microtremor ambient"
    needs = "microtremors"
    leads_to = "fitmicrotremorintensity microtremorintensity"

    def displayName(self) -> str:
        return tr("Microtremor spectra")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Computes and stores each site's microtremor spectrum, with its H/V curve and peak frequency."),
            tr(
                "A field of the sites names each recording: delimited text, SAF or, with ObsPy, miniSEED and SAC. "
                "Where components are separate files, name any one, or what their names share."
            ),
            tr(
                'Save the output as a GeoPackage. "f0_hz" can serve in cokriging and station placement; "reliable" '
                'and "clear" are 1 where it passes SESAME\'s checks.'
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        usual = Settings()
        grid = FrequencyGrid()
        means = {"geometric": tr("Geometric mean"), "quadratic": tr("Quadratic mean")}
        rejection_hint = tr("A window is left out if one second in it is this many times the median. 0 keeps all.")
        return [
            p.layer("INPUT", tr("Sites"), hint=tr("Points, or a table with longitude and latitude.")),
            *recording_parameters(),
            p.number(
                "WINDOW",
                tr("Window length (s)"),
                usual.window_s,
                2,
                1000,
                hint=tr("A recording is cut into pieces of this length. Deep soil needs longer ones."),
            ),
            p.number("TAPER", tr("Tapered share of a window"), usual.taper, 0, 1, advanced=True),
            p.number("REJECTION", tr("Limit for transients"), usual.rejection, 0, advanced=True, hint=rejection_hint),
            p.number("BANDWIDTH", tr("Konno-Ohmachi bandwidth"), grid.bandwidth, 5, 200, advanced=True),
            p.number("MIN_FREQUENCY", tr("Lowest frequency (Hz)"), grid.low_hz, 0.01, 1000, advanced=True),
            p.number("MAX_FREQUENCY", tr("Highest frequency (Hz)"), grid.high_hz, 0.01, 1000, advanced=True),
            p.integer("FREQUENCIES", tr("Number of frequencies"), grid.count, 16, MOST_FREQUENCIES, advanced=True),
            p.choice("HORIZONTAL", tr("Horizontals in H/V"), means, advanced=True),
            p.number("PEAK_LOW", tr("Seek the peak above (Hz)"), low=0, advanced=True),
            p.number("PEAK_HIGH", tr("Seek the peak below (Hz)"), low=0, advanced=True),
            p.layer_output("OUTPUT", tr("Microtremor spectra"), "any"),
            p.layer_output("OUTPUT_CURVES", tr("Table of curves"), "table", by_default=False),
            p.report(),
            p.number_result("SITES", tr("Number of sites with a spectrum")),
            p.number_result("MISSING", tr("Number of sites without one")),
            p.number_result("RELIABLE", tr("Number of reliable curves")),
            p.number_result("CLEAR", tr("Number of clear peaks")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        _check_destination(run)
        settings = _settings(run)
        sites = run.features("INPUT")
        skipped = SkippedFiles(run)
        names = np.array(sites.row_names())
        measured = measure_sites(run, sites, settings, skipped, run.part(0, 0.8))
        columns = _columns(measured)
        _warn(run, names, measured)
        if sites.geometries is None and sites.position_fields() is None:
            run.warn(tr("The sites have no positions, so the output is a plain table."))
        else:
            sites = sites.located()
        style = styles.by_value("f0_hz", columns["f0_hz"], styles.WARM[::-1])
        run.write_layer("OUTPUT", sites.with_columns(columns), style)
        found = [(str(name), item.analysis) for name, item in zip(names, measured) if item]
        if run.given("OUTPUT_CURVES"):
            run.write_layer("OUTPUT_CURVES", _curves(found, settings.grid))
        if run.given("REPORT"):
            report = spectra_report(found, len(sites), settings, run.part(0.8, 1))
            skipped.describe(report)
            run.write_report(report)
        run.results.update(
            SITES=len(found),
            MISSING=len(sites) - len(found),
            RELIABLE=columns["reliable"].count(1),
            CLEAR=columns["clear"].count(1),
        )


def _check_destination(run: Run) -> None:
    suffix = Path(run.destination("OUTPUT").split("|")[0]).suffix.lower()
    if suffix in _SHORT_TEXT:
        raise InputError(tr("A {suffix} file would cut the spectra short. Save as GeoPackage (.gpkg).", suffix=suffix))


def _settings(run: Run) -> Settings:
    grid = FrequencyGrid(
        run.number("MIN_FREQUENCY"), run.number("MAX_FREQUENCY"), run.integer("FREQUENCIES"), run.number("BANDWIDTH")
    )
    band = run.optional_number("PEAK_LOW") or 0.0, run.optional_number("PEAK_HIGH") or np.inf
    if max(band[0], grid.low_hz) >= min(band[1], grid.high_hz):
        raise InputError(tr("The band in which to seek the peak holds none of the frequencies. Widen it."))
    is_geometric = run.choice("HORIZONTAL") == "geometric"
    return Settings(grid, run.number("WINDOW"), run.number("TAPER"), run.number("REJECTION"), is_geometric, band)


def _columns(measured: list[Measured | None]) -> dict[str, Any]:
    peaks = [item.analysis.peak if item else None for item in measured]

    def checks(name: str) -> list[Any]:
        return [peak and "".join("Y" if passed else "N" for passed in getattr(peak, name)) for peak in peaks]

    return {
        "f0_hz": np.array([peak and peak.frequency_hz for peak in peaks], float),
        "hv_peak": np.array([peak and peak.amplitude for peak in peaks], float),
        "f0_sd_hz": np.array([peak and peak.scatter_hz for peak in peaks], float),
        "reliable": [item and int(bool(peak and peak.is_reliable)) for item, peak in zip(measured, peaks)],
        "clear": [item and int(bool(peak and peak.is_clear)) for item, peak in zip(measured, peaks)],
        "sesame": [one and f"{one} {other}" for one, other in zip(checks("reliability"), checks("clarity"))],
        "windows": [item and item.analysis.windows for item in measured],
        "rejected": [item and item.analysis.rejected for item in measured],
        "rate_hz": [item and float(item.rate_hz) for item in measured],
        "quantity": [item and item.analysis.spectrum.quantity for item in measured],
        "flags": [item and ",".join(item.analysis.flags) for item in measured],
        "source": [item and item.source for item in measured],
        SPECTRUM_FIELD: [item and encode_spectrum(item.analysis.spectrum) for item in measured],
    }


def _warn(run: Run, names: Any, measured: list[Measured | None]) -> None:
    meanings = {
        SHORT: tr("The recording is shorter than a window, and was used whole."),
        NOISY: tr("Most windows hold transients, and the quietest quarter was used."),
        GAPS: tr("Windows with a gap or a dead component were left out."),
        NO_VERTICAL: tr("There is no vertical component, and so no H/V curve."),
        ASSUMED_ORDER: tr("The columns are not named, and the last was taken as the vertical. Set their order."),
        OVERRULED: tr("The file states another quantity than the one that was set. The one set was used."),
    }
    for flag, meaning in meanings.items():
        warn_of_sites(run, meaning, names[[bool(item and flag in item.analysis.flags) for item in measured]])
    found = [(name, item.analysis) for name, item in zip(names, measured) if item]
    warn_of_sites(
        run,
        tr("The file does not say whether it is velocity or acceleration. Set the quantity before mapping intensity."),
        [name for name, item in found if item.spectrum.quantity == UNKNOWN],
    )
    warn_of_sites(
        run,
        tr('The H/V curve has no reliable and clear peak, so "f0_hz" is doubtful.'),
        [name for name, item in found if not (item.peak and item.peak.is_reliable and item.peak.is_clear)],
    )


def _curves(found: list[tuple[str, Analysis]], grid: FrequencyGrid) -> Features:
    return Features.table(
        {
            "site": np.repeat([name for name, _ in found], grid.count),
            "freq_hz": np.tile(grid.frequencies, len(found)),
            "amplitude": np.concatenate([item.spectrum.amplitude for _, item in found]),
            "hv": np.concatenate([item.spectrum.ratio for _, item in found]),
            "hv_ln_sd": np.concatenate([item.spread for _, item in found]),
        }
    )
