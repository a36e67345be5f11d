"""Random histories of splits and pulses."""

from explorer.graphs.drawn import Arrow, Branch, DrawnHistory


def random_drawing(rng, leaves=5, arrows=3):
    tops = [Branch(f"P{i}", "", rng.choice([0, 0, 40]), 0) for i in range(leaves)]
    done, time = [], 50
    while len(tops) > 1:
        time += rng.randrange(50, 900)
        rng.shuffle(tops)
        name = f"A{len(tops)}"
        done += [tops.pop()._replace(parent=name) for _ in range(2)]
        tops.append(Branch(name, "", time, 0))
    sized = (b._replace(size=rng.choice([60, 300, 2000])) for b in (*tops, *reversed(done)))
    tree, found = DrawnHistory(tuple(sized)).checked(), []
    while len(found) < arrows:
        ends = rng.sample(list(tree.by_name), 2)
        arrow = Arrow(*ends, rng.randrange(1, time), rng.choice([0.1, 0.3, 0.6]))
        found += [arrow] * (not tree.arrow_fault(arrow))
    return DrawnHistory(tree.branches, tuple(found))
