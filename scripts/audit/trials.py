"""Which earthquakes are audited, and with which boundaries, station list, language and town."""

from __future__ import annotations

import json
import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import cached_property
from importlib import import_module
from pathlib import Path
from random import Random
from typing import NamedTuple

from . import forms, outlines, synthetic
from .bulletin import bulletin_reports
from .ground import partial_ground
from .truth import CLASSES, NOT_RECEIVED, P2P_TSUNAMIS, Report, Town, plain_name, read_jma, read_p2p

LOWER_5 = CLASSES.index("5-")


@dataclass
class Country:
    """A station list with municipalities, and JMA's boundaries as GeoJSON features."""

    listed: list[dict]
    boundaries: list[dict]
    code_list: bytes = b""
    base_data: Path | None = None

    def code_of(self, town: Town) -> str:
        """Some of JMA's samples have no real code for a town."""
        return self._codes.get((town.name, town.prefecture), town.code)

    def names_of(self, town: Town) -> set[str]:
        code = self.code_of(town)
        return self.boundary_names.get(code, set()) | self.base_names.get(code, set())

    @cached_property
    def _codes(self) -> dict[tuple[str, str], str]:
        return {(town.name, town.prefecture): town.code for town in self.towns}

    @cached_property
    def boundary_names(self) -> dict[str, set[str]]:
        """What JMA's boundaries call each town, by its code. They write a ward out as 熊本県熊本市のうち中央区."""
        return {
            own["regioncode"]: {own["name"], re.sub("^(北海道|東京都|..府|.{2,3}県)|のうち", "", own["regionname"])}
            for own in (feature["properties"] for feature in self.boundaries)
        }

    @cached_property
    def base_names(self) -> dict[str, set[str]]:
        """What the base data call each town, by JMA's code."""
        if not self.base_data:
            return {}
        with closing(sqlite3.connect(self.base_data)) as database:
            rows = database.execute("SELECT code, name, name_en FROM municipalities").fetchall()
        return {code.ljust(7, "0"): set(names) for code, *names in rows}

    @cached_property
    def base_towns_in_pieces(self) -> set[str]:
        """By JMA's code."""
        dataset = import_module("osgeo.ogr").Open(str(self.base_data))
        towns = dataset.GetLayerByName("municipalities")
        shapes = ((town["code"], town.GetGeometryRef()) for town in towns)
        return {code.ljust(7, "0") for code, shape in shapes if shape and shape.GetGeometryCount() > 1}

    @cached_property
    def without_outline(self) -> set[str]:
        """The codes of the small towns that the simplified boundaries have lost."""
        return {feature["properties"]["regioncode"] for feature in self.boundaries if not feature["geometry"]}

    @cached_property
    def station_names(self) -> set[str]:
        return {plain_name(item["name"]) for item in self.listed}

    @cached_property
    def towns(self) -> list[Town]:
        """Every town that has a boundary, without observations."""
        prefectures = {f"{item['pref']['code']:02d}": item["pref"]["name"] for item in self.listed}
        names = [feature["properties"] for feature in self.boundaries if feature["geometry"]]
        return [
            Town(own["name"], prefectures[own["regioncode"][:2]], own["regioncode"])
            for own in names
            if own["regioncode"]
        ]


class Facility(NamedTuple):
    """``fault`` is "misplaced" or "too_far" for one that must get no estimate. A list may give it several ``rows``."""

    name: str
    lon: float
    lat: float
    town_code: str = ""
    fault: str = ""
    rows: int = 1


@dataclass
class Trial:
    """One run of the briefing. ``files`` gives a parameter's file name and content."""

    name: str
    report: Report
    country: Country
    files: dict[str, tuple[str, bytes]]
    is_japanese: bool = False
    #: "none", "all", or the one prefecture that the boundaries cover.
    boundaries: str = "none"
    focus: Town | None = None
    #: "none", "full", "bare" or "code_p".
    station_list: str = "none"
    form: str = "json"
    #: In place of the boundaries of all Japan.
    base_data: Path | None = None
    #: The share of the focus that a ground of the user's covers.
    ground_share: float = 0.0
    facilities: Sequence[Facility] = ()
    #: The class of each of the user's own readings, by its name.
    own_readings: dict[str, int] = field(default_factory=dict)

    @property
    def is_relayed(self) -> bool:
        return self.form == "p2p"

    @property
    def has_positions(self) -> bool:
        return self.form == "json"

    def give_facilities(self, planted: Sequence[Facility]) -> None:
        lines = [f"{item.name},{item.lon},{item.lat}" for item in planted for _ in range(item.rows)]
        self.facilities = planted
        self.files["FACILITIES"] = "facilities.csv", "\n".join(["name,lon,lat", *lines]).encode()

    def description(self) -> str:
        boundaries = "base data" if self.base_data else f"boundaries {self.boundaries}"
        parts = [self.form, f"list {self.station_list}", boundaries, "ja" if self.is_japanese else "en"]
        if self.focus:
            parts.append(f"focus {self.focus.name} {self.focus.code}")
        if self.ground_share:
            parts.append(f"ground for {self.ground_share:.0%}")
        if self.own_readings:
            parts.append(f"{len(self.own_readings)} own readings")
        if self.facilities:
            parts.append(f"{len(self.facilities)} facilities")
        return ", ".join(parts)


