"""Installs what build.py made, uses it, upgrades it and removes it. Run it as root, on Debian 12.

python installers/smoke.py [TRIAL ...]      deb, linux-portable, windows-installer or windows-portable; by default, all

The first run makes two small Debian systems under build/. The trials run in them as an ordinary user, with no network.
"""

import os
import subprocess
import sys

from offline import linux_trials, windows_trials
from offline.pins import fetch
from offline.sandbox import OUTPUTS, display, make_root
from offline.workshop import require_tools, say

_TRIALS = {
    "deb": (linux_trials.ROOT, linux_trials.try_deb),
    "linux-portable": (linux_trials.ROOT, linux_trials.try_portable),
    "windows-installer": (windows_trials.ROOT, windows_trials.try_installer),
    "windows-portable": (windows_trials.ROOT, windows_trials.try_portable),
}
# The mounts and every process of a trial end with it.
_ISOLATED = ("unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc")
_INSIDE = "--inside"


def main(names: list[str]) -> int:
    if names[:1] == [_INSIDE]:
        with display():
            _TRIALS[names[1]][1]()
        return 0
    if not set(names) <= set(_TRIALS) or os.geteuid():
        sys.exit(__doc__)
    require_tools({"debootstrap": "debootstrap", "Xvfb": "xvfb", "xdotool": "xdotool", "unshare": "util-linux"})
    failed = []
    for name in names or _TRIALS:
        make_root(_TRIALS[name][0])
        if name.startswith("windows"):
            fetch("wine")  # while there is still a network
        say(name)
        if subprocess.call([*_ISOLATED, sys.executable, __file__, _INSIDE, name]):
            failed.append(name)
    say("Failed: " + ", ".join(failed) if failed else f"Passed. Now look at the pictures in {OUTPUTS}.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
