# What release 0.2.0 added, as a user's script. Never edit it.
qgis_process run seismic:sampledata -- OUTPUT=synthetic
qgis_process run seismic:briefing -- FILES=synthetic/reports/report.json ZONES=synthetic/wards.geojson \
  POPULATION=synthetic/population.csv OUTPUT=map.tif OUTPUT_STDDEV=stddev.tif OUTPUT_ZONES=zones.gpkg \
  OUTPUT_STATIONS=stations.gpkg SHEET=sheet.pdf REPORT=briefing.html
qgis_process run seismic:mapsheet -- INPUT=map.tif STATIONS=stations.gpkg ZONES=synthetic/wards.geojson SHEET=again.png
qgis_process run seismic:importobservations -- FILES=synthetic/reports/report.json OUTPUT=imported.gpkg
qgis_process run seismic:intensitymap -- INPUT=imported.gpkg FIELD=intensity CLASS_FIELD=class OWN_SOURCE=true \
  HONOR_STATIONS=true MESH=2 OUTPUT=classes.tif
qgis_process run seismic:briefing -- INPUT=synthetic/stations.csv EPICENTER=137.860,33.546 DEPTH=10 MAGNITUDE=6.8 \
  ZONES=synthetic/wards.geojson POPULATION=synthetic/population.csv LANGUAGE=2 OUTPUT=decimals.tif SHEET=decimals.pdf