def real_country(data: Path, base_data: Path | None = None) -> Country:
    return Country(
        json.loads((data / "reports/stations/stations_2026.json").read_bytes()),
        json.loads((data / "reports/boundaries/municipalities.geojson").read_bytes())["features"],
        (data / "observations/_sites/raw/code_p.dat").read_bytes(),
        base_data,
    )


def synthetic_trials(count: int, seed: int) -> Iterator[Trial]:
    country = Country(*synthetic.country())
    for number in range(count):
        random = Random(f"{seed} synthetic {number}")
        yield _rewritten(f"synthetic-{number}", synthetic.earthquake(country.listed, random), country, random)


def real_trials(data: Path, country: Country, seed: int) -> Iterator[Trial]:
    """Every report with stations, as it was issued."""
    for path in sorted([*data.glob("reports/*/*VXSE*.xml"), *data.glob("reports/*/*VXSE*.json")]):
        if report := read_jma(path.read_bytes()):
            random = Random(f"{seed} {path.name}")
            files = {"FILES": (path.name, path.read_bytes())}
            lists = ["code_p"] if report.time < "2020" else ["full", "bare", "code_p"]
            if path.suffix == ".json":
                lists.append("none")
            yield _varied(Trial(path.stem, report, country, files, form=path.suffix[1:]), random.choice(lists), random)
    relayed = replace(country, listed=json.loads((data / "reports/stations/stations_2023.json").read_bytes()))
    for number, item in enumerate(json.loads((data / "reports/p2p_2024_noto/quake.json").read_bytes())):
        if item["issue"]["type"] == "DetailScale":
            random = Random(f"{seed} p2p {number}")
            files = {"FILES": ("quake.json", forms.encoded(item))}
            trial = Trial(f"p2p-noto-{number}", read_p2p(item, relayed.listed), relayed, files, form="p2p")
            yield _varied(trial, random.choice(["full", "bare"]), random)


def bulletin_trials(data: Path, country: Country, count: int, seed: int) -> Iterator[Trial]:
    """Different earthquakes, drawn in turn from each kind until it runs out."""
    reports = bulletin_reports(data, country.listed)
    Random(seed).shuffle(reports)
    kinds = {
        "strong": [report for report in reports if report.highest >= CLASSES.index("4")],
        "island": [report for report in reports if _is_on_islands(report)],
        "wide": [report for report in reports if len(report.stations) >= 100],
        "deep": [report for report in reports if report.depth_km >= 100],
        "one-station": [report for report in reports if len(report.stations) == 1],
        "any": reports,
    }
    kinds["strong"].sort(key=lambda report: report.highest)
    drawn: set[str] = set()
    while len(drawn) < count and reports:
        for kind, own in kinds.items():
            report = own.pop() if own else None
            if report and report.time not in drawn and len(drawn) < count:
                drawn.add(report.time)
                name = f"{kind}-{report.time.replace(':', '')}"
                yield _rewritten(name, report, country, Random(f"{seed} {report.time}"))


def _is_on_islands(report: Report) -> bool:
    """Whether the strongest town is in the Nansei, Izu or Ogasawara islands, or on Tsushima, Oki or Sado."""
    town = max(report.towns, key=lambda town: town.observed)
    return town.stations[0].position[1] < 30.9 or town.code.startswith(("133", "134", "42209", "3252", "15224"))


def _rewritten(name: str, report: Report, country: Country, random: Random) -> Trial:
    """As a report in any form, with any tsunami statement, and with some strong stations not received."""
    report = deepcopy(report)
    report.tsunami = random.choice([*P2P_TSUNAMIS.values(), ""])
    share = random.choice([0, 0.2, 0.5])
    for station in report.stations:
        if CLASSES.index(station.written_class) >= LOWER_5 and random.random() < share:
            station.written_class = NOT_RECEIVED
    is_placed = any(plain_name(station.name) in country.station_names for station in report.stations)
    form = random.choice(["json", "xml", "p2p"]) if is_placed else "json"
    lists = ["full", "bare"]
    if country.code_list:
        lists.append("code_p")
    if form == "json":
        lists += ["none", "none"]
    if form == "p2p":
        report.serial = ""
        content = forms.as_p2p(report)
    else:
        content = forms.as_json(report) if form == "json" else forms.as_xml(report)
        # The truth is what the file says.
        report = read_jma(content)
    files = {"FILES": ("report.xml" if form == "xml" else "report.json", content)}
    return _varied(Trial(name, report, country, files, form=form), random.choice(lists), random)


