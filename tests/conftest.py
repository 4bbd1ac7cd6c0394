import os

import pytest

from frpdesk import i18n

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["LANGUAGE"] = "en"


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test may see or touch the real user's settings, recovery files or yard library."""
    monkeypatch.setenv("FRPDESK_HOME", str(tmp_path_factory.mktemp("home")))
    yield
    i18n.use("en")
