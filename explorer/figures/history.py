"""A Demes model, drawn by demesdraw."""

import base64
import io
import threading
import warnings

import demes

from explorer.figures import marks
from explorer.figures.marks import Figure

_HUES = ("#007a5a", "#a66a00", "#863eaa", "#3b4252")
_matplotlib = threading.Lock()


def history_picture(graph: demes.Graph, sampled: list[str], wide: bool = True) -> Figure:
    # matplotlib takes most of a second to import, and only this picture needs it.
    import demesdraw
    import matplotlib.figure

    colours = dict.fromkeys((deme.name for deme in graph.demes), "#8a93a3")
    colours.update(zip(sampled, _HUES, strict=False))
    width, height = (8, 3.6) if wide else (4.2, 3.6)
    picture = io.BytesIO()
    with _matplotlib, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        canvas = matplotlib.figure.Figure(figsize=(width, height), layout="constrained")
        axes = canvas.subplots()
        graph = graph.in_generations()
        demesdraw.tubes(
            graph,
            ax=axes,
            colours=colours,
            log_time=demesdraw.utils.log_time_heuristic(graph) and len(graph.demes) > 7,
            positions=_side_by_side(graph) if len(graph.demes) > 10 else None,
            labels="xticks-legend" if len(graph.demes) > 7 or not wide else "xticks-mid",
            seed=1,
        )
        axes.tick_params(axis="x", labelrotation=0 if wide and len(graph.demes) < 8 else 30)
        canvas.savefig(picture, format="svg", metadata={"Date": None})
    image = {
        "source": "data:image/svg+xml;base64," + base64.b64encode(picture.getvalue()).decode(),
        **{"xref": "paper", "yref": "paper", "x": 0.5, "y": 0.5, "sizex": 1, "sizey": 1},
        **{"xanchor": "center", "yanchor": "middle", "sizing": "contain"},
    }
    blank = marks.hidden_axis(0, 1)
    return marks.figure([], blank, blank, 340, images=[image], margin=dict.fromkeys("lrtb", 0))


def _side_by_side(graph: demes.Graph) -> dict[str, float]:
    """In file order: demesdraw's own search for a tidy order is slow for many demes."""
    widest = max(max(e.start_size, e.end_size) for deme in graph.demes for e in deme.epochs)
    return {deme.name: 1.2 * widest * i for i, deme in enumerate(graph.demes)}
