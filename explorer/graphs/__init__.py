"""Histories as graphs: their sums, edits, fitting and search."""
