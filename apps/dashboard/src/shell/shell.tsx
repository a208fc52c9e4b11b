import "./shell.css";
import { Link, Outlet, useLocation } from "@tanstack/react-router";
import { Bell, ChartColumn, History, Inbox, RadioTower, Send, Settings } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { useSession } from "../api/session.ts";
import type { Session } from "../api/types.ts";
import { SignInPage } from "../pages/sign-in/sign-in-page.tsx";
import { Loaded } from "../ui/states.tsx";
import { AccountMenu } from "./account-menu.tsx";
import { Brand } from "./brand.tsx";
import { GatewayWarning } from "./gateway-warning.tsx";

const SECTIONS = [
  { to: "/", label: "Overview", Icon: ChartColumn },
  { to: "/events", label: "Events", Icon: Inbox },
  { to: "/sources", label: "Sources", Icon: RadioTower },
  { to: "/subscriptions", label: "Subscriptions", Icon: Send },
  { to: "/replays", label: "Replays", Icon: History },
  { to: "/alerts", label: "Alerts", Icon: Bell },
  { to: "/settings", label: "Settings", Icon: Settings },
] as const;

export function Shell(): ReactNode {
  return (
    <Loaded query={useSession()}>
      {(session) => (session ? <Frame session={session} /> : <SignInPage />)}
    </Loaded>
  );
}

function Frame({ session }: { session: Session }): ReactNode {
  const main = useRef<HTMLElement>(null);
  const path = useLocation({ select: ({ pathname }) => pathname });
  const firstPath = useRef<string | null>(path);

  // After a move, a keyboard or screen reader carries on from the top of the new page.
  useEffect(() => {
    if (path === firstPath.current) return;
    firstPath.current = null;
    main.current?.focus({ preventScroll: true });
  }, [path]);

  return (
    <div className="shell">
      <header className="sidebar">
        <a className="button skip-link" href="#main">
          Skip to content
        </a>
        <Brand />
        <nav aria-label="Sections">
          {SECTIONS.map(({ to, label, Icon }) => (
            <Link key={to} to={to} activeOptions={{ exact: to === "/", includeSearch: false }}>
              <Icon />
              {label}
            </Link>
          ))}
        </nav>
        <AccountMenu session={session} />
      </header>
      <main id="main" ref={main} tabIndex={-1} onKeyDown={revealOnTab}>
        <GatewayWarning />
        <Outlet />
      </main>
    </div>
  );
}

/** Of a text area, a browser reveals only the caret, which can leave the rest under a sticky bar. */
function revealOnTab({ key }: KeyboardEvent): void {
  if (key === "Tab") requestAnimationFrame(() => document.activeElement?.scrollIntoView({ block: "nearest" }));
}
