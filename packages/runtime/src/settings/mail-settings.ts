import { endpointOf } from "@webhookflow/core/network/endpoint";
import { isMailAddress, type Mailbox, type SmtpServer } from "@webhookflow/core/network/mail";
import { percentDecode } from "@webhookflow/core/network/percent-decode";

const SUBMISSION_PORT = 587;
const IMPLICIT_TLS_PORT = 465;
/** Named as Nodemailer names them. */
const OPTIONS = ["requireTLS", "ignoreTLS", "tls.rejectUnauthorized"];
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/i;

export function smtpUrl(text: string): SmtpServer {
  const url =
    /^smtps?:\/\/[^\s/?#]+\/?(\?[^\s#]*)?$/i.test(text) && URL.canParse(text) ? new URL(text) : null;
  if (!url?.hostname || Boolean(url.username) !== Boolean(url.password)) {
    throw new Error(
      "must be smtp://host:port or smtps://host:port, with user:password@ if it needs a login; " +
        "percent-encode any of / ? # % in the password",
    );
  }
  const options = url.searchParams;
  if (![...options].every(([name, value]) => OPTIONS.includes(name) && /^(true|false)$/.test(value)))
    throw new Error(`takes only the options ${OPTIONS.join(", ")}, each true or false`);

  const { host } = endpointOf(url);
  const port = Number(url.port || (url.protocol === "smtps:" ? IMPLICIT_TLS_PORT : SUBMISSION_PORT));
  const [user = "", pass = ""] = [url.username, url.password].map((part) => percentDecode(part).toString());
  return {
    host,
    port,
    tls: chooseTls(url, host, port),
    checksCertificate: options.get("tls.rejectUnauthorized") !== "false",
    login: user ? { user, pass } : null,
  };
}

export function mailbox(text: string): Mailbox {
  const [, name = "", address = text] = /^"?([^"<>\p{Cc}]*?)"? *<(.*)>$/u.exec(text) ?? [];
  if (isMailAddress(address)) return { name, address };
  throw new Error("must be an address, such as alerts@example.com or WebhookFlow <alerts@example.com>");
}

/** A password does not cross a network in the clear unless the URL says that it may. */
function chooseTls({ protocol, password, searchParams }: URL, host: string, port: number): SmtpServer["tls"] {
  if (protocol === "smtps:" || port === IMPLICIT_TLS_PORT) return "implicit";
  const required = searchParams.get("requireTLS");
  if (required === "true") return "required";
  if (searchParams.get("ignoreTLS") === "true") return "never";
  return required === null && password && !LOOPBACK.test(host) ? "required" : "if-offered";
}
