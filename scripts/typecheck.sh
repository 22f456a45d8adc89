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
# Were Array to decay to Any, as it does without NumPy's stubs, these ignores would be unused and so fail.
cat >seismic_intensity/array_probe.py <<'PROBE'
# mypy: warn-unused-ignores
from .core.geodesy import LocalFrame

LocalFrame.around("east", LocalFrame(0, 0).xyz(0, 0))  # type: ignore[arg-type]
LocalFrame.around(None, LocalFrame(0, 0).xyz(0, 0))  # type: ignore[arg-type]
PROBE
"$python" -m mypy --config-file seismic_intensity/pyproject.toml --cache-dir "$OLDPWD/.mypy_cache" -p seismic_intensity
