import pg from "pg";
import { UsageError } from "@/lib/errors";
import { sentence } from "@/lib/text";

/** The error codes for a refused sign-in and for an unknown database. */
const WRONG_SETTING = /^(28|3D)/;

/** The lock that Prisma's own tools take to migrate. */
const MIGRATION_LOCK = 72707369;

/** Makes `sslmode` mean what it does in PostgreSQL. By default the driver treats every mode as verify-full. */
function withStandardTls(url: string): string {
  const query = new URLSearchParams(url.split("?")[1]);
  const mode = query.get("sslmode") ?? (query.has("ssl") ? undefined : process.env.PGSSLMODE);
  const isWeaker =
    mode === "require" || mode === "prefer" || (mode === "verify-ca" && query.has("sslrootcert"));
  if (!isWeaker || query.has("uselibpqcompat")) return url;
  return `${url}${url.includes("?") ? "&" : "?"}sslmode=${mode}&uselibpqcompat=true`;
}

const TLS_ADVICE: [symptom: RegExp, advice: string][] = [
  [
    /certificate/i,
    "In DATABASE_URL, name the server's authority with sslrootcert=FILE, or encrypt without checking it with sslmode=require.",
  ],
  [/does not support SSL/i, "Turn on TLS there, or put sslmode=disable in DATABASE_URL."],
  [/no encryption|SSL (off|required)/i, "Add sslmode=verify-full or sslmode=require to DATABASE_URL."],
];

export function connectionOptions(url: string): pg.ClientConfig {
  return {
    connectionString: withStandardTls(url),
    fallback_application_name: "idiometer",
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  };
}

/** Names a database without its password. */
export function describeConnection(client: pg.Client): string {
  return `${client.database} at ${client.host}:${client.port}`;
}

/** Opens a dedicated connection, outside the pool. */
export async function connectPostgres(url: string, options: pg.ClientConfig = {}): Promise<pg.Client> {
  const client = new pg.Client({ ...connectionOptions(url), ...options });
  // A broken connection also fails the next query, which is where it is handled.
  client.on("error", () => undefined);
  try {
    await client.connect();
    return client;
  } catch (error) {
    await client.end();
    const { code = "", message } = error as NodeJS.ErrnoException;
    const problem = `Cannot connect to the PostgreSQL database ${describeConnection(client)}: ${sentence(message || code)}`;
    const advice = TLS_ADVICE.find(([symptom]) => symptom.test(message))?.[1];
    if (WRONG_SETTING.test(code)) throw new UsageError(`${problem} ${advice ?? "Check DATABASE_URL."}`);
    throw new Error(advice ? `${problem} ${advice}` : problem);
  }
}

/** Runs `work` while no other process changes the schema. An open transaction is rolled back after it. */
export async function whileMigrating<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connectPostgres(url);
  try {
    await client.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    return await work(client);
  } finally {
    await client.end();
  }
}
