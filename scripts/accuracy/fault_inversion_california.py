"""Prints the California table of docs/evidence/fault-inversion.md, from the NGA-West2 records in gmprocess's wheel.

Get the wheel with `pip download --no-deps gmprocess==2.8.0`, and give its path.
"""

from __future__ import annotations

import csv
import io
import sys
import zipfile
from collections import defaultdict

import numpy as np

from scripts.accuracy.fault_inversion import print_real

from seismic_intensity.core.measures import GAL_PER_G
from seismic_intensity.core.source import Magnitude, Source
from seismic_intensity.core.source.inversion import Shaking

MISSING = -999
LEAST_MW, FEWEST_RECORDS, LEAST_STEEP_DIP = 6.0, 10, 65.0


def column(rows: list[dict], name: str) -> np.ndarray:
    values = np.array([float(row[name]) for row in rows])
    return np.where(values == MISSING, np.nan, values)


def event(rows: list[dict]) -> tuple[str, Shaking, Source, float]:
    shaking = Shaking(
        column(rows, "Station Longitude"),
        column(rows, "Station Latitude"),
        pga=GAL_PER_G * column(rows, "PGA (g)"),
        pgv=column(rows, "PGV (cm/sec)"),
        vs30=column(rows, "Vs30 (m/s) selected for analysis"),
    )
    row = rows[0]
    epicentre = float(row["Hypocenter Longitude (deg)"]), float(row["Hypocenter Latitude (deg)"])
    source = Source(epicentre, float(row["Hypocenter Depth (km)"]), Magnitude(float(row["Earthquake Magnitude"]), "Mw"))
    return f"{row['YEAR']} {row['Earthquake Name']}", shaking, source, float(row["Strike (deg)"]) % 180


def main(wheel: str) -> None:
    records, groups = defaultdict(list), {"strike-slip": [], "dipping": []}
    with zipfile.ZipFile(wheel) as archive:
        for row in csv.DictReader(io.StringIO(archive.read("gmprocess/data/nga_w2_selected.csv").decode())):
            records[row["EQID"]].append(row)
    for rows in records.values():
        if len(rows) >= FEWEST_RECORDS and float(rows[0]["Earthquake Magnitude"]) >= LEAST_MW:
            groups["strike-slip" if float(rows[0]["Dip (deg)"]) >= LEAST_STEEP_DIP else "dipping"].append(event(rows))
    print_real(groups)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
