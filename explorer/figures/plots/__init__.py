"""Plotly figures, each as the plain dict that plotly.js draws."""
