"""The parts of /assumptions."""
