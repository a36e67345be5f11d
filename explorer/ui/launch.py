"""What the command was started with, for every browser session to read."""

import ipaddress
import socket
from dataclasses import dataclass, field
from functools import cache
from importlib import metadata
from pathlib import Path

from explorer.readers.tree_files import TreeFile
from explorer.scenario.codecs import FileName
from explorer.scenario.uploads import file_name


@dataclass
class Launch:
    file: tuple[FileName, TreeFile] | None = None
    shared: list[str] = field(default_factory=list)  # addresses on the local network

    def open(self, path: Path, contents: TreeFile) -> None:
        self.file = file_name(path.read_bytes(), path.name), contents


current = Launch()


@cache
def plotly_route() -> str:
    return f"/scripts/plotly-{metadata.version('plotly')}.js"


def local_addresses() -> list[str]:
    """This computer's IPv4 addresses, read from its interfaces: no packet is sent."""
    import psutil

    running = {name for name, status in psutil.net_if_stats().items() if status.isup}
    found = [
        (
            name.startswith(
                ("docker", "br-", "veth", "vEthernet", "virbr", "vmnet", "tun", "utun")
            ),
            ip,
        )
        for name, addresses in psutil.net_if_addrs().items()
        for address in addresses
        if name in running and address.family == socket.AF_INET
        if not ((ip := ipaddress.ip_address(address.address)).is_loopback or ip.is_link_local)
    ]
    return [str(ip) for _, ip in sorted(found, key=lambda entry: entry[0])]
