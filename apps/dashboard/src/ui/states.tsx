import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "./status.tsx";

const NOTICE_ICONS: Record<Tone, LucideIcon> = {
  good: CircleCheck,
  bad: CircleAlert,
  warning: TriangleAlert,
  busy: Info,
  neutral: Info,
};

interface MessageProps {
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone, title, action, children }: MessageProps & { tone: Tone }): ReactNode {
  const Icon = NOTICE_ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === "bad" ? "alert" : "status"}>
      <Icon />
      <div>
        <strong>{title}</strong>
        {children && <div>{children}</div>}
      </div>
      {action}
    </div>
  );
}

export function Empty({
  icon: Icon,
  title,
  action,
  children,
}: MessageProps & { icon: LucideIcon }): ReactNode {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}

export function Skeleton(): ReactNode {
  return (
    <div className="skeleton" role="status" aria-label="Loading">
      <i />
      <i />
      <i />
    </div>
  );
}

export function TryAgain({ onClick }: { onClick(): unknown }): ReactNode {
  return (
    <button type="button" className="button" onClick={() => onClick()}>
      Try again
    </button>
  );
}

interface LoadedProps<Data> {
  query: Pick<UseQueryResult<Data>, "data" | "error"> & { refetch(): unknown };
  children: (data: Data) => ReactNode;
}

/** Shows a query's wait or failure. When a refresh fails the last answer stays, marked as old. */
export function Loaded<Data>({ query: { data, error, refetch }, children }: LoadedProps<Data>): ReactNode {
  const again = <TryAgain onClick={refetch} />;
  if (data !== undefined) {
    return (
      <>
        {error && (
          <Notice tone="warning" title="This may be out of date" action={again}>
            {error.message}
          </Notice>
        )}
        {children(data)}
      </>
    );
  }
  if (!error) return <Skeleton />;
  return (
    <div role="alert">
      <Empty icon={TriangleAlert} title="This could not be loaded" action={again}>
        {error.message}
      </Empty>
    </div>
  );
}
