import numpy as np

import explorer as ex
from explorer.calculus.arg import measure_of
from explorer.scenes.subjects import Subject


def subject_of(arg):
    """f4 of the samples, cut into four in order."""
    groups = dict(
        zip("XYUV", map(np.ndarray.tolist, np.array_split(arg.ts.samples(), 4)), strict=True)
    )
    labels = dict.fromkeys(arg.ts.samples().tolist(), "")
    return Subject(measure_of(arg), ex.f4(*groups.values()).chi, groups, labels)
