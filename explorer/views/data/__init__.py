"""The parts of /data."""
