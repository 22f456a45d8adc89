"""The parts of the sample data. Each module declares ``results()``, and ``write(city, folder)`` gives their paths."""

from __future__ import annotations

import csv
import json
import pkgutil
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from ....core.arrays import Array
from ....core.synthetic.city import City


def sample_parts() -> list[Any]:
    return [import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]


def write_csv(path: Path, columns: Mapping[str, Any]) -> Path:
    """Floats get six decimals."""
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        rows = zip(*columns.values())
        csv.writer(stream).writerows(
            [list(columns), *([round(float(v), 6) if isinstance(v, float) else v for v in row] for row in rows)]
        )
    return path


def write_geojson(path: Path, city: City, kind: str, shapes: Sequence[tuple[Array, dict[str, Any]]]) -> Path:
    """``kind`` is "Polygon" or "LineString", and each shape is its vertices in km and its attributes."""
    features = []
    for vertices, properties in shapes:
        points = np.column_stack(city.lonlat(vertices)).round(6).tolist()
        geometry = {"type": kind, "coordinates": [[*points, points[0]]] if kind == "Polygon" else points}
        features.append({"type": "Feature", "properties": properties, "geometry": geometry})
    path.write_text(
        json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False), encoding="utf-8"
    )
    return path
