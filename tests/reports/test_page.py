"""The report template."""

from seismic_intensity.reports.page import Report


def test_an_alert_stands_once_and_above_the_finding():
    report = Report("Title", "The finding.")
    report.alert("Leave the coast <now>.", is_urgent=True)
    html = report.html(["Leave the coast <now>.", "Another warning."])
    assert html.count("Leave the coast &lt;now&gt;.") == 1 and "Another warning." in html
    assert html.index('<p class="alert urgent">Leave') < html.index("The finding.")
