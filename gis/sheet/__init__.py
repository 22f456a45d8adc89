"""The one sheet: A4 pages that are made with QGIS's layouts."""
