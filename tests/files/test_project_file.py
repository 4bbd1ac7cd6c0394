import errno
import json
import os
import random
import re
import time

import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.files.document import FORMAT
from frpdesk.model.storage import plain_data, typed_boat_path
from tests.boats import catamaran, example

TEXT = typed_boat_path("patrol-12m").read_text(encoding="utf-8")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "kapal é.frpd"


def test_a_project_comes_back_whole(path):
    project = catamaran()
    frpdesk.save(project, path)
    assert frpdesk.load(path) == project
    assert json.loads(path.read_bytes())["format"] == FORMAT
    assert [entry.name for entry in path.parent.iterdir()] == [path.name]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_resaved_by_an_editor_reads_the_same(path, encoding):
    path.write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert frpdesk.load(path) == example()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "it is empty"),
        (TEXT[:5000], "cut short"),
        (TEXT.replace('"speed_kn": 35.0,', '"speed_kn": 35,0,'), r"not valid JSON at line \d+"),
        (TEXT.replace('"speed_kn": 35.0', '"speed_kn": NaN'), "Top speed: nan is out of range"),
        (TEXT.replace('"speed_kn": 35.0', '"speed_kn": 35, "speed_kn": 9'), "“speed_kn” is given twice"),
        (TEXT.replace('"speed_kn"', '"sped_kn"'), "Did you mean “speed_kn”"),
        (re.sub(r'"format": \d+', '"format": 99', TEXT), "newer frpdesk, in format 99"),
        ("[1, 2]", "no “format” number"),
        ("PK\x03\x04", "not valid JSON"),
        ("[" * 100_000, "nested more than 64"),
        ('{"format": 1, "particulars": {"speed_kn": 1' + "0" * 5000 + "}}", "damaged"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused_with_its_cause_and_left_alone(path, content, message):
    path.write_text(content, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        frpdesk.load(path)
    assert path.read_text(encoding="utf-8") == content


def test_another_scripts_code_page_is_refused_rather_than_garbled(path):
    path.write_bytes(TEXT.replace("12 m sandwich", "巡逻艇").encode("gbk"))
    with pytest.raises(InputError, match="unknown encoding, at line 4"):
        frpdesk.load(path)


def test_brackets_in_text_are_not_nesting(path):
    frpdesk.save(example().edit({"particulars.name": '\\"' + "[" * 100}), path)
    assert frpdesk.load(path).particulars.name.endswith("[[[")


def test_an_oversized_missing_or_folder_path_is_refused(path):
    with pytest.raises(InputError, match="There is no file"):
        frpdesk.load(path)
    with pytest.raises(InputError, match="is a folder"):
        frpdesk.load(path.parent)
    with path.open("wb") as stream:
        stream.truncate(200_000_001)
    with pytest.raises(InputError, match="too large"):
        frpdesk.load(path)


@pytest.mark.parametrize(
    ("step", "code", "message"),
    [("fsync", errno.ENOSPC, "disk is full"), ("replace", errno.EACCES, "open in another program")],
)
def test_a_failed_save_leaves_the_old_file_as_it_was(path, monkeypatch, step, code, message):
    path.write_bytes(b"the old one")

    def fail(*_arguments):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, step, fail)
    monkeypatch.setattr(time, "sleep", lambda _seconds: None)
    with pytest.raises(InputError, match=message):
        frpdesk.save(example(), path)
    assert [entry.read_bytes() for entry in path.parent.iterdir()] == [b"the old one"]


def test_any_damaged_value_is_refused_or_calculated_but_never_crashes(path):
    chance, outcomes = random.Random(2), set()
    for _case in range(250):
        data = here = {"format": 1, **plain_data(example())}
        while True:
            keys = list(here) if isinstance(here, dict) else range(len(here))
            (key,) = chance.choices(keys, [len(str(here[key])) ** 0.5 for key in keys])
            if not isinstance(here[key], dict | list) or not here[key] or chance.random() < 0.1:
                break
            here = here[key]
        here[key] = chance.choice(
            [None, 0, -1, 1, 0.02, 99, 1e308, 10**400, "", "x", [], {}, [None], True, "steel", "pvc80"]
        )
        path.write_text(json.dumps(data))
        try:
            outcomes.add(frpdesk.analyse(frpdesk.load(path)).verdict)
        except InputError:
            outcomes.add("refused")
    assert outcomes >= {"refused", "pass", "fail", "missing input"}
