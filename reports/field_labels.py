"""What the fields that the tools write are called in words."""

from __future__ import annotations

from ..core.i18n import tr
from ..core.measures import Measure
from ..core.scale import JMA, MERCALLI, IntensityScale
from ..core.site.liquefaction.method import METHOD_SYMBOLS


def field_labels() -> dict[str, str]:
    plain = {}
    for part in (_stations, _earthquakes, _shaking, _statistics, _faults, _ground, _liquefaction, _microtremors):
        plain.update(part())
    return {**plain, **_by_class(JMA), **_by_class(MERCALLI), **_derived(plain)}


def _by_class(scale: IntensityScale) -> dict[str, str]:
    labels = {}
    for index, suffix in enumerate(scale.field_names):
        labels[f"share_{suffix}"] = tr("Share in class {name}", name=scale.label(index))
        labels[f"people_{suffix}"] = tr("People in class {name}", name=scale.label(index))
    for index in scale.counted:
        name = scale.label(index)
        at_least = {
            "exp": tr("People at {name} or more, expected", name=name),
            "low": tr("People at {name} or more, low", name=name),
            "high": tr("People at {name} or more, high", name=name),
            "hh": tr("Households at {name} or more, expected", name=name),
            "aged": tr("Aged 65 or over at {name} or more, expected", name=name),
            "fac": tr("Facilities at {name} or more, expected", name=name),
            "fac_lo": tr("Facilities at {name} or more, low", name=name),
            "fac_hi": tr("Facilities at {name} or more, high", name=name),
            "p": tr("Chance of {name} or more", name=name),
            "km": tr("Expected km at {name} or more", name=name),
        }
        labels.update({f"{prefix}_{scale.field_names[index]}": label for prefix, label in at_least.items()})
    return labels


def _derived(plain: dict[str, str]) -> dict[str, str]:
    spreads = {"term_sd": "term", "b0_sd": "b0", "b1_sd": "b1", "c_sd": "c_km", "f0_sd_hz": "f0_hz"}
    labels = {name: tr("{title}: standard deviation", title=plain[of]) for name, of in spreads.items()}
    labels["hv_ln_sd"] = tr("{title}: standard deviation", title="ln H/V")
    labels.update({f"q{percent:02}": tr("{percent} % quantile", percent=percent) for percent in (5, 25, 50, 75, 95)})
    for name in ("corr", "rmse"):
        labels.update({f"{name}_p{n}": f"{plain[name]}: {tr('{percent} % quantile', percent=n)}" for n in (10, 90)})
    for prefix, measure in (("i", Measure.INTENSITY), ("pga", Measure.PGA), ("pgv", Measure.PGV)):
        labels[f"{prefix}_calc"] = f"{measure.label}: {plain['estimate']}"
        labels[f"{prefix}_resid"] = f"{measure.label}: {plain['residual']}"
    return labels


def _stations() -> dict[str, str]:
    return {
        "station": tr("Station code"),
        "name": tr("Name"),
        "event": tr("Earthquake"),
        "source": tr("Source file"),
        "flags": tr("Flags"),
        "flag": tr("Flag"),
        "start": tr("Start of the record"),
        "rate_hz": tr("Sampling rate (Hz)"),
        "sensor": tr("Sensor"),
        "time": tr("Arrival time"),
        "stations": tr("Number of stations"),
        "events": tr("Number of earthquakes"),
        "lon": tr("Longitude"),
        "lat": tr("Latitude"),
        "dist_km": tr("Distance (km)"),
        "source_km": tr("Hypocentral distance (km)"),
        "xeq_km": tr("Equivalent source distance (km)"),
    }


def _earthquakes() -> dict[str, str]:
    return {
        "ev_time": tr("Time of the earthquake"),
        "ev_lon": tr("Longitude of the epicentre"),
        "ev_lat": tr("Latitude of the epicentre"),
        "ev_depth": tr("Depth of the hypocentre (km)"),
        "ev_mag": tr("Magnitude"),
        "ev_magtype": tr("Magnitude type"),
        "ev_region": tr("Region of the epicentre"),
        "ev_reg_en": tr("Region in English"),
        "ev_flag": tr("Note on the earthquake"),
        "observer": tr("Observed by"),
        "ev_from": tr("Form of the report"),
        "ev_serial": tr("Number of the report"),
        "what": tr("What is counted"),
        "on_map": tr("Counted by the map's colour"),
        "expected": tr("Expected number"),
        "households": tr("Households, expected"),
        "hh_low": tr("Households, low"),
        "hh_high": tr("Households, high"),
        "aged_65": tr("Aged 65 or over, expected"),
        "aged_low": tr("Aged 65 or over, low"),
        "aged_high": tr("Aged 65 or over, high"),
        "is_partial": tr("1 if the population data cover only part"),
        "facilities": tr("Facilities"),
        "ev_revised": tr("Hypocentre revised at"),
        "ev_tsunami": tr("JMA's codes on tsunamis"),
        "ev_tsu_txt": tr("JMA's statement on tsunamis"),
        "ev_tsu_en": tr("JMA's statement on tsunamis, in English"),
        "ev_issued": tr("Time of the report"),
        "city": tr("Municipality"),
        "city_code": tr("Municipal code"),
        "code": tr("Municipal code"),
        "name_en": tr("Name in English"),
        "city_en": tr("Municipality in English"),
        "pref": tr("Prefecture"),
        "pref_en": tr("Prefecture in English"),
        "not_recvd": tr("Stations not received"),
        "people": tr("Population"),
        "max_int": tr("Highest intensity"),
        "max_pga": tr("Highest PGA (gal)"),
        "mj": tr("Magnitude (Mj)"),
        "mw": tr("Magnitude (Mw)"),
    }


