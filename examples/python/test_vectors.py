"""Checks motion.py against the published test vectors."""

import json
import math
import unittest
from pathlib import Path
from typing import Any

from google.protobuf.json_format import ParseDict
from interlace.v1.plan_pb2 import Plan
from motion import Motion, is_drivable

FILES = sorted((Path(__file__).parent / "../../proto/vectors").glob("*.json"))
TOLERANCE = 1e-6
SETPOINT_KEYS = ("xM", "yM", "headingRad", "positionM", "speedMps", "accelerationMps2")


class VectorsTest(unittest.TestCase):
    def test_every_file(self) -> None:
        self.assertTrue(FILES)
        for file in FILES:
            with self.subTest(file.name):
                vector = json.loads(file.read_text())
                plan = ParseDict(vector["plan"], Plan())
                self.assertTrue(is_drivable(plan))
                self.check_setpoints(Motion.of(plan), vector["lengthM"], vector["setpoints"])
                for stop in vector["stops"]:
                    self.check_stop(Motion.of(plan), vector, stop)

    def check_stop(self, motion: Motion, vector: Any, stop: Any) -> None:
        braking_mps2 = vector["maxDecelerationMps2"]
        limit_m = -math.inf if stop["limitM"] is None else stop["limitM"]
        time_s = motion.braking_time_s(stop["nowS"], limit_m, braking_mps2)
        position_m, speed_mps, _ = motion.state(time_s)
        self.check(stop, {"timeS": time_s, "positionM": position_m, "speedMps": speed_mps})
        halted = motion.halted(time_s, braking_mps2)
        self.check_setpoints(halted, vector["lengthM"], stop["setpoints"])

    def check_setpoints(self, motion: Motion, length_m: float, rows: Any) -> None:
        for row in rows:
            setpoint = motion.setpoint(row["timeS"], length_m)
            self.assertEqual(setpoint is None, row["expected"] is None, row["why"])
            if setpoint:
                self.check(row, dict(zip(SETPOINT_KEYS, setpoint)))

    def check(self, row: Any, actual: dict[str, float]) -> None:
        for key, expected in row["expected"].items():
            error = actual[key] - expected
            if key == "headingRad":
                error = math.remainder(error, math.tau)
            self.assertLessEqual(abs(error), TOLERANCE, f"{key} is {actual[key]}: {row['why']}")


if __name__ == "__main__":
    unittest.main()
