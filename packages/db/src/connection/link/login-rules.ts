import { connectionError } from "../connection-error.ts";
import type { DatabaseUrl } from "../url/read-database-url.ts";

const ACCEPTED = 0;
const SCRAM_OFFER = 10;
const SCRAM_PROOF = 12;
const METHODS: Record<number, string> = { 3: "password", 5: "md5", 7: "gss", 9: "sspi", 10: "scram-sha-256" };

/** Holds the server to `require_auth` and `channel_binding=require`, which the `pg` driver does not know. */
export class LoginRules {
  readonly #url: DatabaseUrl;
  readonly #encrypted: boolean;
  #method: string | undefined;
  #proved = false;

  constructor(url: DatabaseUrl, encrypted: boolean) {
    this.#url = url;
    this.#encrypted = encrypted;
  }

  /** Given the body of an authentication message, says why it must not be answered. */
  refuse(body: Buffer): Error | undefined {
    const request = body.length < 4 ? -1 : body.readInt32BE(0);
    this.#proved ||= request === SCRAM_PROOF;
    if (request === ACCEPTED && this.#method === METHODS[SCRAM_OFFER] && !this.#proved) {
      return refusal("the server did not prove that it knows the password");
    }
    const method = request === ACCEPTED && !this.#method ? "none" : METHODS[request];
    if (!method) return undefined;
    this.#method = method;
    if (!this.#url.authMethods.includes(method)) {
      return refusal(`the server's way to log in is "${method}", which require_auth forbids`);
    }
    const binds = this.#encrypted && request === SCRAM_OFFER && body.includes("SCRAM-SHA-256-PLUS");
    if (this.#url.channelBinding !== "require" || binds) return undefined;
    return refusal(
      "channel_binding=require needs TLS and a SCRAM password, and the server does not offer both",
    );
  }
}

function refusal(message: string): Error {
  return connectionError("LOGIN_REFUSED", message);
}
