import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";

export type Action<Result = unknown> = UseMutationResult<Result, Error, void> & {
  /** The API has made the change. It stays pending a while longer, until what follows is done. */
  isMade: boolean;
};

/** A change through the API. Afterwards everything on screen is read again. */
export function useAction<Result>(
  run: () => Promise<Result>,
  onDone?: (result: Result) => unknown,
): Action<Result> {
  const client = useQueryClient();
  const [isMade, setMade] = useState(false);
  const mutation = useMutation({
    mutationFn: async () => run(),
    onMutate: () => setMade(false),
    async onSuccess(result) {
      setMade(true);
      // A page that `onDone` opens must find the cache stale, and one that it leaves must not be read again.
      await client.invalidateQueries({ refetchType: "none" });
      await onDone?.(result);
      void client.invalidateQueries();
    },
  });
  return { ...mutation, isMade };
}
