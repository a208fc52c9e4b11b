import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { revealControls } from "../format.ts";

/** A key or a version. It is a sender's text, so it gets a box of its own that it cannot reach out of. */
export function KeyText({ text }: { text: string }): ReactNode {
  const shown = revealControls(text);
  return (
    <code className="key-text" title={shown}>
      {shown}
    </code>
  );
}

export function KeyLink({ subscriptionId, text }: { subscriptionId: number; text: string }): ReactNode {
  return (
    <Link to="/deliveries" search={{ subscriptionId, key: text }}>
      <KeyText text={text} />
    </Link>
  );
}
