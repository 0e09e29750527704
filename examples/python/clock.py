"""An estimate of the server's clock, with a bound on its error."""

import time

from interlace.v1.router_pb2 import ClockReply

# How fast two quartz clocks may drift apart, in seconds a second.
DRIFT = 200e-6


class Clock:
    """Keeps the overlap of the bounds that the exchanges with one clock give."""

    def __init__(self, reply: ClockReply, sent_s: float, received_s: float) -> None:
        self.id = reply.clock_id
        self.rate = reply.rate
        self._local_s = received_s
        self._low_s, self._high_s = -float("inf"), float("inf")
        self.update(reply, sent_s, received_s)

    def update(self, reply: ClockReply, sent_s: float, received_s: float) -> None:
        """Takes in an exchange that is timed by time.monotonic()."""
        self.round_trip_s = self.rate * (received_s - sent_s)
        low_s, high_s = reply.server_time_s, reply.server_time_s + self.round_trip_s
        old_low_s, old_high_s = self._bounds(received_s)
        # With no overlap, one of the clocks has jumped, and only the new exchange is true.
        if old_low_s <= high_s and low_s <= old_high_s:
            low_s, high_s = max(low_s, old_low_s), min(high_s, old_high_s)
        self._local_s, self._low_s, self._high_s = received_s, low_s, high_s

    def now_s(self) -> float:
        return sum(self._bounds(time.monotonic())) / 2

    def latest_s(self) -> float:
        """An instant that the server's clock has certainly not passed."""
        return self._bounds(time.monotonic())[1]

    def error_s(self) -> float:
        low_s, high_s = self._bounds(time.monotonic())
        return (high_s - low_s) / 2

    def _bounds(self, local_s: float) -> tuple[float, float]:
        passed_s = self.rate * (local_s - self._local_s)
        return self._low_s + passed_s * (1 - DRIFT), self._high_s + passed_s * (1 + DRIFT)
