import { execFile, execFileSync } from "node:child_process";
import { chmodSync, chownSync, copyFileSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Connector } from "@webhookflow/db/connection/connector";
import { readDatabaseUrl } from "@webhookflow/db/connection/url/read-database-url";
import { PostgresClient } from "@webhookflow/queue/postgres-client";
import { runCommand, runMigrate } from "@webhookflow/testkit/command";
import { connectSql } from "@webhookflow/testkit/databases";
import { reservePort } from "@webhookflow/testkit/ports";
import { startTestPostgres, type TestPostgres } from "@webhookflow/testkit/postgres";
import { postgres15Binaries } from "@webhookflow/testkit/programs";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { TEST_ENCRYPTION_KEY } from "@webhookflow/testkit/shared-servers";
import { describeWith, gatewayForTest, subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { afterAll, beforeAll, expect, test } from "vitest";

const HAS_IPV6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === "::1");
const PSQL = join(postgres15Binaries() ?? "", "psql");
const SESSION = `select concat_ws(' ', current_user, current_database(), ssl, client_dn, inet_server_addr(),
  current_setting('work_mem')) as session from pg_stat_ssl where pid = pg_backend_pid()`;
const ROLES = {
  app: "pw",
  odd: "p@:/ +?#'\\x",
  hash: "a#b?c",
  tls: "pw",
  plain: "pw",
  clear: "pw",
  holder: "",
};
const ACCESS = `local all all scram-sha-256
hostssl all holder all cert
hostnossl all tls all reject
hostssl all plain all reject
host all clear all password
host all all all scram-sha-256`;

/** The environment comes after a `|`. $A is the server's address, $DEAD a port that nothing listens on. */
const CONNECTS = `
postgres://app:pw@$A/app
postgresql://app:pw@localhost:$PORT/postgres?sslmode=require
postgres://app:pw@$A
postgres://app:pw@$A/app?sslmode=disable
postgres://app:pw@$A/app?sslmode=allow
postgres://tls:pw@$A/app?sslmode=allow
postgres://app:pw@$A/app?sslmode=prefer
postgres://plain:pw@$A/app?sslmode=prefer
postgres://app:pw@$A/app?sslmode=prefer&sslrootcert=$DIR/other.crt
postgres://app:pw@$A/app?sslmode=require&sslrootcert=$DIR/ca.crt
postgres://app:pw@$A/app?sslmode=verify-ca&sslrootcert=$DIR/ca.crt
postgres://app:pw@localhost:$PORT/app?sslmode=verify-full&sslrootcert=$DIR/ca.crt
postgres://app:pw@localhost:$PORT/app?sslmode=verify-full | HOME=$DIR/home
postgres://app:pw@db.test:$PORT/app?hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert=$DIR/ca.crt
postgres://app:pw@localhost:$PORT/app?ssl=true&sslrootcert=$DIR/ca.crt
postgres://app:pw@$A/app?requiressl=1&ssl_min_protocol_version=TLSv1.3&sslsni=0&sslcompression=0
postgres://holder@$A/app?sslcert=$DIR/holder.crt&sslkey=$DIR/holder.key
postgres://holder@$A/app?sslmode=require&sslcert=$DIR/holder.crt&sslkey=$DIR/locked.key&sslpassword=open
postgres://app:pw@$A/app?sslmode=require&channel_binding=require
postgres://app:pw@$A/app?channel_binding=disable&gssencmode=disable
postgres://clear:pw@$A/app
postgres://app:pw@127.0.0.1:$DEAD,$A/app
postgres://app:pw@127.0.0.1:$DEAD,$A/app?target_session_attrs=any&connect_timeout=4
postgres://app:pw@/app?host=127.0.0.1,127.0.0.1&port=$DEAD,$PORT&target_session_attrs=read-write
postgres://app:pw@/app?host=$DIR&port=$PORT&sslmode=require
postgres://app:pw@$ENCODED_DIR:$PORT/app
postgres://nobody:no@127.0.0.1:$DEAD/none?user=app&password=pw&port=$PORT&dbname=app
postgres://odd:p%40%3A%2F%20+%3F%23'%5Cx@$A/app
postgres://$A/?user=odd&password=p@:/%20+%3F%23'%5Cx&dbname=app
postgres://hash:a#b?c@$A/app
postgres://app:pw@$A/app?options=-c%20work_mem%3D7MB&application_name=mine&client_encoding=LATIN1
postgres://app:pw@$A/app?keepalives=1&keepalives_idle=30&keepalives_interval=5&keepalives_count=3&tcp_user_timeout=9000
postgres:// | PGHOST=127.0.0.1 PGPORT=$PORT PGUSER=app PGPASSWORD=pw PGDATABASE=postgres PGOPTIONS=--work_mem=9MB
postgres://app:pw@$A/app | PGSSLMODE=disable
postgres://app:pw@$A/app?sslmode=require | PGSSLMODE=disable
postgres://odd@127.0.0.1:$DEAD,$A/app | HOME=$DIR/home
postgres://odd@$A/app?passfile=$DIR/home/.pgpass
postgres:///?service=mine | HOME=$DIR/home
host=127.0.0.1 port=$PORT user=app password=pw
host = $DIR port=$PORT dbname='app' user=odd password='p@:/ +?#\\'\\\\x'
${HAS_IPV6 ? "postgres://app:pw@[::1]:$PORT/app" : ""}`;

