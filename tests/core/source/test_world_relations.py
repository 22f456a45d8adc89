"""The relations for outside Japan, their distances, and the choice among them."""

import csv
import json

import numpy as np
import pytest

from seismic_intensity.core.japan.mesh import is_in_japan
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.source import Fault, Magnitude, Source
from seismic_intensity.core.source.relations import Boore2014, Parker2022, Sites
from seismic_intensity.core.source.relations.as_recorded import AsRecorded
from seismic_intensity.core.source.relations.choice import relation_for
from seismic_intensity.formats.rupture import read_rupture

PEAKS = {Measure.PGA: ("pga", "pga_gal"), Measure.PGV: ("pgv", "pgv_cms")}


def rows_of(path):
    with path.open(encoding="utf-8") as stream:
        return [
            {name: float(text or "nan") for name, text in row.items() if name != "station"}
            for row in csv.DictReader(stream)
        ]


def assert_matches(relation, source, sites, row):
    for measure, (prefix, field) in PEAKS.items():
        assert relation.predict(measure, source, sites).value == pytest.approx(row[field], rel=1e-5)
        expected = (row[f"{prefix}_tau"], row[f"{prefix}_phi"])
        assert relation.deviations(measure, source, sites) == pytest.approx(expected, rel=1e-5)


def test_boore_matches_openquake(shared):
    for row in rows_of(shared / "models/ref_boore_2014.csv"):
        source = Source(depth_km=0, magnitude=Magnitude(row["mag"], "Mw"), rake=row["rake"])
        assert_matches(Boore2014(), source, Sites(np.array(row["rjb"]), np.array(row["vs30"])), row)


@pytest.mark.parametrize(("name", "kind"), [("interface", "interface"), ("slab", "intraslab")])
def test_parker_matches_openquake(shared, name, kind):
    for row in rows_of(shared / f"models/ref_parker_2022_{name}.csv"):
        source = Source(depth_km=row.get("hypo_depth", 25), magnitude=Magnitude(row["mag"], "Mw"), kind=kind)
        assert_matches(Parker2022(), source, Sites(np.array(row["rrup"]), np.array(row["vs30"])), row)


def test_single_values_of_openquake():
    crustal = Source(depth_km=0, magnitude=Magnitude(4.5, "Mw"), rake=0)
    interface = Source(magnitude=Magnitude(6, "Mw"), kind="interface")
    soft = np.array(180.0)
    assert Boore2014().predict(Measure.PGA, crustal, Sites(np.array(0.0), soft)).value == pytest.approx(126.5667)
    assert Parker2022().predict(Measure.PGV, interface, Sites(np.array(25.0), soft)).value == pytest.approx(4.649094)


@pytest.mark.parametrize(("dip", "expected"), [(90, [10.0, 5.0, 30.0]), (60, [10.0, 0.0, 20.0])])
def test_the_surface_distance_is_to_the_ground_above_the_fault(dip, expected):
    source = Source(fault=Fault.from_trace([30.0, 30.0], [-0.2, 0.2], width_km=20, dip=dip, top_km=4))
    sites = Sites.at(source, 30 + np.array([-10, 5, 30]) / 111.32, np.zeros(3))
    assert sites.surface_distance_km(source) == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize("name", ["1999_izmit", "2010_canterbury", "2011_christchurch", "2020_petrijna"])
def test_surface_distances_match_usgs(shared, name):
    """These faults are rectangles. On skewed ones USGS's distances of both kinds differ from ours by up to 3 km."""
    source = read_rupture(shared / "world" / name / "rupture.json")
    rows = [(row["lon"], row["lat"], row["rjb_km"]) for row in rows_of(shared / "world" / name / "stations.csv")]
    lon, lat, expected = np.array(rows).T
    assert Sites.at(source, lon, lat).surface_distance_km(source) == pytest.approx(expected, abs=0.2)


