"""Files as yards, laboratories and hull programs write them."""

import os
from pathlib import Path

import pytest

from frpdesk.model.storage import typed_boat_path

# Made up, each in the layout of a real file.
SAMPLES = Path(__file__).parent / "samples"
# Real files belong to others, and are not part of the project.
_REAL = Path(os.environ.get("FRPDESK_REAL_FILES", Path(__file__).parents[2] / "shared" / "reference"))
FIELD, SURFACES = _REAL / "field", _REAL / "surfaces"
needs_real_files = pytest.mark.skipif(
    not (FIELD.is_dir() and SURFACES.is_dir()),
    reason="FRPDESK_REAL_FILES names no folder that holds field and surfaces",
)


def typed_file(name):
    """An example with every size typed, for the command line."""
    return f"example:{name}" if name == "corvette-106m" else str(typed_boat_path(name))