def _shaking() -> dict[str, str]:
    return {
        "intensity": tr("Instrumental intensity"),
        "i_raw": tr("Intensity before rounding"),
        "class": tr("Intensity class"),
        "class_ja": tr("Class in Japanese"),
        "inspect": tr("Verdict on inspection"),
        "inspect_at": tr("Threshold for inspection"),
        "p_inspect": tr("Chance of the threshold"),
        "km": tr("Length (km)"),
        "km_inspect": tr("Expected km at the threshold or more"),
        "worst_lon": tr("Worst spot: longitude"),
        "worst_lat": tr("Worst spot: latitude"),
        "obs_class": tr("Observed class"),
        "mmi": tr("Modified Mercalli intensity"),
        "pga_gal": tr("PGA (gal)"),
        "pgv_cms": tr("PGV (cm/s)"),
        "si_cms": tr("SI (cm/s)"),
        "pga_ns": tr("PGA, north-south (gal)"),
        "pga_ew": tr("PGA, east-west (gal)"),
        "pga_ud": tr("PGA, vertical (gal)"),
        "pga_comp": tr("Components of PGA"),
        "pgv_comp": tr("Components of PGV"),
        "si_comp": tr("Components of SI"),
        "period_s": tr("Period (s)"),
        "ns": tr("North-south"),
        "ew": tr("East-west"),
        "ud": tr("Vertical"),
        "h_mean": tr("Mean of the horizontals"),
        "h_vector": tr("Horizontal vector"),
        "kind": tr("Kind of spectrum"),
        "damp_pct": tr("Damping (%)"),
        "lp_class": tr("Long-period class"),
        "sva_cms": tr("Largest velocity response (cm/s)"),
        "sva_t_s": tr("Period of that velocity (s)"),
        "peak": tr("Largest response"),
        "peak_t_s": tr("Period of that response (s)"),
    }


def _statistics() -> dict[str, str]:
    return {
        "observed": tr("Observed"),
        "estimate": tr("Estimate"),
        "stddev": tr("Standard deviation"),
        "lower90": tr("Start of the 90 % interval"),
        "upper90": tr("End of the 90 % interval"),
        "p_exceed": tr("Exceedance probability"),
        "error": tr("Estimate less observed"),
        "z_score": tr("Error over its standard deviation"),
        "rel_error": tr("Relative error"),
        "obs_mmi": tr("Modified Mercalli intensity"),
        "map_value": tr("Value on the map"),
        "map_min": tr("Lowest value on the map"),
        "map_max": tr("Highest value on the map"),
        "map_sd": tr("Spread of the map's cells"),
        "mean": tr("Mean"),
        "coverage": tr("Share that the map covers"),
        "low": tr("From"),
        "high": tr("Up to"),
        "used": tr("Used"),
        "fold": tr("Fold"),
        "weight": tr("Weight"),
        "pairs": tr("Station pairs"),
        "corr": tr("Correlation"),
        "likeness": tr("Likeness"),
        "alpha_km": tr("Correlation distance (km)"),
        "alpha_pub": tr("As published (km)"),
        "nugget": tr("Nugget"),
        "sill": tr("Sill"),
        "range_km": tr("Range (km)"),
        "rmse": tr("RMS difference"),
        "method": tr("Method"),
        "rank": tr("Rank"),
        "criterion": tr("Criterion"),
        "search": tr("Search"),
        "count": tr("Number added or closed"),
        "step": tr("Order of arrival"),
        "fitted": tr("Fitted value"),
        "residual": tr("Residual"),
        "loo": tr("Predicted from the others"),
        "loo_vs": tr("Predicted from Vs alone"),
        "log": tr("In logarithms"),
        "constant": tr("With a constant"),
        "groups": tr("Groups of periods"),
        "aic": tr("AIC"),
        "r": tr("Correlation"),
        "cv_r": tr("Correlation at hidden stations"),
        "cv_rmse": tr("RMSE at hidden stations"),
    }


