"""The report on liquefaction: the sheet's words, then the logs one by one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Callable, NamedTuple

from ....core.i18n import tr
from ....core.site.liquefaction.assessment import Assessment
from ....core.site.liquefaction.chance import HiddenLogs
from ....core.site.liquefaction.jra_2017 import Jra2017
from ....core.site.liquefaction.summary import Screening
from ...page import Report
from ...sheet.content import Sheet
from ...sheet.forms.report import sheet_report
from ...sheet.logs.liquefaction_text import band_labels, liquefaction_page, reason_text
from .boring_column import add_column, class_text, pl_text

_MOST_ROWS = 50
_WORST_LISTED = 20


class NamedLog(NamedTuple):
    name: str
    result: Assessment
    water_from: str


def worst_first(logs: Sequence[NamedLog]) -> list[NamedLog]:
    return sorted((log for log in logs if not log.result.reason), key=lambda log: -log.result.pl)


def liquefaction_report(
    screening: Screening,
    logs: Sequence[NamedLog],
    drawn: Sequence[NamedLog],
    credits: Sequence[str],
    check: Callable[[], None],
) -> Report:
    """``logs`` are those in the area. ``check`` is called before each column, which takes a moment to draw."""
    report = sheet_report(Sheet([liquefaction_page(screening, credits, _MOST_ROWS)]), lambda _: None)
    if reasons := Counter(log.result.reason for log in logs if log.result.reason):
        report.heading(tr("Why logs were not assessed"))
        rows = [[reason_text(reason), reason, count] for reason, count in reasons.most_common()]
        report.table([tr("Reason"), "reason", tr("Logs")], rows)
    if worst := worst_first(logs)[:_WORST_LISTED]:
        report.heading(tr("The logs with the highest PL"))
        report.table(
            [tr("Boring"), "PL", tr("Danger of liquefaction"), "PGA (gal)"],
            [[name, pl_text(result), class_text(result), round(result.pga_gal)] for name, result, _ in worst],
        )
    if screening.mapped and len(screening.mapped.hidden.chance):
        _add_test_of_map(report, screening.mapped.hidden)
    if drawn:
        _add_formulas(report, screening)
    for log in drawn:
        check()
        add_column(report, *log)
    return report


def _add_test_of_map(report: Report, hidden: HiddenLogs) -> None:
    report.heading(tr("The map at logs whose cluster was hidden"))
    rows = [[label, *counts] for label, counts in zip(band_labels(), hidden.by_band())]
    report.table([tr("Chance that PL exceeds 5"), tr("Logs"), tr("Of these, above 5")], rows[::-1])


def _add_formulas(report: Report, screening: Screening) -> None:
    report.heading(tr("How to check a column by hand"))
    report.paragraph(
        tr(
            "A test is judged if it is under the water table and within 20 m, the water table is within 10 m, "
            "FC ≤ 35 % or Ip ≤ 15, D50 ≤ 10 mm and D10 ≤ 1 mm. Soil counts as alluvial unless the log says that it is "
            "older."
        )
    )
    method = _JRA if isinstance(screening.load.method, Jra2017) else _BOULANGER_IDRISS
    report.facts([("σ′", "σ − 9.807 (z − zw)"), *method, *_INDEX])
    report.note(
        tr(
            "z is the middle of the drive, zw the water table, and z1 to z2 the ground that the test stands for. "
            "* marks a customary value for the soil's name. † marks soil under water that takes the N-value of the "
            "nearest test in its stratum."
        )
    )


_JRA = (
    ("N1", "170 N / (σ′ + 70)"),
    ("cFC", "1 (FC < 10); (FC + 20) / 30 (10 ≤ FC < 40); (FC − 16) / 12 (FC ≥ 40)"),
    ("Na", "cFC (N1 + 2.47) − 2.47 (D50 < 2); (1 − 0.36 log10(D50 / 2)) N1 (D50 ≥ 2)"),
    ("RL", "0.0882 √((0.85 Na + 2.1) / 1.7) (Na < 14); 0.0882 √(Na / 1.7) + 1.6e-6 (Na − 14)^4.5 (Na ≥ 14)"),
    ("cw", "I: 1; II: min(max(3.3 RL + 0.67, 1), 2)"),
    ("rd", "1 − 0.015 z"),
    ("R", "cw RL"),
    ("L", "rd (PGA / 980.7) σ / σ′"),
)
_BOULANGER_IDRISS = (
    ("N60", "1.2 CR N; CR = 0.75 (z < 1.5), 0.8 (z < 2.5), 0.85 (z < 4.5), 0.95 (z < 8.5), 1"),
    ("CN", "min((101.3 / σ′)^(0.784 − 0.0768 √min((N1)60cs, 46)), 1.7)"),
    ("ΔN", "exp(1.63 + 9.7 / (FC + 0.01) − (15.7 / (FC + 0.01))²)"),
    ("(N1)60cs", "CN N60 + ΔN; n = min((N1)60cs, 37.5)"),
    ("CRR", "exp(n / 14.1 + (n / 126)² − (n / 23.6)³ + (n / 25.4)⁴ − 2.8)"),
    ("MSF", "1 + (min(1.09 + (n / 31.5)², 2.2) − 1) (8.64 exp(−Mw / 4) − 1.325)"),
    ("Kσ", "min(1 − min(1 / (18.9 − 2.55 √n), 0.3) ln(σ′ / 101.3), 1.1)"),
    ("rd", "exp(−1.012 − 1.126 sin(z / 11.73 + 5.133) + (0.106 + 0.118 sin(z / 11.28 + 5.142)) Mw)"),
    ("R", "CRR MSF Kσ"),
    ("L", "0.65 rd (PGA / 980.7) σ / σ′"),
)
_INDEX = (("FL", "R / L"), ("ΔPL", "max(1 − FL, 0) (10 − 0.25 (z1 + z2)) (z2 − z1)"), ("PL", "Σ ΔPL"))
