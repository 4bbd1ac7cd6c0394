import contextlib
import zipfile

import openpyxl
import pytest

import frpdesk
from frpdesk.model.particulars import FRP_BOOKS
from frpdesk.model.storage import blank_project, typed_boat
from frpdesk.report.audiences import Audience
from tests.boats import boat, box, catamaran, example, member
from tests.coupons import series
from tests.laboratory.test_evidence import burnt, cored, with_tests
from tests.report.spreadsheets import (
    all_recalculated,
    cell_in,
    cells_in,
    changed_by_recalculating,
    differences,
    edited_copy,
    formula_cells,
    formulas_in,
    is_same,
    needs_libreoffice,
    recalculated,
    rows_in,
    values_in,
)
from tests.rules.test_bki import PLYWOOD

SOLVED = ("Hydrostatics", "Stability criteria", "Stability", "Power")  # on results that cannot follow
ISO = "iso-12215-5-2008"
# The rest are the same under every book, and slow to recalculate.
STRUCTURAL = [name for name in Audience.SURVEYOR.sheets if name not in (*SOLVED, "Sea loads", "Lamination", "Methods")]


def exported(project, path, sheets=None):
    frpdesk.export(frpdesk.analyse(project), path, sheets=sheets)
    return path


def texts(rows):
    return [value for row in rows for value in row if isinstance(value, str)]


@pytest.fixture(scope="module")
def patrol_file(tmp_path_factory):
    return exported(example(), tmp_path_factory.mktemp("patrol") / "patrol.xlsx")


@pytest.fixture(scope="module")
def patrol(patrol_file):
    """With its formulas, and not their values. No test may change it."""
    return openpyxl.load_workbook(patrol_file)


def fishing_boat(**changes):
    return typed_boat("fishing-3gt").edit(changes)


def one_of_everything(rules, **particulars):
    wooden = member("wooden", "structural_bulkhead", material="ply", thickness_mm=12)
    changes = {f"particulars.{field}": value for field, value in particulars.items()}
    changes |= {"rules": rules, "pillars": [{"name": "Post"}], "laminates.solid.outer.flexural_x_mpa": 200}
    project = catamaran()
    changes |= {"materials.metals": [*project.materials.metals, PLYWOOD], "members": [*project.members, wooden]}
    return project.edit(changes)


def with_every_test():
    curve = {"curve_travel": [0, 0.1, 0.5, 1], "curve_load_n": [0, 2000, 9000, 17_000], "gauge_mm": 50}
    long = series(range(120, 180), direction="both")  # runs over a page
    long["specimens"] = [one | curve | {"measured_by": "extensometer", "travel_mm": 1} for one in long["specimens"]]
    long["specimens"][3] |= {"excluded": "=Broke in the grip"}
    tests = [long, series((200, 230, 210), test="flexural"), burnt(38, 40, 41), series(()), series((90,))]
    tests += [
        cored("core-shear", (20_000, 21_000, 22_500)),
        cored("sandwich-flexure", (2700, 2800, 3000), failure="skin"),
    ]
    project = with_tests(*tests, rules=list(FRP_BOOKS), gaugings=[{"thickness_mm": 7}, {"fibre_pct": 35}])
    return project.edit({"members": [*project.members, member("cored")], "laminates.solid.outer.thickness_mm": 8.1})


@needs_libreoffice
@pytest.mark.parametrize(
    ("make", "sheets"),
    [
        (example, STRUCTURAL),
        (catamaran, [*STRUCTURAL, "Lamination"]),
        (blank_project, None),
        (lambda: typed_boat("catamaran-6m"), None),
        (lambda: boat({"speed_kn": 6}, sections=[box()]), STRUCTURAL),
        (with_every_test, STRUCTURAL),
        (lambda: fishing_boat(rules=list(FRP_BOOKS)), STRUCTURAL),
        (lambda: one_of_everything("bki-frp", hull_breadth_m=1.4), STRUCTURAL),
        (lambda: one_of_everything(ISO, hull_type="monohull", large_member_relief=True), (*STRUCTURAL, "Lamination")),
        (lambda: one_of_everything(ISO, hull_type="monohull", sail_area_m2=60, design_category="A"), STRUCTURAL),
    ],
)
def test_every_formula_recalculates_to_the_engines_value(make, sheets, tmp_path, no_remedies):
    frpdesk.export(frpdesk.analyse(make()), tmp_path / "boat.xlsx", "all", sheets)
    assert changed_by_recalculating(tmp_path / "boat.xlsx")[:10] == []


