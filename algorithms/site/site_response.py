"""Predominant frequency, ground class, AVS30 and amplification from boring logs."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.i18n import tr
from ...core.site import pgv_amplification, resonances, transfer_functions
from ...core.site.ground import NO_BEDROCK, NO_PEAK, flag_meaning
from ...core.site.velocity import AVS30_FACTORS, corrected_avs30
from ...gis import Features, styles
from ...reports.tools.site.site_response import site_report
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.borings import Borings, boring_parameters, read_assumptions, read_tables
from ._equivalent_linear import amplification_table, check_table_size, shake, shaking_parameters

_FREQUENCIES_HZ = np.geomspace(0.1, 25, 200)


class SiteResponse(Tool):
    page = "methods/site-response"
    keywords = "揺れやすさ ボーリング 地盤増幅 卓越振動数 N値 AVS30 borehole amplification SHAKE"
    needs = "borings"
    leads_to = "optimalplacement cokriging scenario"

    def displayName(self) -> str:
        return tr("Site response from boring logs")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Computes each boring's predominant frequency, ground class, AVS30 and amplification."),
            tr(
                "Give the two outputs of the boring import, or your own points and a table with one row a layer: "
                "thickness or depth, and Vs or N-value and soil. A last row without a thickness is the half-space."
            ),
            tr(
                '"f0_hz" is the first peak of the SH transfer function, and "fpeak_hz" the highest. "arv" is the '
                'amplification of PGV over Vs 600 m/s. "flags" marks logs that stop above bedrock or above 30 m.'
            ),
            tr(
                "Asking for the spectral amplification runs equivalent-linear analyses at several levels, which takes "
                "much longer. The scenario tool reads that table."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            *boring_parameters(),
            p.switch_for_dialog(
                "CORRECT_AVS30",
                tr("Correct AVS30 from N-values"),
                hint=tr("N-values give too low an AVS30. This raises it by the usual gap to PS logging."),
            ),
            *shaking_parameters(),
            p.layer_output("OUTPUT", tr("Site response")),
            p.layer_output("OUTPUT_PROFILES", tr("Velocity profiles"), "table", by_default=False),
            p.layer_output("OUTPUT_TRANSFER", tr("Transfer functions"), "table", by_default=False),
            p.layer_output("OUTPUT_AMPLIFICATION", tr("Spectral amplification"), "table", by_default=False),
            p.report(),
            p.number_result("BORINGS", tr("Number of borings")),
            p.number_result("NO_BEDROCK", tr("Number that stop above bedrock")),
            skipped_result(),
            p.number_result("MEDIAN_F0", tr("Median predominant frequency (Hz)")),
            p.number_result("MEDIAN_AVS30", tr("Median AVS30 (m/s)")),
        ]

    def execute(self, run: Run) -> None:
        is_shaken = run.given("OUTPUT_AMPLIFICATION")
        share = 0.05 if is_shaken else 0.9
        borings = Borings(run, read_tables(run), read_assumptions(run), run.part(0, share / 2))
        located = borings.features.located()
        grounds = borings.grounds
        if run.given("OUTPUT_TRANSFER"):
            check_table_size(len(grounds) * len(_FREQUENCIES_HZ))
        peaks = resonances([ground.profile for ground in grounds], run.part(share / 2, share))
        flags = [[*ground.flags, NO_PEAK] if np.isnan(f0) else ground.flags for ground, f0 in zip(grounds, peaks[:, 0])]
        for flag in dict.fromkeys(flag for own in flags for flag in own):
            run.warn(f"{flag_meaning(flag)} ({flag}: {sum(flag in own for own in flags)})")
        avs30, notice = _avs30(run, borings)
        columns = {
            **dict(zip(("f0_hz", "f0_amp", "fpeak_hz", "fpeak_amp"), peaks.T)),
            "tg_s": [float(ground.tg_s) for ground in grounds],
            "gnd_class": [ground.ground_class for ground in grounds],
            "avs30": avs30,
            "arv": pgv_amplification(avs30),
            "bedrock_m": [ground.bedrock_m for ground in grounds],
            "base_m": [float(ground.profile.thickness_m.sum()) for ground in grounds],
            "base_vs": [ground.profile.vs[-1] for ground in grounds],
            "vs_share": [ground.measured_share for ground in grounds],
            "flags": [",".join(own) for own in flags],
        }
        shaken = shake(run, borings, run.part(share, 0.95)) if is_shaken else None
        run.results.update(
            BORINGS=len(grounds),
            NO_BEDROCK=sum(NO_BEDROCK in own for own in flags),
            SKIPPED=borings.skipped,
            MEDIAN_F0=_median(peaks[:, 0]),
            MEDIAN_AVS30=_median(avs30),
        )
        # Soft ground, which shakes most, gets the darkest colour.
        run.write_layer(
            "OUTPUT", located.with_columns(columns), styles.by_value("f0_hz", peaks[:, 0], styles.WARM[::-1])
        )
        if run.given("OUTPUT_PROFILES"):
            run.write_layer("OUTPUT_PROFILES", _profile_table(borings))
        if run.given("OUTPUT_TRANSFER"):
            run.write_layer("OUTPUT_TRANSFER", _transfer_table(borings, run))
        if shaken:
            run.write_layer("OUTPUT_AMPLIFICATION", amplification_table(borings, *shaken, avs30))
        if run.given("REPORT"):
            report = site_report(borings.names, located.lonlat(), grounds, columns, borings.assumptions, shaken, notice)
            run.write_report(report)


def _avs30(run: Run, borings: Borings) -> tuple[Any, str]:
    """Each boring's, and what to say of those from N-values."""
    avs30, measured = np.array([(ground.avs30, ground.measured_share) for ground in borings.grounds]).T
    relation = borings.assumptions.relation
    count = int((measured < 0.5).sum())
    if run.switch("CORRECT_AVS30"):
        avs30 = corrected_avs30(avs30, measured, relation)
        text = tr(
            "AVS30 is from N-values at {count} borings, and was multiplied by {factor:g}. Half of such values are "
            "still "
            "off by a quarter or more, and one in ten by over half."
        )
    else:
        text = tr(
            "AVS30 is from N-values at {count} borings. PS logging typically gives {factor:g} times as much, so the "
            'amplification is overstated. "Correct AVS30 from N-values" removes that bias.'
        )
    notice = text.format(count=count, factor=AVS30_FACTORS[relation]) if count else ""
    if notice:
        run.info(notice)
    return avs30, notice


