import type { SourceOptions } from "../options.ts";
import type { Provider, Scheme } from "../provider.ts";
import { hmacScheme } from "../schemes/hmac.ts";
import { compileTemplate, unknownPlaceholder } from "../schemes/template.ts";
import { generic } from "./generic.ts";

export const hmac: Provider = {
  ...generic,
  name: "hmac",
  label: "Any HMAC",
  secret: { label: "Secret", hint: "The key that the sender signs with. The options describe its scheme." },
  scheme: configuredScheme,
  options: ["prefix", "separator", "timestampHeader", "timestampPrefix", "template", "publicUrl"],
  defaults: {
    header: "x-signature",
    hash: "sha256",
    encoding: "hex",
    secretEncoding: "text",
    timestampFormat: "seconds",
    toleranceSeconds: 300,
  },
  checkOptions(options) {
    if (options.timestampPrefix && options.timestampHeader)
      return { timestampPrefix: "cannot be used with timestampHeader" };
    if (options.timestampPrefix && !options.separator)
      return { separator: "is required with timestampPrefix" };
    const fault = checkTemplate(options);
    return fault ? { template: fault } : {};
  },
};

const KEY_PATTERNS = { hex: /^([\da-f]{2})+$/i, base64: /^[\w+/-]{2,}={0,2}$/ };

function configuredScheme(options: SourceOptions): Scheme {
  const { header = "", secretEncoding = "text", timestampHeader, timestampPrefix } = options;
  const place = timestampHeader
    ? { header: timestampHeader }
    : timestampPrefix && { prefix: timestampPrefix };
  const template = templateOf(options);
  return {
    ...hmacScheme({
      header,
      hash: options.hash,
      encoding: options.encoding,
      prefix: options.prefix,
      separator: options.separator,
      timestamp: place ? { ...place, format: options.timestampFormat } : undefined,
      signed: compileTemplate(template),
      key: secretEncoding === "text" ? undefined : (secret) => Buffer.from(secret, secretEncoding),
    }),
    signsUrl: template.includes("{url}"),
    checkSecret: (secret) =>
      secretEncoding === "text" || KEY_PATTERNS[secretEncoding].test(secret)
        ? null
        : `must be ${secretEncoding}, as secretEncoding says`,
  };
}

function hasTimestamp({ timestampHeader, timestampPrefix }: SourceOptions): boolean {
  return Boolean(timestampHeader ?? timestampPrefix);
}

function templateOf(options: SourceOptions): string {
  return options.template ?? (hasTimestamp(options) ? "{timestamp}.{body}" : "{body}");
}

function checkTemplate(options: SourceOptions): string | null {
  const template = templateOf(options);
  const unknown = unknownPlaceholder(template);
  if (unknown) return `{${unknown}} is not one of {body}, {timestamp}, {method}, {url} and {header:name}`;
  if (!template.includes("{body}")) return "must hold {body}, or one signature would fit any body";
  if (template.includes("{timestamp}") === hasTimestamp(options)) return null;
  return hasTimestamp(options)
    ? "must hold {timestamp}, since a time that is not signed proves nothing"
    : "{timestamp} needs timestampHeader or timestampPrefix";
}
