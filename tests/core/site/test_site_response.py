import csv
from math import inf, nan

import numpy as np
import pytest
from hypothesis import given, strategies as st

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.site import Profile, resonances, transfer_functions
from seismic_intensity.core.site.equivalent_linear import equivalent_linear
from seismic_intensity.core.site.ground import Assumptions, Layer, model_ground
from seismic_intensity.core.site.input_motions import generated_motions, recorded_motion
from seismic_intensity.core.site.soil_curves import STRAINS, Curves, darendeli, with_strength
from seismic_intensity.core.site.soils import SOILS, soil_class
from seismic_intensity.core.site.velocity import VsRelation


def table(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def numbers(rows, name):
    return np.array([float(row[name] or "nan") for row in rows])


def profile_of(*columns):
    return Profile(*(np.array(values, float) for values in columns))


def ground(*layers, **assumptions):
    return model_ground(layers, Assumptions(**assumptions))


@pytest.mark.parametrize("frequency", [np.linspace(0.3, 40, 333), np.geomspace(0.1, 30, 50), np.array([2.0])])
def test_one_damped_layer_follows_its_closed_form(frequency):
    soil, rock = 150 * np.sqrt(1 + 0.1j), 700 * np.sqrt(1 + 0.02j)
    angle = 2 * np.pi * frequency * 18 / soil
    expected = 1 / (np.cos(angle) + 1j * 1.7 * soil / (2.1 * rock) * np.sin(angle))
    whole = profile_of([18], [150, 700], [1.7, 2.1], [0.05, 0.01])
    divided = profile_of([5, 13, 40], [150, 150, 700, 700], [1.7, 1.7, 2.1, 2.1], [0.05, 0.05, 0.01, 0.01])
    found = transfer_functions([divided, whole], frequency)
    np.testing.assert_allclose(found[1], expected, rtol=1e-10)
    np.testing.assert_allclose(found[0], expected * np.exp(-2j * np.pi * frequency * 40 / rock), rtol=1e-10)


def test_peaks_equal_those_of_a_dense_search():
    random, frequency = np.random.default_rng(4), np.linspace(0.05, 50, 20_000)
    profiles = [
        Profile(
            random.uniform(1, 9, n),
            np.append(random.uniform(80, 400, n), 600),
            np.full(n + 1, 1.8),
            np.full(n + 1, 0.02),
        )
        for n in random.integers(2, 15, 100)
    ]
    for height, (first, _, _, highest) in zip(np.abs(transfer_functions(profiles, frequency)), resonances(profiles)):
        peaks = 1 + np.flatnonzero((height[1:-1] > np.maximum(height[:-2], height[2:])) & (height[1:-1] > 1.05))
        assert first == pytest.approx(frequency[peaks[0]], abs=0.003)
        assert highest == pytest.approx(height[peaks].max(), rel=1e-3)


def test_bare_rock_has_no_peak_and_deep_damped_ground_does_not_overflow():
    rock, deep = profile_of([], [800], [2.2], [0.01]), profile_of([9000], [300, 3000], [2, 2.6], [0.3, 0.01])
    assert np.isnan(resonances([rock])).all()
    np.testing.assert_allclose(np.abs(transfer_functions([rock, deep], [50.0])), [[1], [0]], atol=1e-12)


def test_transfer_functions_and_peaks_match_pystrata(shared):
    layers, curves, peaks = (
        table(shared / f"models/{name}.csv")
        for name in ("site_profiles", "ref_transfer_functions", "ref_transfer_peaks")
    )
    peaks = [row for row in peaks if row["convention"] == "A"]
    assert len(peaks) == 10
    for peak in peaks:
        own, wanted = ([row for row in rows if row["profile"] == peak["profile"]] for rows in (layers, curves))
        profile = Profile(
            numbers(own[:-1], "thickness_m"), *(numbers(own, n) for n in ("vs_ms", "density_t_m3", "damping"))
        )
        (found,) = transfer_functions([profile], numbers(wanted, "freq_hz"))
        np.testing.assert_allclose(found, numbers(wanted, "real_A") + 1j * numbers(wanted, "imag_A"), rtol=1e-5)
        expected = [float(peak[name]) for name in ("f_first_hz", "amp_first", "f_highest_hz", "amp_highest")]
        np.testing.assert_allclose(resonances([profile])[0], expected, rtol=1e-5, err_msg=peak["profile"])


def test_the_equivalent_linear_case_matches_pystrata(shared):
    layers, points, motion = (table(shared / f"models/eql_{name}.csv") for name in ("layers", "curves", "motion"))
    soil = layers[:-1]
    rows = [
        Curves.from_points(
            *(numbers(points, name) for name in ("strain", f"{row['curve']}_g_ratio", f"{row['curve']}_damping"))
        )
        for row in soil
    ]
    profile = Profile(
        numbers(soil, "thickness_m"), *(numbers(layers, n) for n in ("vs0_ms", "density_t_m3", "damping"))
    )
    case = profile, Curves(*np.swapaxes(rows, 0, 1)), numbers(motion, "input_outcrop_gal"), 100.0
    result = equivalent_linear(*case, tolerance=1e-8)
    np.testing.assert_allclose(result.strain, numbers(soil, "max_strain"), rtol=1e-5)
    np.testing.assert_allclose(result.profile.vs, numbers(layers, "vs_final_ms"), rtol=1e-5)
    np.testing.assert_allclose(result.surface_gal, numbers(motion, "surface_gal"), atol=240.765e-5)
    assert np.abs(equivalent_linear(*case).surface_gal).max() == pytest.approx(240.765, rel=0.005)


def test_slow_shaking_strains_a_layer_by_the_weight_above_it():
    acceleration = 100 * np.sin(2 * np.pi * np.arange(4000) / 4000)
    curves = Curves(np.full((2, len(STRAINS)), 0.5), np.zeros((2, len(STRAINS))))
    result = equivalent_linear(profile_of([4, 6], [100, 200, 600], [1.5, 2, 2], [0, 0, 0]), curves, acceleration, 100.0)
    shear_kpa, modulus_kpa = np.array([2 * 1.5, 4 * 1.5 + 3 * 2]), 0.5 * np.array([1.5 * 100**2, 2 * 200**2])
    np.testing.assert_allclose(result.strain, shear_kpa / modulus_kpa, rtol=1e-3)


def test_darendeli_curves_match_pystrata(shared):
    rows = table(shared / "models/ref_darendeli.csv")
    assert len(rows) > 20
    for row in rows:
        curves = darendeli([float(row["pi"])], [float(row["mean_stress_kpa"])], float(row["ocr"]))
        expected = [[float(row["g_ratio"])], [float(row["damping"])]]
        np.testing.assert_allclose(curves.at(np.array([float(row["strain"])])), expected, rtol=1e-5)


def test_stress_tends_to_the_strength_and_small_strains_are_untouched():
    plain = darendeli([0.0, 0.0], [100.0, 100.0])
    strong = with_strength(plain, np.array([1e-3, 1e-5]))
    np.testing.assert_allclose(strong.modulus[:, STRAINS < 1.01e-3], plain.modulus[:, STRAINS < 1.01e-3])
    assert 0.9e-3 < strong.modulus[0, -1] * STRAINS[-1] < 1e-3
    np.testing.assert_allclose(strong.modulus[1], plain.modulus[1])


def test_generated_motions_have_the_velocity_of_real_bedrock_motion():
    for acceleration, rate_hz in generated_motions(1):
        velocity = np.cumsum(acceleration) / rate_hz
        assert 0.04 < np.abs(velocity).max() < 0.2
        assert np.abs(acceleration[-100:]).max() < 0.01


def test_a_long_fast_record_keeps_its_strong_part_and_its_frequency():
    time = np.arange(60_000) / 200
    acceleration, rate_hz = recorded_motion(
        np.sin(6 * np.pi * time) * (0.05 + np.exp(-((time - 250) ** 2) / 50)), 200.0
    )
    assert len(acceleration) < 13_500
    assert np.fft.rfftfreq(len(acceleration), 1 / rate_hz)[np.abs(np.fft.rfft(acceleration)).argmax()] == pytest.approx(
        3, abs=0.01
    )
    assert np.median(np.abs(acceleration)) < 0.1


def test_tg_of_a_published_example_whichever_relation_is_chosen():
    rows = [("sand", 0.5, 2), ("sand", 2.8, 5), ("clay", 1.9, 3), ("sand", 6, 10), ("clay", 9.5, 2), ("sand", 4, 12)]
    layers = [Layer(size, n_value=n, soil=soil) for soil, size, n in [*rows, ("gravel", 3, 50)]]
    for relation in VsRelation:
        found = ground(*layers, relation=relation)
        assert (found.tg_s / 4, found.ground_class) == (pytest.approx(0.170656, abs=1e-6), "III")
        assert (found.bedrock_m, found.flags) == (pytest.approx(24.7), ["under_30m"])


def test_relations_give_their_published_forms():
    assert VsRelation.OHTA_GOTO.vs(20, "fine sand", 10, is_diluvial=True) == pytest.approx(
        68.79 * 1.66908 * 1.58125 * 1.303 * 1.086, 1e-4
    )
    assert (VsRelation.IMAI.vs(10, "clay", 1), VsRelation.IMAI_TONOUCHI.vs(10, "clay", 1)) == pytest.approx(
        (196.9, 199.9), abs=0.1
    )
    assert VsRelation.ROAD_BRIDGE.vs(300, "clay", 1) == pytest.approx(292.4, abs=0.1)


def test_a_firm_lens_is_not_bedrock():
    soft, firm = Layer(8, n_value=8, soil="clay"), Layer(3, n_value=60, soil="gravel")
    assert ground(soft, firm, soft, firm).bedrock_m == 19
    assert ground(soft, firm._replace(thickness_m=12), soft).bedrock_m == 8
    stopped = ground(soft, firm, soft)
    assert (stopped.flags, stopped.profile.vs[-1]) == (["no_bedrock", "under_30m"], 400)
    assert np.isnan(ground(soft).avs30)


def test_measured_velocities_win_and_are_used_to_the_bottom():
    layers = [Layer(10, 150, 50), Layer(20, 450), Layer(30, 900), Layer(40, 900)]
    whole, cut = ground(*layers), ground(*layers, stops_at_bedrock=True)
    assert (whole.profile.vs.tolist(), cut.profile.vs.tolist()) == ([150, 450, 900], [150, 450])
    assert (whole.avs30, whole.tg_s, whole.flags) == (pytest.approx(270), pytest.approx(40 / 150), [])


def test_the_last_measured_velocity_outranks_a_sliver_below_it():
    found = ground(Layer(10, 150), Layer(10, 900), Layer(0.3, n_value=40, soil="gravel"))
    assert (found.avs30, found.flags) == (pytest.approx(337.5), ["under_30m"])


def test_untested_ground_is_filled_dropped_or_taken_as_rock():
    clay, sand = Layer(2, n_value=1, soil="clay"), Layer(1, n_value=27, soil="sand")
    found = ground(clay, sand, Layer(2, soil="clay"), Layer(5, soil="rock"), Layer(50, soil="sand"))
    assert found.profile.vs == pytest.approx([100, 240, 100, 400])
    assert found.flags == ["under_30m", "gaps"]


@given(
    st.lists(
        st.builds(
            lambda *given: Layer(*given),
            st.sampled_from([0.01, 3.0, 40.0, 40.0, inf]),
            st.sampled_from([nan, nan, 90.0, 300.0, 2000.0]),
            st.sampled_from([nan, 0.0, 7.0, 300.0]),
            st.sampled_from(list(SOILS)),
        ),
        max_size=6,
    ),
    st.sampled_from(VsRelation),
    st.booleans(),
)
def test_any_log_gives_a_sound_model_or_a_reason(layers, relation, stops):
    try:
        found = ground(*layers, relation=relation, stops_at_bedrock=stops)
    except InputError:
        assert any(item.thickness_m == inf for item in layers[:-1]) or not any(
            item.vs > 0 or item.n_value >= 0 for item in layers
        )
    else:
        assert np.isfinite(transfer_functions([found.profile], [1.0, 9.0])).all()
        assert 0 <= found.tg_s < inf
        assert found.avs30 > 0 or "no_bedrock" in found.flags


@pytest.mark.parametrize(
    ("names", "soil"),
    [
        ("砂混じりシルト|粘土質シルト|砂利・礫混り砂質シルト|sandy silt|ML", "silt"),
        ("シルト質粘性土|関東ローム|礫混粘土|Clay with sand|CH|Cohesive", "clay"),
        ("シルト混り砂質土|中砂|silty sand|SM|S-M", "sand"),
        ("玉石混り砂礫|粘土質礫質土|砂れき", "sandy gravel"),
        ("凝灰角礫岩|シルト岩|軟岩､風化岩|Sandstone", "rock"),
        ("高有機質土(腐植土)|Pt", "peat"),
        ("盛土|表土|アスファルト", "fill"),
        ("不明|礫混り土砂|MS|CS|", ""),
    ],
)
def test_soil_names(names, soil):
    assert {name: soil_class(name) for name in names.split("|")} == dict.fromkeys(names.split("|"), soil)


def test_classes_name_themselves():
    assert [soil_class(name) for name in SOILS] == list(SOILS)
