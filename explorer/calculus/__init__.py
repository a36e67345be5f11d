"""The paper: test functions, the ARG as a measure, moments and statistics."""
