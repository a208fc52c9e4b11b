import type { UseQueryResult } from "@tanstack/react-query";
import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { hasStatus } from "../api/client.ts";
import { useIsAdmin } from "../api/session.ts";
import { Page } from "../ui/page.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { NotFoundPage } from "./fallback-pages.tsx";

/** Hides a control from viewers. */
export function AdminOnly({ children }: { children: ReactNode }): ReactNode {
  return useIsAdmin() && children;
}

export function AdminPage({ children }: { children: ReactNode }): ReactNode {
  if (useIsAdmin()) return children;
  return (
    <Page title="This page needs an admin key">
      <Empty icon={Lock} title="You are signed in as a viewer">
        A viewer sees events and configuration, but changes nothing and sees no secret.
      </Empty>
    </Page>
  );
}

/** A page about one record, which may be gone. */
export function RecordPage<Data>(props: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { error } = props.query;
  return hasStatus(error, 404) ? <NotFoundPage detail={error?.message} /> : <Loaded {...props} />;
}
