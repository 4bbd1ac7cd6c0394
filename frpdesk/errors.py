"""The one exception that users are meant to see."""


class InputError(Exception):
    """Something the user supplied cannot be used. The message names it and says what to do."""
