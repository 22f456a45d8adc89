#!/usr/bin/env bash
# mypy names a package after its folder, and the checkout's folder may have any name.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkdir "$folder/seismic_intensity"
cp -r __init__.py plugin algorithms gis formats reports core pyproject.toml "$folder/seismic_intensity"
python=$(realpath -s "${VENV:-.venv}/bin/python")
cd "$folder"
"$python" -m mypy --config-file seismic_intensity/pyproject.toml --cache-dir "$OLDPWD/.mypy_cache" -p seismic_intensity
