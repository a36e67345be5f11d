"""Whether counting only the young ancestors sharpens a statistic."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from explorer import formats
from explorer.calculus.functions import TestFunction
from explorer.experiments.ancestry import over_args
from explorer.genealogy.arrays import Floats
from explorer.studies.other_args import other_args
from explorer.studies.study import Study

_WORTHWHILE = 1.2  # times the ratio without a cut-off


@dataclass(frozen=True)
class CutoffGain:
    ages: Floats  # the last is older than every ancestor
    ratios: Floats  # of signal to noise, with a cut-off at each
    other_args: int  # over which the noise is taken; with none, it is the jackknife's error

    @classmethod
    def of(cls, study: Study, chi: TestFunction, ages: Floats) -> "CutoffGain":
        others = other_args(study)
        signal, noise = study.remember(
            ("cut-offs", chi), lambda: over_args.signal_and_noise(study.measure, chi, others, ages)
        )
        ratios = np.divide(np.abs(signal), noise, out=0 * noise, where=noise > 0)
        return cls(ages, ratios, others.count if others else 0)

    @property
    def outcome(self) -> Literal["no signal", "gains little", "gains"]:
        if not self.ratios.any():
            return "no signal"
        return "gains little" if self.ratios.max() < _WORTHWHILE * self.ratios[-1] else "gains"

    @property
    def sentence(self) -> str:
        without, best = self.ratios[-1], formats.brief(self.ages[self.ratios.argmax()], 6)
        return {
            "no signal": "The mean is zero at every cut-off: there is no signal to sharpen.",
            "gains little": f"A cut-off gains little here: without one the ratio is {without:.1f}.",
            "gains": (
                f"f₄ ÷ its luck rises from {without:.1f} without a cut-off to "
                f"{self.ratios.max():.1f} with one at {best} generations."
            ),
        }[self.outcome]

    @property
    def caveat(self) -> str:
        if self.other_args:
            return f"The sd is over {self.other_args} ARGs and their mutations."
        return "A cut-off that is chosen by this curve flatters the test: choose it beforehand."
