"""Validation results as outputs."""

from __future__ import annotations

from typing import Any

from ...core.geostat.validation import Accuracy
from ...core.i18n import tr
from ...gis import styles
from ..framework import Run, parameters as p
from ..inputs.observations import Observations


def accuracy_results() -> list[p.Declaration]:
    return [
        p.number_result("RMSE", tr("RMSE")),
        p.number_result("BIAS", tr("Bias (estimate less observed)")),
        p.number_result("COVERAGE", tr("Inside the 90 % interval")),
        p.number_result("RIGHT_CLASS", tr("In the right class")),
        p.number_result("WITHIN_ONE_CLASS", tr("Within one class")),
        p.number_result("RELATIVE_ERROR", tr("Mean relative error")),
    ]


def report_accuracy(run: Run, accuracy: Accuracy) -> None:
    run.results.update(
        RMSE=accuracy.rmse,
        BIAS=accuracy.bias,
        COVERAGE=accuracy.coverage,
        RIGHT_CLASS=accuracy.class_share(0),
        WITHIN_ONE_CLASS=accuracy.class_share(1),
        RELATIVE_ERROR=accuracy.mean_relative_error,
    )


def write_residuals(
    run: Run,
    name: str,
    stations: Observations,
    accuracy: Accuracy,
    further: dict[str, Any],
    style: styles.Style | None = None,
) -> None:
    """By default they are coloured by their error."""
    if not run.given(name):
        return
    columns = {
        "observed": accuracy.observed,
        "estimate": accuracy.estimate.value,
        "stddev": accuracy.estimate.stddev,
        "error": accuracy.errors,
        "z_score": accuracy.standardised,
        "rel_error": accuracy.relative_errors,
    }
    run.write_layer(
        name,
        stations.layer({**columns, **further}),
        style or styles.by_value("error", accuracy.errors, styles.DIVERGING),
    )
