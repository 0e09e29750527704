"""A server that answers the clock, and otherwise says what a test tells it to."""

import math
import threading
import time
import unittest
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

import grpc
from interlace.v1 import router_pb2 as pb
from interlace.v1.plan_pb2 import Arc, Plan, Polyline
from interlace.v1.router_pb2_grpc import add_RouterServiceServicer_to_server
from processes import PATIENCE_S, Client

SPEED_MPS = 10


def steady_plan(version: int, departure_s: float, length_m: float = 10_000, **fields: Any) -> Plan:
    """Due east at SPEED_MPS. It is a first plan unless `fields` say otherwise."""
    usual: dict[str, Any] = {
        "effective_time_s": departure_s,
        "path": Polyline(x_m=[0, length_m], y_m=[0, 0]),
        "arcs": [Arc(start_time_s=departure_s, speed_mps=SPEED_MPS)],
        "arrival_time_s": departure_s + length_m / SPEED_MPS,
    }
    return Plan(version=version, **(usual | fields))


def holding_plan(version: int, since_s: float, position_m: float, **fields: Any) -> Plan:
    arcs = [Arc(start_time_s=since_s, position_m=position_m)]
    return steady_plan(version, since_s, arcs=arcs, arrival_time_s=math.inf, **fields)


def start_client(test: unittest.TestCase, addresses: str, *flags: str) -> Client:
    return Client(test, "--server", addresses, "--id", "car", "--from", "a", "--to", "b", *flags)


class Stream:
    """The server's end of one Drive call."""

    def __init__(self) -> None:
        self.opened_s = time.monotonic()
        self.clock_replies = 0
        self.silent = False
        self.reports: list[pb.PositionReport] = []
        self.inbox: SimpleQueue[pb.DriveRequest] = SimpleQueue()  # All but clock and position.
        self.outbox: SimpleQueue[pb.DriveResponse | tuple[Any, str]] = SimpleQueue()

    def send(self, **message: Any) -> None:
        self.outbox.put(pb.DriveResponse(**message))

    def end(self, status: Any = grpc.StatusCode.UNAVAILABLE, leader: str = "") -> None:
        self.outbox.put((status, leader))

    def expect(self, kind: str) -> Any:
        """The vehicle's next message, which must be of this kind."""
        try:
            request = self.inbox.get(timeout=PATIENCE_S)
        except Empty:
            raise AssertionError(f"no {kind} came") from None
        if request.WhichOneof("message") != kind:
            raise AssertionError(f"expected {kind}, but got {request}")
        return getattr(request, kind)


class ScriptedServer:
    def __init__(self, test: unittest.TestCase, credentials: Any = None) -> None:
        self.clock_id = "first"
        self.clock_offset_s = 5000.0
        self.clock_delay_s = 0.0  # All on the way back, which misleads a vehicle the most.
        self._streams: SimpleQueue[Stream] = SimpleQueue()
        server = grpc.server(ThreadPoolExecutor(8))
        add_RouterServiceServicer_to_server(self, server)
        if credentials:
            self.port = server.add_secure_port("127.0.0.1:0", credentials)
        else:
            self.port = server.add_insecure_port("127.0.0.1:0")
        self.address = f"127.0.0.1:{self.port}"
        server.start()
        test.addCleanup(server.stop, None)

    def now_s(self) -> float:
        return time.monotonic() + self.clock_offset_s

    def next_stream(self) -> Stream:
        try:
            return self._streams.get(timeout=PATIENCE_S)
        except Empty:
            raise AssertionError("no stream was opened") from None

    def has_new_stream(self) -> bool:
        return not self._streams.empty()

    def Drive(self, requests: Iterator[Any], context: Any) -> Iterator[pb.DriveResponse]:
        stream = Stream()
        if not context.add_callback(stream.end):
            return
        threading.Thread(target=self._read, args=(requests, stream), daemon=True).start()
        self._streams.put(stream)
        while isinstance(item := stream.outbox.get(), pb.DriveResponse):
            yield item
        status, leader = item
        context.set_code(status)
        if leader:
            context.set_trailing_metadata([("interlace-leader", leader)])

    GetClock = GetQuote = DescribeNetwork = None  # Driving needs none of them.

    def _read(self, requests: Iterator[pb.DriveRequest], stream: Stream) -> None:
        with suppress(grpc.RpcError):
            for request in requests:
                if request.HasField("position"):
                    stream.reports.append(request.position)
                elif not request.HasField("clock"):
                    stream.inbox.put(request)
                elif not stream.silent:
                    self._answer(request.clock, stream)

    def _answer(self, request: pb.ClockRequest, stream: Stream) -> None:
        reply = pb.ClockReply(
            id=request.id, server_time_s=self.now_s(), rate=1, clock_id=self.clock_id
        )
        time.sleep(self.clock_delay_s)
        stream.send(clock=reply)
        stream.clock_replies += 1
