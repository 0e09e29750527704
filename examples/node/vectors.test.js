// Checks course.js, motion.js and braking.js against the published test vectors.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { brake } from "./braking.js";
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

function checkSetpoints(motion, rows) {
  for (const row of rows) {
    const setpoint = motion.setpoint(row.timeS);
    check(row, setpoint && { ...setpoint, ...setpoint.wheels });
  }
}

function checkStop(planned, vehicle, stop) {
  let [halt, motion] = [null, planned];
  for (const { nowS, limitM } of [...(stop.earlier ?? []), stop]) {
    [halt, motion] = brake(motion, vehicle, nowS, limitM ?? -Infinity, halt);
  }
  check(stop, halt);
  checkSetpoints(motion, stop.setpoints);
}

const files = readdirSync(FOLDER).filter((name) => name.endsWith(".json"));
assert.notEqual(files.length, 0);
for (const name of files) {
  test(name, () => {
    const vector = JSON.parse(readFileSync(new URL(name, FOLDER), "utf8"));
    const { lengthM, maxDecelerationMps2, build } = vector;
    const vehicle = { lengthM, maxDecelerationMps2, build };
    // Through the wire format, so that the plan is just as a stream would give it.
    const plan = Plan.deserialize(Plan.serialize(vector.plan));
    assert.ok(isDrivable(plan, vehicle));
    const motion = Motion.of(plan, vehicle);
    checkSetpoints(motion, vector.setpoints);
    for (const stop of vector.stops) checkStop(motion, vehicle, stop);
  });
}
