import { createApiClient } from "@webhookflow/testkit/api-client";
import { Contract } from "./contract.ts";

/** The text of `/metrics`, by role. */
export async function scrape({ ingests, admins, workers, adminKey }) {
  const texts = {};
  for (const { role, url } of [...ingests, ...admins, ...workers])
    texts[role] = (await createApiClient(url, adminKey).get("/metrics")).text;
  return texts;
}

export function metricsContract(texts) {
  const contract = new Contract();
  for (const [role, text] of Object.entries(texts)) {
    for (const [, name, type] of text.matchAll(/^# TYPE (\S+) (\S+)$/gm))
      contract.offer(`${role} ${type} ${name}`);
    for (const [, name, labels] of text.matchAll(/^(\w+)\{(.*)\}/gm))
      for (const [, label] of labels.matchAll(/(\w+)="[^"]*"/g))
        contract.offer(`${role} ${name} by ${label}`);
  }
  return contract;
}
