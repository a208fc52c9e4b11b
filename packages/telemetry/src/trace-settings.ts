import { OperatorError } from "@webhookflow/core/operator-error";

export type TraceExporter = "http/protobuf" | "http/json" | "console";

/** Reads the `OTEL_` settings that turn tracing on. The SDK reads the others itself. Null means off. */
export function chooseTraceExporter(environment: NodeJS.ProcessEnv): TraceExporter | null {
  const read = (...names: string[]): { name: string; value: string } | undefined =>
    names.map((name) => ({ name, value: environment[name]?.trim() ?? "" })).find(({ value }) => value);

  if (read("OTEL_SDK_DISABLED")?.value.toLowerCase() === "true") return null;
  const endpoint = read("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "OTEL_EXPORTER_OTLP_ENDPOINT");
  const exporter = read("OTEL_TRACES_EXPORTER")?.value.toLowerCase() ?? (endpoint ? "otlp" : "none");
  if (exporter === "none") return null;
  if (exporter === "console") return exporter;
  if (exporter !== "otlp") {
    throw new OperatorError(
      `OTEL_TRACES_EXPORTER must be otlp, console or none; got ${JSON.stringify(exporter)}.`,
    );
  }
  if (endpoint && !(/^https?:\/\//i.test(endpoint.value) && URL.canParse(endpoint.value))) {
    throw new OperatorError(`${endpoint.name} must be an http or https URL, such as http://localhost:4318.`);
  }
  const protocol = read("OTEL_EXPORTER_OTLP_TRACES_PROTOCOL", "OTEL_EXPORTER_OTLP_PROTOCOL");
  if (!protocol) return "http/protobuf";
  if (protocol.value === "http/protobuf" || protocol.value === "http/json") return protocol.value;
  throw new OperatorError(
    `${protocol.name} must be http/protobuf or http/json; got ${JSON.stringify(protocol.value)}. ` +
      "Collectors take those on port 4318.",
  );
}
