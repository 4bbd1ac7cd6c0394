"""The docks of the Arrangement workspace."""

from ..arrangement.editor import ArrangementEditor
from ..arrangement.inspector import Inspector
from ..arrangement.parts_list import PartsList

__all__ = ["ArrangementEditor", "Inspector", "PartsList"]
