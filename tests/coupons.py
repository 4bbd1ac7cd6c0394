"""Test series for tests, and a way to run `frpdesk coupons`."""

import contextlib
import io
import json

from frpdesk import InputError
from frpdesk_ui.cli import main


def reduced(path, test="tensile", *options):
    """The JSON that the command prints, with its series by name. A refusal is raised."""
    out, error = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(error):
        paths = path if isinstance(path, list) else [path]
        status = main(["coupons", *map(str, paths), "--test", test, "--json", *options])
    if status:
        assert status == 2
        raise InputError(error.getvalue())
    found = json.loads(out.getvalue())
    return found | {"series": {one["name"]: one for one in found["series"]}}


def series(strengths, thickness=8.0, test="tensile", **fields):
    per_mpa = 25 * thickness if test == "tensile" else 2 * 25 * thickness**2 / (3 * 160)
    size = {"width_mm": 25, "thickness_mm": thickness, "span_mm": 160}
    specimens = [size | {"load_n": per_mpa * strength} for strength in strengths]
    return {"name": "series", "test": test, "laminate": "solid", "specimens": specimens, **fields}
