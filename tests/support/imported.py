"""A synthetic table with the fields that ``importobservations`` writes."""

import numpy as np

EARTHQUAKES = {
    "2030": ("2030-01-02T03:04:00+09:00", "West", 135.0, 35.0, 12, 6.9),
    "2031": ("2031-02-03T04:05:00+09:00", "East", 135.6, 35.2, 15, 6.2),
}


def two_earthquakes(path):
    random, lines = (
        np.random.default_rng(0),
        ["station,event,lon,lat,pga_gal,ev_time,ev_region,ev_lon,ev_lat,ev_depth,ev_mag"],
    )
    lon, lat = random.uniform(134.6, 136, 60), random.uniform(34.6, 35.6, 60)
    for event, origin in EARTHQUAKES.items():
        km = np.hypot(np.hypot(91 * (lon - origin[2]), 111 * (lat - origin[3])), origin[4])
        peaks = 10 ** (0.5 * origin[5] + 0.6) / (km + 5) * random.lognormal(0, 0.2, 60)
        lines += [",".join(map(str, (f"S{n}", event, lon[n], lat[n], peaks[n], *origin))) for n in range(60)]
    path.write_text("\n".join(lines) + "\n")
    return path
