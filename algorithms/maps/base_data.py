"""Japan's base data, from their providers or from files that were downloaded by hand."""

from __future__ import annotations

import sqlite3
from pathlib import Path

from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterFile

from ...core.errors import FormatError, InputError, OutputError
from ...core.i18n import listing, tr
from ...core.japan import prefectures
from ...core.japan.census_totals import PEOPLE_2020
from ...gis.base_data import BaseData, BasePart
from ...gis.base_data.contents import BaseContents
from ...gis.base_data.intake import Intake
from ...gis.base_data.layout import TABLES
from ...gis.base_data.providers import ProviderAddresses, download_missing
from ...gis.base_data.writer import write_base_data
from ...gis.files.geopackage import other_layers
from .. import BASE_DATA_ADDRESSES, JMA_ADDRESSES
from ..framework import Run, SkippedFiles, Tool, parameters as p
from ..framework.skipped_files import skipped_result
from ..framework.tool import setting
from ..inputs.base_data import default_base_data_path, ground_terms

#: The choice before the first prefecture, so that each prefecture's number in the list is its code.
_ALL_JAPAN = "00"


class BaseDataTool(Tool):
    page = "guide/base-data"
    keywords = "基盤データ 行政区域 国勢調査 人口 市区町村 表層地盤 準備 download census boundaries N03 e-Stat J-SHIS"
    needs = "providers"
    leads_to = "briefing"

    def displayName(self) -> str:
        return tr("Base data for Japan")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Gets the coast, municipalities, people, stations and ground that a sheet needs, into one file."),
            tr(
                "Run it once, before an earthquake, for your prefecture and its neighbours. A later run adds to the "
                "file, and a stopped one resumes. The other tools then find the file by themselves."
            ),
            tr("Without the internet, download the providers' files elsewhere and give only their folder."),
        ]

    def declare(self) -> list[p.Declaration]:
        output = p.file_output("OUTPUT", tr("Base data"), "gpkg", hint=tr("By default a file in the QGIS profile."))
        output.setGuiDefaultValueOverride(str(default_base_data_path()))
        return [
            _prefectures_parameter(),
            p.switch("GROUND", tr("Get the ground from J-SHIS too"), hint=ground_terms()),
            _folder_parameter(),
            output,
            p.number_result("PEOPLE", tr("People in the prefectures covered")),
            p.number_result("MUNICIPALITIES", tr("Number of municipalities")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        path = _destination(run)
        chosen = _chosen_prefectures(run)
        contents = _earlier_contents(run, path)
        intake = Intake(contents, chosen or prefectures.BY_CODE, run)
        if run.switch("GROUND"):
            run.info(ground_terms())
        run.results["SKIPPED"] = 0
        read_share = 0.1 if chosen else 0.5
        if run.given("FOLDER"):
            skipped = SkippedFiles(run)
            intake.read_folder(run.path("FOLDER"), skipped, run.part(0, read_share))
            skipped.finish(len(intake.taken) + len(chosen))
            if contents.ground and not run.switch("GROUND"):
                run.info(ground_terms())
        if chosen:
            download_missing(intake, _addresses(), chosen, run.part(read_share, 0.8), with_ground=run.switch("GROUND"))
        else:
            intake.thin_boundaries(run.part(read_share, 0.8))
        people = write_base_data(path, contents, run.part(0.8, 1))
        municipalities = sum(map(len, contents.municipalities.values()))
        run.results.update(OUTPUT=str(path), PEOPLE=people.total, MUNICIPALITIES=municipalities)
        run.info(
            tr(
                "{path} covers {prefectures} of the 47 prefectures, with {municipalities:,} municipalities and "
                "{people:,} people.",
                path=path,
                prefectures=len(contents.municipalities),
                municipalities=municipalities,
                people=people.total,
            )
        )
        _warn_of_gaps(run, contents, chosen or sorted(contents.municipalities))
        _warn_of_mismatches(run, contents)
        _warn_of_shortfalls(run, people.short)


def _prefectures_parameter() -> QgsProcessingParameterEnum:
    labels = {_ALL_JAPAN: tr("All Japan")}
    for code, name in prefectures.BY_CODE.items():
        labels[code] = f"{code} {name} {prefectures.IN_ENGLISH[name]}"
    parameter = QgsProcessingParameterEnum(
        "PREFECTURES", tr("Prefectures to download"), list(labels.values()), allowMultiple=True, optional=True
    )
    parameter.setMetadata({"keys": list(labels)})
    parameter.setHelp(tr("Choose your own and its neighbours. In a script, give their codes, as in 40,43."))
    return p.checked(parameter, _check)


def _folder_parameter() -> QgsProcessingParameterFile:
    label = tr("Folder of files downloaded by hand")
    parameter = QgsProcessingParameterFile("FOLDER", label, QgsProcessingParameterFile.Behavior.Folder, optional=True)
    parameter.setHelp(tr("The providers' files, zipped or not. If no prefecture is chosen, the network is not used."))
    return p.checked(parameter, lambda given: given.check_exists("FOLDER"))


def _check(run: Run) -> None:
    if not (_chosen_prefectures(run) or run.given("FOLDER")):
        raise InputError(tr("Choose the prefectures to download, or a folder of the providers' files."))
    if run.given("FOLDER") and run.path("FOLDER").is_file():
        raise InputError(tr("{path} is a file. Choose the folder that holds it.", path=run.path("FOLDER")))


def _chosen_prefectures(run: Run) -> list[str]:
    if not run.given("PREFECTURES"):
        return []
    numbers = run.tool.parameterAsEnums(run.parameters, "PREFECTURES", run.context)
    codes = {f"{number:02d}" for number in numbers}
    return [code for code in prefectures.BY_CODE if code in codes or _ALL_JAPAN in codes]


def _addresses() -> ProviderAddresses:
    boundaries, census, ground = (setting(name) or usual for name, usual in BASE_DATA_ADDRESSES.items())
    reports, stations = (setting(name) or usual for name, usual in JMA_ADDRESSES.items())
    return ProviderAddresses(boundaries, census, ground, stations, reports)


def _destination(run: Run) -> Path:
    """Not through ``Run.output_file``, which replaces a file: this one is added to, and may be open elsewhere."""
    if not run.given("OUTPUT"):
        return default_base_data_path()
    path = Path(run.tool.parameterAsFileOutput(run.parameters, "OUTPUT", run.context)).absolute()
    if path.is_dir():
        raise OutputError(tr("{path} is a folder. Give the output a file name.", path=path))
    if path.suffix.lower() != ".gpkg":
        raise OutputError(tr("Base data are a GeoPackage. Give the output a name that ends in .gpkg."))
    return path


def _earlier_contents(run: Run, path: Path) -> BaseContents:
    if not path.exists() or path.stat().st_size == 0:
        return BaseContents()
    if others := sorted(set(_layers_in(path)) - set(TABLES)):
        raise OutputError(
            tr(
                "{path} holds other layers ({names}), which would be lost. Give the output another name.",
                path=path,
                names=listing(others),
            )
        )
    contents = BaseData(path).contents()
    if not contents.municipalities.keys() <= prefectures.BY_CODE.keys():
        raise OutputError(tr("{path} holds the synthetic sample. Give the output another name.", path=path))
    run.info(tr("{path} exists, and is added to.", path=path))
    return contents


def _layers_in(path: Path) -> list[str]:
    try:
        return other_layers(path)
    except OutputError:
        try:
            BaseData(path)
        except FormatError as error:
            is_damaged = type(error.__cause__) is sqlite3.DatabaseError  # A locked file gives a subclass.
            if is_damaged:
                raise
        raise


def _warn_of_shortfalls(run: Run, short: dict[str, int]) -> None:
    for code, found in short.items():
        run.warn(
            tr(
                "Only {found:,} people were found in {prefecture}, which had about {known:,} in 2020. A census table "
                "or the boundaries may be cut short: get them again. Until then, a sheet will say that its people are "
                "incomplete.",
                found=found,
                prefecture=prefectures.BY_CODE[code],
                known=PEOPLE_2020[code],
            )
        )


def _warn_of_gaps(run: Run, contents: BaseContents, codes: list[str]) -> None:
    if not contents.municipalities:
        run.warn(tr("The base data have no boundaries yet. Add N03 or JMA's file to the folder, and run again."))
    if not contents.stations:
        run.warn(tr("There is no station list, so the stations that felt nothing are not known."))
    without_people = {code: meshes for code in codes if (meshes := contents.missing_census(code))}
    if without_people:
        run.warn(
            tr(
                "The people of {prefectures} are incomplete, and a sheet will say so. The census is missing for these "
                "first-level meshes: {meshes}.",
                **_named(without_people),
            )
        )
    without_ground = {code: meshes for code in codes if (meshes := contents.missing_ground(code))}
    if run.switch("GROUND") and without_ground:
        run.warn(
            tr(
                "Part of {prefectures} will be mapped with average ground. J-SHIS's table is missing for these "
                "first-level meshes: {meshes}.",
                **_named(without_ground),
            )
        )


def _named(missing: dict[str, list[int]]) -> dict[str, str]:
    meshes = sorted({str(mesh) for own in missing.values() for mesh in own})
    return {"prefectures": listing([prefectures.BY_CODE[code] for code in missing]), "meshes": listing(meshes, 40)}


def _warn_of_mismatches(run: Run, contents: BaseContents) -> None:
    outlined = {place.code for own in contents.municipalities.values() for place, shape in own if not shape.isEmpty()}
    reported = {listed.station.city_code[:5]: listed.station.city for listed in contents.stations}
    lacking = [name for code, name in reported.items() if code[:2] in contents.municipalities and code not in outlined]
    if lacking:
        run.warn(
            tr(
                "The boundaries lack these municipalities of JMA's station list: {names}. Give a newer edition.",
                names=listing(lacking),
            )
        )
    census_tables = {own.edition for (part, _), own in contents.provenance.items() if part is BasePart.PEOPLE}
    if len(census_tables) > 1:
        run.warn(
            tr(
                "The census comes from several of e-Stat's tables ({names}), which may differ in year or datum. "
                "Use only one.",
                names=listing(sorted(census_tables)),
            )
        )
