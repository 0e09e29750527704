// Drives one trip as a car that is always at its setpoint.
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import grpc from "@grpc/grpc-js";
import { Client } from "./client.js";
import { Link } from "./link.js";

const USAGE = `usage: node drive.js --server HOST:PORT[,...] --id ID --from EDGE --to EDGE
       [--steered] [--accuracy M] [--server-timeout S]
       [--tls-ca PEM] [--tls-cert PEM --tls-key PEM]`;
const CONTROL_PERIOD_MS = 20;
const CAR = {
  lengthM: 5,
  widthM: 1.8,
  vehicleClass: "passenger",
  maxSpeedMps: 50,
  maxAccelerationMps2: 2.6,
  maxDecelerationMps2: 4.5,
  minGapM: 2.5,
  reactionTimeS: 1,
  clockToleranceS: 0.25,
};
const BUILD = {
  wheelbaseM: 2.9,
  frontOverhangM: 0.95,
  maxSteeringAngleRad: 0.65,
  maxSteeringRateRadps: 0.7,
  maxLateralAccelerationMps2: 3,
  maxJerkMps3: 5,
  emergencyDecelerationMps2: 7,
};

async function drive(client, { patienceS, accuracyM }) {
  while (!client.isDone(patienceS)) {
    client.askClockIfDue();
    const nowS = client.trip?.clock.nowS();
    const setpoint = client.trip?.step(nowS);
    // A real vehicle steers by setpoint.wheels here, and reports what it measures.
    if (setpoint) client.report(nowS, setpoint, accuracyM);
    await sleep(CONTROL_PERIOD_MS);
  }
}

function readFlags() {
  const required = ["server", "id", "from", "to"];
  const tls = ["tls-ca", "tls-key", "tls-cert"];
  const names = [...required, ...tls, "server-timeout", "accuracy"];
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
  options.steered = { type: "boolean" };
  try {
    const flags = parseArgs({ options }).values;
    const missing = required.find((name) => !flags[name]);
    if (missing) throw new Error(`--${missing} is required`);
    const patienceS = Number(flags["server-timeout"] ?? 60);
    if (Number.isNaN(patienceS)) throw new Error("--server-timeout is not a number");
    const accuracyM = Number(flags.accuracy ?? 0);
    if (!(accuracyM >= 0 && accuracyM < Infinity)) {
      throw new Error("--accuracy must be a number, 0 or more");
    }
    const pems = tls.map((name) => (flags[name] ? readFileSync(flags[name]) : null));
    const { createSsl, createInsecure } = grpc.credentials;
    const credentials = pems.some(Boolean) ? createSsl(...pems) : createInsecure();
    return { ...flags, patienceS, accuracyM, credentials };
  } catch (error) {
    console.error(`${USAGE}\n${error.message}`);
    process.exit(2);
  }
}

const flags = readFlags();
const link = new Link(flags.server.split(","), flags.credentials);
const join = {
  vehicleId: flags.id,
  tripSecret: randomBytes(16),
  vehicle: flags.steered ? { ...CAR, build: BUILD } : CAR,
  origin: { edgeId: flags.from },
  destination: { edgeId: flags.to },
};
const client = new Client(join, link);
link.open();
await drive(client, flags);
link.close();
if (!client.ended) console.error("no server would take the trip in time");
process.exitCode = client.trip?.arrived ? 0 : 1;
