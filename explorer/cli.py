"""The `arg-explorer` command."""

import argparse
import contextlib
import gc
import importlib
import socket
import sys
import threading
import tomllib
import webbrowser
from collections.abc import AsyncIterator, Sequence
from pathlib import Path
from typing import Any

from explorer.errors import ExplorerError
from explorer.locations import ASSETS, PACKAGE
from explorer.ui.server import launch
from explorer.ui.work import memory, pool
from explorer.version import __version__

_FIRST_PORT = 8501


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="arg-explorer",
        description="See which ancestors a population-genetic statistic is made of.",
    )
    parser.add_argument(
        "file", metavar="FILE", nargs="?", type=Path, help="a .trees, .tsz or Demes file"
    )
    parser.add_argument("--port", type=int, metavar="N", help="default: the first free from 8501")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--share", action="store_true", help="serve the local network too")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 < wanted < 65536:
        raise ExplorerError(f"The port must be between 1 and 65535, not {wanted}.")
    for port in [wanted] if wanted else range(_FIRST_PORT, _FIRST_PORT + 100):
        with socket.socket() as probe, contextlib.suppress(OSError):
            if sys.platform != "win32":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
            return port
    raise ExplorerError(f"Port {wanted or _FIRST_PORT} is not free. Choose another with --port.")


def main(arguments: Sequence[str] | None = None) -> None:
    options = _parser().parse_args(arguments)
    host = "0.0.0.0" if options.share else "127.0.0.1"
    try:
        port = free_port(host, options.port)
        if options.file:
            launch.current.open(options.file)
    except ExplorerError as error:
        sys.exit(f"arg-explorer: {error}")
    route = "/f4" if options.file else "/"
    if options.share:
        launch.current.shared = [f"http://{ip}:{port}{route}" for ip in launch.local_addresses()]
    with contextlib.suppress(KeyboardInterrupt):
        serve(host, port, f"http://127.0.0.1:{port}{route}", not options.no_browser)


def announce(address: str, sharing: bool) -> None:
    print(f"ARG Explorer is at {address} (Ctrl+C stops it)")
    if sharing and not launch.current.shared:
        print("This computer is on no network, so nobody else can reach it.")
    for shared in launch.current.shared:
        print(f"Anyone on your network can open {shared}")
    if launch.current.shared:
        import segno

        # The sidebar shows the code too, for a terminal that cannot.
        with contextlib.suppress(UnicodeError):
            segno.make_qr(launch.current.shared[0]).terminal(compact=True)
    sys.stdout.flush()


def _warm_up() -> None:
    """While the browser loads its scripts, import ours."""
    try:
        importlib.import_module("explorer.views.figure1")
    finally:
        memory.set_modules_aside()


def stop_address_lookups() -> None:
    """Streamlit would ask outside servers for these when a request comes from an unknown origin."""
    from streamlit import net_util

    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)


def serve(host: str, port: int, address: str, open_browser: bool) -> None:
    gc.disable()  # until the imports are done
    import streamlit as st

        from explorer.ui.server import routes

    stop_address_lookups()

    @contextlib.asynccontextmanager
    async def lifespan(_: Any) -> AsyncIterator[None]:
        announce(address, host != "127.0.0.1")
        pool.shared.add_worker()
        threading.Thread(target=_warm_up, daemon=True).start()
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        yield
        pool.shared.close()

    settings = tomllib.loads((ASSETS / "web" / "streamlit.toml").read_text(encoding="utf-8"))
    app = st.App(PACKAGE / "app.py", routes=routes.routes(), lifespan=lifespan)
    app.run(config={**settings, "server.address": host, "server.port": port})


if __name__ == "__main__":
    main()
