"""A labelled map of two towns of four cells each, for counting and telling without QGIS."""

import numpy as np

from seismic_intensity.core.japan.focus import MUNICIPALITY, Focus
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.origin import BY_JMA
from seismic_intensity.core.place_name import PlaceName
from seismic_intensity.core.places.counting import Counted, LabelledMap, by_group_and_class
from seismic_intensity.core.places.exposure import Exposure
from seismic_intensity.core.places.marks import StationMarks
from seismic_intensity.core.places.reporting import LabelledZones
from seismic_intensity.core.places.table import PlaceKind
from seismic_intensity.core.scale import JMA, class_middle

VALUES = np.array([[4.0, 4.6, 5.2, 5.7], [4.1, 4.2, 5.4, 6.2]])
OF_CELLS = np.array([[0, 0, 1, 1], [0, 0, 1, 1]])
TOWNS = [PlaceName("西町", "長野県"), PlaceName("東町", "長野県")]
FOCUS = Focus(TOWNS[0], MUNICIPALITY, (0,))


def marks_of(rows, prefectures=None):
    """From each station's town, class and cell, which is None off the map. A class of None was not received."""
    cells = np.array([-1 if cell is None else cell for _, _, cell in rows])
    return StationMarks(
        138 + cells / 100,
        np.full(len(rows), 36.0),
        np.array([np.nan if name is None else class_middle(name) for _, name, _ in rows]),
        np.array([name is None for _, name, _ in rows]),
        np.array([name == "0" for _, name, _ in rows]),
        [f"{town}役場" for town, _, _ in rows],
        [PlaceName(town, prefecture) for (town, _, _), prefecture in zip(rows, prefectures or ["長野県"] * len(rows))],
        [BY_JMA] * len(rows),
    )


def people():
    """A thousand in each western cell and twice that in each eastern one, known to within a fifth."""
    on_map = by_group_and_class(OF_CELLS.ravel(), VALUES.ravel(), 1000.0 * (1 + OF_CELLS.ravel()), 3, JMA).astype(int)
    expected = on_map[:, ::-1].cumsum(axis=1)[:, ::-1][:, None, 4:].astype(float)
    return Counted(on_map, Exposure(expected, np.linspace(0.8, 1.2, 101)[:, None, None, None] * expected))


def labelled_map(marks=None):
    marks = marks or marks_of([("西町", "4", 0), ("東町", "6-", 3), ("東町", None, 7)])
    cells = ((marks.lon - 138) * 100).round().astype(int)
    of_stations = np.array([TOWNS.index(city) if city in TOWNS else -1 for city in marks.cities])
    zones = LabelledZones(
        TOWNS,
        PlaceKind.MUNICIPALITY,
        np.array([138.0, 138.03]),
        np.full(2, 36.0),
        np.array([0, 3]),
        OF_CELLS,
        of_stations,
    )
    return LabelledMap(Measure.INTENSITY, VALUES, marks, cells, zones, people=people())
