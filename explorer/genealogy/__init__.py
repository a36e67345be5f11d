"""What the calculus needs from a tree sequence: pieces, genotypes, coverage, names."""
