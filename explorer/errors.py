class ExplorerError(ValueError):
    """Bad input. It is a `ValueError` whose message names the cause and is worded for the user."""
