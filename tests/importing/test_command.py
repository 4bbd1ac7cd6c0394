import io
import json
import zipfile

import openpyxl
import pytest

import frpdesk
from frpdesk.importing.source import Source
from frpdesk.model.storage import typed_boat
from frpdesk_ui import cli
from frpdesk_ui.commands import command_line
from tests.coupons import reduced
from tests.importing.command import imported
from tests.sample_files import SAMPLES

ENGINE = "Item,Mass (kg),LCG (m),VCG (m)\nEngine,350,2,1\n"


def test_only_the_new_file_is_written(tmp_path):
    boat = tmp_path / "boat.frpd"
    frpdesk.save(typed_boat("patrol-12m"), boat)
    before = boat.read_bytes()
    assert imported(tmp_path, "weights", ENGINE + "Seat,heavy,1,1\n", into=boat).project is None
    run = imported(tmp_path, "weights", ENGINE, "--set", "particulars.name=B", into=boat)
    assert (run.project.particulars.name, run.project.weights[-1].mass_kg) == ("B", 350)
    assert cli.main(["import", str(boat), "weights", str(tmp_path / "list.csv"), "--out", str(boat)]) == 2
    assert boat.read_bytes() == before


@pytest.mark.parametrize(
    ("kind", "file", "flags", "cause"),
    [
        ("weights", ENGINE, ("--unit", "mm"), "--unit has no effect"),
        ("weights", ENGINE, ("--no-turn",), "--turn has no effect"),
        ("weights", ENGINE, ("--sheet", "A"), "--sheet has no effect"),
        ("weights", ENGINE, ("--decimal", "comma"), "--decimal has no effect"),
        ("weights", ENGINE, ("--answer", "mass-of=each"), "--answer mass-of has no effect"),
        ("weights", ENGINE, ("--column", "F=mass_kg"), "give a heading or a letter"),
        ("weights", ENGINE, ("--column", "A=name:kg"), "that field has no unit"),
        ("weights", ENGINE, ("--encoding", "klingon"), "not a code page"),
        ("weights", ENGINE.replace("Engine", "Мотор"), ("--encoding", "cp1251"), "needs none"),
        ("weights", "strict.xlsx", ("--encoding", "cp1251"), "needs none"),
        ("hull", "grid_zero_corner.csv", ("--column", "A=x"), "--column has no effect"),
    ],
)
def test_a_flag_that_has_no_effect_is_an_error(tmp_path, kind, file, flags, cause):
    run = imported(tmp_path, kind, file, *flags)
    assert run.project is None and cause in run.said


def test_columns_can_be_declared(tmp_path):
    weights = imported(
        tmp_path, "weights", "Item,Poids,Stock\nEngine,100,4\n", "--column", "poids=mass_kg:lb", "--column", "C="
    )
    assert weights.project.weights[-1].mass_kg == pytest.approx(45.359237)
    mat = imported(tmp_path, "prices", "Kode;Tarif ($)\nM300;4\n", "--column", "B=price:kg").project.materials.fabrics[
        0
    ]
    assert (mat.price, mat.currency, mat.price_per.value) == (4, "USD", "kg")


def test_a_declared_column_takes_the_units_beside_it(tmp_path):
    run = imported(tmp_path, "weights", "Item;Poids;Unit\nEngine;0,45;ton\nSeat;60;kg\n", "--column", "B=mass_kg")
    assert [item.mass_kg for item in run.project.weights[-2:]] == [450, 60]


def test_no_sheet_is_chosen_or_left_out_in_silence(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["A cover"])
    for title, mass in (("Old", 300), ("New", 350), ("Draft", 1)):
        sheet = book.create_sheet(title)
        sheet.append(["Item", "kg"])
        sheet.append(["Engine", mass])
    sheet.sheet_state = "hidden"
    book.save(tmp_path / "list.xlsx")
    assert "which sheet is meant: “Old”, “New”" in imported(tmp_path, "weights", tmp_path / "list.xlsx").said
    run = imported(tmp_path, "weights", tmp_path / "list.xlsx", "--sheet", "new")
    assert run.project.weights[-1].mass_kg == 350
    assert "Left out (3): sheet “Sheet”; sheet “Old”; hidden sheet “Draft”." in run.said


@pytest.mark.parametrize("sample", ["strict.xlsx", "empty_fill.xlsx"])
def test_a_workbook_that_only_excel_would_open_keeps_its_percentages(sample):
    (grid,) = Source(SAMPLES / sample).grids()
    assert grid.rows[1][:2] == ["Engine", 350] and grid.rows[1][2].endswith("%")


def test_a_workbook_whose_cells_are_damaged_is_refused(tmp_path):
    stream = io.BytesIO()
    with zipfile.ZipFile(SAMPLES / "strict.xlsx") as whole, zipfile.ZipFile(stream, "w") as damaged:
        for name in whole.namelist():
            damaged.writestr(name, whole.read(name)[: 300 if "worksheets/" in name else None])
    (tmp_path / "list.xlsx").write_bytes(stream.getvalue())
    assert "is damaged" in imported(tmp_path, "weights", tmp_path / "list.xlsx").said


@pytest.mark.parametrize("label", ["Nilai rata-rata", "Average of batch", "x̄", "Valeur typique"])
def test_an_average_is_no_specimen_whatever_it_is_called(tmp_path, label):
    text = (SAMPLES / "coupons_nilai_rata.csv").read_text().replace("Nilai rata-rata", label)
    (tmp_path / "tests.csv").write_text(text, encoding="utf-8")
    assert reduced(tmp_path / "tests.csv", "tensile")["series"]["tests"]["n"] == 3


def test_a_row_of_units_may_be_labelled(tmp_path):
    (tmp_path / "tests.csv").write_text("Name,Width,Thickness,Max_Force\nUnit,mm,mm,kN\nA1,25,4,9\nA2,25,4,11\n")
    assert reduced(tmp_path / "tests.csv", "tensile")["series"]["tests"]["mean"] == pytest.approx(100)


@pytest.mark.parametrize(
    "words",
    [
        "--set particulars.speed_kn=30 --lang en table example:patrol-12m loads",
        "table example:patrol-12m --set particulars.speed_kn=30 loads",
        "--lang=en table --set=particulars.speed_kn=30 example:patrol-12m loads",
    ],
)
def test_flags_may_stand_anywhere(capsys, words):
    assert cli.main(["table", "example:patrol-12m", "loads", "--set", "particulars.speed_kn=30"]) == 0
    usual = capsys.readouterr().out
    assert cli.main(words.split()) == 0
    assert capsys.readouterr().out == usual and "a_cg" in usual


def test_every_flag_without_a_value_may_come_before_its_command(capsys):
    assert cli.main(["--json", "hydrostatics", "--draught", "0.25", str(SAMPLES / "last_station_stem.csv")]) == 0
    assert json.loads(capsys.readouterr().out)["volume_m3"] == pytest.approx(1.8)
    for name in command_line.COMMANDS:
        actions = command_line.command_parser(name)._actions
        for flag in (flag for action in actions if action.nargs == 0 for flag in action.option_strings):
            assert command_line._first_that_is_no_flag([flag, name]) == 1, flag
