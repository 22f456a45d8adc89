"""The project's own errors. Every message is translated and names the cause and the cure."""


class SeismicError(Exception):
    """Base of every error that the project raises on purpose."""


class InputError(SeismicError):
    """Data or settings from which no right answer follows."""


class FormatError(InputError):
    """A file that is damaged, too large, or not of the kind wanted."""


class OutputError(SeismicError):
    """A result that could not be written."""


class Cancelled(SeismicError):
    """The user stopped the work."""
