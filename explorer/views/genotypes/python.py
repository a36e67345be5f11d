"""Python for these views."""

from explorer.catalogue.expressions import parse
from explorer.catalogue.queries import OPEN, Query
from explorer.scripts import python_code
from explorer.studies.genotype_sets import GenotypeSet
from explorer.ui.kit import state


def script(found: GenotypeSet, query: Query) -> str:
    scenario = state.scenario()
    if scenario.source == "genotypes" and scenario.genotype_file:
        table = scenario.group_file and scenario.group_file.name
        files, length = [scenario.genotype_file.name, table], scenario.genotype_length
        lines, more = [], f", chromosomes={list(scenario.chromosomes)}" * bool(scenario.chromosomes)
    else:
        files, length = ["genotypes.vcf", "groups.csv"], found.data.length
        lines, more = ["# Both files are under “Your files”, above."], ""
    lines.append(f"data = ex.load_genotypes({files[0]!r}, {files[1]!r}, length={length!r}{more})")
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
