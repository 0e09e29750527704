// Checks motion.js against the published test vectors.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { isDrivable, Motion } from "./motion.js";
import { Plan } from "./protocol.js";

const FOLDER = new URL("../../proto/vectors/", import.meta.url);
const TOLERANCE = 1e-6;

function check({ expected, why }, actual) {
  assert.equal(actual === null, expected === null, why);
  for (const [key, value] of Object.entries(expected ?? {})) {
    let error = actual[key] - value;
    if (key === "headingRad") error = Math.atan2(Math.sin(error), Math.cos(error));
    assert.ok(Math.abs(error) <= TOLERANCE, `${key} is ${actual[key]}: ${why}`);
  }
}

const files = readdirSync(FOLDER).filter((name) => name.endsWith(".json"));
assert.notEqual(files.length, 0);
for (const name of files) {
  test(name, () => {
    const vector = JSON.parse(readFileSync(new URL(name, FOLDER), "utf8"));
    const { lengthM, maxDecelerationMps2 } = vector;
    // Through the wire format, so that the plan is just as a stream would give it.
    const plan = Plan.deserialize(Plan.serialize(vector.plan));
    assert.ok(isDrivable(plan));
    const motion = Motion.of(plan);
    for (const row of vector.setpoints) check(row, motion.setpoint(row.timeS, lengthM));
    for (const stop of vector.stops) {
      const timeS = motion.brakingTimeS(stop.nowS, stop.limitM ?? -Infinity, maxDecelerationMps2);
      check(stop, { timeS, ...motion.state(timeS) });
      const halted = motion.halted(timeS, maxDecelerationMps2);
      for (const row of stop.setpoints) check(row, halted.setpoint(row.timeS, lengthM));
    }
  });
}
