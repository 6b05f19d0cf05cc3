import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { findPgBouncer } from "@/scripts/pgbouncer.js";
import { scratchFolder, until } from "./espalier";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Puts PgBouncer in transaction mode in front of a database, with few connections for its clients to share. */
export async function throughPgBouncer(databaseUrl) {
  const url = new URL(databaseUrl);
  const [folder, port, name] = [scratchFolder(), await freePort(), url.pathname.slice(1)];
  const settings = [
    "[databases]",
    `${name} = host=127.0.0.1 port=${url.port} user=${url.username} password=${decodeURIComponent(url.password)}`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    "auth_type = any",
    "pool_mode = transaction",
    "default_pool_size = 5",
  ];
  writeFileSync(join(folder, "pgbouncer.ini"), settings.join("\n"));
  // PgBouncer refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const child = spawn(findPgBouncer(), [join(folder, "pgbouncer.ini")], user);
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  await until(() => expect(log).toContain("process up"));
  url.port = port;
  return url.href;
}
