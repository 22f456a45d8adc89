"""The earthquake as a report in the form of JMA's JSON, marked as a drill, and the city's people."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np

from ....core.i18n import tr
from ....core.scale import JMA
from ....core.synthetic.city import City
from ....core.synthetic.people import census, ward_name
from ...framework import parameters as p
from . import write_csv


def results() -> list[p.Declaration]:
    return [
        p.path_result("JMA_REPORT", tr("Report in JMA's form")),
        p.path_result("POPULATION", tr("Population")),
    ]


def write(city: City, folder: Path) -> dict[str, Path]:
    path = folder / "reports" / "report.json"
    path.parent.mkdir()
    path.write_text(json.dumps(_report(city), ensure_ascii=False, indent=1), encoding="utf-8")
    codes, people, _, _ = census(city).tolist()
    population = write_csv(folder / "population.csv", {"KEY_CODE": codes, "population": people})
    return {"JMA_REPORT": path, "POPULATION": population}


def _report(city: City) -> dict[str, Any]:
    classes = [JMA.names[index] for index in JMA.index_of(city.station_intensity())]
    classes[int(np.argsort(city.station_intensity())[-3])] = "震度５弱以上未入電"
    stations = [
        {"Name": f"Synthetic {code}", "Code": code, "Int": name, "latlon": {"lat": round(y, 2), "lon": round(x, 2)}}
        for code, name, x, y in zip(city.codes, classes, *(axis.tolist() for axis in city.lonlat(city.stations)))
    ]
    wards = city.ward(city.stations)
    cities = [
        {
            "Name": ward_name(ward).name,
            "Code": f"{ward_name(ward).code}00",
            "IntensityStation": [stations[row] for row in np.flatnonzero(wards == ward)],
        }
        for ward in np.unique(wards)
    ]
    lon, lat = city.lonlat(city.epicentre)
    area = {
        "Name": "架空の海域",
        "enName": "Synthetic Sea",
        "Coordinate": f"{lat:+.2f}{lon:+.2f}{-1000 * city.depth_km:+.0f}/",
    }
    return {
        "Control": {
            "Title": "震源・震度に関する情報",
            "DateTime": "2030-01-16T20:05:00Z",
            "Status": "訓練",
            "PublishingOffice": "SYNTHETIC",
        },
        "Head": {
            "Title": "震源・震度情報",
            "ReportDateTime": "2030-01-17T05:05:00+09:00",
            "EventID": "20300117050000",
            "InfoType": "発表",
            "Serial": "1",
        },
        "Body": {
            "Earthquake": {"OriginTime": city.origin_time, "Hypocenter": {"Area": area}, "Magnitude": str(city.mj)},
            "Intensity": {"Observation": {"Pref": {"Area": {"City": cities}}}},
        },
    }
