"""The pages in the order of learning. A route's script is pages/<route>.py; the first is at /."""

SECTIONS = {
    "": {
        "figure1": "DNA",
        "sandbox": "Sandbox",
        "lessons": "Lessons",
        "arg": "The ARG",
        "paths": "Paths",
        "history": "History",
        "f4": "f₄ and gene flow",
        "genotypes": "Genotypes",
        "fit": "Fit",
        "mutations": "Mutations",
        "randomness": "What is random?",
    },
    "Advanced": {
        "build": "Build a statistic",
        "coalescence": "Coalescence times",
        "assumptions": "Assumptions",
    },
    "Tools": {"class": "Class", "data": "Your data", "notation": "Notation"},
}
ROUTES = {route: title for section in SECTIONS.values() for route, title in section.items()}

# The page to read next, and why. A class stays together, so its page has none.
ONWARD = {
    "figure1": ("sandbox", "change the ancestors by hand"),
    "sandbox": ("arg", "why the trees change along a chromosome"),
    "lessons": ("arg", "when you want to explore on your own"),
    "arg": ("paths", "which ancestors make two chromosomes differ"),
    "paths": ("history", "the same paths through populations"),
    "history": ("f4", "how gene flow colours the trees inside them"),
    "f4": ("genotypes", "the same from DNA alone, for many populations"),
    "genotypes": ("fit", "find the history behind them"),
    "fit": ("mutations", "how much of f₄ is the luck of mutation"),
    "mutations": ("randomness", "the luck of ancestry, which is often the greater"),
    "randomness": ("build", "the first of the advanced pages"),
    "build": ("coalescence", "a statistic made of products"),
    "coalescence": ("assumptions", "where the theory stops holding"),
    "assumptions": ("data", "all of this on a file of your own"),
    "data": ("f4", "the branches that make f₄ in your data"),
    "notation": ("lessons", "put the symbols to use"),
}
