"""Run a page without a browser, and read what it shows."""

import html
import json
import re
from dataclasses import dataclass

from streamlit.testing.v1 import AppTest

from explorer.locations import PACKAGE, PAGES
from explorer.scenario import links
from explorer.scenario.settings import CODECS
from explorer.scenario.uploads import file_name
from explorer.ui import opening
from explorer.ui.state import Session

TABS = {
    "figure1": ("mutated", ["no", "once", "often"]),
    "paths": ("paths_tab", ["integral", "ancestor", "pair", "f4", "unseen"]),
    "f4": ("f4_tab", ["ancestor", "time", "quartet", "window", "history", "maths"]),
    "mutations": ("mutations_tab", ["once", "often", "campbell", "covariance", "noise"]),
    "coalescence": ("coalescence_tab", ["bias", "windows", "sweep", "heterozygosity", "rates"]),
    "randomness": ("randomness_tab", ["sources", "theta", "jackknife", "histories"]),
    "assumptions": ("assumptions_tab", ["finite", "counts", "uneven", "selection"]),
    "build": ("build_tab", ["ancestor", "time", "ratios", "moments"]),
    "data": ("data_tab", ["trees", "demes", "groups", "rates"]),
    "lessons": ("answer", ["0"]),
    "notation": ("notation_tab", ["symbols", "results", "differences"]),
}
VIEWS = [(route, {name: tab}) for route, (name, tabs) in TABS.items() for tab in tabs]


@dataclass
class Shown:
    app: AppTest

    @property
    def session(self):
        return self.app.session_state["session"]

    @property
    def html(self):
        bodies = (element.proto.body for element in self.app.get("html"))
        return "\n".join(body for body in bodies if not body.startswith("<style>"))

    @property
    def text(self):
        return html.unescape(re.sub(r"<[^>]+>", "", re.sub(r"</(td|span|strong)>", " ", self.html)))

    @property
    def numbers(self):
        return [float(value) for value in re.findall(r'<data value="([^"]+)"', self.html)]

    @property
    def problems(self):
        return [html.unescape(p) for p in re.findall(r'ax-problem"[^>]*>(.*?)</p>', self.html)]

    @property
    def figures(self):
        found = (json.loads(element.proto.bytes) for element in self.app.get("bidi_component"))
        return {data["name"]: json.loads(data["figure"]) for data in found if "figure" in data}

    def run(self):
        self.app.run()
        assert not self.app.exception, "\n".join(
            [*self.app.exception[0].stack_trace, self.app.exception[0].message]
        )
        return self

    def press(self, label):
        (button,) = [b for b in self.app.button if b.label.startswith(label)]
        button.click()
        return self.run()

    def set(self, name, value):
        self.app.get_by_key(f"set-{name}").set_value(value)
        return self.run()


def render(route, files=None, script=False, **parameters):
    """`files` maps a kind of upload to its name and content."""
    assert set(parameters) <= set(CODECS) | {"format", "arg", "unknown"}
    app = AppTest.from_file(str(PACKAGE / "app.py"), default_timeout=120)
    app.switch_page(str(PAGES / f"{route}.py"))
    parameters = {name: str(value) for name, value in parameters.items()}
    if files:
        session = Session(links.from_parameters({}).scenario)
        for kind, (name, content) in files.items():
            file = file_name(content, name)
            session.workbench.uploads.put(kind, file, opening.READERS[kind](content, name))
            parameters[kind] = CODECS[kind].write(file)
        session.open(links.from_parameters(parameters))
        app.session_state["session"] = session
    else:
        app.query_params.update(parameters)
    if script:
        app.session_state["python"] = True
    return Shown(app).run()


def tree_file(path):
    return {"files": {"tree_file": (path.name, path.read_bytes())}, "source": "file"}
