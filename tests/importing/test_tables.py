"""One table of peak loads, in the ways that people save and type it."""

import io
import random
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
import xlwt

from frpdesk import InputError
from tests.coupons import reduced
from tests.report.spreadsheets import needs_libreoffice

HEADINGS = ["Series", "Specimen", "Width (mm)", "Thickness (mm)", "Load (N)"]
ROWS = [
    ["Sisi É", 1, 25, 4.1, 8593.75],
    ["Sisi É", 2, 25.2, 4, 13559],
    ["Sisi É", 3, 24.9, 4.25, 19442.9],
    ["Alas", 1, 25, 7, 26400.5],
    ["Alas", 2, 25, 7.1, 26931],
]
MEANS = {
    name: (len(own), pytest.approx(sum(row[4] / row[2] / row[3] for row in own) / len(own), rel=1e-9))
    for name in ("Sisi É", "Alas")
    for own in [[row for row in ROWS if row[0] == name]]
}
UNTIDY = [
    ["HASIL UJI TARIK"],
    [],
    ["", "Variasi", "No.", "Dimensi (cm)", "", "Beban maks.", "Keterangan"],
    ["", "", "", "LEBAR", "TEBAL", "(kN)", ""],
    *(["", row[0] * (row[1] == 1), row[1], row[2] / 10, row[3] / 10, row[4] / 1000, "ok"] for row in ROWS[:3]),
    ["", "Rata-rata", "", 25.03, 4.12, 13.865],
    [],
    *(["", row[0] * (row[1] == 1), row[1], row[2] / 10, row[3] / 10, row[4] / 1000] for row in ROWS[3:]),
    ["", "", "Average", "", "", 26.666],
    ["Catatan: diuji pada 29 °C"],
]
MERGED = ((2, 3, 1, 1), (2, 3, 2, 2), (2, 2, 3, 4), (4, 6, 1, 1))  # first and last row, first and last column


def text_of(rows, separator=",", number=str, end="\n"):
    return "".join(separator.join(one if isinstance(one, str) else number(one) for one in row) + end for row in rows)


def comma(value):
    return str(value).replace(".", ",")


def means(path, *options):
    return {name: (one["n"], one["mean"]) for name, one in reduced(path, "tensile", *options)["series"].items()}


@pytest.fixture
def saved(tmp_path):
    def save(content, name="tests.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return tmp_path / name

    return save


def workbook(rows, merged=()):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Data")
    for row in rows:
        sheet.append([None if cell == "" else cell for cell in row])
    for top, bottom, left, right in merged:
        sheet.merge_cells(start_row=top + 1, end_row=bottom + 1, start_column=left + 1, end_column=right + 1)
    book.save(stream)
    return stream.getvalue()


def converted(path, kind):
    command = ["soffice", f"-env:UserInstallation={(path.parent / 'profile').as_uri()}", "--headless", "--convert-to"]
    subprocess.run([*command, kind, "--outdir", str(path.parent / "out"), str(path)], check=True, capture_output=True)
    return path.parent / "out" / f"{path.stem}.{kind}"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    ("separator", "number"),
    [
        *((one, str) for one in (",", ", ", ";", "\t", "|")),
        *((one, comma) for one in (";", "\t")),
        (",", lambda value: f'"{comma(value)}"'),
        (";", lambda value: f"{value:,}".translate(str.maketrans(",.", ".,"))),
        (",", lambda value: f'"{value:,}"'),
    ],
)
def test_separators_marks_and_encodings(saved, separator, number, encoding):
    assert means(saved(text_of([HEADINGS, *ROWS], separator, number, "\r\n"), encoding=encoding)) == MEANS


@pytest.mark.parametrize(
    ("heading", "newtons"),
    [
        ("Beban (kN)", 1000),
        ("GAYA MAKS [kgf]", 9.80665),
        ("Max. load, lbf", 4.4482216152605),
        ("load_kn", 1000),
        ("Beban (ton)", 9806.65),
    ],
)
def test_units_come_from_the_headings_in_any_order(saved, heading, newtons):
    rows = [[row[4] / newtons, row[3] / 25.4, row[0], row[2] / 1000] for row in ROWS]
    assert means(saved(text_of([[heading, "Tebal (inch)", "SERI", "Lebar (m)"], *rows], ";"))) == MEANS


@pytest.mark.parametrize(
    "rows",
    [
        [["sep=;"], HEADINGS, *ROWS],
        [["Series", "No", "b", "h", "Fmax"], ["", "-", "mm", "[mm]", "(N)"], *ROWS],
        [HEADINGS, *ROWS[:3], HEADINGS, *ROWS[3:], ["Total", "", "", "", 94927.15], [""] * 5],
        [HEADINGS, *ROWS[:3], ["", "", "", "", 13865.2167], *ROWS[3:]],
        [HEADINGS, ["Sisi É"], *(["", *row[1:]] for row in ROWS[:3]), ["Alas"], *(["", *row[1:]] for row in ROWS[3:])],
        [[*HEADINGS[:4], "Load"], *([*row[:4], f"{row[4] / 1000} kN"] for row in ROWS)],
        [[*HEADINGS, "Valid"], *([*row, "ya"] for row in ROWS), ["Alas", 3, 25, "", "-", "tidak"]],
        [
            [*HEADINGS, "Elongation (%)", "Excluded"],
            *([*row, 2, "no"] for row in ROWS),
            ["ALAS", 3, 25, 7, 90, 1, "grip"],
        ],
    ],
)
def test_layouts(saved, rows):
    assert means(saved(text_of(rows, ";"))) == MEANS


