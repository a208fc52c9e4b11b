const PROXY_VARIABLES = ["HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy"];

export function namesProxy(environment: Record<string, string | undefined>): boolean {
  return PROXY_VARIABLES.some((name) => environment[name]);
}