const FAILS = `
postgres://app:wrong@$A/app
postgres://tls:pw@$A/app?sslmode=disable
postgres://plain:pw@$A/app?sslmode=require
postgres://app:pw@$A/app?sslmode=require&sslrootcert=$DIR/other.crt
postgres://app:pw@$A/app?sslmode=verify-ca
postgres://app:pw@$A/app?sslmode=verify-ca&sslrootcert=$DIR/other.crt
postgres://app:pw@$A/app?sslmode=verify-full&sslrootcert=$DIR/ca.crt
postgres://app:pw@localhost:$PORT/app?sslmode=verify-full&sslrootcert=$DIR/missing.crt
postgres://app:pw@$A/app | PGSSLMODE=verify-ca PGSSLROOTCERT=$DIR/other.crt
postgres://app:pw@$A/app?sslmode=verify_full
postgres://app:pw@$A/app?sslmod=require
postgres://holder@$A/app?sslmode=require&sslcert=$DIR/holder.crt&sslkey=$DIR/locked.key&sslpassword=wrong
postgres://app:pw@$A/app?sslmode=disable&channel_binding=require
postgres://clear:pw@$A/app?channel_binding=require
postgres://app:pw@$A/app?gssencmode=require
postgres://app:pw@$A/app?target_session_attrs=standby
postgres://odd@$A/app?passfile=$DIR/public.pgpass
postgres://app:pw@$A/app?service=none
host=127.0.0.1,127.0.0.1 port=$PORT,$PORT,$PORT user=app password=pw`;

