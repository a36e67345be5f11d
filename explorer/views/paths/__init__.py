"""The parts of /paths."""
