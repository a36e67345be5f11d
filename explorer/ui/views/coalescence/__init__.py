"""The parts of /coalescence."""
