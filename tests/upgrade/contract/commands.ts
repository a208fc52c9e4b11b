import { runCommand } from "@webhookflow/testkit/command";
import { Contract } from "./contract.ts";

/** The `--help` of every command and subcommand, by its name. */
export async function readHelp(release, words = []) {
  const { code, stdout, stderr } = await runCommand([...words, "--help"], { release });
  if (code !== 0) throw new Error(stderr);
  const help = { [["webhookflow", ...words].join(" ")]: stdout };
  for (const { term } of entriesOf(stdout, "Commands")) {
    const [name] = term.split(/[ |]/);
    if (name !== "help") Object.assign(help, await readHelp(release, [...words, name]));
  }
  return help;
}

export function commandContract(help) {
  const contract = new Contract();
  for (const [command, text] of Object.entries(help)) {
    contract.offer(command);
    const operands = /^Usage: .*/.exec(text)[0].match(/<.+?>|\[(?!options|command).+?\]/g) ?? [];
    for (const index of operands.keys()) contract.offer(`${command} argument ${index + 1}`);
    contract.demand(command, "requires arguments", operands.filter((one) => one.startsWith("<")).length);
    for (const { term, description } of entriesOf(text, "Commands"))
      if (description.includes("(the default)"))
        contract.offer(`${command} alone runs ${term.split(" ")[0]}`);
    for (const option of [...entriesOf(text, "Options"), ...entriesOf(text, "Global Options")])
      addOption(contract, command, option);
  }
  return contract;
}

function addOption(contract, command, { term, description }) {
  for (const [flag] of term.replace(/[<[].*/, "").matchAll(/--?[\w-]+/g)) {
    const at = contract.offer(`${command} ${flag}`);
    contract.offer(`${at} ${term.includes("<") ? "takes a value" : "stands alone"}`);
    const [, fallback] = /default: ("[^"]*"|\d+)\)/.exec(description) ?? [];
    if (fallback) contract.offer(`${at} defaults to ${fallback}`);
    const [, choices] = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description) ?? [];
    for (const choice of choices?.match(/"[^"]*"/g) ?? []) contract.offer(`${at} may be ${choice}`);
  }
}

/** A section's entries. A description that wraps goes on in lines that are indented further. */
function entriesOf(text, heading) {
  const [, section = ""] = new RegExp(`^${heading}:\\n((?: .*\\n)+)`, "m").exec(text) ?? [];
  const lines = section.replaceAll(/\n {3,}/g, " ").split("\n");
  return lines.filter(Boolean).map((line) => {
    const [term, ...description] = line.trim().split(/ {2,}/);
    return { term, description: description.join(" ") };
  });
}
