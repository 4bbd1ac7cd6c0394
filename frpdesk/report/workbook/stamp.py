"""What identifies an export."""

import datetime
import hashlib
import json
from typing import NamedTuple

from ...model.project import Project
from ...model.storage import plain_data
from ...version import VERSION


class Stamp(NamedTuple):
    date: str
    program: str
    inputs_hash: str


def stamp_of(project: Project) -> Stamp:
    digest = hashlib.sha256(json.dumps(plain_data(project), sort_keys=True).encode()).hexdigest()
    return Stamp(datetime.date.today().isoformat(), f"frpdesk {VERSION}", digest[:12])
