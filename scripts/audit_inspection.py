"""Check that the PDF, the page for a phone, the message and the list of one run say the same, on many earthquakes.

Each trial of ``audit_sheets`` gets synthetic points, lines or areas, thresholds, and districts of its town.
"""

from __future__ import annotations

import argparse
import csv
import html
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from random import Random
from unittest.mock import patch

from scripts.audit import forms
from scripts.audit.checker import _letters
from scripts.audit.trials import Trial, bulletin_trials, real_country, synthetic_trials
from scripts.audit.truth import plain_name
from scripts.audit_sheets import _parameters
from scripts.harness import embedded
from scripts.harness.checkout import PACKAGE, SHARED_DATA

from seismic_intensity.core.i18n import in_language
from seismic_intensity.reports.sheet.content import Sheet
from seismic_intensity.reports.sheet.forms.message import sheet_message

KINDS = ("Point", "LineString", "Polygon")
_VERDICTS = {"inspect": "要点検", "possibly": "点検を検討", "unknown": "判定不能", "no": "対象外"}
_TOLD = (
    r"(?P<inspect>\d+) of the (?P<total>\d+) on the whole list(?:, and possibly (?P<possibly>\d+) more)?",
    r"全(?P<total>\d+)件のうち、「要点検」は(?P<inspect>\d+)件(?:、「点検を検討」は(?P<possibly>\d+)件)?",
)
_TOLD_KM = r"(?:Of |総延長)([\d.,]+) km"
_FACILITIES = 25


@dataclass
class Forms:
    """The words of one run in each of their forms. ``listed`` are the list's rows, without the headings."""

    sheet: Sheet
    pdf: str
    page: str
    message: str
    listed: list[list[str]]
    layer: list[dict[str, str]]


def _feature(kind: str, lon: float, lat: float, size: float, **properties: str) -> dict:
    ring = [(lon, lat), (lon + size, lat), (lon + size, lat + size), (lon, lat + size), (lon, lat)]
    coordinates = {"Point": ring[0], "LineString": ring[:3], "Polygon": [ring]}[kind]
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


def _saved(path: Path, features: list[dict]) -> str:
    path.write_bytes(forms.encoded({"type": "FeatureCollection", "features": features}))
    return str(path)


def _inputs(trial: Trial, kind: str, folder: Path) -> dict:
    """Facilities near the stations, one of them without a position, and a town cut into four districts."""
    random = Random(trial.name)
    names = {plain_name(station.name) for station in trial.report.stations}
    positions = [station.position for station in trial.report.stations if station.position] or [
        (float(item["lon"]), float(item["lat"])) for item in trial.country.listed if plain_name(item["name"]) in names
    ]
    facilities = []
    for number in range(_FACILITIES):
        lon, lat = (part + random.uniform(-0.03, 0.03) for part in random.choice(positions))
        rule = random.choice(["2", "3", "4", "5-", "5強", "6-"])
        facilities.append(_feature(kind, lon, lat, random.uniform(0.001, 0.03), name=f"施設{number}号", rule=rule))
    facilities[-1]["geometry"] = None
    given = {
        "FACILITIES": _saved(folder / "shapes.geojson", facilities),
        "INSPECT_AT": random.choice(["rule", "3", "5-"]),
    }
    for boundary in trial.country.boundaries:
        if trial.focus and boundary["properties"]["regioncode"] == trial.focus.code:
            shape = import_module("osgeo.ogr").CreateGeometryFromJson(json.dumps(boundary["geometry"]))
            lon, lat = shape.PointOnSurface().GetPoint_2D()
            corners = {
                "北東区": (lon, lat),
                "北西区": (lon - 1, lat),
                "南東区": (lon, lat - 1),
                "南西区": (lon - 1, lat - 1),
            }
            districts = [_feature("Polygon", *corner, 1, name=name) for name, corner in corners.items()]
            given["DISTRICTS"] = _saved(folder / "districts.geojson", districts)
    return given


