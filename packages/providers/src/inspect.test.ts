import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  FORM,
  hmac,
  inspect,
  NOW,
  OTHER_SECRET,
  requestOf,
  SECRET,
  secondsAgo,
  secretKeyOf,
  send,
  sourceOf,
  withHeaders,
} from "../test/senders.ts";
import { PROVIDER_NAMES, validateSource } from "./catalog.ts";
import { diagnoseRefusal } from "./diagnose.ts";
import { inspectRequest } from "./inspect.ts";
import { signAsProvider } from "./sign-as-provider.ts";

const SEED = 20260304;
const BARE_SECRETS = ["telegram", "token", "basic"];
const except = (...names) => PROVIDER_NAMES.filter((name) => !names.includes(name));

/** The sample's event type and external id, and the default tolerance in seconds. */
const EXPECTED = {
  generic: ["order.created", null],
  bitbucket: ["pullrequest:created", "id1"],
  discord: ["APPLICATION_AUTHORIZED", null, 900],
  dropbox: ["files.changed", null],
  github: ["issues.opened", "id1"],
  gitlab: ["push", "msg_1", 300],
  hubspot: ["contact.creation", null, 300],
  "lemon-squeezy": ["order_created", null],
  linear: ["Issue.create", "id1", 60],
  mailgun: ["delivered", "2026-03-04:id1", 32_400],
  meta: ["whatsapp_business_account.messages", null],
  paddle: ["transaction.completed", "evt_id1", 300],
  pagerduty: ["incident.triggered", "id1"],
  paystack: ["charge.success", null],
  razorpay: ["payment.captured", "id1"],
  sendgrid: ["delivered", "id1", 90_000],
  sentry: ["issue.created", null],
  shopify: ["orders/create", "id1"],
  slack: ["app_mention", "Evid1", 300],
  square: ["payment.updated", "id1"],
  "standard-webhooks": ["user.created", "msg_1", 300],
  stripe: ["payment_intent.succeeded", "evt_id1", 300],
  telegram: ["message", "1772618400"],
  twilio: ["message.delivered", null],
  twitch: ["stream.online", "msg_1", 600],
  typeform: ["form_response", "id1"],
  zoom: ["meeting.started", null, 5400],
  hmac: ["order.created", null],
  token: ["order.created", null],
  basic: ["order.created", null],
  none: ["order.created", null],
};

describe("every provider", () => {
  test.each(PROVIDER_NAMES)("%s accepts its sender's event, and finds the type and id", async (name) => {
    const [eventType, externalId] = EXPECTED[name];
    const request = await send(name);
    expect(validateSource({ provider: name, secretKey: secretKeyOf(name) })).toEqual({});
    expect(inspect(name, request)).toMatchObject({
      kind: "event",
      eventType,
      externalId,
      body: request.body,
    });
  });

  test.each(except("none"))("%s keeps signatures apart, and no secret at all", async (name) => {
    const request = await send(name);
    const verdict = inspect(name, request);
    const proofs = request.signedHeaders.filter((header) => !/(timestamp|-id)$/.test(header));
    expect(verdict.headers).toEqual(request.headers.filter(([header]) => !proofs.includes(header)));
    expect(verdict.signatureHeaders.map(([header]) => header)).toEqual(
      BARE_SECRETS.includes(name) ? [] : proofs,
    );
  });

  test.each(except("none"))("%s takes the previous secret until the overlap ends", async (name) => {
    const source = sourceOf(name, {}, OTHER_SECRET, { value: secretKeyOf(name), expiresAt: secondsAgo(-1) });
    const request = await send(name);
    expect(inspectRequest(source, request, NOW).kind).toBe("event");
    expect(inspectRequest(source, request, secondsAgo(-1)).kind).toBe("refused");
  });

  test.each(PROVIDER_NAMES.filter((name) => EXPECTED[name][2]))(
    "%s holds to its tolerance, unless that is 0",
    async (name) => {
      const tolerance = EXPECTED[name][2];
      const aged = async (age, options) =>
        inspect(name, await send(name, { at: secondsAgo(age) }), options).kind;
      expect(await aged(tolerance)).toBe("event");
      expect(await aged(tolerance + 2)).toBe("refused");
      expect(await aged(-tolerance - 2)).toBe("refused");
      expect(await aged(20, { toleranceSeconds: 10 })).toBe("refused");
      expect(await aged(1e7, { toleranceSeconds: 0 })).toBe("event");
    },
  );

  test.each(["stripe", "linear"])(
    "%s finds its id and time whatever the unsigned headers claim",
    async (name) => {
      for (const headers of [
        { "content-encoding": "gzip" },
        { "content-type": "text/plain; charset=utf-16" },
        FORM,
      ]) {
        for (const padding of ["", " "]) {
          const body = JSON.stringify({ id: "1", webhookTimestamp: Number(NOW) }) + padding;
          const request = await send(name, { body, headers: { ...headers, "linear-delivery": "1" } });
          expect(inspect(name, request).externalId).toBe("1");
          expect(inspectRequest(sourceOf(name), request, secondsAgo(-400)).kind).toBe("refused");
        }
      }
    },
  );

  test.each(["twilio", "mailgun"])("%s parses no large body before it is verified", async (name) => {
    const large = "x".repeat(300_000);
    const request = await send(
      name,
      name === "twilio" ? { body: `a=${large}`, headers: FORM } : { body: { large } },
    );
    expect(inspect(name, request).kind).toBe("refused");
    expect(diagnoseRefusal(sourceOf(name), request, NOW).diagnosis).toContain("256 KiB");
  });

  test.each(except("twilio"))("%s makes no event of a GET", async (name) => {
    expect(inspect(name, { ...(await send(name)), method: "GET" }).kind).toBe("unsupported-method");
  });
});

