import "./source-editor.css";
import { type ReactNode, useState } from "react";
import type { Provider } from "../../api/types.ts";
import { TextField } from "../../ui/fields.tsx";

export function ProviderPicker({
  providers,
  onPick,
}: {
  providers: Provider[];
  onPick(provider: Provider): void;
}): ReactNode {
  const [search, setSearch] = useState("");
  const found = providers.filter(({ name, label }) =>
    `${name} ${label}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <>
      <TextField
        label="Who sends the webhooks?"
        type="search"
        placeholder="Search providers"
        value={search}
        onChange={setSearch}
      />
      <div className="providers">
        {found.map((provider) => (
          <button
            key={provider.name}
            type="button"
            className="button"
            data-initial={provider.label.charAt(0)}
            onClick={() => onPick(provider)}
          >
            {provider.label}
          </button>
        ))}
      </div>
      {found.length === 0 && (
        <p className="muted">
          No provider has that name. Most others can be described with the HMAC or token provider.
        </p>
      )}
    </>
  );
}
