"""HTML reports and their figures, without QGIS."""
