"""The earthquakes of JMA's intensity bulletin, as the reports that would be issued on them today."""

from __future__ import annotations

import csv
import gzip
import json
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

from .truth import Report, Station, Town, class_of, plain_name

_CLASSES = {"1": "1", "2": "2", "3": "3", "4": "4", "A": "5-", "B": "5+", "C": "6-", "D": "6+", "7": "7"}


def bulletin_reports(data: Path, listed: list[dict]) -> list[Report]:
    """The whole years, and the strong earthquakes of other years that are kept as tables."""
    sites = _sites(data / "observations/_sites/raw/code_p.dat", listed)
    areas = json.loads(gzip.decompress((data / "japan/jma/area.json.gz").read_bytes()))["class20s"]
    reports = []
    for path in sorted(data.glob("observations/_formats/raw/i*.dat")):
        for header, lines in _blocks(path):
            if header[21:28].strip() and header[1:13].isdigit():
                classes = {line[:7].decode(): _CLASSES.get(chr(line[18])) for line in lines}
                reports.append(_report(header, _towns(classes, sites, areas)))
    for path in sorted(data.glob("observations/*/stations.csv")):
        rows = [row for row in csv.DictReader(path.read_text("utf-8").splitlines()) if row["intensity"]]
        if towns := _towns({row["station"]: class_of(float(row["intensity"])) for row in rows}, sites, areas):
            reports.append(_table_report(json.loads(path.with_name("event.json").read_bytes()), towns))
    return [report for report in reports if report.towns]


def _towns(classes: dict[str, str | None], sites: dict, areas: dict) -> list[Town]:
    """From a class for each code. Stations whose municipality cannot be told from today's list are left out."""
    towns: dict[str, Town] = {}
    for code, written in classes.items():
        if code not in sites or written in (None, "0"):
            continue
        name, position, item = sites[code]
        city = item["city"]
        english = areas.get(city["code"], {}).get("enName", "")
        town = towns.setdefault(city["code"], Town(city["name"], item["pref"]["name"], city["code"], english))
        if all(plain_name(name) != plain_name(other.name) for other in town.stations):
            is_listed = plain_name(name) == plain_name(item["name"])
            town.stations.append(
                Station(name, written, item["code"] if is_listed else f"9{code[1:]}{code[0]}", position)
            )
    return list(towns.values())


def _sites(code_list: Path, listed: list[dict]) -> dict[str, tuple[str, tuple[float, float], dict]]:
    """By the bulletin's code: a station's name, its position, and a station of today's list in its municipality."""
    by_name = {plain_name(item["name"]): item for item in listed}
    rows = [line.split("\t") for line in code_list.read_text("cp932").splitlines()]
    # The code's first five digits are a municipality's.
    neighbours = {code[:5]: by_name[plain_name(name)] for code, name, *_ in rows if plain_name(name) in by_name}
    sites = {}
    for code, name, north, east, *_ in rows:
        if item := by_name.get(plain_name(name)):
            sites[code] = name, (float(item["lon"]), float(item["lat"])), item
        elif (item := neighbours.get(code[:5])) and name.startswith(item["city"]["name"]):
            position = tuple(round(int(text[:-2]) + int(text[-2:]) / 60, 2) for text in (east, north))
            sites[code] = name, position, item
    return sites


def _blocks(path: Path) -> Iterator[tuple[bytes, list[bytes]]]:
    """Each earthquake's first header, and its stations' lines."""
    header = b""
    lines = []
    for line in path.read_bytes().splitlines():
        if line[:1].isdigit():
            lines.append(line)
        elif lines or not header:
            if lines:
                yield header, lines
            header = line
            lines = []
    yield header, lines


def _report(header: bytes, towns: list[Town]) -> Report:
    def number(start: int, end: int) -> int:
        return int(header[start:end].lstrip().replace(b" ", b"0") or 0)

    time = datetime.strptime(header[1:13].decode(), "%Y%m%d%H%M")
    return Report(
        time=time.isoformat()[:16],
        issued=(time + timedelta(minutes=5)).isoformat()[:16],
        region=header[68:90].decode("cp932", "ignore").strip(),
        lon=round(number(32, 36) + number(36, 40) / 6000, 1),
        lat=round(number(21, 24) + number(24, 28) / 6000, 1),
        depth_km=round(number(44, 49) / 1000) * 10,
        magnitude=number(52, 54) / 10 if header[52:54].isdigit() and number(52, 54) else None,
        towns=towns,
        serial="1",
    )


def _table_report(event: dict, towns: list[Town]) -> Report:
    time = event["origin_time"][:16]
    return Report(
        time=time,
        issued=(datetime.fromisoformat(time) + timedelta(minutes=5)).isoformat()[:16],
        region=event["region_ja"],
        lon=round(event["lon"], 1),
        lat=round(event["lat"], 1),
        depth_km=round(event["depth_km"], -1),
        magnitude=event["mj"],
        towns=towns,
        serial="1",
    )
