import { Link } from "@tanstack/react-router";
import { SearchX, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Page } from "../ui/page.tsx";
import { Empty } from "../ui/states.tsx";

export function NotFoundPage({
  detail = "There is no page at this address.",
}: {
  detail?: string;
  data?: unknown;
}): ReactNode {
  return (
    <Page title="Not found">
      <Empty
        icon={SearchX}
        title={detail}
        action={
          <Link className="button" to="/">
            Go to the overview
          </Link>
        }
      />
    </Page>
  );
}

export function CrashPage(): ReactNode {
  const reload = (
    <button type="button" className="button" onClick={() => location.reload()}>
      Reload
    </button>
  );
  return (
    <Page title="This page could not be shown">
      <Empty icon={TriangleAlert} title="Reloading usually mends it" action={reload}>
        The gateway may have been upgraded or restarted since the dashboard was opened.
      </Empty>
    </Page>
  );
}
