"""After any edit, a workbook either agrees with the engine or says "out of date"."""

import re
from typing import NamedTuple

import openpyxl
import pytest
from openpyxl.utils import rows_from_range

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.report.audiences import Audience
from frpdesk.trace.checks import Bound
from tests.boats import boat, box, ends, laminate, member, work
from tests.report.spreadsheets import all_recalculated, cell_in, cells_in, edited_copy, needs_libreoffice, rows_in

STALE = "out of date"
VERDICT_COLUMN, UTILISATION_COLUMN = 8, 7
WITHOUT_THE_HULL = ("Hydrostatics", "Stability", "Power", "Sea loads", "Methods")  # slow to recalculate
SELECTIONS = {
    "surveyor": [name for name in Audience.SURVEYOR.sheets if name not in WITHOUT_THE_HULL],
    "owner": ["Summary", "Particulars"],
    "shop": ["Summary", "Laminates"],
}
FASTEST_KN = 30


def launch():
    """It passes, and is small enough to recalculate many times."""
    sandwich = laminate("sandwich", "M450 + 2 WR800 + PVC100/25 + M450 + 2 WR800")
    solid = laminate("solid", "WR800")
    solid["plies"] = 2 * [{"material": solid["plies"][0].material, "mass_g_m2": 8000}]  # few plies, few formulas
    return boat(
        {"speed_kn": 12, "depth_m": 1.2, "deadrise_deg": 0},
        laminates=[sandwich, solid],
        profiles=[{"id": "hat", "name": "hat", "web": "solid", "height_mm": 130, "crown_mm": 90, "base_mm": 110}],
        sections=[box(0.6, 1.2, frame_spacing_m=0.5)],
        members=[member(length_m=0.8, width_m=0.5), *ends("solid")],
        weights=[{"name": "All", "mass_kg": 3000}],
    )


class Edit(NamedTuple):
    sheet: str
    label: str
    heading: str | None
    typed: object
    path: str = ""  # of the same edit in the project, if the sheets are to follow it
    copy: str = "surveyor"


def particular(label, typed, path="", copy="surveyor"):
    return Edit("Particulars", label, None, typed, path, copy)


FOLLOWED = {
    "a speed": particular("Top speed", 29, "particulars.speed_kn"),
    "a ply": Edit("Laminates", "sandwich, ply 4", "Thickness", 8, "laminates.0.plies.3.thickness_mm"),
    "a price": Edit("Materials", "Orthophthalic polyester", "Price", 9100, "materials.resins.polyester.price"),
}
NOT_FOLLOWED = {
    "a length": particular("Waterline length", 10.5),
    "a blank speed": particular("Top speed", None),
    "a speed in words": particular("Top speed", "slow"),
    "a speed below its range": particular("Top speed", 0.01),
    "a speed beyond a bound": particular("Top speed", FASTEST_KN + 0.1),
    "a blank that was zero": Edit("Weight", "All", "LCG", None),
    "a core too dense for its defaults": Edit("Materials", "PVC foam 100", "Density", 900),
    "a grey span": Edit("Panels", "panel", "Short side", 0.1),
    "a formula typed over with its own value": Edit("Panels", "panel", "Design pressure", "same"),
    "a formula typed over with another": Edit("Panels", "panel", "Design pressure", "=1"),
    "a speed whose loads are left out": particular("Top speed", 13, copy="owner"),
    "a ply whose checks are left out": Edit("Laminates", "sandwich, ply 4", "Thickness", 8, copy="shop"),
}
OVERRULED = Edit("Scantlings", "panel", " Verdict", "pass")


class Outcome(NamedTuple):
    cell: str
    banner: str
    verdict: str
    stability: str
    explanation: str
    checks: list
    criteria: list


