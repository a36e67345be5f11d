"""The parts of /fit."""
