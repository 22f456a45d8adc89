"""Small synthetic earthquakes, town by town, and the text of their sheets."""

import json
import subprocess
import unicodedata
from typing import NamedTuple

import jma
from toolbox import shapes


class Station(NamedTuple):
    city: str
    code: str
    lon: float
    lat: float
    intensity: str
    prefecture: str = "長野県"
    name: str = ""


def named(stations):
    return [station._replace(name=station.name or f"{station.city}観測点{n}") for n, station in enumerate(stations)]


def report(folder, stations, place="+36.2+138.0-10000/", magnitude="6.2", with_positions=True, **head):
    """``FILES`` for a report of these stations. Without positions it is XML, and needs ``station_list``."""
    prefectures = {}
    for number, station in enumerate(named(stations)):
        row = {"Name": station.name, "Code": f"8{number:06d}", "Int": station.intensity}
        row["latlon"] = {"lat": station.lat, "lon": station.lon}
        prefectures.setdefault(station.prefecture, {}).setdefault((station.city, station.code), []).append(row)
    tree = jma.report([], place=place, **head)
    tree["Body"]["Earthquake"]["Magnitude"] = magnitude
    tree["Body"]["Intensity"]["Observation"]["Pref"] = [
        {
            "Name": prefecture,
            "Area": {
                "City": [{"Name": city, "Code": code, "IntensityStation": own} for (city, code), own in cities.items()]
            },
        }
        for prefecture, cities in prefectures.items()
    ]
    if with_positions:
        return [jma.saved(folder / "report.json", jma.as_json(tree))]
    return [jma.saved(folder / "report.xml", jma.as_xml(tree))]


def station_list(folder, stations):
    rows = [
        {
            "name": station.name,
            "lon": station.lon,
            "lat": station.lat,
            "city": {"name": station.city, "code": station.code},
            "pref": {"name": station.prefecture},
        }
        for station in stations
    ]
    return jma.saved(folder / "stations.json", json.dumps(rows).encode())


def box(west, south, east, north):
    return f"POLYGON(({west} {south},{east} {south},{east} {north},{west} {north},{west} {south}))"


def nine_towns(classes):
    """Three by three, a tenth of a degree each, from the south-west, around the usual epicentre."""
    return [
        Station(f"第{n + 1}町", f"2090{n + 1}00", round(137.9 + n % 3 / 10, 2), round(36.1 + n // 3 / 10, 2), intensity)
        for n, intensity in enumerate(classes)
    ]


def outlines(stations):
    """A square town around each station, as JMA's boundaries have it."""
    squares = [box(item.lon - 0.05, item.lat - 0.05, item.lon + 0.05, item.lat + 0.05) for item in stations]
    return shapes(squares, name=[item.city for item in stations], regioncode=[item.code for item in stations])


def sheet_text(pdf, page=None):
    """Without white space."""
    pages = ["-f", str(page), "-l", str(page)] if page else []
    text = subprocess.run(
        ["pdftotext", "-raw", *pages, pdf, "-"], capture_output=True, encoding="utf-8", check=True
    ).stdout
    return "".join(unicodedata.normalize("NFKC", text).split())