def _varied(trial: Trial, station_list: str, random: Random) -> Trial:
    country = trial.country
    trial.station_list = station_list
    if station_list == "code_p":
        trial.files["STATION_LIST"] = "code_p.dat", country.code_list
    elif station_list != "none":
        content = forms.encoded(country.listed) if station_list == "full" else forms.bare_list(country.listed)
        trial.files["STATION_LIST"] = "stations.json", content
    trial.is_japanese = random.random() < 0.5
    trial.boundaries = random.choice(["none", "all", "one"])
    towns = country.towns
    if trial.boundaries == "one":
        # Often not the prefecture that shook most.
        trial.boundaries = random.choice(sorted({town.prefecture for town in trial.report.towns}))
        towns = [town for town in towns if town.prefecture == trial.boundaries]
    # Drawn in any case, so that base data change nothing else.
    prefers_base_data = random.random() < 0.6
    if trial.boundaries == "all" and country.base_data and prefers_base_data:
        trial.base_data = country.base_data
    elif trial.boundaries != "none":
        codes = {town.code for town in towns}
        features = [
            feature
            for feature in country.boundaries
            if trial.boundaries == "all" or feature["properties"]["regioncode"] in codes
        ]
        trial.files["ZONES"] = "zones.geojson", forms.encoded({"type": "FeatureCollection", "features": features})
    if trial.boundaries != "none" and random.random() < 0.5:
        trial.focus = _some_town(trial.report, towns, random)
        if random.random() < 0.5:
            add_partial_ground(trial, trial.focus, random)
    if random.random() < 0.5:
        plant_facilities(trial, random)
    if random.random() < 0.4:
        plant_own_readings(trial, random)
    return trial


def plant_own_readings(trial: Trial, random: Random) -> None:
    """Phoned-in classes in the hardest-hit towns, a class above each town's own, so that a credit to JMA shows."""
    shapes = {feature["properties"]["regioncode"]: feature["geometry"] for feature in trial.country.boundaries}
    towns = sorted((town for town in trial.report.towns if town.observed), key=lambda town: -town.observed)[:3]
    towns += [town for town in trial.report.towns if trial.focus and town.code == trial.focus.code and town.observed]
    lines = []
    for number, town in enumerate(towns):
        if spot := outlines.well_inside(shapes.get(trial.country.code_of(town)), random):
            level = trial.own_readings[f"Branch {number}"] = min(town.observed + 1, len(CLASSES) - 1)
            lines.append(f"Branch {number},{spot[0]},{spot[1]},{CLASSES[level]}")
    if lines:
        trial.files["OWN_STATIONS"] = "own.csv", "\n".join(["name,lon,lat,class", *lines]).encode()


def plant_facilities(trial: Trial, random: Random) -> None:
    """A few in the reader's town and in towns that reported, some on several rows, and two with a slip."""
    country = trial.country
    shaken = sorted(trial.report.towns, key=lambda town: -(town.observed or LOWER_5))[:8]
    codes = [country.code_of(town) for town in random.choices(shaken, k=random.choice([1, 3, 12]))]
    if trial.focus:
        codes += [trial.focus.code] * random.choice([0, 1, 6])
    shapes = {feature["properties"]["regioncode"]: feature["geometry"] for feature in country.boundaries}
    spots = [(code, outlines.well_inside(shapes.get(code), random)) for code in codes]
    planted = [
        Facility(f"Hall {number:02}", *spot, code, rows=random.choice([1, 1, 3]))
        for number, (code, spot) in enumerate(spots, 1)
        if spot
    ]
    if not planted:
        return
    if random.random() < 0.5:
        planted.append(Facility("Unsurveyed", 0, 0, fault="misplaced"))
        planted.append(Facility("Mistyped", planted[0].lon / 10, planted[0].lat, fault="too_far"))
    trial.give_facilities(planted)


def add_partial_ground(trial: Trial, town: Town, random: Random) -> None:
    features = [item for item in trial.country.boundaries if item["properties"]["regioncode"] == town.code]
    ground = partial_ground(features[0]["geometry"], random) if len(features) == 1 else None
    # Its share is of JMA's outline, which may lack islands that the base data have.
    if ground and not (trial.base_data and town.code in trial.country.base_towns_in_pieces):
        trial.files[ground.parameter] = ground.file
        trial.ground_share = ground.share


def _some_town(report: Report, towns: list[Town], random: Random) -> Town:
    """One that was not received, one that reported, one of their prefectures, or any."""
    kinds = [
        {town.code for town in report.towns if town.not_received},
        {town.code for town in report.towns},
        {town.code for town in towns if town.prefecture == report.towns[0].prefecture},
        {town.code for town in towns},
    ]
    choices = [[town for town in towns if town.code in codes] for codes in kinds]
    return random.choice(random.choice([own for own in choices if own]))
