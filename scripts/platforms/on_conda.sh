#!/usr/bin/env bash
# Runs the tests on conda-forge's QGIS, which comes with the newest NumPy and SciPy: scripts/platforms/on_conda.sh [pytest arguments]
# The environment is kept for the next run; delete it to get newer versions.
set -euo pipefail
cd "$(dirname "$0")/../.."
command -v micromamba >/dev/null || { echo "micromamba was not found. Install it and put it on the path." >&2; exit 1; }
prefix=${CONDA_ENVIRONMENT:-/var/tmp/seismic-intensity/conda}

[ -x "$prefix/bin/qgis_process" ] ||
  micromamba create -y -q -p "$prefix" --override-channels -c conda-forge \
    qgis scipy matplotlib-base pip setuptools r-gstat r-sp parallel git
micromamba run -p "$prefix" python -m pip install -q -r requirements-dev.txt
exec micromamba run -p "$prefix" python -m pytest -q -n auto "$@"
