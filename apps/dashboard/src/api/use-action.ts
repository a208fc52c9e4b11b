import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";

export type Action<Result = unknown> = UseMutationResult<Result, Error, void>;

/** A change through the API. Afterwards everything on screen is read again. */
export function useAction<Result>(
  run: () => Promise<Result>,
  onDone?: (result: Result) => unknown,
): Action<Result> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: async () => run(),
    async onSuccess(result) {
      // A page that `onDone` opens must find the cache stale, and one that it leaves must not be read again.
      await client.invalidateQueries({ refetchType: "none" });
      await onDone?.(result);
      void client.invalidateQueries();
    },
  });
}
