"""The parts of /genotypes."""