def _faults() -> dict[str, str]:
    return {
        "strike": tr("Strike (°)"),
        "strike_lo": tr("Start of the 90 % interval"),
        "strike_hi": tr("End of the 90 % interval"),
        "status": tr("Status"),
        "length_km": tr("Length (km)"),
        "width_km": tr("Width (km)"),
        "dip": tr("Dip (°)"),
        "dip_dir": tr("Direction of the dip (°)"),
        "top_km": tr("Depth of the top (km)"),
        "plane_p": tr("Chance that the plane is the fault"),
        "b0": tr("Level of the relation"),
        "b1": tr("Change with distance (1/km)"),
        "c_km": tr("Saturation c (km)"),
    }


def _liquefaction() -> dict[str, str]:
    return {
        "pl": tr("PL, or its lower bound"),
        "pl_max": tr("The most that PL could be"),
        "pl_class": tr("Danger of liquefaction"),
        "pl_flags": tr("Notes on PL"),
        "p_pl5": tr("Chance that PL exceeds 5"),
        "reason": tr("Reason"),
        "fl": tr("Safety factor FL"),
        "fl_min": tr("Lowest FL"),
        "water_used": tr("Water level that was used (m)"),
        "untested_m": tr("Soil that could liquefy and has no N-value (m)"),
        "exempt": tr("Why the test is not judged"),
        "assumed": tr("Values that were not measured"),
        "plasticity": tr("Plasticity index"),
        "total_kpa": tr("Total stress (kPa)"),
        "effect_kpa": tr("Effective stress (kPa)"),
        **METHOD_SYMBOLS,
        "resistance": tr("Resistance R"),
        "load": tr("Load L"),
        "pl_part": tr("The test's part of PL"),
    }


def _ground() -> dict[str, str]:
    return {
        "boring": tr("Boring"),
        "elev_m": tr("Elevation (m)"),
        "length_m": tr("Drilled length (m)"),
        "water_m": tr("Depth of the water table (m)"),
        "water_from": tr("What the water level rests on"),
        "samples": tr("Laboratory samples"),
        "depth_m": tr("Depth (m)"),
        "blows": tr("Blows"),
        "fines_pct": tr("Fines content FC (%)"),
        "d50_mm": tr("Grain size D50 (mm)"),
        "d10_mm": tr("Grain size D10 (mm)"),
        "lab_ip": tr("Plasticity index of the sample"),
        "lab_rho": tr("Wet density of the sample (t/m³)"),
        "strata": tr("Number of layers"),
        "spt_tests": tr("Penetration tests"),
        "spt_blows": tr("Blows in all"),
        "vs_values": tr("Number of measured Vs"),
        "version": tr("Version of the format"),
        "datum": tr("Datum"),
        "log_flags": tr("Notes on the log"),
        "stratum": tr("Layer number"),
        "top_m": tr("Top (m)"),
        "bottom_m": tr("Bottom (m)"),
        "thickness": tr("Thickness (m)"),
        "soil": tr("Soil class"),
        "soil_name": tr("Soil name"),
        "symbol": tr("Soil symbol"),
        "n_value": tr("N-value"),
        "age": tr("Geological age"),
        "density": tr("Density (t/m³)"),
        "damping": tr("Damping ratio"),
        "vs_ms": tr("Vs (m/s)"),
        "vs30": tr("AVS30 (m/s)"),
        "avs30": tr("AVS30 (m/s)"),
        "arv": tr("Amplification of PGV"),
        "amp": tr("Amplification"),
        "f0_hz": tr("Predominant frequency (Hz)"),
        "f0_max_hz": tr("Predominant frequency, at most (Hz)"),
        "avs30_min": tr("AVS30, at least (m/s)"),
        "avs30_max": tr("AVS30, at most (m/s)"),
        "f0_amp": tr("Height of the first peak"),
        "fpeak_hz": tr("Frequency of the highest peak (Hz)"),
        "fpeak_amp": tr("Height of the highest peak"),
        "tg_s": tr("Natural period of the ground (s)"),
        "gnd_class": tr("Ground class"),
        "bedrock_m": tr("Depth of bedrock (m)"),
        "base_m": tr("Depth of the model's base (m)"),
        "base_vs": tr("Vs of the model's base (m/s)"),
        "vs_share": tr("Share with measured Vs"),
        "level_gal": tr("Bedrock PGA (gal)"),
        "strain_pct": tr("Largest strain (%)"),
        "freq_hz": tr("Frequency (Hz)"),
        "phase_deg": tr("Phase (°)"),
        "term": tr("Station term"),
        "measure": tr("Measure"),
        "history": tr("Past observations"),
    }


def _microtremors() -> dict[str, str]:
    return {
        "site": tr("Site code"),
        "hv": tr("H/V"),
        "hv_peak": tr("Height of the H/V peak"),
        "reliable": tr("Curve is reliable"),
        "clear": tr("Peak is clear"),
        "sesame": tr("SESAME's checks"),
        "windows": tr("Windows"),
        "rejected": tr("Windows left out"),
        "quantity": tr("Quantity recorded"),
        "spectrum": tr("Stored spectrum"),
        "amplitude": tr("Amplitude"),
        "similarity": tr("Similarity"),
    }
