# The tutorial of release 0.1.0, and two of its models as a user's own copies. Never edit it.
qgis_process run seismic:sampledata -- OUTPUT=synthetic
qgis_process run seismic:instrumentalintensity -- FOLDER=synthetic/records OUTPUT=stations.gpkg
qgis_process run seismic:intensitymap -- INPUT=stations.gpkg FIELD=i_raw OUTPUT=first.tif REPORT=first.html
qgis_process run seismic:stationterms -- INPUT=synthetic/history.csv FIELD=intensity OUTPUT=terms.gpkg
qgis_process run seismic:intensitymap -- INPUT=stations.gpkg FIELD=i_raw STATION_TERMS=terms.gpkg \
  EPICENTER=137.860,33.546 DEPTH=10 MAGNITUDE=6.8 AVS30=synthetic/avs30.tif MASK=synthetic/boundary.geojson \
  OUTPUT=intensity.tif OUTPUT_STDDEV=stddev.tif REPORT=map.html
qgis_process run seismic:intensitydistribution -- INPUT=intensity.tif STDDEV=stddev.tif ZONES=synthetic/wards.geojson \
  STATIONS=stations.gpkg FIELD=i_raw OUTPUT=wards.gpkg REPORT=wards.html
qgis_process run seismic:importborings -- FOLDER=synthetic/borings OUTPUT=borings.gpkg OUTPUT_LAYERS=layers.gpkg
qgis_process run seismic:siteresponse -- INPUT=borings.gpkg LAYERS=layers.gpkg OUTPUT=ground.gpkg
qgis_process run seismic:optimalplacement -- INPUT=ground.gpkg FIELD=f0_hz COUNT=4 OUTPUT=sites.gpkg REPORT=sites.html
qgis_process run "$MODELS/recordstowards.model3" -- FOLDER=synthetic/records ZONES=synthetic/wards.geojson CELL_SIZE=500 \
  records:STATIONS=model_stations.gpkg map:MAP=model.tif wards:OUTPUT=model_wards.gpkg
qgis_process run "$MODELS/observationstoscenario.model3" -- INPUT=synthetic/arrivals.csv INTENSITY_FIELD=intensity \
  EPICENTER=137.860,33.546 MAGNITUDE=6.8 CELL_SIZE=2000 fault:FAULT=fault.gpkg map:OUTPUT=scenario.tif
