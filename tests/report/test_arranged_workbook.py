"""The workbook of an arranged boat holds only the bays that govern."""

import openpyxl
import pytest

import frpdesk
from frpdesk.analysis.narrowing import narrowed_workings
from frpdesk.report.audiences import Audience
from tests.arranged import arranged_patrol, bulkhead, prism
from tests.boats import work
from tests.report.spreadsheets import all_recalculated, cell_in, edited_copy, needs_libreoffice
from tests.report.test_out_of_date import UTILISATION_COLUMN, VERDICT_COLUMN, WITHOUT_THE_HULL, launch, outcome_in


def said(workings):
    return [(check.key, check.member, check.verdict, check.reason, check.utilisation) for check in workings.checks]


@pytest.mark.parametrize(
    "changes",
    [{"rules": ["dnv-hslc-1995", "iso-12215-5-2008"]}, {"rules": ["bki-fishing-2015"], "fallback_rules": "bki-frp"}],
)
def test_the_governing_bays_alone_give_the_same_checks(changes):
    whole = work(arranged_patrol().edit(changes))
    narrow = narrowed_workings(whole)
    assert len(narrow.boat.elements) < 0.5 * len(whole.boat.elements)
    assert said(narrow) == said(whole)
    assert narrow.notices == whole.notices


def arranged_launch():
    """It passes, and has few laminates and so few formulas."""
    typed, tied = launch(), prism(bulkhead("wall", 5), bulkhead("peak", 9, zone="collision_bulkhead"))
    section = tied.sections[0].model_dump() | {"frame": "hat", "longitudinals": []}
    section["strakes"] = [strake | {"material": "solid"} for strake in section["strakes"]]
    members = [member.model_dump() | {"material": "solid", "stiffener": "hat"} for member in tied.members]
    built = {"hull": tied.hull, "sections": [section], "members": members}
    built |= {"particulars.length_m": None, "particulars.depth_m": None}
    return typed.edit(built | {"laminates": [one for one in typed.laminates if one.id == "solid"]})


@needs_libreoffice
def test_a_changed_input_never_leaves_a_plain_pass_on_bays_that_are_not_shown(tmp_path):
    project, path = arranged_launch(), tmp_path / "boat.xlsx"
    sheets = [name for name in Audience.SURVEYOR.sheets if name not in WITHOUT_THE_HULL]
    frpdesk.export(frpdesk.analyse(project), path, sheets=sheets)
    book = openpyxl.load_workbook(path, data_only=True)
    speed = ("Particulars", cell_in(book["Particulars"], "Top speed").coordinate)
    price = ("Materials", cell_in(book["Materials"], "Orthophthalic polyester", "Price").coordinate)
    edits = {"price": {price: 9100}, "slower": {speed: 11}}
    copies = [edited_copy(path, tmp_path / f"{name}.xlsx", typed) for name, typed in edits.items()]
    priced, slower = (outcome_in(copy, None) for copy in all_recalculated(copies))

    assert priced.verdict == frpdesk.analyse(project).verdict == "pass"
    assert {(row[0], row[2]): (row[VERDICT_COLUMN], row[UTILISATION_COLUMN]) for row in priced.checks} == {
        (check.member, check.item): (check.verdict.label, pytest.approx(check.utilisation, rel=1e-9))
        for check in work(project).checks
    }
    assert slower.verdict == "bays shown pass"
    assert slower.explanation.startswith("Another bay may now govern")
