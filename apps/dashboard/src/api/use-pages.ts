import { type InfiniteData, type UseInfiniteQueryResult, useInfiniteQuery } from "@tanstack/react-query";
import type { Page } from "./client.ts";

export type Pages<Item> = UseInfiniteQueryResult<Item[]>;

/** A list that grows a page at a time. It refreshes itself only until older pages are opened. */
export function usePages<Item>(
  queryKey: unknown[],
  read: (cursor: string | undefined, signal: AbortSignal) => Promise<Page<Item>>,
  refreshMs: number | false = false,
): Pages<Item> {
  return useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) => read(pageParam, signal),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
    select: flatten<Item>,
    refetchInterval: ({ state }) => (state.data?.pages.length ?? 1) === 1 && refreshMs,
  });
}

function flatten<Item>({ pages }: InfiniteData<Page<Item>>): Item[] {
  return pages.flatMap((page) => page.items);
}
