"""Results in, plotly figures out. A figure is the plain dict that plotly.js draws."""
