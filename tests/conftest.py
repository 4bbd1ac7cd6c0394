import gc
import os

import pytest
from openpyxl.worksheet.merge import MergedCellRange

from frpdesk import i18n
from frpdesk.report.workbook import remedies

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["LANGUAGE"] = "en"
# No test reads the borders of merged cells, and copying them is three quarters of the time to open a workbook.
MergedCellRange.format = MergedCellRange._get_borders = lambda _range: None
# An export tries some thirty boats for each failing member. No test reads past the worst two.
remedies._MOST_MEMBERS = 2
_YOUNG_OBJECTS = 400_000  # between two collections
# A worker that began one of these last would keep the other waiting.
_LONGEST = (
    "test_random_edits_undos_saves_and_reopenings",
    "test_every_validation_case_passes",
    "test_no_english_is_left_in_a_workbook",
    "test_the_whole_window_changes_language_and_keeps_its_history",
)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.originalname not in _LONGEST)


def pytest_collection_finish():
    """Collecting garbage would otherwise take a tenth of the run. What has been imported never becomes any."""
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test may see or touch the real user's settings, recovery files or yard library."""
    monkeypatch.setenv("FRPDESK_HOME", str(tmp_path_factory.mktemp("home")))
    yield
    i18n.use("en")


@pytest.fixture
def no_remedies(monkeypatch):
    """For a test that exports a failing boat, and does not read what would make it pass."""
    monkeypatch.setattr(remedies, "_MOST_MEMBERS", 0)
