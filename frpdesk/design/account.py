"""A project that has been fitted or stretched, with what its owner should be told."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..model.project import Project


class Note(NamedTuple):
    subject: str
    text: str


@dataclass
class Account:
    project: Project
    done: list[Note] = field(default_factory=list)
    to_check: list[Note] = field(default_factory=list)  # each is a guess, or something that the user must put right
    stays_typed: list[Note] = field(default_factory=list)

    def then(self, later: "Account") -> "Account":
        """Both steps as one."""
        return Account(
            later.project,
            done=self.done + later.done,
            to_check=self.to_check + later.to_check,
            stays_typed=self.stays_typed + later.stays_typed,
        )
