// Content security policies. None lets a page load anything from another origin, or run inline script.
const BASE = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "form-action 'self'",
  "frame-ancestors 'none'",
];

export const DASHBOARD_POLICY: string = [
  ...BASE,
  "style-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
].join("; ");

/** Bull Board and Swagger UI set styles inline, and Bull Board has a `<base>`. */
export const BUNDLED_TOOL_POLICY: string = [
  ...BASE,
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'self'",
].join("; ");
