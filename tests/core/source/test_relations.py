import csv

import numpy as np
import pytest
from hypothesis import given, strategies as st

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.measures import Measure
from seismic_intensity.core.source import Fault, Magnitude, Source
from seismic_intensity.core.source.relations import (
    AnnakaNozawa1988,
    Kanno2006,
    MorikawaFujiwara2013,
    SiMidorikawa1999,
    Sites,
)
from seismic_intensity.core.source.relations.through_spectrum import ThroughSpectrum
from seismic_intensity.core.source.scenario import Scenario
from seismic_intensity.core.source.volcanic_front import front_distance

PLATES = {"NE": "pacific", "SW": "philippine"}
COLUMNS = {"jma_intensity": Measure.INTENSITY, "pga_gal": Measure.PGA, "pgv_cms": Measure.PGV}
RELATIONS = [MorikawaFujiwara2013(), SiMidorikawa1999(), Kanno2006(), AnnakaNozawa1988()]


def table(shared, name):
    with (shared / "models" / name).open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    assert len(rows) > 20
    return rows


def case(row):
    source = Source(
        depth_km=float(row.get("depth_km") or 10),
        magnitude=Magnitude(float(row["mw"]), "Mw"),
        kind=row.get("type"),
        plate=PLATES.get(row.get("region")),
    )
    return source, Sites(*(float(row[key]) if row.get(key) else None for key in ("x_km", "vs30", "d1400_m", "xvf_km")))


@pytest.mark.parametrize(
    ("relation", "name"),
    [
        (MorikawaFujiwara2013(), "ref_morikawa_fujiwara_2013.csv"),
        (MorikawaFujiwara2013(), "ref_morikawa_fujiwara_2013_anomalous.csv"),
        (Kanno2006(), "ref_kanno_2006.csv"),
    ],
)
def test_matches_openquake(shared, relation, name):
    for row in table(shared, name):
        quantities = {key: float(key.split("_")[1]) if key.startswith("sa_") else COLUMNS.get(key) for key in row}
        for key, quantity in quantities.items():
            if quantity:
                assert relation.predict(quantity, *case(row)).value == pytest.approx(float(row[key]), rel=1e-5), row


def test_si_midorikawa_matches_openquake(shared):
    for row in table(shared, "ref_si_midorikawa_1999.csv"):
        pga, pgv = (SiMidorikawa1999().predict(measure, *case(row)) for measure in (Measure.PGA, Measure.PGV))
        expected = [float(row[key]) for key in ("pga_gal", "pgv600_cms", "sigma_pgv_log10")]
        assert [pga.value, pgv.value, pgv.working_stddev / np.log(10)] == pytest.approx(expected, rel=1e-5)


def test_every_period_matches_openquake(shared):
    for row in table(shared, "ref_full_spectra.csv"):
        relation = MorikawaFujiwara2013() if row["model"] == "MF2013" else Kanno2006()
        if row["type"] not in ("crustal", "interface", "intraslab"):
            row = {**row, "depth_km": 50 if row["type"] == "deep" else 10, "type": None}
        estimate = relation.predict(float(row["period_s"]), *case(row))
        expected = [float(row["sa_gal"]), float(row["sigma_log10"])]
        assert [estimate.value, estimate.working_stddev / np.log(10)] == pytest.approx(expected, rel=1e-5), row


def test_distance_from_the_volcanic_front_matches_openquake(shared):
    for row in table(shared, "ref_morikawa_fujiwara_2013_anomalous.csv"):
        found = front_distance(PLATES[row["region"]], float(row["lon"]), float(row["lat"]))
        assert found == pytest.approx(float(row["xvf_km"]), abs=2)


def test_the_pacific_coast_is_on_the_trench_side():
    sendai, niigata = front_distance("pacific", np.array([140.9, 139.0]), np.array([38.3, 37.9]))
    assert 0 < sendai < 60 and -140 < niigata < -90


@pytest.mark.parametrize(
    ("mj", "depth", "distance", "gal"), [(7, 10, 0, 637.707), (7, 10, 20, 224.287), (8, 30, 100, 107.726)]
)
def test_annaka_nozawa(mj, depth, distance, gal):
    source = Source(depth_km=depth, magnitude=Magnitude(mj, "Mj"))
    assert AnnakaNozawa1988().predict(Measure.PGA, source, Sites(distance)).value == pytest.approx(gal, rel=1e-5)


@pytest.mark.parametrize("relation", RELATIONS, ids=lambda relation: relation.name)
def test_each_relation_takes_the_magnitude_on_its_own_scale(relation):
    def pga(value, scale):
        source = Source((135, 35), 10, Magnitude(value, scale))
        return relation.predict(Measure.PGA, source, Sites.at(source, 135.5, 35.0)).value

    assert pga(7.0, "Mj") == pytest.approx(pga(6.54, "Mw"))
    assert pga(7.0, "Mw") > 1.2 * pga(7.0, "Mj")


