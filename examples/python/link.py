"""Keeps one Drive stream open, to whichever server will have it."""

import random
import threading
import time
from itertools import cycle
from queue import Empty, SimpleQueue

import grpc
from events import log
from interlace.v1.router_pb2 import DriveRequest, DriveResponse
from interlace.v1.router_pb2_grpc import RouterServiceStub

FIRST_BACKOFF_S = 0.1
LONGEST_BACKOFF_S = 2.0
# The server answers a ClockRequest every second, so a link that is silent for this long is dead.
SILENCE_S = 5.0


class Stream:
    """One call, on a channel of its own, so that gRPC's long reconnect backoff never applies."""

    def __init__(self, address: str, credentials: grpc.ChannelCredentials | None) -> None:
        self.outbox: SimpleQueue[DriveRequest | None] = SimpleQueue()
        self.inbox: SimpleQueue[DriveResponse | None] = SimpleQueue()  # None is the end.
        self.opened_s = self.heard_s = time.monotonic()
        if credentials:
            self._channel = grpc.secure_channel(address, credentials)
        else:
            self._channel = grpc.insecure_channel(address)
        self.call = RouterServiceStub(self._channel).Drive(iter(self.outbox.get, None))
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        try:
            for response in self.call:
                self.inbox.put(response)
        except grpc.RpcError:
            pass  # The call keeps its status.
        self.inbox.put(None)

    def close(self) -> None:
        self.outbox.put(None)
        self._channel.close()


class Link:
    def __init__(self, addresses: list[str], credentials: grpc.ChannelCredentials | None) -> None:
        self.stream: Stream | None = None
        self._addresses = cycle(addresses)
        self._credentials = credentials
        self._address = next(self._addresses)
        self._backoff_s = FIRST_BACKOFF_S
        self._retry_s = 0.0

    def reopen(self) -> bool:
        """Opens a stream if none is open and the backoff is over, and says whether it did."""
        if self.stream or time.monotonic() < self._retry_s:
            return False
        self.stream = Stream(self._address, self._credentials)
        return True

    def send(self, request: DriveRequest) -> None:
        if self.stream:
            self.stream.outbox.put(request)

    def receive(self, timeout_s: float) -> DriveResponse | None:
        stream = self.stream
        if stream is None:
            time.sleep(timeout_s)
            return None
        try:
            response = stream.inbox.get(timeout=timeout_s)
        except Empty:
            if time.monotonic() - stream.heard_s > SILENCE_S:
                self.drop("silence")
            return None
        if response is None:
            leader = dict(stream.call.trailing_metadata() or ()).get("interlace-leader")
            self.drop(f"{stream.call.code().name}: {stream.call.details()}", leader)
        stream.heard_s = time.monotonic()
        return response

    def drop(self, cause: str, leader: str | None = None) -> None:
        """Closes the stream, and picks the time and the address of the next."""
        log("disconnected", address=self._address, cause=cause)
        # Only a stream that lasted resets the backoff: a server that is over its limit answers too.
        if self.stream and self.stream.heard_s - self.stream.opened_s > LONGEST_BACKOFF_S:
            self._backoff_s = FIRST_BACKOFF_S
        self.close()
        self._address = leader or next(self._addresses)
        self._retry_s = time.monotonic() + self._backoff_s * random.uniform(0.5, 1)
        self._backoff_s = min(2 * self._backoff_s, LONGEST_BACKOFF_S)

    def close(self) -> None:
        if self.stream:
            self.stream.close()
        self.stream = None
