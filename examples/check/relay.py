"""Passes Drive calls on to a server, and keeps what both sides say."""

import unittest
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import grpc
from interlace.v1.router_pb2_grpc import RouterServiceStub, add_RouterServiceServicer_to_server


class Relay:
    def __init__(self, test: unittest.TestCase, target: str) -> None:
        self._messages: list[Any] = []
        self._router = RouterServiceStub(test.enterContext(grpc.insecure_channel(target)))
        server = grpc.server(ThreadPoolExecutor(8))
        add_RouterServiceServicer_to_server(self, server)
        self.address = f"127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}"
        server.start()
        test.addCleanup(server.stop, None)

    def seen(self, kind: str) -> list[Any]:
        """The messages of this kind so far, from either side."""
        return [getattr(m, kind) for m in list(self._messages) if m.WhichOneof("message") == kind]

    def Drive(self, requests: Iterator[Any], context: Any) -> Iterator[Any]:
        return self._keep(self._router.Drive(self._keep(requests)))

    GetClock = GetQuote = DescribeNetwork = None  # Driving needs none of them.

    def _keep(self, messages: Iterator[Any]) -> Iterator[Any]:
        with suppress(grpc.RpcError):
            for message in messages:
                self._messages.append(message)
                yield message
