"""Streamlit controls, state and the views that pages are made of."""
