import { Contract } from "./contract.ts";

const LOWER_BOUNDS = ["minimum", "minLength", "minItems"];
const UPPER_BOUNDS = ["maximum", "maxLength", "maxItems"];

export function openApiContract(document) {
  const contract = new Contract();
  for (const [path, methods] of Object.entries(document.paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      const name = contract.offer(`${method.toUpperCase()} ${path}`);
      contract.offer(`${name} is called ${operation.operationId}`);
      if (operation.security?.length !== 0) contract.demand(name, "needs a key");
      if (operation["x-required-role"] === "admin") contract.demand(name, "needs an admin");
      addRequest({ contract, document, isRequest: true, within: [] }, name, operation);
      for (const [status, { content }] of Object.entries(operation.responses))
        addContent({ contract, document, isRequest: false, within: [] }, `${name} answer ${status}`, content);
    }
  }
  return contract;
}

function addRequest(walk, name, { parameters = [], requestBody }) {
  for (const parameter of parameters) {
    addSchema(walk, `${name} ${parameter.in} ${parameter.name}`, parameter.schema);
    if (parameter.required) walk.contract.demand(name, `requires ${parameter.name}`);
  }
  if (requestBody) addContent(walk, `${name} body`, requestBody.content);
  if (requestBody?.required) walk.contract.demand(name, "requires a body");
}

function addContent(walk, at, content = {}) {
  walk.contract.offer(at);
  for (const [type, { schema }] of Object.entries(content)) addSchema(walk, `${at} ${type}`, schema);
}

function addSchema(walk, at, schema = {}) {
  const { contract, document, isRequest, within } = walk;
  contract.offer(at);
  if (schema.$ref && !within.includes(schema.$ref)) {
    const target = document.components.schemas[schema.$ref.split("/").at(-1)];
    addSchema({ ...walk, within: [...within, schema.$ref] }, at, target);
  }
  for (const key of ["anyOf", "oneOf", "allOf"])
    for (const one of schema[key] ?? []) addSchema(walk, at, one);
  for (const [field, one] of Object.entries(schema.properties ?? {})) addSchema(walk, `${at} .${field}`, one);
  for (const key of ["items", "propertyNames", "additionalProperties"])
    if (typeof schema[key] === "object") addSchema(walk, `${at} ${key}`, schema[key]);
  for (const value of schema.enum ?? ("const" in schema ? [schema.const] : []))
    contract.offer(`${at} may be ${JSON.stringify(value)}`);
  (isRequest ? addRequestRules : addAnswerRules)(contract, at, schema);
}

function addRequestRules(contract, at, schema) {
  for (const field of schema.required ?? []) contract.demand(at, `requires ${field}`);
  if ("default" in schema) contract.offer(`${at} defaults to ${JSON.stringify(schema.default)}`);
  for (const type of [schema.type ?? []].flat()) {
    const typed = contract.offer(`${at} as ${type}`);
    for (const key of ["enum", "pattern"]) if (key in schema) contract.demand(typed, key);
    for (const key of LOWER_BOUNDS) if (key in schema) contract.demand(typed, key, schema[key]);
    for (const key of UPPER_BOUNDS) if (key in schema) contract.demand(typed, key, -schema[key]);
  }
}

/** A caller has to cope with each type that an answer may have, null included. */
function addAnswerRules(contract, at, schema) {
  for (const field of schema.required ?? []) contract.offer(`${at} always has ${field}`);
  for (const type of [schema.type ?? []].flat()) contract.demand(at, `may come as ${type}`);
}