def brief(trial: Trial, kind: str, folder: Path, run: Callable[..., dict]) -> Forms:
    tool = import_module(f"{PACKAGE}.algorithms.maps.briefing")
    files = {"SHEET": "s.pdf", "PHONE_PAGE": "s.html", "INSPECTION_LIST": "list.csv", "OUTPUT_FACILITIES": "judged.csv"}
    parameters = {**_parameters(trial, folder), **_inputs(trial, kind, folder)}
    parameters.update({name: str(folder / file) for name, file in files.items()})
    with patch.object(tool, "write_briefing", wraps=tool.write_briefing) as write:
        run("briefing", **parameters)
    sheet = write.call_args.args[-1].sheet
    with in_language("ja" if trial.is_japanese else "en"):
        message = sheet_message(sheet, "", 1, [], []).text
    body = (folder / "s.html").read_text("utf-8").partition("<body>")[2]
    return Forms(
        sheet,
        subprocess.check_output(["pdftotext", "-raw", folder / "s.pdf", "-"], encoding="utf-8"),
        html.unescape(re.sub(r"<[^>]*>", " ", body)),
        message,
        list(csv.reader((folder / "list.csv").read_text("utf-8-sig").splitlines()))[1:],
        list(csv.DictReader((folder / "judged.csv").read_text("utf-8-sig").splitlines())),
    )


def checks(said: Forms) -> list[tuple[bool, str]]:
    """Whether each statement holds, with the fault if it does not."""
    return [*_same_words(said), *_same_verdicts(said)]


def _same_words(said: Forms) -> list[tuple[bool, str]]:
    """A message has no tables."""
    forms = {"the PDF": _letters(said.pdf), "the page": _letters(said.page), "the message": _letters(said.message)}
    found = []
    for page in said.sheet.pages:
        for text in (page.banner, page.subtitle, page.tsunami, *page.finding.splitlines(), *page.notices):
            found += [(_letters(text) in letters, f"{name} lacks: {text}") for name, letters in forms.items()]
        in_tables = [text for table in page.tables for text in (table.note, *map(" ".join, table.rows))]
        for text in (*in_tables, *page.notes):
            found += [(_letters(text) in forms[name], f"{name} lacks: {text}") for name in ("the PDF", "the page")]
    for row in said.listed:
        found.append((_letters("".join(row[:5])) in forms["the page"], f"the page lacks the list's {row[:5]}"))
    return found


def _same_verdicts(said: Forms) -> list[tuple[bool, str]]:
    """The list, the sheet's table and the message's figures against the layer's chances."""
    verdicts = {}
    for row in said.layer:
        chance = float(row["p_inspect"] or "nan")
        is_so = {"inspect": chance >= 0.5, "possibly": chance >= 0.02, "no": chance >= 0, "unknown": True}
        verdicts[row["name"]] = next(verdict for verdict in is_so if is_so[verdict])
    in_order = [verdicts[row[1]] for row in said.listed]
    found = [(in_order == sorted(verdicts.values(), key=list(_VERDICTS).index), "the list is out of order or short")]
    found += [(row[2] in (own, _VERDICTS[own]), f"{row[1]} is {own}") for row, own in zip(said.listed, in_order)]
    on_sheet = [row for page in said.sheet.pages for table in page.tables for row in table.rows if row[1] in verdicts]
    found += [(row[:5] in [own[:5] for own in said.listed], f"the list differs from {row}") for row in on_sheet]
    counts = Counter(in_order, total=len(in_order))
    told = next(filter(None, (re.search(pattern, said.message) for pattern in _TOLD)), None)
    is_right = told is not None and all(int(count) == counts[name] for name, count in told.groupdict("0").items())
    found.append((is_right, f"the message does not count {dict(counts)}"))
    if "km" in said.layer[0]:
        km = sum(float(row["km"] or 0) for row in said.layer)
        told = re.search(_TOLD_KM, said.message)
        found.append((told is not None and abs(float(told[1].replace(",", "")) - km) <= 0.5, f"the lines are {km} km"))
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=30)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    trials = synthetic_trials(options.count, options.seed)
    if SHARED_DATA.is_dir():
        trials = bulletin_trials(SHARED_DATA, real_country(SHARED_DATA), options.count, options.seed)
    embedded.start()
    statements = faults = 0
    for number, trial in enumerate(trials):
        kind = KINDS[(number + number // 6) % len(KINDS)]
        with tempfile.TemporaryDirectory() as folder:
            found = checks(brief(trial, kind, Path(folder), embedded.run))
        wrong = [fault for holds, fault in found if not holds]
        print(f"{number + 1} {trial.name} ({trial.description()}, {kind})", *wrong, sep="\n    ", flush=True)
        statements += len(found)
        faults += len(wrong)
    print(f"Reports: {options.count}. Statements checked: {statements:,}. Faults: {faults}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
