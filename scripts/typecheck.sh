#!/usr/bin/env bash
# mypy names a package after its folder, and the checkout's folder may have any name.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkdir "$folder/seismic_intensity"
cp -r __init__.py plugin algorithms gis formats reports core pyproject.toml "$folder/seismic_intensity"
# NumPy's stubs differ between versions, so mypy has an environment of its own with one of them.
types=$(realpath -s "${VENV:-.venv}")/types
if ! cmp -s requirements-types.txt "$types/installed"; then
  /usr/bin/python3 -m venv "$types"
  "$types/bin/python" -m pip install -q -r requirements-types.txt
  cp requirements-types.txt "$types/installed"
fi
python=$types/bin/python
cd "$folder"
"$python" -m mypy --config-file seismic_intensity/pyproject.toml --cache-dir "$OLDPWD/.mypy_cache" -p seismic_intensity
