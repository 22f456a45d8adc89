import csv
from math import isnan, nan

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.optimize import brentq

from scripts.accuracy.liquefaction import field_cases

from seismic_intensity.core.site.boring_log import BoringLog, Interval, PenetrationTest, Sample, Stratum
from seismic_intensity.core.site.liquefaction.assessment import Assessment, assess
from seismic_intensity.core.site.liquefaction.boulanger_idriss_2014 import BoulangerIdriss2014
from seismic_intensity.core.site.liquefaction.chance import chance_of, hide_clusters, map_root_pl
from seismic_intensity.core.site.liquefaction.jra_2017 import Jra2017
from seismic_intensity.core.site.liquefaction.method import Soils

G = 9.80665


def boring(strata=((20, "中砂"),), n=5, water=2.0, depths=None, **more):
    """With a test in the middle of every metre."""
    depths = np.arange(0.5, strata[-1][0]).tolist() if depths is None else depths
    tests = [PenetrationTest(depth, n, n) for depth in depths]
    return BoringLog(water_m=water, strata=[Stratum(*item) for item in strata], tests=tests, **more)


def assessed(*logs, pga=300.0, apart=0.001):
    lon = 136 + apart * np.arange(len(logs))
    return assess(logs, lon, np.full(len(logs), 36.0), np.full(len(logs), pga), Jra2017(is_type_ii=False))


