import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";
import { reservePort } from "./ports.ts";

export interface ReceivedMail {
  from: string;
  to: string[];
  /** Names in lower case, with folded values on one line. */
  headers: Record<string, string>;
  /** With its quoted-printable encoding undone. */
  text: string;
  secure: boolean;
}

export interface MailServer {
  port: number;
  mails: ReceivedMail[];
  close(): Promise<void>;
}

/** An SMTP server on loopback that records what it is sent. By default it has no TLS and asks for no login. */
export async function startMailServer(options: SMTPServerOptions = {}): Promise<MailServer> {
  const port = await reservePort();
  const mails: ReceivedMail[] = [];
  const server = new SMTPServer({
    authOptional: !options.onAuth,
    disabledCommands: options.cert ? [] : ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(stream, { envelope: { mailFrom, rcptTo }, secure }, done) {
      text(stream).then((message) => {
        const from = mailFrom ? mailFrom.address : "";
        mails.push({ from, to: rcptTo.map(({ address }) => address), secure, ...parse(message) });
        done();
      }, done);
    },
    ...options,
  });
  // A client that gives up drops its connection.
  server.on("error", () => {});
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { port, mails, close: () => new Promise((resolve) => server.close(() => resolve())) };
}

function parse(message: string): Pick<ReceivedMail, "headers" | "text"> {
  const [head = "", body = ""] = message.split(/\r\n\r\n(.*)/s);
  const lines = head.replace(/\r\n[ \t]+/g, " ").split("\r\n");
  const headers = Object.fromEntries(
    lines.map((line) => line.split(/: *(.*)/s)).map(([name = "", value = ""]) => [name.toLowerCase(), value]),
  );
  if (headers["content-transfer-encoding"] !== "quoted-printable") return { headers, text: body };
  const escaped = body.replaceAll("=\r\n", "").replaceAll("%", "%25").replaceAll("=", "%");
  return { headers, text: decodeURIComponent(escaped) };
}
