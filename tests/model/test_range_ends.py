"""Input in range is refused with a message, or else gives no traceback, no `nan` and no error cell.

Every end of every field goes through the quick stages on one boat, and a seeded sample through all the rest.
FRPDESK_EVERY_END=1 takes every end through every stage on every boat, which takes many hours.
"""

import contextlib
import json
import os
import random
import re
import zipfile
from functools import cache, partial
from itertools import islice

import numpy as np
import openpyxl
import pytest

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.model.particulars import RuleBookId
from frpdesk.model.record import specs
from frpdesk.report.tables import summary
from frpdesk_ui.commands import check_command
from tests.fields import BOATS, ends_of, kinds_in, monohull, records_in, steel_ship, with_evidence, with_solutions
from tests.report.error_cells import error_cells, error_checks
from tests.report.spreadsheets import all_recalculated, edited_copy, needs_libreoffice

EXHAUSTIVE = bool(os.environ.get("FRPDESK_EVERY_END"))
SLOW_BOATS = (steel_ship, with_solutions)
RECORDS_TRIED = 3
SAMPLE = 2
SEED = 1
NOT_A_NUMBER = re.compile(r"\b(nan|inf|infinity)\b", re.IGNORECASE)


@cache
def places_of(make, kind):
    return [(path, record) for path, record in records_in(make()) if type(record) is kind]


def accepted_edit(make, kind, name, value):
    """On a seeded record that takes it; one that has the field filled in comes first, as it is likely in use."""
    places = [(path, record) for path, record in places_of(make, kind) if getattr(record, name) != value]
    random.Random(f"{name} {value}").shuffle(places)
    places.sort(key=lambda place: getattr(place[1], name) is None)
    for path, _record in places[:RECORDS_TRIED]:
        try:
            return f"{make.__name__}, {path}{name} = {value}", make().edit({path + name: value})
        except frpdesk.InputError:
            continue
    return None


def edits_of(kind, name, every_boat=EXHAUSTIVE):
    """Each end of a field, as a description and a project. Seeded by name, so that a new field moves no other."""
    for value in ends_of(kind, name):
        boats = list(BOATS)
        random.Random(f"{kind.__name__} {name} {value}").shuffle(boats)
        boats.sort(key=lambda make: make in SLOW_BOATS)
        for edit in filter(None, (accepted_edit(make, kind, name, value) for make in boats)):
            yield edit
            if not every_boat:
                break


def bad_words(*texts):
    return [line for text in texts for line in text.splitlines() if NOT_A_NUMBER.search(line)]


def quick_faults(project):
    """The structure, its weight and cost, and the shop's papers."""
    results = frpdesk.analyse(project)
    workings = workings_of(results)
    commerce = workings.commerce
    tables = [table for _rules, table in workings.tables]
    tables += [*workings.guidance, *commerce.estimate.tables, *commerce.purchases, commerce.repairs]
    json.dumps([results.utilisation, results.mass_kg, results.cost], allow_nan=False)
    reasons = [gap.reason for _rules, gap in workings.checks.gaps]
    faults = error_cells(tables, only_not_finite=True) + error_checks(workings.checks)
    return faults + bad_words(*reasons, *workings.restrictions_in_waves, *(notice.text for notice in workings.notices))


def slow_faults(project, path):
    """The hull afloat, every table and report, and the workbook, which is left at `path`."""
    results = frpdesk.analyse(project)
    workings = workings_of(results)
    faults = error_cells(table for _rules, table in workings.reported_tables) + error_checks(workings.afloat.checks)
    for name in frpdesk.table_names():
        if np.isinf(frpdesk.table(results, name).select_dtypes("number")).any(axis=None):
            faults.append(f"The table {name} holds infinity")
    faults += bad_words(json.dumps(summary(results), indent=1), check_command.report(results))
    frpdesk.export(results, path, "all")
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if name.startswith(("xl/worksheets/sheet", "xl/sharedStrings")):
                stored = re.findall(r"<[vt](?: [^>]*)?>([^<]*)<", archive.read(name).decode())
                faults += bad_words(*stored) + [text for text in stored if re.fullmatch(r"#[A-Z/0]+[!?]?", text)]
    return faults


def faults_of(edits, find):
    """All of them together, each with the edit that reproduces it."""
    found = []
    for description, project in edits:
        try:
            found += [f"{description}: {fault}" for fault in find(project)[:3]]
        except Exception as error:
            raise AssertionError(description) from error
    return found


def test_the_boats_use_every_book_and_every_kind_of_record():
    projects = [make() for make in BOATS]
    assert {book for project in projects for book in project.rules} == set(RuleBookId)
    assert {type(record) for project in projects for _path, record in records_in(project)} == set(kinds_in())


@pytest.mark.parametrize("kind", kinds_in(), ids=lambda kind: kind.__name__)
def test_every_end_of_every_field(kind, tmp_path):
    edits = [edit for name in specs(kind) for edit in edits_of(kind, name)]
    edits.sort(key=lambda edit: edit[0])  # boat by boat, so that the stages which an edit leaves alone are remembered
    assert faults_of(edits, quick_faults) == []
    if EXHAUSTIVE:
        assert faults_of(edits, lambda project: slow_faults(project, tmp_path / "boat.xlsx")) == []


def errors_on_recalculating(paths):
    """A pristine workbook must not call itself out of date either."""
    stripped = [edited_copy(path, path.with_stem(path.stem + " stripped"), {}, keep_looks=True) for path in paths]
    found = []
    for path in all_recalculated(stripped):
        with contextlib.closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
            for sheet in book:
                cells = (cell for row in sheet for cell in row if cell.data_type == "e" or cell.value == "out of date")
                found += [f"{path.stem}: {sheet.title} {cell.coordinate} is {cell.value}" for cell in cells]
    return found


@needs_libreoffice
@pytest.mark.thorough
def test_a_sample_of_ends_goes_through_every_report_and_a_spreadsheet(tmp_path):
    """On the boat that is quickest to export."""
    ends = [(kind, name, value) for kind in kinds_in() for name in specs(kind) for value in ends_of(kind, name)]
    random.Random(SEED).shuffle(ends)
    edits = list(islice(filter(None, (accepted_edit(with_evidence, *end) for end in ends)), SAMPLE))
    paths = [tmp_path / f"{number}.xlsx" for number in range(SAMPLE)]
    for edit, path in zip(edits, paths, strict=True):
        assert faults_of([edit], partial(slow_faults, path=path)) == []
    assert errors_on_recalculating(paths)[:10] == [], [description for description, _project in edits]


@pytest.mark.parametrize("depth_m", [330, 500])
def test_a_hull_of_any_depth_has_a_short_hydrostatic_table(depth_m):
    results = frpdesk.analyse(with_evidence().edit({"particulars.depth_m": depth_m}))
    draughts = frpdesk.table(results, "hydrostatics").draught_m
    assert 5 <= len(draughts) <= 17
    assert draughts.max() < depth_m


def test_a_material_of_which_none_is_needed_costs_nothing():
    results = frpdesk.analyse(monohull().edit({"materials.resins.polyester.catalyst_pct": 0}))
    catalyst = frpdesk.table(results, "purchases").set_index("material").loc["MEKP catalyst"]
    assert (catalyst.needed, catalyst.cost) == (0, 0)


@pytest.mark.parametrize("make", [monohull, steel_ship])
def test_any_metal_may_be_flagged_as_plywood(make):
    metals = range(len(make().materials.metals))
    flagged = make().edit({f"materials.metals.{row}.plywood": True for row in metals})
    assert quick_faults(flagged) == []
