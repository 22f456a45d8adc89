"""New stations stay in the area, and go where its people live."""

from pathlib import Path

import numpy as np
import pytest
from toolbox import TEMPORARY, open_layer, points, refusal, rows, run, shapes

from seismic_intensity.core.geodesy import ground_distance
from seismic_intensity.core.synthetic.city import City
from seismic_intensity.gis.base_data import BaseData

WEST = "POLYGON((136.14 36.04,136.21 36.04,136.21 36.11,136.14 36.11,136.14 36.04))"


@pytest.mark.parametrize("criterion", [1, 2])
def test_chosen_sites_are_inside_the_area(criterion):
    lon = np.repeat([136.15, 136.2, 136.25, 136.3], 2)
    sites = points(lon, [36.05, 36.1] * 4, name=list("abcdefgh"), avs30=[140, 150, 200, 210, 320, 330, 480, 490])
    inputs = {"INPUT": sites, "FIELD": "avs30", "COUNT": 2, "CRITERION": criterion, "OUTPUT": TEMPORARY}
    results = run("optimalplacement", **inputs, AREA=shapes([WEST]))
    assert {row["name"] for row in rows(results["OUTPUT"])} < set("abcd")
    assert (results["CANDIDATES"], results["SKIPPED"]) == (4, 0)
    assert "inside the area" in refusal("optimalplacement", **inputs, AREA=shapes([WEST.replace(" 36.", " 37.")]))


def test_a_town_by_name_gets_its_station_nearer_its_people(sample):
    base = BaseData(Path(sample["BASE_DATA"]))
    people = base.people((137, 33, 139, 34))
    is_own = people.codes == int(base.places()[3].code[:5])
    inputs = {"BASE_DATA": sample["BASE_DATA"], "FOCUS": "Synthetic ward 4", "COUNT": 1, "OUTPUT": TEMPORARY}
    gaps = []
    for more in ({}, {"BY_PEOPLE": False}):
        (site,) = open_layer(run("optimalplacement", **inputs, **more)["OUTPUT"]).getFeatures()
        lon, lat = site.geometry().asPoint()
        assert City(1).ward(City.frame.xyz([lon], [lat])[:, :2]) == 3
        km = ground_distance(lon, lat, people.lon[is_own], people.lat[is_own])
        gaps.append(np.average(km, weights=people.counts[0, is_own]))
    assert gaps[0] < gaps[1]
