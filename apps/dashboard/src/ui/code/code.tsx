import { type ReactNode, useMemo, useState } from "react";
import { isJson, layOutJson, type Token, takeTokens } from "./json-tokens.ts";

const CHARACTERS_AT_A_TIME = 32_000;

interface CodeProps {
  label: string;
  text: string;
  /** Shows JSON as it was written, instead of laying it out. */
  raw?: boolean;
  look?: "boxed" | "unwrapped" | "";
}

/** Text of any length, a part at a time, so that the page stays quick. */
export function Code({ label, text, raw, look = "" }: CodeProps): ReactNode {
  const [characters, setCharacters] = useState(CHARACTERS_AT_A_TIME);
  const { content, more } = useMemo(() => {
    const all: Iterable<Token> = !raw && isJson(text) ? layOutJson(text) : [{ kind: "plain", text }];
    const { tokens, more } = takeTokens(all, characters);
    return { content: tokens.map(paint), more };
  }, [text, raw, characters]);

  return (
    <div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach */}
      <section className={`code mono ${look}`} aria-label={label} tabIndex={0}>
        {content}
      </section>
      {more && (
        <div className="card-footer">
          <button
            type="button"
            className="button small"
            onClick={() => setCharacters(characters + CHARACTERS_AT_A_TIME)}
          >
            Show more
          </button>
        </div>
      )}
    </div>
  );
}

function paint({ kind, text }: Token, position: number): ReactNode {
  return kind === "plain" ? (
    text
  ) : (
    <span key={position} data-token={kind}>
      {text}
    </span>
  );
}
