"""The synthetic city's wards, people and facilities."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..japan.mesh import centres_of_cells, codes_of_cells, step_degrees
from ..place_name import PlaceName
from .city import City

#: No real prefecture has it.
PREFECTURE_CODE = "99"
_FACILITIES = {"school": 36, "shelter": 24, "hospital": 12, "fire station": 8}


def ward_name(index: int) -> PlaceName:
    name = f"Synthetic ward {index + 1}"
    return PlaceName(name, code=f"{PREFECTURE_CODE}{101 + index}", name_en=name)


def census(city: City) -> Array:
    """[4, cells]: codes of the 500 m mesh, people, households, and 65 and over. The middle is dense and young."""
    width, height = step_degrees(9)
    east, north = np.mgrid[-45:45, -45:45].reshape(2, -1)
    column = east + round((city.frame.lon - 100) / width)
    row = north + round(city.frame.lat / height)
    reach = city.reach(city.frame.xyz(*centres_of_cells(column, row, 9))[:, :2])
    people = np.round(900 * np.exp(-3 * reach + 0.5 * city.random("people").normal(size=len(reach))))
    households = np.ceil(people / 2.3)
    elderly = np.round(people * (0.2 + 0.2 * reach))
    table = np.array([codes_of_cells(column, row, 9), people, households, elderly], int)
    return table[:, reach < 0.97]


def facilities(city: City) -> tuple[list[str], Array]:
    """Names and places."""
    names = [f"Synthetic {kind} {number + 1}" for kind, count in _FACILITIES.items() for number in range(count)]
    return names, city.scatter(len(names), city.random("facilities"))