@needs_libreoffice
@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        (
            {
                "particulars.speed_kn": ("Particulars", "Top speed", None, 41),
                "laminates.bottom.plies.3.mass_g_m2": ("Laminates", "Bottom, ply 4", "Dry weight", 600),
                "materials.resins.polyester.price": ("Materials", "Orthophthalic polyester", "Price", 9100),
            },
            "fail",
        ),
        (
            {
                "particulars.speed_kn": ("Particulars", "Top speed", None, 9),  # too slow to slam
                "laminates.side.plies.6.thickness_mm": ("Laminates", "Side, ply 7", "Thickness", 26),  # no such sheet
                "laminates.deck.plies.1.fibre_pct": ("Laminates", "Deck, ply 2", "Fibre content", 31),
            },
            "pass",
        ),
    ],
)
@pytest.mark.usefixtures("no_remedies")
def test_changing_inputs_in_the_workbook_gives_what_the_engine_gives(changes, verdict, patrol, patrol_file, tmp_path):
    changed = example().edit({path: change[-1] for path, change in changes.items()})
    edits = {}
    for sheet, label, heading, value in changes.values():
        cell = cell_in(patrol[sheet], label, heading)
        assert not cell.protection.locked
        edits[sheet, cell.coordinate] = value
    (converted,) = all_recalculated([edited_copy(patrol_file, tmp_path / "edited.xlsx", edits)])
    before, engine, calculated = map(values_in, (patrol_file, exported(changed, tmp_path / "after.xlsx"), converted))

    # Warnings are as exported and shift the Summary's rows; the banners are meant to differ.
    sheets = [sheet for sheet in patrol if sheet.title not in ("As exported", "Summary", *SOLVED)]
    live = (cell for sheet in sheets for cell in cells_in(sheet) if cell.row > 1 and cell.data_type == "f")
    cells = [(cell.parent.title, cell.row, cell.column) for cell in live]

    def unlike(expected):
        return [cell for cell in cells if not is_same(cell[0], expected.get(cell), calculated.get(cell))]

    assert len(unlike(before)) > 1000
    assert unlike(engine)[:10] == []
    assert calculated["Summary", 9, 2] == frpdesk.analyse(changed).verdict == verdict
    assert calculated["Summary", 9, 11] == "out of date"
    warned = {sheet for (sheet, row, _column), text in calculated.items() if row == 1 and "INPUTS CHANGED" in str(text)}
    assert warned == set(patrol.sheetnames[:-1])


def test_the_sheets_a_surveyor_expects_come_first(patrol):
    assert patrol.sheetnames[:16] == [
        *("Summary", "Particulars", "Materials", "Laminates", "Loads"),
        *("Scantlings", "Midship section", "Weight", "Cost", *SOLVED, "Sea loads", "Joint guidance", "Methods"),
    ]


def test_every_formula_has_a_value_is_locked_and_fits_excel(patrol, patrol_file):
    cached = values_in(patrol_file)
    for sheet, at in formula_cells(patrol):
        cell = patrol[sheet][at]
        assert (sheet, cell.row, cell.column) in cached
        assert cell.protection.locked
        assert len(cell.value) < 8192


def test_every_sheet_prints_on_a4_with_its_title_block(patrol):
    for sheet in patrol.worksheets[:-1]:
        assert (sheet.page_setup.paperSize, sheet.protection.sheet, sheet.protection.password) == (9, True, None)
        assert sheet.print_title_rows.startswith("$1:")
        assert "&P" in sheet.oddFooter.right.text
        for fact in ("12 m sandwich patrol boat", "revision A", f"frpdesk {frpdesk.__version__}", "inputs "):
            assert fact in sheet["A2"].value


