"""The audit outside Japan: synthetic earthquakes, and what a sheet on the Mercalli scale may say of them.

Like the rest of the audit it shares no code with the plugin, and converts the peaks by itself.
"""

from __future__ import annotations

import csv
import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import NamedTuple

from .language import numbers, sentences

NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
FORMS = ("folder", "files", "layer", "pgv", "pga", "mmi", "numerals", "intensity")
_CLASS = "|".join(sorted(NUMERALS, key=len, reverse=True))
#: Zones are this many squares each way, each this many degrees wide, and the population has this many in a cell.
_ZONES = 4
_ZONE_DEGREES = 0.2
_CELLS = 80
_PEOPLE_IN_A_CELL = 100
_OF_JAPAN = re.compile(r"JMA|Lower|Upper|Japan Met|気象庁|[56][弱強]|[Ii]ntensity \d|震度\d")


class Setting(NamedTuple):
    """Where an earthquake is put, and the relation and the kind that its sheet must name."""

    lon: float
    lat: float
    depth_km: int
    relation: str
    kind: str


_SETTINGS = (
    Setting(37.0, 38.0, 10, "Boore", "in the crust|地殻内"),
    Setting(-70.9, -30.5, 40, "Parker", "on the plate interface|プレート境界"),
    Setting(12.9, 42.8, 8, "Boore", "in the crust|地殻内"),
    Setting(-98.5, 18.6, 70, "Parker", "inside the sinking plate|沈み込むプレート内"),
    Setting(-117.5, 34.6, 12, "Boore", "in the crust|地殻内"),
)


class Station(NamedTuple):
    code: str
    lon: float
    lat: float
    pgv: float
    pga: float
    zone: str


@dataclass(frozen=True)
class TrialAbroad:
    name: str
    setting: Setting
    magnitude: float
    stations: list[Station]
    form: str
    is_japanese: bool

    @property
    def corner(self) -> tuple[float, float]:
        """The south-west one of the zones and the people."""
        return _corner(self.setting)

    def mercalli(self, station: Station) -> float:
        if self.form == "pga":
            level = math.log10(station.pga)
            return min(max(1.78 + 1.55 * level, -1.6 + 3.7 * level), 10)
        level = math.log10(station.pgv)
        value = min(max(3.78 + 1.47 * level, 2.89 + 3.16 * level) + 0.9 - 0.18 * min(self.magnitude, 7.3), 10)
        return {"mmi": round(value, 1), "intensity": round(value, 1), "numerals": round(value)}.get(self.form, value)

    def highest_class(self, zone: str | None = None) -> str | None:
        values = [self.mercalli(station) for station in self.stations if zone in (None, station.zone)]
        return NUMERALS[math.floor(max(values) + 0.5) - 1] if values else None


def _corner(setting: Setting) -> tuple[float, float]:
    return setting.lon - _ZONES * _ZONE_DEGREES / 2, setting.lat - _ZONES * _ZONE_DEGREES / 2


def _zone_name(column: int, row: int) -> str:
    return f"Synthetic {'ABCD'[column]}{row + 1}"


def trials_abroad(count: int, seed: int) -> Iterator[TrialAbroad]:
    for number in range(count):
        random = Random(f"{seed} {number}")
        setting = _SETTINGS[number % len(_SETTINGS)]
        magnitude = round(random.uniform(6.0, 7.6), 1)
        west, south = _corner(setting)
        stations = []
        for index in range(random.choice((3, 8, 30))):
            column, row = random.randrange(_ZONES), random.randrange(_ZONES)
            lon = round(west + (column + random.uniform(0.1, 0.9)) * _ZONE_DEGREES, 4)
            lat = round(south + (row + random.uniform(0.1, 0.9)) * _ZONE_DEGREES, 4)
            km = 111 * math.hypot((lon - setting.lon) * math.cos(math.radians(lat)), lat - setting.lat)
            pgv = 10 ** (0.4 * magnitude - 0.1) / (km + 12) * random.lognormvariate(0, 0.4)
            stations.append(Station(f"S{index}", lon, lat, round(pgv, 3), round(11 * pgv, 2), _zone_name(column, row)))
        form = FORMS[number % len(FORMS)]
        yield TrialAbroad(f"abroad_{number}_{form}", setting, magnitude, stations, form, random.random() < 0.4)