describe("properties", () => {
  const change = fc.record({ position: fc.nat(), mask: fc.integer({ min: 1, max: 255 }) });
  const changed = (bytes, { position, mask }) => {
    const copy = Buffer.from(bytes);
    copy[position % copy.length] ^= mask;
    return copy;
  };

  test.each(except("none", "mailgun", ...BARE_SECRETS))(
    "%s refuses a change to any byte of the body",
    async (name) => {
      const request = await send(name);
      // Twilio signs decoded fields, so another spelling of them is the same message.
      const meaning = (body) =>
        name === "twilio" ? [...new URLSearchParams(String(body))].flat().join("") : body.toString("hex");
      fc.assert(
        fc.property(change, (edit) => {
          const body = changed(request.body, edit);
          fc.pre(meaning(body) !== meaning(request.body));
          expect(inspect(name, { ...request, body }).kind).toBe("refused");
        }),
        { seed: SEED, numRuns: 200 },
      );
    },
  );

  test.each(except("none", "mailgun"))("%s refuses a change to any byte of a signed header", async (name) => {
    const request = await send(name);
    const signed = request.headers.filter(([header]) => request.signedHeaders.includes(header));
    fc.assert(
      fc.property(fc.constantFrom(...signed), change, ([header, value], edit) => {
        const other = changed(Buffer.from(value, "latin1"), edit).toString("latin1");
        // Hex and the word Bearer may be in either case.
        fc.pre(other.toLowerCase() !== value.toLowerCase());
        const verdict = inspect(name, withHeaders(request, { [header]: other }), { toleranceSeconds: 0 });
        expect(verdict.kind).toBe("refused");
      }),
      { seed: SEED, numRuns: 200 },
    );
  });

  test("mailgun refuses a change to any byte of its timestamp, token or signature", async () => {
    const event = JSON.parse((await send("mailgun")).body);
    fc.assert(
      fc.property(fc.constantFrom("timestamp", "token", "signature"), change, (field, edit) => {
        const signature = {
          ...event.signature,
          [field]: changed(event.signature[field], edit).toString("latin1"),
        };
        const request = requestOf({ body: { ...event, signature } });
        expect(inspect("mailgun", request, { toleranceSeconds: 0 }).kind).toBe("refused");
      }),
      { seed: SEED },
    );
  });

  test.each(["twilio", "square", "hubspot"])("%s refuses a change to any byte of the URL", async (name) => {
    const request = await send(name, { query: "shop=1" });
    fc.assert(
      fc.property(fc.constantFrom("url", "query"), change, (part, edit) => {
        const other = changed(request[part], edit).toString("latin1");
        expect(inspect(name, { ...request, [part]: other }).kind).toBe("refused");
      }),
      { seed: SEED },
    );
  });

  const latin1 = fc.uint8Array({ maxLength: 60 }).map((bytes) => Buffer.from(bytes).toString("latin1"));
  const key = fc.constantFrom(
    ..."type event action id entry changes field object payload challenge signature timestamp token".split(
      " ",
    ),
    ..."event-data update_id webhookTimestamp sg_event_id subscription __proto__ toString".split(" "),
  );
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.jsonValue({ maxDepth: 0 }),
      fc.array(tie("json"), { maxLength: 3 }),
      fc.dictionary(key, tie("json"), { maxKeys: 6 }),
    ),
  }));

  test.each(PROVIDER_NAMES)("no request makes %s throw", async (name) => {
    const valid = await send(name);
    const names = [
      ...valid.headers.map(([header]) => header),
      "content-encoding",
      "host",
      "webhook-challenge",
    ];
    const values = [
      ...valid.headers.map(([, value]) => value),
      "gzip",
      "multipart/form-data",
      "text/plain; charset=x",
      "9".repeat(400),
      "",
    ];
    const request = fc.record({
      method: fc.constantFrom("POST", "POST", "GET"),
      url: fc.oneof(fc.constant(valid.url), latin1),
      query: fc.oneof(latin1, fc.constantFrom("bodySHA256=%", "hub.mode=subscribe", "challenge=%ff")),
      headers: fc
        .array(fc.tuple(fc.constantFrom(...names), fc.oneof(latin1, fc.constantFrom(...values))), {
          maxLength: 3,
        })
        .map((first) => [...first, ...valid.headers]),
      body: fc
        .oneof(
          fc.uint8Array(),
          json.map((value) => JSON.stringify(value)),
        )
        .map((body) => Buffer.from(body)),
    });
    const source = sourceOf(name);
    fc.assert(
      fc.property(request, (random) => {
        if (inspectRequest(source, random, NOW).kind !== "refused") return;
        expect(diagnoseRefusal(source, random, NOW).diagnosis).not.toContain(secretKeyOf(name));
      }),
      { seed: SEED },
    );
  });

  test.each(except("twilio"))("no signed body makes %s throw", async (name) => {
    const source = sourceOf(name);
    await fc.assert(
      fc.asyncProperty(json, async (value) => {
        const request = await send(name, {
          body: name === "mailgun" ? { "event-data": value } : JSON.stringify(value),
        });
        const verdict = inspect(name, request, { toleranceSeconds: 0 });
        expect(["event", "handshake"]).toContain(verdict.kind);
        if (verdict.kind === "event")
          signAsProvider(source, verdict, { ...request, messageId: "msg_2" }, NOW);
      }),
      { seed: SEED, numRuns: 40 },
    );
  });
});

