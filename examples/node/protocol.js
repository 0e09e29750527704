// Loads the .proto files. Fields are camelCase, enums are names, and 64-bit integers are strings,
// which must go through BigInt to be ordered: "10" < "9".
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

const definition = loadSync("interlace/v1/router.proto", {
  includeDirs: [fileURLToPath(new URL("../../proto/src/main/proto", import.meta.url))],
  longs: String,
  enums: String,
  defaults: true,
  oneofs: true,
});

export const { RouterService, Plan } = grpc.loadPackageDefinition(definition).interlace.v1;
