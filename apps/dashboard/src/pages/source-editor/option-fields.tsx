import type { ReactNode } from "react";
import type { Provider, Schemas } from "../../api/types.ts";
import { toWords } from "../../format.ts";
import { CodeField, type Option, SelectField, TextField } from "../../ui/fields.tsx";

/** What is typed for each option. Empty means the provider's default. */
export type TypedOptions = Record<string, string>;

/** Stands for an empty list, which is not the same as the default. */
const NONE = "none";

const LIST_HINT = `Separate items by commas, or write \`${NONE}\`.`;
const OLD_IDS_HINT =
  "The ids of events already stored under this source’s name still count as duplicates, wherever they were read from.";

export function toTypedOptions(options: Record<string, unknown>): TypedOptions {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, toText(value)]));
}

/** Null removes an option. Text that is no number is sent as it is, for the API to refuse by name. */
export function fromTypedOptions(typed: TypedOptions, provider: Provider): Record<string, unknown> {
  function read({ name, type }: Schemas["ProviderOption"]): unknown {
    const text = typed[name];
    if (!text) return null;
    if (type === "list") return text === NONE ? [] : text.split(",").map((item) => item.trim());
    const isNumeric = type === "integer" || type === "number";
    return isNumeric && /^\d*\.?\d+$/.test(text) ? Number(text) : text;
  }
  return Object.fromEntries(provider.options.map((option) => [option.name, read(option)]));
}

interface OptionFieldsProps {
  options: Schemas["ProviderOption"][];
  value: TypedOptions;
  onChange(value: TypedOptions): void;
}

export function OptionFields({ options, value, onChange }: OptionFieldsProps): ReactNode {
  return options.map(({ name, type, description, choices, default: preset }) => {
    const hint = [description, type === "list" && LIST_HINT, name === "externalIdFrom" && OLD_IDS_HINT]
      .filter(Boolean)
      .join(" ");
    const field = {
      label: toWords(name),
      name: `options.${name}`,
      hint: <Prose text={hint} />,
      value: value[name] ?? "",
      onChange: (text: string) => onChange({ ...value, [name]: text }),
    };
    // An <input> drops line breaks, which a template may sign.
    if (name === "template") return <CodeField key={name} {...field} />;
    if (!choices)
      return (
        <TextField key={name} mono placeholder={preset === null ? undefined : toText(preset)} {...field} />
      );
    const unset: Option = ["", preset === null ? "Default" : `Default (${preset})`];
    return (
      <SelectField
        key={name}
        options={[unset, ...choices.map((choice): Option => [choice, choice])]}
        {...field}
      />
    );
  });
}

/** The API's descriptions mark code with backticks. */
function Prose({ text }: { text: string }): ReactNode {
  return [...text.matchAll(/`([^`]+)`|[^`]+/g)].map(({ 0: whole, 1: code, index }) =>
    code ? <code key={index}>{code}</code> : whole,
  );
}

function toText(value: unknown): string {
  return Array.isArray(value) ? value.join(", ") || NONE : String(value);
}
