import contextlib
import json

import openpyxl

import frpdesk
from frpdesk.analysis.revisions import revision_between
from frpdesk.model.storage import typed_boat
from frpdesk_ui import cli
from tests.sample_files import typed_file

OLD = typed_boat("fishing-3gt")


def changes(**edits):
    return revision_between(frpdesk.analyse(OLD), frpdesk.analyse(OLD.edit(edits)))


def test_one_ply_less_is_one_change_and_shows_what_it_fails():
    plies = OLD.laminates[2].plies
    found = changes(**{"laminates.side.plies": plies[:3] + plies[4:]})
    assert [(one.what, one.after) for one in found.inputs] == [("Laminates › Side and hold deck › Plies › row 4", "—")]
    assert found.results[0] == ("Structural verdict", "pass", "fail") and "Roving" in found.inputs[0].before.title()
    assert {"Loaded weight, kg", "Material cost"} < {one.what for one in found.results}
    assert all(one.before.startswith("pass") and one.after.startswith("fail") for one in found.checks) and found.checks


def test_values_links_rows_and_order():
    edits = {"particulars.speed_kn": 8.5, "members.stem.material": "bottom", "weights": OLD.weights[1:]}
    assert {one[1:] for one in changes(**edits, profiles=OLD.profiles[::-1]).inputs} == {
        ("8 kn", "8.5 kn"),
        ("Keel", "Bottom"),
        ("Outboard, 25 hp", "—"),
        ("", "in another order"),
    }
    assert changes().parts == []


def test_the_command_and_the_sheet_which_keeps_wages_from_the_surveyor(tmp_path, capsys):
    frpdesk.save(OLD.edit({"particulars.revision": "=B", "quotation.wage": 123_456}), new := str(tmp_path / "new.frpd"))
    assert cli.main(["diff", typed_file("fishing-3gt"), new, "--json"]) == 0
    assert [one["after"] for one in json.loads(capsys.readouterr().out)["inputs"]] == ["=B", "123456"]
    for audience in ("surveyor", "all"):
        words = ["export", new, str(tmp_path / "book.xlsx"), "--since", typed_file("fishing-3gt"), "--for", audience]
        assert cli.main(words) == 0
        with contextlib.closing(openpyxl.load_workbook(tmp_path / "book.xlsx", read_only=True)) as book:
            cells = [cell for row in book["Revisions"] for cell in row]
        texts = {cell.value for cell in cells if cell.data_type == "s"}
        assert "=B" in texts and ("123456" in texts) == (audience == "all")
    assert cli.main(["diff", new, str(tmp_path / "none.frpd")]) == 2
