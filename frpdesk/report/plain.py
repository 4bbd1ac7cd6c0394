"""A result table before it is given to pandas."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Plain(NamedTuple):
    columns: Sequence[str]
    rows: list[Sequence[Any]]