def test_an_untidy_sheet_as_text_xlsx_and_xls(saved):
    old, stream = xlwt.Workbook(), io.BytesIO()
    sheet = old.add_sheet("Data")
    for row, cells in enumerate(UNTIDY):
        for column, cell in enumerate(cells):
            if cell != "":
                sheet.write(row, column, cell)
    sheet.merged_ranges.extend(MERGED)
    old.save(stream)
    assert means(saved(workbook(UNTIDY, MERGED), "tests.xlsx")) == MEANS
    assert means(saved(stream.getvalue(), "tests.xls")) == MEANS
    assert means(saved(workbook(UNTIDY, MERGED), "misnamed.csv")) == MEANS
    assert means(saved(text_of(UNTIDY, ";", comma))) == MEANS


def test_a_size_merged_down_a_series_holds_for_all_of_it(saved):
    rows = [HEADINGS, *ROWS[:4], ["Alas", 2, "", 7.1, 26931]]
    assert means(saved(workbook(rows, [(4, 5, 2, 2)]), "tests.xlsx")) == MEANS


def test_a_formula_with_no_stored_value_is_reported(saved):
    path = saved(workbook([HEADINGS, *ROWS[:4], ["Alas", 2, 25, 7.1, "=26931*1"]]), "tests.xlsx")
    with pytest.raises(InputError, match=r"cell E6: Peak load: This formula has no stored value"):
        means(path)
    if shutil.which("soffice"):
        assert means(converted(path, "xlsx")) == MEANS


@needs_libreoffice
@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_as_libreoffice_saves_it(saved, kind):
    assert means(converted(saved(workbook(UNTIDY, MERGED), "tests.xlsx"), kind)) == MEANS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Width;Thickness;Load (N)\n25;4;8.594\n", "cell C2: Peak load: “8.594” could mean 8.5940 or 8594"),
        ("Width,Thickness,Load\n25,4,8594\n", "cell C2: Peak load: It has no unit"),
        ("Width,Thickness,Load (bar)\n25,4,8594\n", "cell C1: “bar” is not a unit of “Peak load”"),
        ("Width,Thickness,Load (N)\n25,4,2,8594\n", "row 2: It has more cells than there are headings"),
        ("Width,Thickness,Beban (N),Force (N)\n25,4,8594,9000\n", "Columns C, D could each be “Peak load”"),
        ("Width,Load (N)\n25,8594\n", "No column is headed “Thickness”"),
        ("Width,Thickness,Load (N)\n25,4,8594\n25,,9000\n", "cell B3: Thickness is empty"),
        ("Width,Thickness,Load (N)\n25,4,-8594\n", "cell C2: Peak load: -8594 is out of range"),
        ("Width,Thickness,Load (N)\n25,4,#DIV/0!\n", "cell C2: Peak load: “#DIV/0!” is not a number"),
        ("Series,Width,Thickness,Load (N)\n,25,4,90\nA,25,4,80\n", "cell A2: Series is empty"),
        ("Width,Thickness,Load (N)\n", "nothing below these headings"),
        ("25,4,8594\n25,4,9000\n", "None of the headings is known"),
        ("", "is empty"),
        ("<html><table>", "is not a table"),
        (b"PK\x03\x04 and no more", "is damaged"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_by_its_cell(saved, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        means(saved(text))


def test_the_user_can_settle_each_doubt(saved):
    path = saved("Имя;Width;Odd one\nБорт;25;8.594\n", encoding="cp1251")
    with pytest.raises(InputError, match="unknown encoding"):
        means(path)
    options = ("--encoding", "cp1251", "--column", "odd one=load_n:N", "--column", "A=series", "--decimal", "comma")
    assert means(path, *options, "--set", "thickness_mm=4") == {"Борт": (1, 85.94)}


def test_input_past_the_limits_is_refused(saved):
    with pytest.raises(InputError, match="more than 20000 rows"):
        means(saved("Width,Thickness,Load (N)\n" + "25,4,8594\n" * 20_001))
    with pytest.raises(InputError, match="more than 2000000 rows"):
        means(saved("Extension (mm),Load (N)\n" + "1,2\n" * 2_001_000))
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(201_000_000))
    with pytest.raises(InputError, match="unpacks to 201 MB"):
        means(saved(stream.getvalue(), "large.xlsx"))


def test_a_damaged_file_is_read_or_refused_but_never_crashes(saved):
    chance, outcomes = random.Random(5), set()
    curve = text_of([["Time", "Extension", "Load"], ["(s)", "(mm)", "(N)"], *([n, n / 10, 99.5 * n] for n in range(9))])
    for _case in range(300):
        text = list(chance.choice((text_of(UNTIDY, ";", comma), curve)))
        for _change in range(chance.randint(1, 4)):
            text[chance.randrange(len(text))] = chance.choice(
                ['"', ";", ",", "\n", "\r", "", "-", "e99", "\0", "x", "inf"]
            )
        try:
            outcomes.add(bool(means(saved("".join(text)), "--set", "width_mm=25", "--set", "thickness_mm=4")))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
