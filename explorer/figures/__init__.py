"""Scenes and results in, pictures out: `svg` for what moves, and `plots` for plotly."""
