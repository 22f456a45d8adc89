#!/usr/bin/env bash
# Runs the tests that need no QGIS on the oldest supported Python, NumPy and SciPy. PYTHON39 names a Python 3.9.
set -euo pipefail
cd "$(dirname "$0")/../.."
for python in "${PYTHON39:-}" python3.9 "$HOME"/.pyenv/versions/3.9*/bin/python; do
  if "$python" -c 'import sys; sys.exit(sys.version_info[:2] != (3, 9))' 2>/dev/null; then
    "$python" -m venv .venv-oldest
    .venv-oldest/bin/python -m pip install -q 'numpy==1.20.*' 'scipy==1.5.*' pytest==8.4.2 hypothesis==6.140.3
    exec .venv-oldest/bin/python -m pytest -q -W ignore::pytest.PytestConfigWarning tests/core tests/formats "$@"
  fi
done
echo "Python 3.9 was not found. Set PYTHON39." >&2
exit 1
