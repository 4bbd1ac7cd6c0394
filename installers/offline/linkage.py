"""Refuses a build that needs a library which it neither ships nor may expect of the system.

Running it would not show this: the build machine has many libraries, and Wine has its own Visual C++ runtime.
"""

import re
import sys
from pathlib import Path

from .workshop import files_in, run

_OF_LINUX = (
    r"(ld-linux-x86-64|lib(c|m|mvec|dl|rt|util|pthread|gcc_s|stdc\+\+|z|zstd|egl|gl|glib-2\.0|gthread-2\.0|dbus-1"
    r"|fontconfig|freetype|x11|xcb))\.so\.\d"
)
_OF_WINDOWS = (
    r"(api-ms-win-.*|advapi32|authz|bcrypt|bcryptprimitives|comdlg32|crypt32|d3d9|d3d11|d3d12|dwmapi|dwrite|dxgi|gdi32"
    r"|imm32|iphlpapi|kernel32|mpr|msvcrt|netapi32|ntdll|ole32|oleaut32|pdh|powrprof|propsys|psapi|rpcrt4|setupapi"
    r"|shell32|shlwapi|uiautomationcore|user32|userenv|uxtheme|version|winmm|ws2_32|wtsapi32)\.dll|winspool\.drv"
)


def check_linkage(folder: Path) -> None:
    binaries = [path for path in files_in(folder) if _is_binary(path)]
    shipped = {path.name.lower() for path in binaries}
    lacking = [
        f"{path.relative_to(folder)} needs {name}"
        for path in binaries
        for name in re.findall(r"(?:NEEDED|DLL Name:)\s+(\S+)", run("objdump", "--private-headers", path))
        if name.lower() not in shipped and not re.fullmatch(f"{_OF_LINUX}|{_OF_WINDOWS}", name.lower())
    ]
    if lacking:
        sys.exit("\n".join(["Libraries are missing from the build:", *lacking]))


def _is_binary(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(4).startswith((b"\x7fELF", b"MZ\x90", b"MZx"))