def write_inputs(trial: TrialAbroad, folder: Path) -> dict:
    """The briefing's parameters, as its dialog starts."""
    event = folder / "event"
    event.mkdir()
    rupture = _write_json(event / "rupture.json", _rupture(trial))
    parameters = {
        "SCALE": 3,
        "LANGUAGE": 2 if trial.is_japanese else 1,
        "ZONES": _write_json(folder / "zones.geojson", _zones(trial)),
        "POPULATION": _write_people(trial, folder / "people.asc"),
    }
    if trial.form not in ("folder", "files", "layer"):
        return {**parameters, "INPUT": _write_table(trial, folder / "stations.csv"), "RUPTURE": rupture}
    listed = _write_json(event / "stationlist.json", _station_list(trial))
    given = {"folder": {"FOLDER": str(event)}, "files": {"FILES": [listed], "RUPTURE": rupture}}
    return {**parameters, **given.get(trial.form, {"INPUT": listed, "RUPTURE": rupture})}


def _write_json(path: Path, features: dict) -> str:
    path.write_text(json.dumps({"type": "FeatureCollection", **features}), "utf-8")
    return str(path)


def _feature(kind: str, coordinates: list, **properties: object) -> dict:
    return {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}


def _rupture(trial: TrialAbroad) -> dict:
    lon, lat, depth_km, *_ = trial.setting
    top, bottom = depth_km - 5, depth_km + 5
    ring = [[lon, lat - 0.1, top], [lon, lat + 0.1, top], [lon, lat + 0.1, bottom], [lon, lat - 0.1, bottom]]
    facts = {"id": "synthetic", "time": "2030-01-02T03:04:05Z", "locstring": "Synthetic place"}
    facts.update(lon=lon, lat=lat, depth=depth_km, mag=trial.magnitude)
    return {"metadata": facts, "features": [_feature("MultiPolygon", [[[*ring, ring[0]]]])]}


def _station_list(trial: TrialAbroad) -> dict:
    features = []
    for station in trial.stations:
        peaks = [
            {"name": "pga", "value": station.pga / 9.80665, "units": "%g", "flag": "0"},
            {"name": "pgv", "value": station.pgv, "units": "cm/s", "flag": "0"},
        ]
        facts = {"code": station.code, "network": "XX", "station_type": "seismic"}
        facts.update(intensity=round(trial.mercalli(station), 1), pga=station.pga / 9.80665, pgv=station.pgv)
        features.append(
            _feature("Point", [station.lon, station.lat], **facts, channels=[{"name": "HNE", "amplitudes": peaks}])
        )
    return {"features": features}


def _write_table(trial: TrialAbroad, path: Path) -> str:
    field = {"pgv": "pgv_cms", "pga": "pga_gal", "numerals": "MMI"}.get(trial.form, trial.form)
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(["station", "lon", "lat", field])
        for station in trial.stations:
            value = trial.mercalli(station)
            values = {"pgv": station.pgv, "pga": station.pga, "numerals": NUMERALS[round(value) - 1]}
            writer.writerow([station.code, station.lon, station.lat, values.get(trial.form, value)])
    return str(path)


def _zones(trial: TrialAbroad) -> dict:
    west, south = trial.corner
    features = []
    for column in range(_ZONES):
        for row in range(_ZONES):
            corners = ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))
            ring = [[west + (column + x) * _ZONE_DEGREES, south + (row + y) * _ZONE_DEGREES] for x, y in corners]
            features.append(_feature("Polygon", [ring], name=_zone_name(column, row)))
    return {"features": features}