def outcome_in(path, cell):
    rows = rows_in(path, "Summary", "Scantlings", "Stability criteria")
    summary = rows["Summary"]
    checks, criteria = (
        [row for row in rows.get(sheet, ())[3:] if row[VERDICT_COLUMN] not in (None, " Verdict")]
        for sheet in ("Scantlings", "Stability criteria")
    )
    return Outcome(cell, summary[0][8], summary[8][1], summary[8][10], summary[9][0], checks, criteria)


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    """Each edit in a file of its own, all recalculated by one start of LibreOffice."""
    folder, results = tmp_path_factory.mktemp("edits"), frpdesk.analyse(launch())
    workings = workings_of(results)
    bounds = [*workings.basics.bounds, Bound(workings.boat.inputs["V"].cell(0), most=FASTEST_KN)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(workings.basics, "bounds", bounds)
        for copy, sheets in SELECTIONS.items():
            frpdesk.export(results, folder / f"{copy}.xlsx", sheets=sheets)
    books = {copy: openpyxl.load_workbook(folder / f"{copy}.xlsx", data_only=True) for copy in SELECTIONS}
    cells, paths = {}, []
    for name, edit in (FOLLOWED | NOT_FOLLOWED | {"overruled": OVERRULED}).items():
        cells[name] = cell = cell_in(books[edit.copy][edit.sheet], edit.label, edit.heading)
        typed = {(edit.sheet, cell.coordinate): cell.value if edit.typed == "same" else edit.typed}
        paths.append(edited_copy(folder / f"{edit.copy}.xlsx", folder / f"{name}.xlsx", typed))
    return {path.stem: outcome_in(path, cells[path.stem]) for path in all_recalculated(paths)}


@needs_libreoffice
@pytest.mark.parametrize(("name", "verdict"), [("a speed", "fail"), ("a ply", "fail"), ("a price", "pass")])
def test_an_edit_that_can_be_followed_gives_the_engines_verdicts(name, verdict, outcomes):
    edit, outcome = FOLLOWED[name], outcomes[name]
    changed = launch().edit({edit.path: edit.typed})
    assert frpdesk.analyse(launch()).verdict == "pass"
    assert outcome.verdict == frpdesk.analyse(changed).verdict == verdict
    shown = {(row[0], row[2]): (row[VERDICT_COLUMN], row[UTILISATION_COLUMN]) for row in outcome.checks}
    assert shown == {
        (check.member, check.item): (check.verdict.label, pytest.approx(check.utilisation, rel=1e-9))
        for check in work(changed).checks
    }
    assert not outcome.cell.protection.locked
    assert outcome.banner.startswith("INPUTS CHANGED")
    assert {outcome.stability, *(row[VERDICT_COLUMN] for row in outcome.criteria)} == {STALE}


@needs_libreoffice
@pytest.mark.parametrize("name", NOT_FOLLOWED)
def test_any_other_edit_puts_every_verdict_out_of_date(name, outcomes):
    outcome = outcomes[name]
    verdicts = [row[VERDICT_COLUMN] for row in (*outcome.checks, *outcome.criteria)]
    assert {outcome.verdict, outcome.stability, *verdicts} == {STALE}
    assert outcome.banner == "OUT OF DATE: make the change in frpdesk, and export again"


@needs_libreoffice
@pytest.mark.parametrize("name", ["a length", "a blank speed", "a speed beyond a bound"])
def test_the_summary_names_the_cell_that_it_cannot_follow(name, outcomes):
    outcome = outcomes[name]
    assert f"the change at {NOT_FOLLOWED[name].sheet}, {outcome.cell.coordinate}. Undo it" in outcome.explanation


@needs_libreoffice
@pytest.mark.parametrize("name", ["a length", "a speed whose loads are left out", "a ply whose checks are left out"])
def test_an_input_that_cannot_be_followed_is_not_offered(name, outcomes):
    assert outcomes[name].cell.protection.locked


@needs_libreoffice
def test_a_verdict_that_is_typed_over_does_not_reach_the_summary(outcomes):
    assert outcomes["overruled"].verdict == STALE


@pytest.mark.parametrize("audience", ["all", "shop"])
def test_every_number_and_formula_is_watched(audience, tmp_path):
    frpdesk.export(frpdesk.analyse(launch()), tmp_path / "copy.xlsx", audience)
    *sheets, hidden = openpyxl.load_workbook(tmp_path / "copy.xlsx").worksheets
    alarms = " ".join(cell.value for cell in hidden["C"] if cell.value)
    watched = {
        (sheet, at)
        for sheet, cells in set(re.findall(r"'([^']+)'!([A-Z0-9:]+)", alarms))
        for row in rows_from_range(cells)
        for at in row
    }
    written = {
        (sheet.title, cell.coordinate)
        for sheet in sheets
        for cell in cells_in(sheet)
        if cell.row > 1 and cell.value is not None and cell.data_type in "nf"  # below the banner
    }
    assert len(written) > 100
    assert written - watched == {("Summary", "A10")}  # which only reports on the alarms
