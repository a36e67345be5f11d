"""Simulated ARGs: Figure 1, histories and pedigrees."""
