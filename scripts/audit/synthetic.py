"""A synthetic country of square towns, laid over central Honshu, and seeded earthquakes in it."""

from __future__ import annotations

import math
from random import Random

from .truth import Report, Station, Town, class_of

_WEST, _SOUTH, _SIDE = 137.6, 35.7, 0.15
_SYLLABLES = dict(zip("赤青白黒松竹梅桜", ["Aka", "Ao", "Shira", "Kuro", "Matsu", "Take", "Ume", "Sakura"]))
_ENDINGS = dict(zip("架空虚幻仮夢想偽", ["ka", "kuu", "kyo", "gen", "kari", "yume", "sou", "nise"]))


def country() -> tuple[list[dict], list[dict]]:
    """The station list, and the boundaries as GeoJSON features. Some towns have no station."""
    random = Random(0)
    listed, features = [], []
    for column, first in enumerate(_SYLLABLES):
        for row, second in enumerate(_ENDINGS):
            prefecture = {"name": "長野県", "code": 20} if column < 5 else {"name": "群馬県", "code": 10}
            city = {"name": f"{first}{second}町", "code": f"{prefecture['code']}9{column}{row}00"}
            city["english"] = f"{_SYLLABLES[first]}{_ENDINGS[second]} Town"
            west = _WEST + column * _SIDE
            south = _SOUTH + row * _SIDE
            for number in range(random.choice([0, 1, 1, 2, 2, 3])):
                lon, lat = (round(edge + random.uniform(0.02, _SIDE - 0.02), 2) for edge in (west, south))
                station = {"name": city["name"] + "東西南"[number], "code": f"{city['code'][:5]}3{number}"}
                listed.append({**station, "lon": lon, "lat": lat, "city": city, "pref": prefecture})
            ring = [[west + x * _SIDE, south + y * _SIDE] for x, y in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))]
            names = {"regioncode": city["code"], "name": city["name"], "regionname": prefecture["name"] + city["name"]}
            features.append(
                {"type": "Feature", "properties": names, "geometry": {"type": "Polygon", "coordinates": [ring]}}
            )
    return listed, features


def earthquake(listed: list[dict], random: Random) -> Report:
    """Anything from one station of class 1 to class 7."""
    centre = random.choice(listed)
    lon, lat = round(centre["lon"], 1), round(centre["lat"], 1)
    peak = random.choice([1.0, 3.5, 5.3, 6.0, 6.8, 7.0])
    towns: dict[str, Town] = {}
    for item in listed:
        km = math.hypot((item["lon"] - lon) * 90, (item["lat"] - lat) * 111)
        intensity = peak - 6 * math.log10(1 + km / 15) + random.gauss(0, 0.3)
        written = class_of(peak if item is centre else intensity)
        if written != "0":
            city = item["city"]
            town = towns.setdefault(
                city["code"], Town(city["name"], item["pref"]["name"], city["code"], city["english"])
            )
            town.stations.append(Station(item["name"] + "＊", written, item["code"], (item["lon"], item["lat"])))
    magnitude = round(2.2 + 0.65 * peak, 1)
    return Report(
        "2030-01-15T09:30", "2030-01-15T09:35", "架空地方", lon, lat, 10, magnitude, list(towns.values()), "1"
    )
