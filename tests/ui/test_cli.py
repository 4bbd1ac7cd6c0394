import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from PySide6.QtGui import QImage

import frpdesk
from frpdesk_ui.cli import main
from tests.sample_files import typed_file

EXAMPLE = typed_file("patrol-12m")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(words), *capsys.readouterr())


def python(*words, **changes):
    environment = {name: value for name, value in (os.environ | changes).items() if value}
    return subprocess.run([sys.executable, *words], capture_output=True, encoding="utf-8", env=environment, check=False)


def test_check_as_json(run):
    status, out, _err = run("check", EXAMPLE, "--json", "--rules", "dnv-hslc-1995,dnv-hslc-2011")
    result = json.loads(out, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))
    assert (status, result["verdict"]) == (0, "pass")
    assert 7000 < result["mass_kg"] < 8000 and result["cost"] > 0
    assert {check["rules"] for check in result["checks"]} == {"dnv-hslc-1995", "dnv-hslc-2011", "general"}
    fields = {"member", "rules", "item", "required", "actual", "unit", "utilisation", "verdict", "basis"}
    assert all(fields <= set(check) for check in result["checks"])


def test_a_design_that_does_not_pass_exits_1_and_lists_why(run):
    status, out, _err = run("check", EXAMPLE, "--set", "particulars.speed_kn=42,5", "--set", "members.stem.material=")
    assert status == 1
    assert re.search(r"FAIL \(\d+ checks, \d+ failing, 1 missing input", out)
    assert "Stem, panel (DNV HSLC 1995): Choose its laminate." in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("check", "nowhere.frpd"), "There is no file"),
        (("check", "example:yacht"), "Choose from: "),
        (("check", EXAMPLE, "--set", "particulars.speed_kn=fast"), "Top speed: “fast” is not a number"),
        (("check", EXAMPLE, "--set", "particulars.speed_kn"), "has no value"),
        (("check", EXAMPLE, "--rules", "abs"), "Rule books: “abs” is not known"),
        (("table", EXAMPLE, "nothing"), "There is no table"),
        (("export", EXAMPLE, "boat.doc"), "ends in .xlsx"),
        (("export", EXAMPLE, "no/folder.xlsx"), "folder does not exist"),
        (("chekc",), "There is no file chekc"),
    ],
)
def test_bad_input_exits_2_with_a_message(run, words, message):
    status, out, err = run(*words)
    assert (status, out) == (2, "")
    assert message in err


def test_new_writes_a_project_but_never_over_one(run):
    assert run("new", "patrol-12m", "boat.frpd", "--set", "particulars.name=KM Sari")[0] == 0
    assert run("new", "patrol-12m", "boat.frpd")[0] == 2
    assert frpdesk.load("boat.frpd").particulars.name == "KM Sari"


def test_tables(run):
    names = run("table", EXAMPLE)[1].split()
    tables = {
        name: pd.read_csv(io.StringIO(run("table", EXAMPLE, name, "--set", "members.0.name==1+1")[1])) for name in names
    }
    assert names == frpdesk.table_names() and [name for name in names if tables[name].empty] == [
        "series",
        "as-built",
        "cash-flow",
        "appraisal",
        "equipment",
        "remedies",
    ]
    assert list(tables["loads"].columns[:5]) == ["rules", "member", "symbol", "value", "unit"]
    loads = tables["loads"].set_index("symbol")["value"]
    assert (loads["a_cg_min"], loads["a_cg"]) == pytest.approx((15.44, 52.1), abs=0.005)
    assert "'=1+1" in set(tables["checks"]["member"])


def test_only_the_window_imports_qt_and_only_tables_import_pandas(tmp_path):
    script = "import sys; from frpdesk_ui.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    assert "PySide6" not in python("-c", script, "export", EXAMPLE, str(tmp_path / "boat.xlsx")).stdout
    modules = python(
        "-c", script, "--screenshot", str(tmp_path / "window.png"), QT_QPA_PLATFORM="", DISPLAY=""
    ).stdout.split()
    assert "PySide6" in modules and not {"pandas", "xlsxwriter", "scipy"} & set(modules)
    assert QImage(str(tmp_path / "window.png")).size().toTuple() == (1366, 768)


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="other systems always have a display")
def test_with_no_display_it_says_so_and_writes_the_workbook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "patrol-12m.xlsx").write_text("mine")
    done = python("-m", "frpdesk_ui", QT_QPA_PLATFORM="", DISPLAY="", WAYLAND_DISPLAY="")
    assert (done.returncode, done.stderr) == (0, "")
    assert "There is no display" in done.stdout
    assert (tmp_path / "patrol-12m.xlsx").read_text() == "mine"
    assert (tmp_path / "patrol-12m-2.xlsx").stat().st_size > 100_000


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_the_documented_python_runs(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = (Path(__file__).parents[2] / page).read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {})
    assert "pass" in capsys.readouterr().out
