"""What a field may refer to, and which of those a typed name stands for."""

from ..errors import InputError
from ..i18n import _
from .editing import value_at
from .fields import Link
from .materials import Fabric
from .project import Project
from .record import Named, Path


def targets(project: Project, path: Path, link: Link) -> list[Named]:
    """What a record at `path` may refer to: points and strakes only of its own section."""
    section = value_at(project, path[:2]) if path[0] == "sections" and len(path) > 2 else project
    homes = (section, project, project.materials, project.stability, project.arrangement)
    return [
        record for name in link.targets for record in next(getattr(home, name) for home in homes if hasattr(home, name))
    ]


def _by_trade_name(project: Project, records: list[Named], text: str) -> list[Named]:
    """A name that carries a thickness or ounces says more than a link can hold, so it finds nothing."""
    from .material_names import MaterialNames, ounce_weight_g_m2  # not needed to start

    try:
        named = MaterialNames(project.materials).find(text)
    except InputError as error:
        raise ValueError(str(error)) from None
    if (
        not named
        or named.thickness_mm
        or (isinstance(named.material, Fabric) and ounce_weight_g_m2(text, named.material))
    ):
        return []
    return [record for record in records if record is named.material]


def linked_id(project: Project, path: Path, link: Link, text: str) -> str:
    """By id, name or code, or a material by its trade name. Raises ValueError."""
    wanted, records = text.strip().casefold(), targets(project, path, link)
    found = [record for record in records if record.id == text]
    found = found or [
        one for one in records if wanted in (one.name.casefold(), getattr(one, "code", one.id).casefold())
    ]
    if wanted and not found:
        found = _by_trade_name(project, records, text)
    if len(found) == 1 or not wanted:
        return found[0].id if wanted else ""
    if found:
        raise ValueError(_("Several are called “{text}”. Rename one.").format(text=text[:40]))
    names = ", ".join(one.name for one in records[:12]) or "—"
    raise ValueError(_("There is no “{text}”. Choose from: {names}.").format(text=text[:40], names=names))
