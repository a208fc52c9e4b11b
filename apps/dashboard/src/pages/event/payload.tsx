import { useQuery } from "@tanstack/react-query";
import { Download, FileX } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { api, byId, unwrap } from "../../api/client.ts";
import type { EventDetail } from "../../api/types.ts";
import { formatBytes } from "../../format.ts";
import { Code } from "../../ui/code/code.tsx";
import { isJson } from "../../ui/code/json-tokens.ts";
import { CopyButton } from "../../ui/copy.tsx";
import { CheckField } from "../../ui/fields.tsx";
import { Card } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { readExcerpt } from "./excerpt.ts";

export function Payload({ event: { id, payload, sizeBytes } }: { event: EventDetail }): ReactNode {
  const [raw, setRaw] = useState(false);
  const canFormat = useMemo(() => payload !== null && isJson(payload), [payload]);
  const tools = sizeBytes > 0 && (
    <div className="row">
      {canFormat && <CheckField label="Raw" value={raw} onChange={setRaw} />}
      {payload !== null && <CopyButton text={payload} what="the payload" look="small quiet" />}
      <a className="button small quiet" href={`/api/events/${id}/payload`} download>
        <Download />
        Download
      </a>
    </div>
  );

  return (
    <Card title="Payload" aside={tools} flush>
      {payload === "" && <Empty icon={FileX} title="The body was empty" />}
      {payload && <Code label="Payload" text={payload} raw={raw} />}
      {payload === null && <PayloadExcerpt id={id} sizeBytes={sizeBytes} />}
    </Card>
  );
}

/** The API leaves out a payload that is large or is not text. Only its start is read. */
function PayloadExcerpt({ id, sizeBytes }: { id: number; sizeBytes: number }): ReactNode {
  const excerpt = useQuery({
    queryKey: ["excerpt", id],
    queryFn: async () =>
      readExcerpt(await unwrap(api.GET("/api/events/{id}/payload", { ...byId(id), parseAs: "stream" }))),
    staleTime: "static",
  });
  return (
    <Loaded query={excerpt}>
      {({ text, isBinary, shownBytes }) => (
        <>
          <Code label="Payload" text={text} look={isBinary ? "unwrapped" : ""} raw />
          <p className="card-footer muted">
            {isBinary && "Not UTF-8 text, so shown as bytes. "}
            {shownBytes < sizeBytes &&
              `This is the first ${formatBytes(shownBytes)} of ${formatBytes(sizeBytes)}.`}
          </p>
        </>
      )}
    </Loaded>
  );
}
