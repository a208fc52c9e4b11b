/** Passes a call on, then drops the rest for `ms`. It keeps an outage from flooding the log. */
export function throttle<Argument>(
  ms: number,
  call: (argument: Argument) => void,
): (argument: Argument) => void {
  let quietUntil = 0;
  return (argument) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + ms;
    call(argument);
  };
}
