import { type ReactNode, useState } from "react";
import { api, byId, unwrap } from "../../api/client.ts";
import { useProviders, useSystem } from "../../api/queries.ts";
import type { Provider, Source } from "../../api/types.ts";
import { useAction } from "../../api/use-action.ts";
import { Disclosure, TextField } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import { Loaded, Notice } from "../../ui/states.tsx";
import { useDraft } from "../../ui/use-draft.ts";
import { fromTypedOptions, OptionFields, toTypedOptions } from "./option-fields.tsx";
import { ProviderPicker } from "./provider-picker.tsx";
import { SecretField } from "./secret-field.tsx";

/** Options that every provider has a good default for. */
const RARE_OPTIONS = ["toleranceSeconds", "publicUrl", "eventTypeFrom", "externalIdFrom"];

interface SourceFormProps {
  /** Left out, a new one is created. */
  source?: Source;
  onSaved(source: Source): unknown;
  onCancel?(): void;
}

export function SourceForm(props: SourceFormProps): ReactNode {
  const [chosen, setChosen] = useState(props.source?.provider);
  return (
    <Loaded query={useProviders()}>
      {(providers) => {
        const provider = providers.find(({ name }) => name === chosen);
        if (!provider) return <ProviderPicker providers={providers} onPick={({ name }) => setChosen(name)} />;
        return (
          <>
            <div className="row apart">
              <p>
                Provider: <strong>{provider.label}</strong>
              </p>
              <button type="button" className="button small" onClick={() => setChosen(undefined)}>
                Change provider
              </button>
            </div>
            <Fields {...props} provider={provider} />
          </>
        );
      }}
    </Loaded>
  );
}

function Fields({
  source,
  provider,
  onSaved,
  onCancel,
}: SourceFormProps & { provider: Provider }): ReactNode {
  const [draft, bind] = useDraft({
    name: source?.name ?? provider.name,
    description: source?.description ?? "",
    secretKey: "",
    options: toTypedOptions(source?.provider === provider.name ? source.options : {}),
  });
  const body = {
    name: draft.name,
    provider: provider.name,
    description: draft.description || null,
    secretKey: draft.secretKey.trim() || undefined,
    options: fromTypedOptions(draft.options, provider),
  };
  const action = useAction(
    () =>
      unwrap(
        source
          ? api.PATCH("/api/sources/{id}", { ...byId(source.id), body })
          : api.POST("/api/sources", { body }),
      ),
    onSaved,
  );

  return (
    <Form action={action} submit={source ? "Save changes" : "Create source"} onCancel={onCancel}>
      <TextField
        label="Name"
        hint={source ? "It is part of the receive URL, so it cannot change." : <NameHint name={draft.name} />}
        disabled={Boolean(source)}
        autoFocus={!source}
        {...bind("name")}
      />
      {provider.secret ? (
        <SecretField {...provider.secret} placeholder={source && "Unchanged"} {...bind("secretKey")} />
      ) : (
        <Notice tone="warning" title="Nothing is verified">
          Anyone who knows the receive URL can send events.
        </Notice>
      )}
      <OptionFields
        options={provider.options.filter(({ name }) => !RARE_OPTIONS.includes(name))}
        {...bind("options")}
      />
      <TextField label="Description" placeholder="Optional" {...bind("description")} />
      <Disclosure label="Advanced">
        <OptionFields
          options={provider.options.filter(({ name }) => RARE_OPTIONS.includes(name))}
          {...bind("options")}
        />
      </Disclosure>
    </Form>
  );
}

/** Some providers give out their secret only once they have the URL, so it is shown ahead of time. */
function NameHint({ name }: { name: string }): ReactNode {
  const publicUrl = useSystem().data?.publicUrl ?? "";
  return (
    <>
      It cannot change later. The receive URL will be <code>{`${publicUrl}/api/events/receive/${name}`}</code>
    </>
  );
}
