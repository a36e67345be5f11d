class ExplorerError(ValueError):
    """Bad input. It is a `ValueError` whose message names the cause and is worded for the user."""


class ExplorerWarning(UserWarning):
    """A result is as defined, but something about the ARG, the groups or the rate may mislead.

    To silence these, call `warnings.simplefilter("ignore", ex.ExplorerWarning)`.
    """