def test_jra_agrees_with_an_independent_program(shared):
    with (shared / "ground/ref_jra_2017.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    table = {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}
    soils = Soils(*(table[name] for name in Soils._fields))
    type_i, type_ii = (Jra2017(is_short).safety(soils, table["k_h"]).fl for is_short in (False, True))
    assert len(rows) == 96
    np.testing.assert_allclose(np.where(table["motion_type"] == 2, type_ii, type_i), table["f_l"], rtol=0.003)


def test_one_test_worked_by_hand():
    # 2 m of medium sand at 18 kN/m³ over 3.5 m at 20: σ = 106, σ′ = 71.68, N1 = 6.00, R_L = 0.1815, L = 0.4151.
    (result,) = assessed(boring())
    point = result.points[5]
    assert (point.depth_m, point.total_kpa, point.effective_kpa) == pytest.approx((5.5, 106, 106 - 3.5 * G))
    assert result.by_point("fl")[5] == pytest.approx(0.1815 / 0.4151, rel=1e-3)
    assert result.by_point("pl_part")[5] == pytest.approx((1 - 0.1815 / 0.4151) * 7.25, rel=1e-3)


@pytest.fixture(scope="module")
def random_soils():
    random = np.random.default_rng(1)
    depth = random.uniform(1, 20, 200)
    n_value, fines = random.uniform((0, 0), (18, 60), (200, 2)).T
    return Soils(depth, n_value, fines, np.full(200, 0.2), 19 * depth, depth * random.uniform(9, 19, 200))


@pytest.mark.parametrize("mw", [6.0, 7.5, 9.0])
def test_boulanger_and_idriss_agree_with_liquepy(random_soils, mw):
    peer = pytest.importorskip("liquepy.trigger.boulanger_and_idriss_2014")
    soils = random_soils
    safety = BoulangerIdriss2014(mw).safety(soils, np.full(200, 0.3))
    n = safety.steps["n_1_60cs"]
    # The peer scales for magnitude by the cone's resistance, so it gets the one that has the same MSFmax.
    msf = peer.calc_msf(mw, 180 * (n / 31.5) ** (2 / 3))
    resistance = peer.calc_crr_m7p5_from_n1_60cs(n) * msf * peer.calc_k_sigma_w_n1_60cs(soils.effective_kpa, n, 101.325)
    load = peer.calc_csr(soils.effective_kpa, soils.total_kpa, 0.3, peer.calc_rd(soils.depth_m, mw))
    np.testing.assert_allclose(safety.fl, resistance / load, rtol=1e-3)


def test_the_corrected_n_value_solves_its_equation(random_soils):
    steps = BoulangerIdriss2014(7.5).safety(random_soils, np.full(200, 0.3)).steps

    def excess(n, row):
        factor = (101.325 / random_soils.effective_kpa[row]) ** (0.784 - 0.0768 * n**0.5)
        return min(factor, 1.7) * steps["n_60"][row] + steps["delta_n"][row] - n

    np.testing.assert_allclose(steps["n_1_60cs"], [brentq(excess, 0, 46, (row,)) for row in range(200)], atol=1e-6)
    # The published increments for 5, 15 and 35 % of fines, and rods of 2.5, 5.5 and 13.5 m.
    soils = Soils(*np.array([(1, 10, 5, 0.2, 20, 15), (4, 10, 15, 0.2, 80, 50), (12, 10, 35, 0.2, 230, 120)], float).T)
    steps = BoulangerIdriss2014(7.5).safety(soils, np.full(3, 0.3)).steps
    assert steps["delta_n"] == pytest.approx([0, 3.3, 5.5], abs=0.05)
    assert steps["n_60"] == pytest.approx([9, 10.2, 12])


def test_the_field_cases(shared):
    liquefied, says = field_cases()
    assert np.mean(says["JRA, type by magnitude"] == liquefied) == pytest.approx(0.77, abs=0.015)
    assert np.mean(says["Boulanger & Idriss"] == liquefied) == pytest.approx(0.83, abs=0.015)


def test_pl_reaches_100_in_overwhelming_shaking():
    (result,) = assessed(boring(((30, "砂"),), water=0.0), pga=1e9)
    assert (result.pl, result.is_lower_bound) == (pytest.approx(100), False)


@pytest.mark.parametrize(
    ("log", "exempt"),
    [
        (boring(((20, "粘土"),)), "plastic"),
        (boring(((20, "砂岩"),)), "rock"),
        (boring(water=10.5), "deep_water"),
        (boring(ages=[Interval(0, 20, age="更新世")]), "not_alluvial"),
        (boring(samples=[Sample(5, 6, fines_pct=60, plasticity=20)]), "plastic"),
        (boring(samples=[Sample(5, 6, d50_mm=12)]), "coarse"),
        (boring(((20, "粘土"),), samples=[Sample(5, 6, fines_pct=60, plasticity=8)]), ""),
    ],
)
def test_soil_that_the_specification_leaves_out(log, exempt):
    (result,) = assessed(log)
    assert (result.points[0].exempt, result.points[-1].exempt) == ("above_water", exempt)
    assert (result.reason, result.pl == 0, result.is_lower_bound) == ("", bool(exempt), False)


def test_a_short_log_is_a_bound_unless_it_ends_in_firm_ground():
    whole, short, on_rock = assessed(boring(), boring(((8, "砂"),)), boring(((8, "砂"), (10, "花崗岩"))))
    assert short.pl == on_rock.pl == on_rock.most_pl
    assert short.pl < whole.pl < short.most_pl == pytest.approx(short.pl + 36)


def test_sand_without_tests_is_a_bound_and_a_seam_is_not():
    thick = boring(((6, "砂"), (12, "細砂"), (20, "粘土")), depths=[2.5, 3.5, 4.5, 5.5, 15])
    seam = boring(((6, "砂"), (6.5, "細砂"), (20, "粘土")), depths=[2.5, 3.5, 4.5, 5.5, 15])
    assert [result.most_pl - result.pl for result in assessed(thick, seam)] == pytest.approx([33, 0])


def test_sand_under_water_counts_though_its_test_is_above():
    (result,) = assessed(boring(((3, "砂"), (20, "粘土")), depths=[1.5, 10]))
    (point,) = result.judged
    assert (point.depth_m, point.top_m, point.bottom_m, point.is_carried, result.pl > 0) == (2.5, 2, 3, True, True)


@pytest.mark.parametrize(
    ("log", "pga", "reason"),
    [
        (boring(depths=[]), 300, "no_tests"),
        (boring(), nan, "no_shaking"),
        (boring(water=nan), 300, "no_water_level"),
        (boring(((3, "砂"),), water=5), 300, "too_short"),
        (boring(((5, "粘土"), (20, "砂")), depths=[3]), 300, "untested_soil"),
    ],
)
def test_a_log_that_cannot_be_assessed_is_never_0(log, pga, reason):
    (result,) = assessed(log, pga=pga)
    assert (result.reason, isnan(result.pl)) == (reason, True)


def test_a_log_without_water_takes_its_neighbours_and_is_never_dry():
    found = assessed(boring(water=nan), boring(water=1), boring(water=15), boring(water=2), boring(water=6), boring())
    assert (found[0].column.water_m, found[0].other_water, found[0].pl) == (2, "water_from_neighbours", found[3].pl)
    assert assessed(boring(water=nan), boring(water=15))[0].reason == "no_water_level"
    assert assessed(boring(water=nan), boring(), apart=0.1)[0].reason == "no_water_level"
    assert assessed(boring(((4, "砂"), (6, "岩盤")), water=nan), boring(water=5))[0].reason == "no_water_level"


@given(
    st.lists(st.tuples(st.floats(0, 30), st.sampled_from(["砂", "粘土", "岩盤", ""])), max_size=5),
    st.lists(st.tuples(st.floats(0, 30), st.just(0), st.floats(0, 300)), max_size=8),
    st.floats(-3, 12),
)
def test_any_log_gives_a_possible_pl_that_grows_with_the_shaking(strata, tests, water):
    log = BoringLog(water_m=water, strata=[Stratum(*item) for item in strata])
    log.tests = [PenetrationTest(round(depth, 2), blows, n) for depth, blows, n in tests]
    (weak,), (strong,) = assessed(log, pga=200), assessed(log, pga=800)
    assert weak.reason or 0 <= weak.pl <= strong.pl <= strong.most_pl <= 100 + 1e-9


def test_the_map_finds_planted_ground_and_ends_with_the_logs():
    random = np.random.default_rng(1)
    lon, lat = random.uniform((136, 36), (136.08, 36.05), (150, 2)).T
    pl = np.where(lon < 136.04, random.uniform(10, 30, 150), random.uniform(0, 2, 150))
    # Short logs in the loose half, which would pull it down if they were values.
    results = [
        Assessment(300, pl=1, most_pl=60) if value > 22 else Assessment(300, pl=value, most_pl=value) for value in pl
    ]
    root_pl = map_root_pl(lon, lat, results)
    loose, firm, beyond = chance_of(root_pl.at(np.array([136.015, 136.065, 136.2]), np.full(3, 36.025)))
    assert loose > 0.9 and firm < 0.1 and isnan(beyond)
    hidden = hide_clusters(root_pl)
    assert hidden.right_share > 0.9 and len(hidden.chance) <= (pl <= 22).sum()
