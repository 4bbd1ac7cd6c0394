"""Laminates, scantlings, weight and cost of FRP boats.

What is listed in `__all__` is the whole public interface. Everything else may change between releases.
"""

from .analysis.pipeline import analyse
from .analysis.results import Results
from .errors import InputError
from .model.project import Project
from .model.storage import load, save
from .report.export import export
from .report.tables import table, table_names
from .version import VERSION as __version__

__all__ = [
    "InputError",
    "Project",
    "Results",
    "__version__",
    "analyse",
    "export",
    "load",
    "save",
    "table",
    "table_names",
]
