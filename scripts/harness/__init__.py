"""Ways to run the checkout in QGIS: embedded, under qgis_process, and in the real window."""
