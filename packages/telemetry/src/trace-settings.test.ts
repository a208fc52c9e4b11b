import { expect, test } from "vitest";
import { chooseTraceExporter } from "./trace-settings.ts";

const endpoint = { OTEL_EXPORTER_OTLP_ENDPOINT: "http://localhost:4318" };

test.each([
  [{}, null],
  [{ OTEL_SERVICE_NAME: "gateway", OTEL_EXPORTER_OTLP_ENDPOINT: " " }, null],
  [{ ...endpoint, OTEL_SDK_DISABLED: "TRUE" }, null],
  [{ ...endpoint, OTEL_TRACES_EXPORTER: "none", OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" }, null],
  [endpoint, "http/protobuf"],
  [{ OTEL_TRACES_EXPORTER: "otlp" }, "http/protobuf"],
  [{ OTEL_TRACES_EXPORTER: "console" }, "console"],
  [
    { ...endpoint, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc", OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: "http/json" },
    "http/json",
  ],
])("%j chooses %s", (environment, exporter) => {
  expect(chooseTraceExporter(environment)).toBe(exporter);
});

test.each([
  ["OTEL_TRACES_EXPORTER", "zipkin"],
  ["OTEL_EXPORTER_OTLP_PROTOCOL", "grpc"],
  ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "localhost:4318"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => chooseTraceExporter({ ...endpoint, [name]: value })).toThrow(`${name} must be`);
});
