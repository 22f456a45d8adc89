# What release 0.3.0 added, as a user's script. Never edit it.
qgis_process run seismic:sampledata -- OUTPUT=synthetic
qgis_process run seismic:briefing -- FILES=synthetic/reports/report.json BASE_DATA=synthetic/base_data.gpkg \
  FOCUS="Synthetic ward 4" FACILITIES=synthetic/facilities.csv SEED=2 OUTPUT=map.tif OUTPUT_COUNTS=counts.csv \
  OUTPUT_FACILITIES=facilities.gpkg SHEET=sheet.pdf
qgis_process run seismic:kriging -- INPUT=synthetic/stations.csv FIELD=intensity MODEL=1 CELL_SIZE=1000 SIMULATIONS=5 \
  OUTPUT=kriged.tif OUTPUT_SIMULATIONS=kriged_fields.tif
qgis_process run seismic:intensitymap -- INPUT=synthetic/stations.csv FIELD=intensity BASE_DATA=synthetic/base_data.gpkg \
  CELL_SIZE=1000 SIMULATIONS=5 OUTPUT=intensity.tif OUTPUT_SIMULATIONS=fields.tif
qgis_process run seismic:scenario -- FAULT=synthetic/fault.geojson MAGNITUDE=7.0 BASE_DATA=synthetic/base_data.gpkg \
  CELL_SIZE=1000 OUTPUT=scenario.tif
