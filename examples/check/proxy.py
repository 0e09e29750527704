"""A loopback TCP proxy whose connections can be cut."""

import socket
import threading
from contextlib import suppress


class Proxy:
    def __init__(self, target: str | None) -> None:
        self.target = target  # With None, connections are closed at once.
        self._sockets: list[socket.socket] = []
        self._lock = threading.Lock()
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self._listener.getsockname()[1]}"
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self) -> None:
        """Breaks every connection, and lets none through until `target` is set again."""
        with self._lock:
            self.target = None
            while self._sockets:
                _hang_up(self._sockets.pop())

    def close(self) -> None:
        self.cut()
        _hang_up(self._listener)

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                with self._lock:
                    self._connect(near)

    def _connect(self, near: socket.socket) -> None:
        if self.target is None:
            _hang_up(near)
            return
        host, port = self.target.rsplit(":", 1)
        far = socket.create_connection((host, int(port)))
        self._sockets += [near, far]
        for source, sink in ((near, far), (far, near)):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            threading.Thread(target=_pump, args=(source, sink), daemon=True).start()


def _pump(source: socket.socket, sink: socket.socket) -> None:
    with suppress(OSError):
        while data := source.recv(65536):
            sink.sendall(data)
    with suppress(OSError):
        sink.shutdown(socket.SHUT_RDWR)


def _hang_up(connection: socket.socket) -> None:
    # Closing alone would not wake a thread that is reading.
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()
