import os

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test may see or touch the real user's settings, recovery files or yard library."""
    monkeypatch.setenv("FRPDESK_HOME", str(tmp_path_factory.mktemp("home")))
