import { useState } from "react";

export type Bind<Draft> = <Name extends keyof Draft & string>(
  name: Name,
) => { name: Name; value: Draft[Name]; onChange(value: Draft[Name]): void };

/** What a form holds so far, the props that tie a field to one part of it, and whether it was edited. */
export function useDraft<Draft>(initial: Draft): [Draft, Bind<Draft>, boolean] {
  const [start] = useState(initial);
  const [draft, setDraft] = useState(initial);
  return [
    draft,
    (name) => ({
      name,
      value: draft[name],
      onChange: (value) => setDraft((old) => ({ ...old, [name]: value })),
    }),
    JSON.stringify(draft) !== JSON.stringify(start),
  ];
}
