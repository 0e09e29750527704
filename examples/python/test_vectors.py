"""Checks course.py, motion.py and braking.py against the published test vectors."""

import json
import math
import unittest
from pathlib import Path
from typing import Any

from braking import brake
from google.protobuf.json_format import ParseDict
from interlace.v1.plan_pb2 import Plan
from interlace.v1.router_pb2 import Vehicle
from motion import Motion, is_drivable

FILES = sorted((Path(__file__).parent / "../../proto/vectors").glob("*.json"))
TOLERANCE = 1e-6
VEHICLE_KEYS = ("lengthM", "maxDecelerationMps2", "build")
SETPOINT_KEYS = ("xM", "yM", "headingRad", "positionM", "speedMps", "accelerationMps2")
WHEELS_KEYS = (
    "rearAxleXM",
    "rearAxleYM",
    "rearAxleSpeedMps",
    "rearAxleAccelerationMps2",
    "curvaturePerM",
    "steeringAngleRad",
    "yawRateRadps",
)


class VectorsTest(unittest.TestCase):
    def test_every_file(self) -> None:
        self.assertTrue(FILES)
        for file in FILES:
            with self.subTest(file.name):
                vector = json.loads(file.read_text())
                plan = ParseDict(vector["plan"], Plan())
                vehicle = ParseDict({key: vector.get(key) for key in VEHICLE_KEYS}, Vehicle())
                self.assertTrue(is_drivable(plan, vehicle))
                self.check_setpoints(Motion.of(plan, vehicle), vector["setpoints"])
                for stop in vector["stops"]:
                    self.check_stop(Motion.of(plan, vehicle), vehicle, stop)

    def check_stop(self, motion: Motion, vehicle: Vehicle, stop: Any) -> None:
        halt = None
        for order in [*stop.get("earlier", []), stop]:
            limit_m = -math.inf if order["limitM"] is None else order["limitM"]
            halt, motion = brake(motion, vehicle, order["nowS"], limit_m, halt)
        assert halt
        self.check(stop, {f.json_name: getattr(halt, f.name) for f in halt.DESCRIPTOR.fields})
        self.check_setpoints(motion, stop["setpoints"])

    def check_setpoints(self, motion: Motion, rows: Any) -> None:
        for row in rows:
            setpoint = motion.setpoint(row["timeS"])
            self.assertEqual(setpoint is None, row["expected"] is None, row["why"])
            if setpoint:
                wheels = dict(zip(WHEELS_KEYS, setpoint.wheels or ()))
                self.check(row, dict(zip(SETPOINT_KEYS, setpoint[:-1])) | wheels)

    def check(self, row: Any, actual: dict[str, float]) -> None:
        for key, expected in row["expected"].items():
            error = actual[key] - expected
            if key == "headingRad":
                error = math.remainder(error, math.tau)
            self.assertLessEqual(abs(error), TOLERANCE, f"{key} is {actual[key]}: {row['why']}")


if __name__ == "__main__":
    unittest.main()
