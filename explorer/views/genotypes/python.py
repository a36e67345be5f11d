"""Python for these views."""

from explorer.catalogue.expressions import parse
from explorer.catalogue.queries import OPEN, Query
from explorer.scripts import python_code
from explorer.studies.genotype_sets import GenotypeSet
from explorer.ui.sections import genotype_source


def script(found: GenotypeSet, query: Query) -> str:
    lines = [genotype_source.loading(found)]
    entry = query.entry
    if entry.function:
        make = f"ex.{entry.function.__name__}"
    else:
        stand_ins = {letter: [2 * i, 2 * i + 1] for i, letter in enumerate(entry.letters)}
        code = parse(entry.expression, stand_ins).code
        make = f"(lambda {', '.join(entry.letters)}: ex.additive({code}))"
    if query.open_places:
        places = ", ".join(repr(None if name == OPEN else name) for name in query.places)
        lines.append(f"print(ex.scan({make}, data, {places}))")
    else:
        lines += [
            f"stat = {make}(*(data.groups[name] for name in {list(query.places)!r}))",
            "test = ex.z_test(stat, data)",
            'print("value, error and Z:", test.value, test.error, test.z)',
        ]
    return python_code.with_imports("\n".join(lines))