@pytest.mark.parametrize("relation", RELATIONS[:3], ids=lambda relation: relation.name)
def test_intensity_is_6_or_7_at_a_large_fault_and_falls_with_distance_and_stiffness(relation):
    source = Source(magnitude=Magnitude(7.0, "Mw"), fault=Fault.from_trace([135, 135], [35, 35.4], 15, top_km=2))
    lon = np.array([135.0, 135.3, 136.0])
    soft, stiff = (
        relation.predict(Measure.INTENSITY, source, Sites.at(source, lon, 35.2, vs30)).value for vs30 in (250, 700)
    )
    assert 6 < soft[0] < 7 and (np.diff(soft) < -0.5).all() and (stiff < soft - 0.3).all()


def test_periods_are_interpolated_but_never_extrapolated():
    arguments = Source(magnitude=Magnitude(7.0, "Mw")), Sites(20.0)
    low, middle, high = (Kanno2006().predict(period, *arguments).mean for period in (3.0, np.sqrt(10.5), 3.5))
    assert middle == pytest.approx((low + high) / 2)
    with pytest.raises(InputError, match="to 5 s"):
        Kanno2006().predict(6.0, *arguments)
    with pytest.raises(InputError, match="no spectra"):
        SiMidorikawa1999().predict(1.0, *arguments)


def plate_term(plate, epicentre, depth, kind, lon, lat):
    sources = (Source(epicentre, depth, Magnitude(7.0, "Mw"), kind=kind, plate=own) for own in (plate, None))
    named, plain = (MorikawaFujiwara2013().predict(Measure.INTENSITY, s, Sites.at(s, lon, lat)).mean for s in sources)
    return named - plain


def test_the_pacific_term_fades_out_southwards():
    lon, lat = np.full(4, 140.6), np.array([37.0, 36.5, 36.0, 35.4])
    unlimited = 2 * 0.000061 * front_distance("pacific", lon, lat) * 70
    assert plate_term("pacific", (141, 37), 100, "intraslab", lon, lat) == pytest.approx(unlimited * [1, 1, 0.5, 0])


def test_the_philippine_sea_terms_keep_to_their_regions():
    lon, lat = np.array([131.4, 137.5]), np.array([31.9, 35.0])
    west = 2 * 0.000059 * front_distance("philippine", lon, lat)[0] * 40
    for under in ((131.0, 32.0), (127.5, 27.5)):  # Kyushu and the Ryukyus.
        assert plate_term("philippine", under, 70, "intraslab", lon, lat) == pytest.approx([west, 0])
    assert plate_term("philippine", (135.5, 34.0), 70, "intraslab", lon, lat) == pytest.approx([-2 * 0.2284] * 2)
    assert plate_term("philippine", (135.5, 34.0), 70, "interface", lon, lat) == pytest.approx([west, 0])


@pytest.mark.parametrize("relation", [*RELATIONS, ThroughSpectrum(RELATIONS[0]), ThroughSpectrum(RELATIONS[2])])
@given(
    magnitude=st.floats(3, 9.5),
    depth=st.floats(0, 700),
    kind=st.sampled_from([None, "crustal", "interface", "intraslab"]),
    plate=st.sampled_from([None, "pacific", "philippine"]),
    reach=st.sampled_from([0.3, 3.0, 20.0]),
    softest=st.sampled_from([40.0, 350.0]),
)
def test_any_earthquake_gives_possible_values_and_warns_outside_the_range(
    relation, log, magnitude, depth, kind, plate, reach, softest
):
    log.warnings.clear()
    source = Source((140.5, 37.5), depth, Magnitude(magnitude, relation.scale), kind=kind, plate=plate)
    lon, lat = (axis.ravel() for axis in np.meshgrid(*(np.linspace(-reach, reach, 7) + at for at in source.epicentre)))
    scenario, quantities = Scenario(source, relation), [*relation.measures, *relation.periods[::20]]
    limits = {Measure.INTENSITY: (-3, 7.5), Measure.PGA: (0, 5000.1), Measure.PGV: (0, 500.1)}
    for quantity, estimate in zip(quantities, scenario.predict(quantities, lon, lat, np.linspace(softest, 600, 49))):
        low, high = limits.get(quantity, (0, 15_001))
        assert (estimate.value >= low).all() and (estimate.value <= high).all() and np.isfinite(estimate.stddev).all()
    scenario.warn(log)
    valid, said = relation.validity, " ".join(log.warnings)
    assert ("the magnitude" in said) == (not valid.magnitude.low <= magnitude <= valid.magnitude.high)
    assert ("the depth" in said) == (depth > valid.depth_km.high)
    assert ("the distance" in said) == (source.distance(lon, lat).max() > valid.distance_km.high)
    assert ("AVS30" in said) == (softest < valid.vs30.low)
