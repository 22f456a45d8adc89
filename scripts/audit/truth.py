"""What a report says, read without the plugin's code."""

from __future__ import annotations

import bisect
import json
import re
from dataclasses import dataclass, field
from xml.dom import minidom

CLASSES = ["0", "1", "2", "3", "4", "5-", "5+", "6-", "6+", "7"]
NOT_RECEIVED = "震度５弱以上未入電"
P2P_SCALES = {
    10: "1", 20: "2", 30: "3", 40: "4", 45: "5-", 46: NOT_RECEIVED, 50: "5+", 55: "6-", 60: "6+", 70: "7",
}  # fmt: skip
WARNING = "津波警報等（大津波警報・津波警報あるいは津波注意報）を発表中です。"
NO_CONCERN = "この地震による津波の心配はありません。"
SLIGHT_CHANGE = "この地震により、日本の沿岸では若干の海面変動があるかもしれませんが、被害の心配はありません。"
UNDER_STUDY = "日本への津波の有無については現在調査中です。"
P2P_TSUNAMIS = {"Warning": WARNING, "None": NO_CONCERN, "NonEffective": SLIGHT_CHANGE, "Checking": UNDER_STUDY}


@dataclass
class Station:
    name: str
    written_class: str
    code: str = ""
    position: tuple[float, float] | None = None
    english: str = ""


@dataclass(eq=False)
class Town:
    name: str
    prefecture: str
    code: str = ""
    english: str = ""
    stations: list[Station] = field(default_factory=list)
    #: The class that the report gives for the town itself.
    stated_class: str = ""
    #: Whether it stands for a station whose town is not known.
    is_station: bool = False

    @property
    def observed(self) -> int | None:
        """The index of its highest class."""
        written = [self.stated_class, *(station.written_class for station in self.stations)]
        return max((CLASSES.index(name) for name in written if name in CLASSES), default=None)

    @property
    def not_received(self) -> int:
        return sum(station.written_class == NOT_RECEIVED for station in self.stations)


@dataclass
class Report:
    """Times are ``2030-01-01T12:00``, in Japan Standard Time."""

    time: str
    issued: str
    region: str
    lon: float
    lat: float
    depth_km: float
    magnitude: float | None
    towns: list[Town]
    serial: str = ""
    tsunami: str = ""
    region_english: str = ""
    is_drill: bool = False

    @property
    def highest(self) -> int | None:
        return max((town.observed for town in self.towns if town.observed is not None), default=None)

    @property
    def stations(self) -> list[Station]:
        return [station for town in self.towns for station in town.stations]


def class_of(intensity: float) -> str:
    return CLASSES[bisect.bisect([0.5, 1.5, 2.5, 3.5, 4.5, 5.0, 5.5, 6.0, 6.5], intensity)]


def plain_name(station: str) -> str:
    return re.sub(r"（旧.?）|[＊*]", "", station).replace("ヶ", "ケ")


def read_jma(content: bytes) -> Report | None:
    """A telegram or the web site's JSON. None if it has no stations."""
    tree = _as_tree(minidom.parseString(content).documentElement) if content[:1] == b"<" else json.loads(content)
    body = tree["Body"]
    prefectures = _each(body.get("Intensity", {}).get("Observation", {}), "Pref")
    towns: dict[tuple[str, str], Town] = {}
    for prefecture in prefectures:
        for city in (city for area in _each(prefecture, "Area") for city in _each(area, "City")):
            # One of JMA's samples lists two towns twice.
            town = towns.setdefault((prefecture["Name"], city["Name"]), _town(city, prefecture["Name"]))
            town.stations += [_station(own) for own in _each(city, "IntensityStation")]
    if not towns:
        return None
    quake = body["Earthquake"]
    area = quake["Hypocenter"]["Area"]
    lat, lon, metres = map(float, re.findall(r"[+-][\d.]+", area["Coordinate"]))
    comment = body.get("Comments", {}).get("ForecastComment", {}).get("Text", "")
    return Report(
        time=quake["OriginTime"][:16],
        issued=tree["Head"]["ReportDateTime"][:16],
        region=area["Name"],
        lon=lon,
        lat=lat,
        depth_km=abs(metres) / 1000,
        magnitude=float(quake["Magnitude"]) if quake["Magnitude"][:1].isdigit() else None,
        towns=list(towns.values()),
        serial=tree["Head"]["Serial"],
        tsunami="".join(line.strip() for line in comment.splitlines() if "緊急地震速報" not in line),
        region_english=area.get("enName", ""),
        is_drill=tree["Control"]["Status"] != "通常",
    )


def read_p2p(item: dict, listed: list[dict]) -> Report:
    """One relayed report. Its towns are those that a station list with municipalities gives."""
    city_of = {plain_name(station["name"]): station["city"] for station in listed}
    towns: dict[str, Town] = {}
    for point in item["points"]:
        city = city_of[plain_name(point["addr"])]
        town = towns.setdefault(city["code"], Town(city["name"], point["pref"], city["code"]))
        town.stations.append(Station(point["addr"], P2P_SCALES[point["scale"]]))
    quake = item["earthquake"]
    centre = quake["hypocenter"]
    return Report(
        time=quake["time"][:16].replace("/", "-").replace(" ", "T"),
        issued=item["issue"]["time"][:16].replace("/", "-").replace(" ", "T"),
        region=centre["name"],
        lon=centre["longitude"],
        lat=centre["latitude"],
        depth_km=centre["depth"],
        magnitude=centre["magnitude"],
        towns=list(towns.values()),
        tsunami=P2P_TSUNAMIS.get(quake["domesticTsunami"], ""),
    )


def _station(station: dict) -> Station:
    return Station(station["Name"], station["Int"], station["Code"], english=station.get("enName", ""))


def _town(city: dict, prefecture: str) -> Town:
    return Town(city["Name"], prefecture, city["Code"], city.get("enName", ""), stated_class=city.get("MaxInt", ""))


def _each(tree: dict, name: str) -> list:
    found = tree.get(name, [])
    return found if isinstance(found, list) else [found]


def _as_tree(element: minidom.Element) -> dict | str:
    """As the web site's JSON has it, where only a name that recurs is a list."""
    children: dict[str, list] = {}
    for child in element.childNodes:
        if child.nodeType == child.ELEMENT_NODE:
            children.setdefault(child.localName, []).append(_as_tree(child))
    if not children:
        return "".join(child.data for child in element.childNodes).strip()
    return {name: items if len(items) > 1 else items[0] for name, items in children.items()}