def _median(values: Any) -> float:
    return float(np.nanmedian(values)) if np.isfinite(values).any() else np.nan


def _profile_table(borings: Borings) -> Features:
    """The models as used, in a form that this tool reads back."""
    profiles = [ground.profile for ground in borings.grounds]
    return Features.table(
        {
            "boring": np.repeat(borings.names, [len(profile.vs) for profile in profiles]),
            "thickness": np.concatenate([np.append(profile.thickness_m, np.nan) for profile in profiles]),
            "vs_ms": np.concatenate([profile.vs for profile in profiles]),
            "density": np.concatenate([profile.density for profile in profiles]),
            "damping": np.concatenate([profile.damping for profile in profiles]),
            "soil": [soil for ground in borings.grounds for soil in (*(layer.soil for layer in ground.layers), "")],
        }
    )


def _transfer_table(borings: Borings, run: Run) -> Features:
    transfer = transfer_functions([ground.profile for ground in borings.grounds], _FREQUENCIES_HZ, run.muted())
    return Features.table(
        {
            "boring": np.repeat(borings.names, len(_FREQUENCIES_HZ)),
            "freq_hz": np.tile(_FREQUENCIES_HZ, len(transfer)),
            "amp": np.abs(transfer).ravel(),
            "phase_deg": np.angle(transfer, deg=True).ravel(),
        }
    )
