/** A sender waits this long for PostgreSQL, and a little longer for each megabyte. */
const PATIENCE_MS = 2_500;
const PATIENCE_MS_PER_BYTE = 400 / 1e6;

export function patienceFor(bodyBytes: number): number {
  return Math.ceil(PATIENCE_MS + bodyBytes * PATIENCE_MS_PER_BYTE);
}

export function within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`PostgreSQL gave no answer in ${ms} ms`)), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
