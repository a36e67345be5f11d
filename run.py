"""Run ARG Explorer from a checkout, in a private environment that is made on first use.

python run.py [FILE] [--port N] [--no-browser] [--share]
python run.py test [pytest's arguments]
python run.py benchmark [rows]
python run.py screenshots
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TOOLS = {"test": "pytest", "benchmark": "tests.benchmark", "screenshots": "tests.screenshots"}


def install_if_changed() -> None:
    requirements, stamp = ROOT / "requirements.txt", ENVIRONMENT / "installed"
    state = f"{sys.version} {sys.base_prefix} {ROOT}".encode() + requirements.read_bytes()
    wanted = hashlib.sha256(state).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    if Path(sys.prefix).resolve() != ENVIRONMENT:
        print("Installing into .venv. This takes a minute or two, once.", flush=True)
        venv.create(ENVIRONMENT, clear=True, with_pip=True, symlinks=os.name != "nt")
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r"]
    if subprocess.call([str(PYTHON), *install, str(requirements)]):
        sys.exit("The installation failed; pip's message is above. Run this again to retry.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.hexversion < 0x030B0000:
        sys.exit(f"ARG Explorer needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    install_if_changed()
    # The app keeps the caller's folder, so that FILE can be a relative path.
    module, folder = "explorer.cli", None
    if arguments and arguments[0] in TOOLS:
        module, folder = TOOLS[arguments.pop(0)], ROOT
    command = [str(PYTHON), "-P", "-m", module, *arguments]
    os.environ["PYTHONPATH"] = str(ROOT)
    if folder:
        os.chdir(folder)
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that ending this process ends the server
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
