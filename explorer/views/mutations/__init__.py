"""The parts of /mutations."""