def _write_people(trial: TrialAbroad, path: Path) -> str:
    west, south = trial.corner
    head = f"ncols {_CELLS}\nnrows {_CELLS}\nxllcorner {west}\nyllcorner {south}\n"
    head += f"cellsize {_ZONES * _ZONE_DEGREES / _CELLS}\n"
    path.write_text(head + (f"{_PEOPLE_IN_A_CELL} " * _CELLS + "\n") * _CELLS, "ascii")
    path.with_suffix(".prj").write_text(
        'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],'
        'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]',
        "ascii",
    )
    return str(path)


@dataclass
class SheetAbroad:
    """The words of the first page, and the results that go with them. ``rows`` are those of the worst-hit places."""

    subtitle: str
    legend_title: str
    finding: str
    rows: list[list[str]]
    notices: str
    foot: str
    #: Every word of the sheet.
    words: str
    results: dict


def checks_abroad(trial: TrialAbroad, sheet: SheetAbroad) -> dict[str, bool]:
    """What must be so, and whether it is."""
    setting = trial.setting
    is_converted = trial.form not in ("mmi", "numerals", "intensity")
    everyone = _PEOPLE_IN_A_CELL * _CELLS**2
    when = "2030年1月2日 12時04分" if trial.is_japanese else "2030-01-02 03:04 UTC"
    heading = (when, "Synthetic place", f"Mw {trial.magnitude}", f"{setting.depth_km} km")
    checks = {
        "nothing is said of JMA or in its classes": not _OF_JAPAN.search(sheet.words),
        "the legend names the scale": bool(re.search("Mercalli|メルカリ", sheet.legend_title)),
        "the heading has the time, the place and the size": all(part in sheet.subtitle for part in heading),
        "the relation suits the place": bool(re.search(f"{setting.relation}.*({setting.kind})", sheet.foot)),
        "a conversion is told, and only a true one": ("Worden" in sheet.foot) == is_converted,
        "USGS is credited for its own list only": ("USGS" in sheet.foot) == (trial.form in FORMS[:3]),
        "an assumed scale is told, and only that": ("intensity" in sheet.notices) == (trial.form == "intensity"),
        "the stations are counted": bool(re.search(rf"(?<!\d){len(trial.stations)}( stations|点)", sheet.foot)),
        "OBSERVED_CLASS is the highest": sheet.results["OBSERVED_CLASS"] == trial.highest_class(),
        "everyone is on the map": abs(sheet.results["PEOPLE"] - everyone) < 0.01 * everyone,
        "the highest class is told": any(map(_observed_class, sentences(sheet.finding))),
    }
    if len(trial.stations) < 20:  # More may rightly prefer the hypocentre.
        checks["the fault is used"] = sheet.results["MODEL"] == "fault"
    checks.update({sentence: _is_true(trial, sentence, everyone) for sentence in sentences(sheet.finding)})
    checks.update({" | ".join(row): _is_true_row(trial, row) for row in sheet.rows})
    return checks


def _observed_class(sentence: str) -> str | None:
    match = re.search(rf"Intensity ({_CLASS}) was observed|震度({_CLASS})を観測しました", sentence)
    return match and (match[1] or match[2])


def _is_true(trial: TrialAbroad, sentence: str, everyone: int) -> bool:
    """What is not an observation or a count is an estimate, which the stations can neither confirm nor refute."""
    if said := _observed_class(sentence):
        zones = re.findall(r"Synthetic [A-D]\d", sentence)
        return said == trial.highest_class() and bool(zones) and all(trial.highest_class(z) == said for z in zones)
    if re.search("people|人", sentence) and re.search("[(（]", sentence):
        expected, low, high = numbers(re.sub(r"[.。]$", "", sentence))[:3]
        return low <= expected <= high <= 1.05 * everyone
    return not re.search("was observed|を観測しました", sentence)


def _is_true_row(trial: TrialAbroad, row: list[str]) -> bool:
    """Its name, what was observed, and a range that reaches that."""
    name, observed, estimated, *_ = row
    truth = trial.highest_class(name)
    if truth is None:
        return observed not in NUMERALS
    top = re.findall(_CLASS, estimated)[-1]
    return observed == truth and NUMERALS.index(top) >= NUMERALS.index(truth)
