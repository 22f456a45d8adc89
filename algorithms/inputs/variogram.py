"""Where a tool's variogram comes from: a file, typed numbers, or a fit."""

from __future__ import annotations

from dataclasses import replace

from ...core.errors import InputError
from ...core.geostat import Anisotropy, FitOptions, Structure, Variogram
from ...core.geostat.fitting.choice import METHODS, NESTED
from ...core.geostat.variogram import MODELS, model_label
from ...core.i18n import tr
from ...formats.saved.variogram import VariogramFile, read_variogram
from ..framework import Run, parameters as p

_TYPED = ("SILL", "RANGE", "NUGGET", "SECONDARY_SILL", "SECONDARY_NUGGET")


def variogram_parameter() -> p.Declaration:
    return p.file(
        "VARIOGRAM",
        tr("Variogram file"),
        "*.json",
        optional=True,
        hint=tr("Without one, a variogram is fitted to the data."),
    )


def model_parameter(advanced: bool = True) -> p.Declaration:
    models = {
        "auto": tr("Best by AIC"),
        **{name: model_label(name) for name in MODELS},
        NESTED: tr("Nested short and long range"),
    }
    return p.choice(
        "MODEL",
        tr("Variogram model"),
        models,
        advanced=advanced,
        hint=tr("The shape of the curve. The default tries them all."),
    )


def method_labels() -> dict[str, str]:
    return dict(
        zip(
            METHODS,
            (tr("Restricted maximum likelihood (REML)"), tr("Maximum likelihood"), tr("Weighted least squares")),
        )
    )


def shape_parameters() -> list[p.Declaration]:
    return [
        p.number("SMOOTHNESS", tr("Smoothness of the Matérn model"), 1.5, 0.05, 20, advanced=True),
        p.number(
            "ANISOTROPY_AZIMUTH",
            tr("Direction of the longest range (degrees from north)"),
            low=-360,
            high=360,
            advanced=True,
        ),
        p.number("ANISOTROPY_RATIO", tr("Shortest range over longest range"), low=0.01, high=1, advanced=True),
        p.switch("FIT_ANISOTROPY", tr("Fit the anisotropy"), advanced=True),
    ]


def typed_parameters() -> list[p.Declaration]:
    hint = tr("With both a sill and a range, the model is used as typed and nothing is fitted.")
    return [
        p.number("SILL", tr("Sill, without the nugget"), low=0, advanced=True, hint=hint),
        p.number("RANGE", tr("Range (km)"), low=0, advanced=True, hint=hint),
        p.number(
            "NUGGET",
            tr("Nugget"),
            low=0,
            advanced=True,
            hint=tr("Without a sill and a range, 0 fits a model without a nugget."),
        ),
    ]


def coregionalisation_parameters() -> list[p.Declaration]:
    kinds = {
        "auto": tr("Best by AIC"),
        "shared": tr("Shared correlation function"),
        "linear": tr("Linear model of coregionalisation"),
    }
    return [
        p.number(
            "RHO",
            tr("Correlation with the secondary"),
            low=-1,
            high=1,
            hint=tr("Fitted when empty. It may be negative."),
        ),
        p.choice("COREGIONALISATION", tr("Joint model"), kinds, advanced=True),
    ]


def typed_secondary_parameters() -> list[p.Declaration]:
    return [
        p.number("SECONDARY_SILL", tr("Sill of the secondary"), low=0, advanced=True),
        p.number("SECONDARY_NUGGET", tr("Nugget of the secondary"), low=0, advanced=True),
    ]


def _choice(run: Run, name: str, default: str = "auto") -> str:
    return run.choice(name) if run.given(name) else default


def _anisotropy(run: Run) -> Anisotropy | None:
    azimuth = run.optional_number("ANISOTROPY_AZIMUTH")
    ratio = run.optional_number("ANISOTROPY_RATIO")
    if ratio is None and azimuth:
        raise InputError(tr("An anisotropy direction needs a ratio of ranges too."))
    return None if ratio is None else Anisotropy(azimuth or 0.0, ratio)


def fit_options(run: Run) -> FitOptions:
    """From whichever of this module's parameters the tool has."""
    model = _choice(run, "MODEL")
    is_free = run.given("FIT_ANISOTROPY") and run.switch("FIT_ANISOTROPY")
    nugget = "without" if run.optional_number("NUGGET") == 0 else _choice(run, "FIT_NUGGET")
    return FitOptions(
        model=None if model == "auto" else model,
        nugget={"auto": None, "with": True, "without": False}[nugget],
        method=_choice(run, "METHOD", "reml"),
        smoothness=run.optional_number("SMOOTHNESS") or 1.5,
        anisotropy=None if is_free else _anisotropy(run) or Anisotropy(),
        shared={"auto": None, "shared": True, "linear": False}[_choice(run, "COREGIONALISATION")],
        rho=run.optional_number("RHO"),
    )


def given_variogram(run: Run) -> VariogramFile | None:
    """None where it is to be fitted."""
    typed = {name: run.number(name) for name in _TYPED if run.given(name)}
    anisotropy = _anisotropy(run)
    rho = run.optional_number("RHO")
    if run.given("VARIOGRAM"):
        if typed:
            raise InputError(tr("Give either a variogram file or a typed sill, range and nugget, not both."))
        content = read_variogram(run.path("VARIOGRAM"))
        structures = tuple(item if rho is None else replace(item, rho=rho) for item in content.variogram.structures)
        variogram = replace(
            content.variogram, structures=structures, anisotropy=anisotropy or content.variogram.anisotropy
        )
        return replace(content, variogram=variogram)
    if typed in ({}, {"NUGGET": 0.0}):
        return None
    model = _choice(run, "MODEL").replace("auto", "exponential")
    if "SILL" not in typed or "RANGE" not in typed or model == NESTED:
        raise InputError(
            tr("A typed variogram needs one model, a sill and a range. Give them all, or none to have it fitted.")
        )
    if run.given("SECONDARY") and (rho is None or "SECONDARY_SILL" not in typed):
        raise InputError(tr("A typed cokriging model also needs the secondary's sill and the correlation."))
    structure = Structure(
        model, typed["SILL"], typed["RANGE"], run.number("SMOOTHNESS"), typed.get("SECONDARY_SILL", 0.0), rho or 0.0
    )
    nugget = typed.get("NUGGET", 0.0)
    secondary_nugget = typed.get("SECONDARY_NUGGET", 0.0)
    return VariogramFile(Variogram(nugget, (structure,), anisotropy or Anisotropy(), secondary_nugget))
