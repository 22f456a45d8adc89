#!/usr/bin/env bash
# Installs what the tests and the demo need on Debian or Ubuntu. Does nothing where all is present.
set -euo pipefail
cd "$(dirname "$0")/.."
venv=${VENV:-.venv}

packages=(qgis python3-qgis qgis-providers python3-scipy python3-matplotlib python3-gdal python3-venv
  libopenblas0-pthread r-base-core fonts-noto-cjk qttools5-dev-tools parallel git make
  xvfb xauth poppler-utils openssl)
# The page for a phone is tested in Debian's Chromium. A second QGIS does not need it, and Ubuntu has only a snap.
[ -n "${WITHOUT_BROWSER:-}" ] || ! grep -qx ID=debian /etc/os-release || packages+=(chromium)
# Debian 13 has no gstat; the tests against it are skipped there.
offered() { apt-cache policy r-cran-gstat 2>/dev/null | grep 'Candidate: [0-9]' >/dev/null && echo r-cran-gstat r-cran-sp; }
export LC_MESSAGES=C
missing=()
for package in "${packages[@]}" $(offered); do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
if ((${#missing[@]})); then
  as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" $(offered)
fi

# PyQGIS belongs to the system's Python, and is built against the system's NumPy and SciPy.
wanted=$(/usr/bin/python3 --version; cat requirements-dev.txt)
if [ "$(cat "$venv/installed" 2>/dev/null)" != "$wanted" ]; then
  /usr/bin/python3 -m venv --system-site-packages "$venv"
  /usr/bin/python3 -c 'import numpy, scipy; print(f"numpy=={numpy.__version__}\nscipy=={scipy.__version__}")' \
    >"$venv/constraints.txt"
  "$venv/bin/python" -m pip install -q -c "$venv/constraints.txt" -r requirements-dev.txt
  echo "$wanted" >"$venv/installed"
fi
