"""The parts of /lessons."""
