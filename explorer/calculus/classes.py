"""The table that every moment, distribution and fast simulation is a sum over."""

from dataclasses import dataclass

import numpy as np

from explorer.genealogy.arrays import Floats, Ints, signed_sum, sum_by


@dataclass(frozen=True)
class Classes:
    """Mutations that count alike. Class c holds Poisson(expected[c]) of them, independently.

    Each lies in `window[c]` and gives the i-th test function the value `values[c, i]`.
    `merged` sorts them by window, then by values, so a seed always gives the same draws.
    """

    window: Ints
    values: Floats
    expected: Floats

    @classmethod
    def merged(cls, window: Ints, values: Floats, expected: Floats) -> "Classes":
        counts = (expected > 0) & values.any(axis=1)
        window, values, expected = window[counts], values[counts], expected[counts]
        key = window
        for column in values.T:
            distinct, rank = np.unique(column, return_inverse=True)
            # The same fraction, reached two ways, can differ in its last digit.
            is_new = np.diff(distinct, prepend=-np.inf) > 4e-15 * np.abs(distinct)
            rank = (is_new.cumsum() - 1)[rank]
            column[:] = distinct[is_new][rank]
            _, first, key = np.unique(
                key * len(distinct) + rank, return_index=True, return_inverse=True
            )
        return cls(window[first], values[first], sum_by(key, expected, len(first)))

    @classmethod
    def joined(cls, parts: list["Classes"]) -> "Classes":
        if len(parts) == 1:
            return parts[0]
        return cls.merged(
            np.concatenate([part.window for part in parts]),
            np.concatenate([part.values for part in parts]),
            np.concatenate([part.expected for part in parts]),
        )

    def integral(self, *columns: int) -> float:
        """μ of the product of the chosen test functions."""
        return signed_sum(self.expected * self.values[:, columns].prod(axis=1))

    @property
    def nbytes(self) -> int:
        return 2 * self.expected.nbytes + self.values.nbytes
