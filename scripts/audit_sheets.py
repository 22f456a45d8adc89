"""Run the briefing on many earthquakes, and check all that it says against each report. See docs/evidence/audit.md."""

from __future__ import annotations

import argparse
import csv
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from importlib import import_module
from itertools import islice
from pathlib import Path
from random import Random
from unittest.mock import patch

from scripts.audit.checker import Audit, Briefing, Page
from scripts.audit.tables import Table
from scripts.audit.trials import Trial, bulletin_trials, real_country, real_trials, synthetic_trials
from scripts.harness import embedded
from scripts.harness.checkout import PACKAGE, SHARED_DATA

from seismic_intensity.core.i18n import in_language
from seismic_intensity.reports.sheet.content import Page as SheetPage
from seismic_intensity.reports.sheet.forms.message import sheet_message


def brief(trial: Trial, folder: Path, run: Callable[..., dict], *, with_pdf: bool = False) -> Briefing:
    """Run the tool, and collect its words. Those of the sheet are taken on their way to the layout."""
    tool = import_module(f"{PACKAGE}.algorithms.maps.briefing")
    parameters = _parameters(trial, folder)
    parameters["SHEET"] = str(folder / "sheet.pdf") if with_pdf else None
    parameters["REPORT"] = str(folder / "report.html") if with_pdf else None
    language = "ja" if trial.is_japanese else "en"
    with in_language(language), patch.object(tool, "write_briefing", wraps=tool.write_briefing) as write:
        results = run("briefing", **parameters)
    sheet = write.call_args.args[-1].sheet
    briefing = Briefing(results["FINDING"], results["TSUNAMI"], list(map(audited_page, sheet.pages)))
    briefing.zones = list(csv.DictReader((folder / "zones.csv").read_text("utf-8-sig").splitlines()))
    if trial.facilities:
        briefing.facilities = list(csv.DictReader((folder / "estimates.csv").read_text("utf-8-sig").splitlines()))
    if with_pdf:
        briefing.html = (folder / "report.html").read_text("utf-8")
        briefing.message = sheet_message(sheet, "", 1, [], []).text
    if with_pdf and shutil.which("pdftotext"):
        briefing.printed = subprocess.check_output(["pdftotext", "-raw", parameters["SHEET"], "-"], encoding="utf-8")
    return briefing


def _parameters(trial: Trial, folder: Path) -> dict:
    parameters = {
        "LANGUAGE": 2 if trial.is_japanese else 1,
        "OUTPUT": str(folder / "map.tif"),
        "OUTPUT_ZONES": str(folder / "zones.csv"),
    }
    for parameter, (name, content) in trial.files.items():
        (folder / name).write_bytes(content)
        parameters[parameter] = [str(folder / name)] if parameter == "FILES" else str(folder / name)
    if trial.facilities:
        parameters["OUTPUT_FACILITIES"] = str(folder / "estimates.csv")
    if trial.base_data:
        parameters["BASE_DATA"] = str(trial.base_data)
    if trial.focus:
        parameters["FOCUS"] = trial.focus.code
    return parameters


def audited_page(text: SheetPage) -> Page:
    tables = [Table(own.caption, own.header, own.rows, own.note) for own in text.tables if own.rows or own.note]
    return Page(
        text.title,
        text.subtitle,
        text.tsunami,
        text.is_tsunami_urgent,
        text.finding,
        list(text.notices),
        tables,
        [text.notes.trust, text.notes.basis],
    )


def _trials(options: argparse.Namespace) -> Iterator[Trial]:
    if not SHARED_DATA.is_dir():
        print("The real data in ../shared/data are absent, so all the earthquakes are synthetic.")
        yield from synthetic_trials(options.count, options.seed)
        return
    country = real_country(SHARED_DATA, options.base_data)
    real = list(islice(real_trials(SHARED_DATA, country, options.seed), options.count))
    yield from real
    yield from bulletin_trials(SHARED_DATA, country, options.count - len(real), options.seed)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=520, help="how many reports, the real ones first")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--first", type=int, default=1, help="the number of the trial to start or resume at")
    parser.add_argument("--only", nargs="+", help="run only the trials of these names")
    parser.add_argument("--pdf-share", type=float, default=0.1, help="the share that also get the PDF and the report")
    parser.add_argument("--base-data", type=Path, help="base data of all Japan, used by some of the trials")
    parser.add_argument("--pictures", type=Path, help="a folder for twenty sheets, drawn at random, as PNG")
    parser.add_argument("--keep", type=Path, help="a folder for the inputs and outputs of the trials that fail")
    return parser.parse_args()


def main() -> int:
    options = _options()
    random = Random(options.seed)
    with_pdf = random.sample(range(options.count), round(options.pdf_share * options.count))
    pictured = with_pdf[:20] if options.pictures else []
    runs = statements = faults = refusals = 0
    for number, trial in enumerate(_trials(options)):
        if number + 1 < options.first or (options.only and trial.name not in options.only):
            continue
        runs += 1
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            embedded.start()
            try:
                briefing = brief(trial, folder, embedded.run, with_pdf=number in with_pdf)
            except import_module("qgis.core").QgsProcessingException as error:
                refusals += 1
                found = [f"refused: {error}"]
            else:
                audit = Audit(trial, briefing)
                statements += audit.statements
                faults += len(audit.faults)
                found = audit.faults
                if number in pictured:
                    options.pictures.mkdir(parents=True, exist_ok=True)
                    picture = options.pictures / trial.name
                    subprocess.run(["pdftoppm", "-png", "-r", "90", folder / "sheet.pdf", picture], check=True)
            print(f"{number + 1} {trial.name} ({trial.description()})", *found, sep="\n    ", flush=True)
            if found and options.keep:
                shutil.copytree(folder, options.keep / trial.name, dirs_exist_ok=True)
    print(f"Reports: {runs}. Statements checked: {statements:,}. Faults: {faults}. Refusals: {refusals}.")
    return 1 if faults or refusals else 0


if __name__ == "__main__":
    sys.exit(main())
