"""Format 1 opens as a typed boat, and all that format 2 adds goes through a file."""

import pytest

import frpdesk
from frpdesk.analysis.completion import is_arranged
from frpdesk.model.project import Library
from frpdesk.model.storage import load_library
from frpdesk.model.transfer import copied
from tests.arranged import arranged_patrol, offsets, prism
from tests.boats import work
from tests.design.test_stretching import furnished
from tests.released.test_files import PROJECTS, name_of


# tests/released/test_files.py holds them to their weights, costs and draughts, and saves and reopens them.
@pytest.mark.parametrize("path", [path for path in PROJECTS if path.parent.name == "format-1"], ids=name_of)
def test_a_format_1_file_opens_with_nothing_tied_or_arranged(path):
    project = frpdesk.load(path)
    assert not is_arranged(project)
    assert not project.hull.shape.stations
    assert not any(row.girder for section in project.sections for row in section.longitudinals)
    assert {(item.kind, item.count) for item in project.weights} == {(None, 1)}


@pytest.mark.parametrize("boat", [furnished, arranged_patrol])
def test_an_arranged_project_saves_and_reopens(boat, tmp_path):
    project = boat()
    frpdesk.save(project, tmp_path / "boat.frpd")
    assert frpdesk.load(tmp_path / "boat.frpd") == project


def test_a_tied_section_goes_through_a_library_and_follows_another_hull(tmp_path):
    library = copied(prism(), Library(), ["mid"])
    frpdesk.save(library, tmp_path / "yard.frpl")
    reopened = load_library(tmp_path / "yard.frpl")
    assert reopened == library

    wider = prism(sections=[], hull={"offsets": offsets([(0, 0), (1.2, 0.5), (1.2, 1.4)])})
    derived = work(copied(reopened, wider, ["mid"])).derived
    areas_m2 = [derived[strake, "area_m2"] for strake in ("bottom-strake", "side-strake", "deck-strake")]
    assert areas_m2 == pytest.approx([20 * 1.3, 20 * 0.9, 20 * 1.2])
