"""The parts of /sandbox."""
