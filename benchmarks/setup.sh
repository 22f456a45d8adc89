#!/usr/bin/env bash
# The peers' own environment. pyshindo needs Python 3.12 or later; PEER_PYTHON names one.
set -euo pipefail
cd "$(dirname "$0")/.."
wanted=$(cat benchmarks/peers.txt)
[ "$(cat .venv-peers/installed 2>/dev/null)" = "$wanted" ] && exit
for python in "${PEER_PYTHON:-}" python3.12 python3.13 "$HOME"/.pyenv/versions/3.1[23]*/bin/python python3; do
  if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 12))' 2>/dev/null; then
    "$python" -m venv .venv-peers
    .venv-peers/bin/python -m pip install -q -r benchmarks/peers.txt
    echo "$wanted" >.venv-peers/installed
    exit
  fi
done
echo "The peers need Python 3.12 or later. Install it, or set PEER_PYTHON." >&2
exit 1
