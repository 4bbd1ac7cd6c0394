"""The solvers against their peers."""

import importlib.util

import numpy as np

from tests.benchmarks.timing import medians, report


def hulls():
    from frpdesk.files.stl import triangles_in
    from frpdesk.hull.floating import floating
    from frpdesk.hull.hydrostatics import at_draught
    from frpdesk.hull.lines import Lines
    from frpdesk.hull.mesh import Mesh
    from frpdesk.validation.hull import wigley
    from tests.hulls import REFERENCE

    heels, solids = np.arange(0.0, 61, 5), [Lines(wigley(100, *grid)).hull for grid in ((51, 24), (161, 78))]
    for what, work in (
        ("Hydrostatics", lambda solid: at_draught(solid, 6)),
        ("GZ at 13 angles", lambda solid: floating(solid, 2700, np.array([50, 0, 4]), heels)),
    ):
        seconds = medians({solid: lambda _repeat, solid=solid, work=work: work(solid) for solid in solids}, 15)
        few, many = (1e9 * seconds[solid] / len(solid.triangles) for solid in solids)
        report(f"{what}, each of 100,000 triangles", many, few, "ns", 1)
    if not (importlib.util.find_spec("navaltoolbox") and REFERENCE.is_dir()):
        print(
            "The peer needs navaltoolbox, which is AGPL and so not installed here, and dtmb5415.stl in FRPDESK_HULLS."
        )
        return
    import navaltoolbox

    path, gravity = REFERENCE / "dtmb5415.stl", (71.67, 0, 7.555)
    solid, vessel = (
        Mesh(triangles_in("", path.read_bytes()), "").solid,
        navaltoolbox.Vessel(navaltoolbox.Hull(str(path))),
    )
    upright, heeled = navaltoolbox.HydrostaticsCalculator(vessel), navaltoolbox.StabilityCalculator(vessel)
    tasks = {
        "upright": lambda _repeat: at_draught(solid, 6.15),
        "its upright": lambda _repeat: upright.from_draft(6.15),
        "heeled": lambda _repeat: floating(solid, 8635 / 1.025, np.array(gravity), heels).gz,
        "its heeled": lambda _repeat: heeled.gz_curve(8_635_000, gravity, heels.tolist()).values(),
    }
    ms = {name: 1000 * seconds for name, seconds in medians(tasks, 25).items()}
    report("DTMB 5415 upright, against navaltoolbox", ms["upright"], ms["its upright"], "ms", 3, True)
    report("  free-trim GZ at 13 angles", ms["heeled"], ms["its heeled"], "ms", 3, True)
    report(
        "  difference in GZ, against its limit",
        1000 * abs(tasks["heeled"](0) - tasks["its heeled"](0)).max(),
        3,
        "mm",
        1,
    )
