"""Builds the offline installers into dist/, on Debian 12, from the versions in installers/pins.

python installers/build.py linux        the .deb and the portable archive
python installers/build.py windows      the installer and the portable zip
"""

import os
import sys

from offline.linux import build_linux
from offline.pins import sha256_of
from offline.windows import build_windows
from offline.workshop import DIST, ROOT, require_tools, say

_BUILDERS = {"linux": build_linux, "windows": build_windows}
_TOOLS = {"apt-get": "apt", "dpkg-deb": "dpkg", "objdump": "binutils", "patchelf": "patchelf"}


def main(systems: list[str]) -> None:
    if not systems or not set(systems) <= set(_BUILDERS):
        sys.exit(__doc__)
    require_tools(_TOOLS | ({"makensis": "nsis"} if "windows" in systems else {}))
    os.umask(0o022)  # every user must be able to read what the .deb installs
    DIST.mkdir(exist_ok=True)
    for system in dict.fromkeys(systems):
        say(f"Building for {system}. This takes a few minutes.")
        for path in _BUILDERS[system]():
            path.with_name(path.name + ".sha256").write_text(f"{sha256_of(path)}  {path.name}\n")
            say(f"{path.relative_to(ROOT)}: {path.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main(sys.argv[1:])