def test_methods_gives_formula_clause_and_basis(patrol):
    rows = [[cell.value for cell in row if cell.value] for row in patrol["Methods"]]
    (slamming,) = [row for row in rows if row and row[0].startswith("Bottom slamming")]
    assert "1.3 × k_l" in slamming[1]
    assert slamming[2:] == ["DNV HSLC, Pt.3 Ch.1 Sec.2 C201", "worked example"]
    (pitching,) = [row for row in rows if row and row[0].startswith("Pitching slamming")]
    assert "2011" in pitching[2] and "other edition" in pitching[2]
    assert pitching[3] == "unconfirmed: check against the rule book"


def test_overrides_restrictions_and_missing_prices_show(tmp_path, no_remedies):
    path = exported(catamaran(), tmp_path / "cat.xlsx", sheets=("Summary", "Loads", "Cost"))
    cached = openpyxl.load_workbook(path, data_only=True)
    summary = cached["Summary"]
    rows = [[cell.value for cell in row if cell.value is not None] for row in summary]
    assert ["Whole boat", "Wave coefficient, C_W", pytest.approx(0.6912), 1, "m"] in [row[:5] for row in rows]
    assert any(text.startswith("Operating restriction: at most") for text in texts(rows))
    assert cell_in(cached["Cost"], "Material cost").value == "missing"


@pytest.mark.parametrize("text", ["=1+1", '=HYPERLINK("http://example.com")', "http://example.com", "<r>&</r>", "{=1}"])
def test_users_text_stays_text(text, tmp_path):
    paths = ("particulars.name", "particulars.yard", "laminates.solid.name", "sections.0.name", "profiles.0.name")
    path = exported(boat(sections=[box()]).edit(dict.fromkeys(paths, text)), tmp_path / "boat.xlsx")
    with contextlib.closing(openpyxl.load_workbook(path, read_only=True)) as book:
        name = book["Summary"]["B4"]
    assert name.data_type == "s"
    assert name.value.strip() == text
    formulas = formulas_in(path)
    assert formulas and not any(text.lstrip("=") in formula for formula in formulas)
    with zipfile.ZipFile(path) as archive:
        assert not any(b"<hyperlink" in archive.read(name) for name in archive.namelist())


def test_the_workbook_says_where_the_fallback_was_used_and_what_would_pass(tmp_path):
    path = exported(fishing_boat(**{"members.hold-deck.length_m": 0.4}), tmp_path / "boat.xlsx")
    book = rows_in(path, "Summary", "Scantlings", "Rule books")
    summary = " ".join(texts(book["Summary"]))
    assert "fallback BKI FRP ships" in summary and "Hold deck: panel length 0.34 m" in summary
    gunwale = [row for row in book["Scantlings"] if row[0] == "Midship: Gunwale"]
    assert gunwale and all(row[9].startswith("Fallback for BKI fishing") for row in gunwale)
    assert "◄ governs" in texts(book["Rule books"])


@needs_libreoffice
def test_a_load_changed_in_the_test_report_moves_the_numbers_but_gives_no_verdict(tmp_path, no_remedies):
    project = with_tests(series((150, 160, 170, 180), test="flexural"), rules="bki-frp,iso-12215-5-2008")
    path = exported(project, tmp_path / "before.xlsx", STRUCTURAL)
    formulas, before = openpyxl.load_workbook(path), openpyxl.load_workbook(path, data_only=True)
    cell_in(formulas["Test report"], "series, 4", "Peak load").value = 700
    changed = exported(project.edit({"tests.0.specimens.3.load_n": 700}), tmp_path / "after.xlsx", STRUCTURAL)
    engine = openpyxl.load_workbook(changed, data_only=True)
    calculated = recalculated(formulas, tmp_path)
    numbers = [(sheet, at) for sheet, at in formula_cells(formulas) if sheet == "Laminates" and at[1:] != "1"]
    assert differences(numbers, before, calculated) and differences(numbers, engine, calculated) == []
    assert calculated["Summary"]["B9"].value == "out of date"  # whether a series holds the verdict is no formula
