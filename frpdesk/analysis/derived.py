"""A project with some of its empty fields filled in from the rest of the boat."""

from dataclasses import dataclass, field

from ..model.project import Project
from ..structure.elements import DerivedValues
from ..trace.checks import Findings


@dataclass(frozen=True)
class Derived:
    """`values` has what each field would be, typed or not, by its record's id. The whole boat's are under `BOAT`."""

    project: Project
    values: DerivedValues = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)