def test_a_hypocentre_stands_for_a_rupture_of_its_size():
    """Against ruptures that are drawn at random through the hypocentre."""
    random = np.random.default_rng(0)
    source = Source((30.0, 0.0), 10.0, Magnitude(7.5, "Mw"))
    length_km = 10 ** (0.59 * 7.5 - 2.44)
    distances = []
    for angle, share in random.random((150, 2)):
        ends = np.array([-share, 1 - share]) * length_km / 111
        fault = Fault.from_trace(30 + ends * np.cos(2 * np.pi * angle), ends * np.sin(2 * np.pi * angle), 20)
        distances.append(fault.distance(30.5, 0.0))
    expected = 1.1 * Boore2014().predict(Measure.PGA, source, Sites(np.hypot(np.mean(distances), 10))).value
    sites = Sites.at(source, np.array(30.5), np.array(0.0), np.array(760.0))
    assert AsRecorded(Boore2014()).predict(Measure.PGA, source, sites).value == pytest.approx(expected, rel=0.12)
    assert expected > 1.25 * Boore2014().predict(Measure.PGA, source, sites).value


@pytest.mark.parametrize(
    ("lon", "lat", "depth_km", "mw", "author", "kind"),
    [
        (135.04, 34.60, 16, 6.9, "Morikawa", "crustal"),  # Kobe 1995
        (142.86, 38.10, 24, 9.0, "Morikawa", "interface"),  # Tohoku 2011
        (129.37, 36.11, 5, 5.4, "Boore", "crustal"),  # Pohang 2017
        (120.98, 23.77, 8, 7.6, "Boore", "crustal"),  # Chi-Chi 1999
        (103.32, 31.00, 19, 7.9, "Boore", "crustal"),  # Wenchuan 2008
        (-118.54, 34.21, 18, 6.7, "Boore", "crustal"),  # Northridge 1994
        (-72.90, -36.12, 23, 8.8, "Parker", "interface"),  # Maule 2010
        (-79.92, 0.38, 21, 7.8, "Parker", "interface"),  # Pedernales 2016
        (-102.53, 18.19, 28, 8.0, "Parker", "interface"),  # Michoacán 1985
        (95.98, 3.30, 30, 9.1, "Parker", "interface"),  # Sumatra 2004
        (178.72, 51.25, 30, 8.7, "Parker", "interface"),  # Rat Islands 1965
        (-122.73, 47.15, 52, 6.8, "Parker", "intraslab"),  # Nisqually 2001
        (-149.96, 61.35, 47, 7.1, "Parker", "intraslab"),  # Anchorage 2018
        (26.76, 45.77, 94, 7.5, "Parker", "intraslab"),  # Vrancea 1977
    ],
)
def test_the_choice_follows_the_place(lon, lat, depth_km, mw, author, kind):
    source = Source((lon, lat), depth_km, Magnitude(mw, "Mw"))
    relation = relation_for(source, lon, lat)
    assert (relation.name.split()[0], relation.kind_of(source)) == (author, kind)


def test_shaking_fades_faster_in_italy_than_across_the_adriatic():
    def pga_at_200_km(lon, lat):
        source = Source((lon, lat), 10, Magnitude(6, "Mw"))
        return relation_for(source, lon, lat).predict(Measure.PGA, source, Sites(np.array(200.0))).mean

    assert pga_at_200_km(13.4, 42.3) - pga_at_200_km(16.3, 45.4) == pytest.approx(-0.00255 * 195, abs=0.01)


def test_a_given_kind_overrules_the_place():
    source = Source((-72.9, -36.1), 23, Magnitude(7, "Mw"), kind="crustal")
    assert relation_for(source, -72.9, -36.1).name == Boore2014.name


def test_an_earthquake_abroad_that_is_mapped_in_japan_takes_the_japanese_relation():
    source = Source((121.6, 23.8), 20, Magnitude(7.4, "Mw"))
    assert relation_for(source, np.array([123.0, 124.2]), np.array([24.45, 24.35])).name.startswith("Morikawa")


def test_every_station_of_jma_is_in_japan(shared):
    stations = json.loads((shared / "reports/stations/stations_2026.json").read_text(encoding="utf-8"))
    assert len(stations) > 4000
    assert all(is_in_japan(float(station["lon"]), float(station["lat"])) for station in stations)
