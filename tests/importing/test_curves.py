"""Testing machines' curves, of a specimen whose modulus and strength are known exactly."""

import numpy as np
import openpyxl
import pytest

from frpdesk import InputError
from tests.coupons import reduced
from tests.importing.test_tables import comma, text_of

MODULUS, AREA, GAUGE = 9000, 100, 50
SIZES = [word for size in ("width_mm=25", "thickness_mm=4", "gauge_mm=50") for word in ("--set", size)]


def tension(count=200, breaking=0.02, slack=0.0, start=0.0):
    """Extension and load: a slack toe, a straight rise, and some readings after the break."""
    extension = np.linspace(0, breaking * GAUGE + slack, count)
    load = MODULUS * AREA * np.maximum(extension - slack, 0) / GAUGE
    pairs = zip([*extension, *(extension[-1] + np.arange(1, 4) / 10)], [*load, 40, 5, 0], strict=True)
    return [(round(float(start + one), 7), round(float(force), 5)) for one, force in pairs]


def only(path, test="tensile", *options):
    (found,) = reduced(path, test, *options)["series"].values()
    return found


def quoted(value):
    return f'"{comma(value)}"'


@pytest.fixture
def path(tmp_path):
    return tmp_path / "curve.csv"


@pytest.mark.parametrize(
    ("text", "encoding", "options"),
    [
        (
            "Dimension : Width,25,mm\nDimension : Thickness,4,mm\nDimension : Gauge length,5,cm\n\n"
            "Time,Extension,Load\n(s),(mm),(kN)\n"
            + text_of([(n, e, f / 1000) for n, (e, f) in enumerate(tension(slack=0.3, start=12))], number=quoted),
            "cp1252",
            [],
        ),
        (
            "Results Table 1\n,Maximum Load,Width,Thickness\n,(N),(mm),(mm)\n1,18000,25,4\n\nTime,Extension,Load\n"
            "(s),(in),(lbf)\n" + text_of([(n, e / 25.4, f / 4.4482216152605) for n, (e, f) in enumerate(tension())]),
            "utf-8",
            SIZES[4:],
        ),
        (
            '"Time","Force","Stroke"\n"sec","N","mm"\n'
            + text_of([(n, -f, -e) for n, (e, f) in enumerate(tension())], number=lambda value: f'"{value}"'),
            "utf-8",
            SIZES,
        ),
        (
            '"Probenbreite";25;"mm"\n"Probendicke";4,0;"mm"\n"Standardweg";"Standardkraft"\n"mm";"N"\n'
            + text_of(tension(30_000), ";", comma, "\r\n")
            + "Ende\n",
            "utf-16",
            SIZES[4:],
        ),
        ("Extension (mm)  Load (N)\n" + text_of(tension(), "   "), "utf-8", SIZES),
    ],
    ids=["Instron", "Instron with results", "Shimadzu", "Zwick", "spaces"],
)
def test_machines_layouts(path, text, encoding, options):
    path.write_bytes(text.encode(encoding))
    found = only(path, "tensile", *options)
    assert (found["n"], found["mean"], found["apparent_chord_modulus_mpa"]) == pytest.approx(
        (1, 180, MODULUS), rel=1e-4
    )
    assert found["modulus_mpa"] is None and "crosshead_modulus" in found["flags"]


def test_specimens_side_by_side_on_sheets_and_in_files(path):
    short, long = tension(100, 0.01), tension(150)
    rows = [[*(short[n] if n < len(short) else ("", "")), *long[n]] for n in range(len(long))]
    path.write_text(text_of([["A1", "", "A2", ""], ["Stroke", "Force"] * 2, ["mm", "N"] * 2, *rows]))
    book, files = openpyxl.Workbook(), [path.with_name(f"{name}.csv") for name in ("A1", "A2")]
    book.active.append(["Results"])
    for file, curve in zip(files, (short, long), strict=True):
        table, sheet = [["Standard travel", "Standard force"], ["mm", "N"], *curve], book.create_sheet(file.stem)
        file.write_text(text_of(table))
        for row in table:
            sheet.append(row)
    book.save(path.with_suffix(".xlsx"))
    for source in (path, path.with_suffix(".xlsx"), files):
        specimens = only(source, "tensile", *SIZES)["specimens"]
        assert [(one["name"], one["value"]) for one in specimens] == [("A1", 90), ("A2", 180)]


@pytest.mark.parametrize(
    ("standard", "breaking", "middle"),
    [("iso-527-4", 0.02, 0.0015), ("astm-d3039", 0.02, 0.002), ("astm-d3039", 0.004, 0.0015)],
)
def test_the_chord_lies_between_the_standards_own_strains(path, standard, breaking, middle):
    strain = np.linspace(0, breaking, 5000)
    load = AREA * MODULUS * strain * (1 - 10 * strain)
    path.write_text(
        text_of([["Extension (mm)", "Strain (%)", "Load (N)"], *np.c_[strain * 300, 100 * strain, load].tolist()])
    )
    found = only(path, "tensile", *SIZES, "--set", f"standard={standard}")
    assert found["modulus_mpa"] == pytest.approx(MODULUS * (1 - 20 * middle), rel=1e-4)


def test_a_curve_that_does_not_span_both_strains_gives_no_modulus(path):
    path.write_text(text_of([["Extensometer (mm)", "Load (N)"], *tension(breaking=0.002)]))
    found = only(path, "tensile", *SIZES)
    assert found["modulus_mpa"] is None and "no_chord" in found["flags"]


def test_flexure_with_a_large_deflection(path):
    stiffness = 48 * MODULUS * (25 * 4**3 / 12) / 100**3
    rows = [(s / 10, stiffness * s / 10) for s in range(151)]
    path.write_text(text_of([["Flexure extension", "Flexure load"], ["(mm)", "(N)"], *rows]))
    found = only(path, "flexural", *SIZES[:4], "--set", "span_mm=100")
    simple = 3 * 15 * stiffness * 100 / (2 * 25 * 16)
    assert (found["modulus_mpa"], found["mean"]) == pytest.approx((MODULUS, simple * (1 + 6 * 0.15**2 - 0.018)))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Extension (mm),Load (N)\n" + text_of(tension()), [], "--set width_mm"),
        ("Extension (mm),Load\n" + text_of(tension()), SIZES, "cell B1: “Load” has no unit"),
        ("Strain,Load (N)\n" + text_of(tension()), SIZES, "cell A1: “Strain” has no unit"),
        ("Extension (mm),Load (N)\n" + text_of([*tension(300)[:250], (1, "oops"), (2, 3)]), SIZES, "cell B252"),
    ],
    ids=["size", "load", "strain", "text"],
)
def test_refusals(path, text, options, message):
    path.write_text(text)
    with pytest.raises(InputError, match=message):
        only(path, "tensile", *options)
