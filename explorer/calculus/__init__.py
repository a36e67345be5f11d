"""The paper: test functions, the measure μ, moments and statistics."""
