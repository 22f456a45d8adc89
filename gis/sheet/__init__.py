"""The one sheet: an A4 page that is made with QGIS's layouts."""
