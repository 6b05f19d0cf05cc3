import { connect } from "./connect";

/** Connects once, and throws if Espalier can't keep its data there. Tells whether a pooler is in between. */
export async function probe(url: string): Promise<{ pooled: boolean }> {
  const sql = connect(url, { size: 1, pooled: true }).$client;
  try {
    const answer = await sql<[{ major: number; encoding: string; pid: number }]>`
      select current_setting('server_version_num')::int / 10000 as major,
             current_setting('server_encoding') as encoding,
             pg_backend_pid() as pid`;
    const [{ major, encoding, pid }] = answer;
    if (major < 15) throw new Error(`it is Postgres ${major}, and must be 15 or later`);
    if (encoding !== "UTF8") throw new Error(`its encoding is ${encoding}, and must be UTF8`);
    // A pooler reports a made-up process id when the client connects, which differs from that of the real backend.
    return { pooled: answer.state.pid !== pid };
  } finally {
    await sql.end({ timeout: 0 });
  }
}
