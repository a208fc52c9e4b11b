import { type ReactNode, useEffect, useState } from "react";
import { formatFullTime, formatRelative, formatTime } from "../format.ts";

export function Time({ at }: { at: string }): ReactNode {
  return (
    <time dateTime={at} title={formatFullTime(at)}>
      {formatTime(at)}
    </time>
  );
}

/** The present time, again every second. */
export function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return now;
}

/** Such as "in 30 seconds". It keeps counting. */
export function RelativeTime({ at }: { at: string }): ReactNode {
  const now = useNow();
  return (
    <time dateTime={at} title={formatFullTime(at)}>
      {formatRelative(at, now)}
    </time>
  );
}
