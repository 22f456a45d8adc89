"""The earthquake as a report in the form of JMA's JSON, marked as a drill, and the city's people."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np

from ....core.i18n import tr
from ....core.scale import CLASS_NAMES, class_index
from ....core.shaking.mesh import codes_of_cells, step_degrees
from ....core.synthetic.city import City
from ...framework import parameters as p
from . import write_csv


def results() -> list[Any]:
    return [
        p.path_result("JMA_REPORT", tr("Report in JMA's form")),
        p.path_result("POPULATION", tr("Population")),
    ]


def write(city: City, folder: Path) -> dict[str, Path]:
    path = folder / "reports" / "report.json"
    path.parent.mkdir()
    path.write_text(json.dumps(_report(city), ensure_ascii=False, indent=1), encoding="utf-8")
    return {"JMA_REPORT": path, "POPULATION": write_csv(folder / "population.csv", _census(city))}


def _report(city: City) -> dict[str, Any]:
    classes = [CLASS_NAMES[index] for index in class_index(city.station_intensity())]
    classes[int(np.argsort(city.station_intensity())[-3])] = "震度５弱以上未入電"
    stations = [
        {"Name": f"Synthetic {code}", "Code": code, "Int": name, "latlon": {"lat": round(y, 2), "lon": round(x, 2)}}
        for code, name, x, y in zip(city.codes, classes, *(axis.tolist() for axis in city.lonlat(city.stations)))
    ]
    wards = city.ward(city.stations)
    cities = [
        {
            "Name": f"Synthetic ward {ward + 1}",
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


def _census(city: City) -> dict[str, Any]:
    """By 500 m mesh, densest in the middle."""
    width, height = step_degrees(9)
    column, row = (axis.ravel() for axis in np.mgrid[-45:45, -45:45])
    column, row = column + round((city.frame.lon - 100) / width), row + round(city.frame.lat / height)
    places = city.frame.xyz(100 + (column + 0.5) * width, (row + 0.5) * height)[:, :2]
    reach = np.hypot(*places.T) / np.hypot(*city.boundary(city.angle(places)).T)
    people = np.round(900 * np.exp(-3 * reach + 0.5 * city.random("people").normal(size=len(reach)))).astype(int)
    inside = reach < 0.97
    return {"KEY_CODE": codes_of_cells(column, row, 9)[inside].tolist(), "population": people[inside].tolist()}
