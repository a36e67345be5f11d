"""Sheets: pictures of trees that the browser draws as SVG, quickly enough to move them."""
