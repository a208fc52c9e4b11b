import { Link } from "@tanstack/react-router";
import { ChevronLeft } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { toWords } from "../format.ts";

interface PageProps {
  title: string;
  section?: "events" | "incidents" | "sources" | "subscriptions";
  badges?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, section, badges, description, actions, children }: PageProps): ReactNode {
  useEffect(() => {
    document.title = `${title} · WebhookFlow`;
  }, [title]);

  return (
    <>
      <div className="page-header">
        <div className="page-heading">
          {section && (
            <Link className="back-link" to={`/${section}`} activeOptions={{ exact: true }}>
              <ChevronLeft />
              {toWords(section)}
            </Link>
          )}
          <div className="row">
            <h1>{title}</h1>
            {badges}
          </div>
          {description && <p className="muted">{description}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </>
  );
}

interface CardProps {
  /** For a link to lead to. */
  id?: string;
  title?: string;
  aside?: ReactNode;
  /** For content that reaches the edges, such as a table. */
  flush?: boolean;
  children: ReactNode;
}

export function Card({ id, title, aside, flush, children }: CardProps): ReactNode {
  return (
    <section id={id} className="card">
      {title && (
        <div className="card-header">
          <h2>{title}</h2>
          {aside}
        </div>
      )}
      {flush ? children : <div className="card-body stack">{children}</div>}
    </section>
  );
}

/** Labelled values. One without a value is left out. */
export function Facts({
  facts,
  look = "",
}: {
  facts: Record<string, ReactNode>;
  look?: "across" | "inline" | "mono" | "";
}): ReactNode {
  const given = Object.entries(facts).filter(
    ([, value]) => value !== null && value !== undefined && value !== false,
  );
  return (
    <dl className={`facts ${look}`}>
      {given.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
