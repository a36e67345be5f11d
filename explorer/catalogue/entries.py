"""The statistics that pages offer by name, written as a user would type them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Entry:
    label: str  # in a list of choices
    symbol: str
    expression: str
    meaning: str


GALLERY = {
    "diversity": Entry("π", "π(X)", "path(X,X)", "differences between two members of X"),
    "divergence": Entry(
        "divergence", "d(X,Y)", "path(X,Y)", "differences between a member of X and one of Y"
    ),
    "f2": Entry(
        "f₂",
        "f₂(X,Y)",
        "path(X,Y) - (path(X,X) + path(Y,Y))/2",
        "how far X and Y have drifted apart",
    ),
    "f3": Entry(
        "f₃",
        "f₃(X;Y,U)",
        "(path(X,Y) + path(X,U) - path(Y,U) - path(X,X))/2",
        "the drift of X away from both Y and U",
    ),
    "f4": Entry(
        "f₄",
        "f₄(X,Y;U,V)",
        "(F(X) - F(Y))*(F(U) - F(V))",
        "drift shared by X-versus-Y and U-versus-V",
    ),
    "ABBA": Entry(
        "ABBA",
        "ABBA",
        "(1-F(X))*F(Y)*F(U)*(1-F(V)) + F(X)*(1-F(Y))*(1-F(U))*F(V)",
        "sites where y and u have one allele, x and v the other",
    ),
    "BABA": Entry(
        "BABA",
        "BABA",
        "F(X)*(1-F(Y))*F(U)*(1-F(V)) + (1-F(X))*F(Y)*(1-F(U))*F(V)",
        "sites where x and u have one allele, y and v the other",
    ),
}

# Examples that only /build offers.
OPENING = Entry(
    "Who is nearer U?",
    "d(X,U) − d(Y,U)",
    "path(X,U) - path(Y,U)",
    "positive where Y is nearer U than X is",
)
UNOBSERVABLE = Entry(
    "One that DNA cannot give",
    "Shared mutations",
    "F(Y) * F(U) * (1 - F(X))",
    "those that Y and U have and X lacks",
)