describe("any other sender", () => {
  const body = '{"kind":"order","verb":"paid","shop":"a:b","order":{"id":9007199254740993}}';
  const kindOf = (provider, options, headers) =>
    inspect(provider, requestOf({ headers, body }), options).kind;

  test("generic takes hex in either case, with or without sha256=", () => {
    const hex = hmac(SECRET, [body]);
    for (const signature of [hex, hex.toUpperCase(), `sha256=${hex}`, `sha256=${hex.toUpperCase()}`]) {
      const verdict = inspect("generic", requestOf({ headers: { "x-signature": signature }, body }));
      expect(verdict).toMatchObject({ eventType: "unknown", externalId: null, answer: null });
    }
  });

  test("a type in a header is read as UTF-8 where it is that, else as Latin-1", async () => {
    for (const encoding of ["utf8", "latin1"]) {
      const headers = { "x-event-type": Buffer.from("reçu", encoding).toString("latin1") };
      expect(inspect("generic", await send("generic", { headers })).eventType).toBe("reçu");
    }
  });

  test("hmac can be configured to match Stripe's scheme", async () => {
    const options = { header: "Stripe-Signature", separator: ",", prefix: "v1=", timestampPrefix: "t=" };
    expect(inspect("hmac", await send("stripe"), options).kind).toBe("event");
    expect(inspect("hmac", await send("stripe", { at: secondsAgo(301) }), options).kind).toBe("refused");
  });

  test("hmac follows its hash, encoding, key encoding and template", () => {
    const template = "{method} {url}\n{header:X-Id}\n{timestamp}\n{body}";
    const options = {
      hash: "sha512",
      encoding: "base64url",
      secretEncoding: "hex",
      timestampHeader: "x-at",
      timestampFormat: "iso8601",
      publicUrl: "https://example.com/in",
      template,
    };
    const at = NOW.toISOString();
    const signature = hmac(
      Buffer.from([0xc0, 0xff]),
      [`POST https://example.com/in?a=1\n7\n${at}\n`, body],
      "base64url",
      "sha512",
    );
    const request = requestOf({
      query: "a=1",
      headers: { "x-id": "7", "x-at": at, "x-signature": signature },
      body,
    });
    const source = sourceOf("hmac", options, "c0ff");
    expect(inspectRequest(source, request, NOW).kind).toBe("event");
    expect(inspectRequest(source, withHeaders(request, { "x-id": "8" }), NOW).kind).toBe("refused");
  });

  test("a secret that is empty, or decodes to nothing, admits nobody", () => {
    const request = requestOf({ headers: { "x-signature": hmac("", [body]) }, body });
    expect(inspectRequest(sourceOf("generic", {}, ""), request, NOW).kind).toBe("refused");
    expect(inspectRequest(sourceOf("hmac", { secretEncoding: "hex" }, "zz"), request, NOW).kind).toBe(
      "refused",
    );
  });

  test("a token may be in a named header, which no option can copy into the event", () => {
    const options = { header: "X-Api-Key", eventTypeFrom: "header:x-api-key" };
    const verdict = inspect("token", requestOf({ headers: { "x-api-key": SECRET } }), options);
    expect(verdict).toMatchObject({ kind: "event", eventType: "unknown", headers: [], signatureHeaders: [] });
    expect(kindOf("token", options, { authorization: `Bearer ${SECRET}` })).toBe("refused");
  });

  test("basic checks the user name too", () => {
    const source = sourceOf("basic", { username: "shop" }, "p:ß");
    const as = (user) =>
      requestOf({ headers: { authorization: `basic ${Buffer.from(`${user}:p:ß`).toString("base64")}` } });
    expect(inspectRequest(source, as("shop"), NOW).kind).toBe("event");
    expect(inspectRequest(source, as("other"), NOW).kind).toBe("refused");
  });

  test("options join a type from what is present, and an id only from all of its parts", () => {
    const described = (options) =>
      inspect("none", requestOf({ headers: { "x-external-id": "1" }, body }), options);
    expect(described({ eventTypeFrom: ["body:kind", "header:x-absent", "body:verb"] }).eventType).toBe(
      "order.paid",
    );
    expect(described({ externalIdFrom: "body:order.id" }).externalId).toBe("9007199254740993");
    expect(described({ externalIdFrom: ["body:shop", "header:X-External-Id"] }).externalId).toBe("a\\:b:1");
    for (const externalIdFrom of [["body:shop", "body:absent"], [], "body:order", "body:constructor.name"]) {
      expect(described({ externalIdFrom }).externalId).toBeNull();
    }
  });

  const idOf = (body, headers = {}) =>
    inspect("none", requestOf({ headers, body }), { externalIdFrom: "body:id" }).externalId;

  test.each([
    "7",
    "1.10",
    "1700000000.123456789",
    "1.00000000000000001",
    "9007199254740993.0",
    "-1e400",
    "1E-400",
  ])("the id %s is kept as it was written", (id) => {
    expect(idOf(String.raw`{"note":"a \"1.5\" \\","list":[2.5,true],"id": ${id}}`)).toBe(id);
  });

  test("ids whose bytes are not text stay apart, and such bytes elsewhere do no harm", () => {
    const ids = () => [
      ...["\xfe", "\xff"].map((byte) => idOf(Buffer.from(`{"id":"a${byte}"}`, "latin1"))),
      ...["%FE", "%FF"].map((byte) => idOf(`id=a${byte}`, FORM)),
    ];
    expect(new Set(ids()).size).toBe(4);
    expect(ids()).toEqual(ids());
    expect(idOf(Buffer.from('{"id":"a","note":"\xff"}', "latin1"))).toBe("a");
  });

  test("a gzip body is verified and kept as it came, and inflated to find its type", async () => {
    const request = await send("razorpay", {
      body: gzipSync('{"event":"refund.created"}'),
      headers: { "content-encoding": "gzip" },
    });
    expect(inspect("razorpay", request)).toMatchObject({ eventType: "refund.created", body: request.body });
  });

  test("a source that this version cannot read refuses everything", () => {
    expect(kindOf("from-the-future", {}, {})).toBe("refused");
    expect(kindOf("none", { eventTypeFrom: 5 }, {})).toBe("refused");
  });
});
