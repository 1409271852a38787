import { HaggleError } from "@haggle/core";
import { loadPeer } from "../../shared/checks.js";
import type { Connection } from "./sql.js";

const CONNECT_MS = 20_000;

export async function connectToServer(url: string): Promise<Connection> {
  const { default: pg } = await loadPeer("A PostgreSQL server", "pg", () => import("pg"));
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_MS });
    // A connection that is lost while idle fails the next query, and must not end the process.
    client.on("error", () => {});
    await client.connect();
    return {
      async query(text, parameters = []) {
        const { rows, rowCount } = await client.query(text, [...parameters]);
        return { rows, count: rowCount ?? 0 };
      },
      script: (text) => client.query(text),
      close: () => client.end(),
    };
  } catch (cause) {
    const { message, code } = Object(cause);
    // The URL is left out, as it may hold a password.
    throw new HaggleError(
      "retail/connection",
      `Cannot connect to the PostgreSQL server (${message || code}). Check the URL, and that the server runs.`,
      { cause },
    );
  }
}
