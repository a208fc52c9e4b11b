import { http } from "@webhookflow/testkit/api-client";

/** Every operation in the gateway's own OpenAPI document, so that a new route is covered with no new test. */
export async function readOperations(adminUrl) {
  const { body: document } = await http(`${adminUrl}/openapi.json`);
  const resolve = (schema) =>
    schema?.$ref ? document.components.schemas[schema.$ref.split("/").at(-1)] : schema;
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      name: `${method.toUpperCase()} ${path}`,
      method: method.toUpperCase(),
      path,
      open: operation.security?.length === 0,
      queryNames: (operation.parameters ?? []).filter((one) => one.in === "query").map(({ name }) => name),
      bodyFields: Object.keys(
        resolve(operation.requestBody?.content["application/json"]?.schema)?.properties ?? {},
      ),
    })),
  );
}

export function fillPath(path, value) {
  return path.replaceAll(/\{\w+\}/g, String(value));
}

/** Follows `Link` headers to the end. */
export async function readPages(api, firstPath) {
  const pages = [];
  for (let path = firstPath; path; ) {
    const { body, headers } = await api.get(path);
    pages.push(body);
    path = /^<(.+)>; rel="next"$/.exec(headers.link ?? "")?.[1];
  }
  return pages;
}
