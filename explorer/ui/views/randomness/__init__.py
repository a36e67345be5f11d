"""The parts of /randomness."""
