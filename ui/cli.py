"""Where the `frpdesk` program starts. Installed launchers name this module."""

from .commands.command_line import main

__all__ = ["main"]
