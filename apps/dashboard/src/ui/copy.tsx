import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useToasts } from "./toasts.tsx";

export function CopyButton({
  text,
  what,
  look = "small",
}: {
  text: string;
  what: string;
  look?: string;
}): ReactNode {
  const [copied, setCopied] = useState(false);
  const { failed } = useToasts();

  function confirm(): void {
    setCopied(true);
    setTimeout(() => setCopied(false), 1500);
  }

  return (
    <button
      type="button"
      className={`button ${look}`}
      aria-live="polite"
      onClick={() => copy(text).then(confirm, failed)}
    >
      {copied ? <Check /> : <Copy />}
      {copied ? "Copied" : "Copy"}
      <span className="visually-hidden"> {what}</span>
    </button>
  );
}

export function CopyField({ text, what }: { text: string; what: string }): ReactNode {
  return (
    <div className="copy-field">
      <code>{text}</code>
      <CopyButton text={text} what={what} />
    </div>
  );
}

async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // A page on plain HTTP, as on a private network, has no clipboard API.
  function fill(event: ClipboardEvent): void {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  }
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!copied) throw new Error("The browser refused to copy. Select the text and copy it by hand.");
}
