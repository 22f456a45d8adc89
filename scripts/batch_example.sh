#!/usr/bin/env bash
# Maps many earthquakes side by side: batch_example.sh EVENTS.csv OUTPUT_FOLDER
# EVENTS.csv has the header name,stations,lon,lat,depth,mj, and no quotes; "stations" is each table's path.
set -euo pipefail
export SEISMIC_INTENSITY_THREADS=1
parallel --colsep , --header : --halt soon,fail=1 --quote \
  "${QGIS_PROCESS:-qgis_process}" run seismic:intensitymap -- \
  'INPUT={stations}' FIELD=intensity 'EPICENTER={lon},{lat}' 'DEPTH={depth}' 'MAGNITUDE={mj}' \
  "OUTPUT=$2/{name}.tif" "REPORT=$2/{name}.html" :::: "$1"
