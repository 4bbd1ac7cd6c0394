"""Standard output and error, which a full disk or a closed pipe can break at any write."""

import contextlib
import errno
import io
import os
import sys
from collections.abc import Iterator
from typing import Any, TextIO

from frpdesk import InputError
from frpdesk.files.faults import cause_of, is_unreachable
from frpdesk.i18n import _


class ReaderGone(Exception):
    """The pipe is closed: its reader, such as `head`, has seen enough."""


class _Remarks:
    """A stream whose faults are passed over, since there is nowhere left to report them."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream or io.StringIO()
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would otherwise choke on m² and σ
            stream.reconfigure(encoding="utf-8", errors="replace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except OSError as error:
            self._give_up(error)
        return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        """Send what is still buffered nowhere, or Python would try it again as it exits."""
        with contextlib.suppress(OSError, AttributeError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())


class _Output(_Remarks):
    """A stream whose faults end the command."""

    def _give_up(self, error: OSError) -> None:
        super()._give_up(error)
        # Windows reports a closed pipe as an invalid argument.
        if error.errno in (errno.EPIPE, errno.EINVAL) and not is_unreachable(error):
            raise ReaderGone from error
        raise InputError(_("Could not write all of the output. {cause}").format(cause=cause_of(error))) from error


@contextlib.contextmanager
def guarded_output() -> Iterator[None]:
    """Within this, a fault in standard output raises ReaderGone or InputError."""
    output = _Output(sys.stdout)
    with contextlib.redirect_stdout(output):
        try:
            yield
        finally:
            output.flush()


@contextlib.contextmanager
def guarded_remarks() -> Iterator[None]:
    """Within this, a fault in standard error neither stops the command nor changes its exit status."""
    with contextlib.redirect_stderr(_Remarks(sys.stderr)):
        yield
