"""The peer for repaint and start-up: the least that a Streamlit page with a chart can be."""

import plotly.graph_objects as go
import streamlit as st

height = st.slider("Height", 0, 1000, 1)
st.plotly_chart(go.Figure(go.Scatter(x=[0, 1], y=[0, height])), key="bare")
