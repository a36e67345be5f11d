"""The pages in order. A route's script is pages/<route>.py; the first is served at /."""

ROUTES = {
    "figure1": "Figure 1",
    "arg": "The ARG itself",
    "paths": "Paths",
    "f4": "f₄ along a chromosome",
    "mutations": "Mutations",
    "coalescence": "Coalescence times",
    "randomness": "What is random?",
    "assumptions": "Assumptions",
    "build": "Build a statistic",
    "data": "Your data",
    "lessons": "Lessons",
    "notation": "Notation",
}
