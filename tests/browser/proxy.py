"""A reverse proxy on loopback that strips a path prefix, as JupyterHub's and Binder's do."""

import contextlib
import re
import socket
import socketserver
import threading


def _copy(source, sink):
    with contextlib.suppress(OSError):
        while data := source.recv(65536):
            sink.sendall(data)
    with contextlib.suppress(OSError):
        sink.shutdown(socket.SHUT_WR)


@contextlib.contextmanager
def stripping(prefix, port):
    """Gives its own address, and a list of the paths that were asked for outside the prefix."""
    strays = []

    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            head = b""
            while b"\r\n\r\n" not in head:
                if not (data := self.request.recv(65536)):
                    return
                head += data
            method, path, rest = head.split(b" ", 2)
            if not path.startswith(f"{prefix}/".encode()):
                strays.append(path.decode())
                self.request.sendall(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
                return
            # One request a connection, so that each passes through here. A websocket stays open.
            rest = re.sub(rb"(?i)connection: keep-alive", b"Connection: close", rest, count=1)
            with socket.create_connection(("127.0.0.1", port)) as server:
                server.sendall(b" ".join([method, path[len(prefix) :], rest]))
                threading.Thread(target=_copy, args=[self.request, server], daemon=True).start()
                _copy(server, self.request)

    class Proxy(socketserver.ThreadingTCPServer):
        daemon_threads, request_queue_size = True, 64

    with Proxy(("127.0.0.1", 0), Handler) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{proxy.server_address[1]}{prefix}", strays
        finally:
            proxy.shutdown()
