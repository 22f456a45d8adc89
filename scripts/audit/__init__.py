"""A sceptical reader of the briefing: it checks every statement against the report alone.

Nothing here imports the plugin. ``scripts/audit_sheets.py`` runs the tool, and hands over what it wrote.
"""
