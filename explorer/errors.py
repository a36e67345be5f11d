class ExplorerError(ValueError):
    """Bad input. The message names the cause and is worded for the user."""
