"""Writing a file so that a failure leaves the old one untouched."""

import contextlib
import errno
import os
import shutil
import uuid
from pathlib import Path

from ..errors import InputError
from ..i18n import _


def write_atomically(path: Path, content: bytes) -> None:
    """Write a new file beside `path`, sync it and swap it in."""
    target = Path(os.path.realpath(path))  # a symbolic link stays a link
    draft = target.with_name(f".frpdesk-{uuid.uuid4().hex[:12]}.tmp")
    try:
        if target.is_file() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        with contextlib.suppress(OSError):  # a new file has no mode to keep, and a USB stick no modes at all
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        message = _("Could not write {path}. {cause} Nothing was changed.")
        raise InputError(message.format(path=path, cause=_cause(error))) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _cause(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return _("The disk is full: free some space, or choose another drive.")
    if isinstance(error, IsADirectoryError):
        return _("That is a folder: add a file name.")
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return _("Its folder does not exist: create it, or choose another.")
    if isinstance(error, PermissionError):
        return _("It is open in another program such as Excel, or read-only: close it, or use another name.")
    return _("The system says “{reason}”: try another folder.").format(reason=error.strerror or error)