describeWith(["openssl", "psql"], "DATABASE_URL", () => {
  const folder = createScratchFolder("urls");
  const file = (name) => join(folder.path, name);
  let postgres: TestPostgres;
  let deadPort: number;

  beforeAll(async () => {
    chmodSync(folder.path, 0o777);
    deadPort = await reservePort();
    const listen_addresses = HAS_IPV6 ? "127.0.0.1,::1" : "127.0.0.1";
    postgres = await startTestPostgres({
      settings: { unix_socket_directories: folder.path, listen_addresses },
    });
    writeCertificates();
    writeHome();
    const sql = connectSql(postgres.url);
    for (const [role, password] of Object.entries(ROLES)) {
      await sql.unsafe(`create role ${role} login password $$${password}$$`);
    }
    await sql`create database app owner app`;
    await sql`alter system set ssl = on`;
    await sql`alter system set ssl_ca_file = 'ca.crt'`;
    await sql.end();
    await postgres.stop();
    const { uid, gid } = statSync(postgres.directory);
    writeFileSync(file("pg_hba.conf"), ACCESS);
    for (const name of ["ca.crt", "server.crt", "server.key", "pg_hba.conf"]) {
      copyFileSync(file(name), join(postgres.directory, name));
      chownSync(join(postgres.directory, name), uid, gid);
    }
    await postgres.start();
    await runMigrate({ DATABASE_URL: fill("postgres://app:pw@$A/app"), ENCRYPTION_KEY: TEST_ENCRYPTION_KEY });
  });
  afterAll(() => postgres?.close().finally(folder.remove));

  function writeCertificates() {
    const openssl = (line) => execFileSync("openssl", line.split(" "), { cwd: folder.path, stdio: "pipe" });
    const issue = (name, more = "") =>
      openssl(
        `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.crt${more}`,
      );
    issue("ca");
    issue("other");
    issue("holder", " -CA ca.crt -CAkey ca.key");
    issue("server", " -CA ca.crt -CAkey ca.key -addext subjectAltName=DNS:localhost,DNS:db.test");
    openssl("pkey -in holder.key -aes256 -passout pass:open -out locked.key");
  }

  function writeHome() {
    mkdirSync(file("home/.postgresql"), { recursive: true });
    copyFileSync(file("ca.crt"), file("home/.postgresql/root.crt"));
    const passwords = fill("# comment\n*:$DEAD:*:*:wrong\n127.0.0.1:$PORT:*:odd:p@\\:/ +?#'\\\\x\n");
    writeFileSync(file("home/.pgpass"), passwords, { mode: 0o600 });
    writeFileSync(file("public.pgpass"), passwords);
    chmodSync(file("public.pgpass"), 0o644);
    const services = "[other]\nport=1\n[mine]\nhost=127.0.0.1\nport=$PORT\nuser=app\npassword=pw\n";
    writeFileSync(file("home/.pg_service.conf"), fill(services));
  }

  function fill(text) {
    const values = {
      A: `127.0.0.1:${postgres.port}`,
      PORT: postgres.port,
      DEAD: deadPort,
      DIR: folder.path,
      ENCODED_DIR: encodeURIComponent(folder.path),
    };
    return text.replace(/\$([A-Z_]+)/g, (_, name) => values[name]);
  }

  /** The session that each client gets, or null. */
  async function sessions(line) {
    const [text, variables = ""] = fill(line).split(" | ");
    const pairs = [...variables.matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => [name, value]);
    const env = {
      PATH: process.env.PATH,
      HOME: folder.path,
      PGHOST: folder.path,
      ...Object.fromEntries(pairs),
    };
    const connector = () => new Connector(readDatabaseUrl(text, env));
    const [psql, postgresJs, pg] = await Promise.all(
      [
        async () => (await promisify(execFile)(PSQL, ["-XwAtc", SESSION, text], { env })).stdout.trim(),
        async () => {
          const sql = connector().createSql({ name: "test" }, { max: 1 });
          return (await sql.unsafe(SESSION).finally(() => sql.end()))[0].session;
        },
        async () => {
          const client = await new PostgresClient({
            connector: connector(),
            purpose: { name: "test" },
          }).connect();
          return (await client.query(SESSION).finally(() => client.end())).rows[0].session;
        },
      ].map((ask) => ask().catch(() => null)),
    );
    return { psql, postgresJs, pg };
  }

  const lines = (text) => text.trim().split("\n");

  test.each(lines(CONNECTS))("both drivers get the session that psql gets: %s", async (line) => {
    const { psql, ...drivers } = await sessions(line);
    expect(psql).not.toBeNull();
    expect(drivers).toEqual({ postgresJs: psql, pg: psql });
  });

  test("ssl=true checks the certificate, though psql does not", async () => {
    expect(await sessions("postgres://app:pw@$A/app?ssl=true")).toMatchObject({ postgresJs: null, pg: null });
  });

  test.each(lines(FAILS))("both drivers fail where psql does: %s", async (line) => {
    expect(await sessions(line)).toEqual({ psql: null, postgresJs: null, pg: null });
  });

  test.each([
    ["postgres://app:pw@$A/app?work_mem=5MB&max=3&prepare=false", /5MB$/],
    ["postgres://app:pw@$A/app?options=-c+work_mem%3D6MB&ssl=require", /^app app t .*6MB$/],
    ["postgres://app:pw@$A/app?require_auth=scram-sha-256&load_balance_hosts=random", /^app app t/],
  ])("what only the drivers or a later psql take works too: %s", async (line, session) => {
    const expected = expect.stringMatching(session);
    expect(await sessions(line)).toMatchObject({ postgresJs: expected, pg: expected });
  });

  test.each([
    ["clear:hunter2@$A/app?require_auth=scram-sha-256", /require_auth forbids/],
    ["app:hunter2@$A/app?sslmode=verify-ca", /certificate.*Check sslrootcert/],
    [
      "app:hunter2@$A/app?sslmode=verify-full&sslrootcert=$DIR/missing.crt",
      /missing\.crt.*Check sslrootcert/,
    ],
    ["app:pw@$A/app?colour=blue", /"colour".*remove that parameter/],
  ])("what cannot be honoured gets one clear line: %s", async (url, message) => {
    const settings = { DATABASE_URL: fill(`postgres://${url}`), ENCRYPTION_KEY: TEST_ENCRYPTION_KEY };
    const { code, stderr } = await runCommand(["migrate"], { settings });
    expect(code).toBe(1);
    expect(lines(stderr)).toEqual([expect.stringMatching(message)]);
    expect(stderr).not.toContain("hunter2");
  });

  test("a gateway delivers with an ORM's URL, a private CA and several hosts, and says what it ignores", async () => {
    const DATABASE_URL = fill(
      "postgres://app@127.0.0.1:$DEAD,$A/app?sslmode=require&schema=public&pgbouncer=true",
    );
    const gateway = await gatewayForTest({
      database: { url: fill("postgres://app:pw@$A/app") },
      settings: { DATABASE_URL, PGPASSWORD: "pw", PGTARGETSESSIONATTRS: "any", PGSSLMODE: "verify-full" },
    });
    const source = await gateway.createSource();
    await gateway.createSubscription({ targetUrl: (await subscriberForTest()).url });

    await gateway.waitForEvent((await gateway.send(source)).body.eventId, "DELIVERED");

    expect((await gateway.api.get("/api/system")).body.queue.reachable).toBe(true);
    expect(gateway.logs()).toContain("which are ignored: schema, pgbouncer");
  });
});
