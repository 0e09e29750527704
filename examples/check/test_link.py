"""How a client finds a server, keeps time with it, and notices that it is gone."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import grpc
from interlace.v1 import router_pb2 as pb
from processes import wait_for
from proxy import Proxy
from scripted_server import ScriptedServer, start_client, steady_plan


class LinkTest(unittest.TestCase):
    def test_joins_only_once_its_clock_is_good_enough(self) -> None:
        server = ScriptedServer(self)
        server.clock_delay_s = 0.6  # An error of 0.3 s, against a tolerance of 0.25 s.
        start_client(self, server.address)
        stream = server.next_stream()
        wait_for("two exchanges", lambda: stream.clock_replies >= 2)
        self.assertTrue(stream.inbox.empty())
        server.clock_delay_s = 0
        self.assertEqual(stream.expect("join").vehicle.clock_tolerance_s, 0.25)

    def test_refuses_a_plan_that_is_late_by_less_than_the_clocks_error(self) -> None:
        server = ScriptedServer(self)
        server.clock_delay_s = 0.3  # The vehicle's best guess is 0.15 s behind.
        start_client(self, server.address)
        stream = server.next_stream()
        self.assertGreaterEqual(stream.expect("join").round_trip_s, 0.3)
        stream.send(plan=steady_plan(7, server.now_s() - 0.01))
        self.assertEqual(stream.expect("refuse").reason, pb.REFUSE_REASON_TOO_LATE)

    def test_goes_to_the_leader_or_else_the_next_address(self) -> None:
        first, second, third, leader = (ScriptedServer(self) for _ in range(4))
        start_client(self, f"{first.address},{second.address},{third.address}")
        first.next_stream().end()
        second.next_stream().end(leader=leader.address)
        leader.next_stream().expect("join")
        self.assertFalse(third.has_new_stream())

    def test_backs_off_from_a_server_that_is_over_its_limit(self) -> None:
        server = ScriptedServer(self)
        start_client(self, server.address)
        opened_s = []
        for _ in range(5):
            stream = server.next_stream()
            stream.expect("join")
            stream.end(grpc.StatusCode.RESOURCE_EXHAUSTED)
            opened_s.append(stream.opened_s)
        # The fourth wait is at least half of 0.1 s doubled three times.
        self.assertGreater(opened_s[4] - opened_s[3], 0.4)

    def test_joins_again_after_over_limit(self) -> None:
        server = ScriptedServer(self)
        start_client(self, server.address)
        stream = server.next_stream()
        secret = stream.expect("join").trip_secret
        stream.send(ended=pb.TripEnded(reason=pb.END_REASON_OVER_LIMIT))
        stream.end(grpc.StatusCode.OK)
        self.assertEqual(server.next_stream().expect("join").trip_secret, secret)

    def test_leaves_a_stream_that_falls_silent(self) -> None:
        server = ScriptedServer(self)
        start_client(self, server.address)
        stream = server.next_stream()
        secret = stream.expect("join").trip_secret
        stream.silent = True
        self.assertEqual(server.next_stream().expect("join").trip_secret, secret)

    def test_gives_up_if_no_server_answers(self) -> None:
        dead = Proxy(None)
        self.addCleanup(dead.close)
        client = start_client(self, dead.address, "--server-timeout", "0.5")
        self.assertEqual(client.exit_status(), 1)

    def test_joins_over_mutual_tls(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        key, cert = folder / "key.pem", folder / "cert.pem"
        request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1"
        names = "-subj /CN=localhost -addext subjectAltName=DNS:localhost"
        command = [*request.split(), *names.split(), "-keyout", str(key), "-out", str(cert)]
        subprocess.run(command, check=True, capture_output=True)
        pair = (key.read_bytes(), cert.read_bytes())
        server = ScriptedServer(self, grpc.ssl_server_credentials([pair], pair[1], True))
        flags = ("--tls-ca", str(cert), "--tls-cert", str(cert), "--tls-key", str(key))
        start_client(self, f"localhost:{server.port}", *flags)
        self.assertEqual(server.next_stream().expect("join").vehicle_id, "car")
