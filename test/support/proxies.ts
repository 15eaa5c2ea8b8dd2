import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, serverAccount } from "./postgres";
import { findProgram } from "./programs";
import { temporaryFolder } from "./temporary";

export const PGBOUNCER = findProgram(["pgbouncer"], ["/usr/sbin"]);
export const NGINX = findProgram(["nginx"], ["/usr/sbin"]);

/** A folder that any account can read, with a self-signed certificate for 127.0.0.1. */
export function makeCertificate() {
  const folder = temporaryFolder();
  const [cert, key] = [path.join(folder, "cert.pem"), path.join(folder, "key.pem")];
  const request = "req -x509 -nodes -days 1 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=test";
  const names = ["-addext", "subjectAltName=IP:127.0.0.1"];
  execFileSync("openssl", [...request.split(" "), ...names, "-out", cert, "-keyout", key], { stdio: "pipe" });
  chmodSync(folder, 0o755);
  chmodSync(key, 0o644);
  return { folder, cert, key };
}

/** Waits until the program listens, and gives the function that stops it. */
async function startListener(program: string, args: string[], port: number, account = {}) {
  const child = spawn(program, args, { ...account, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const exited = once(child, "exit");
  for (;;) {
    const socket = connect(port, "127.0.0.1");
    const isUp = await once(socket, "connect").catch(() => false);
    socket.destroy();
    if (isUp) return async () => void (child.kill(), await exited);
    if (child.exitCode !== null) throw new Error(`${program} did not start: ${log}`);
    await sleep(10);
  }
}

/** A real PgBouncer in session mode before a database. It insists on TLS. */
export async function startPgBouncer(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const { folder, cert, key } = makeCertificate();
  const port = await freePort();
  const login = `user=${url.username}${url.password && ` password=${decodeURIComponent(url.password)}`}`;
  const settings = path.join(folder, "pgbouncer.ini");
  const lines = [
    "[databases]",
    `* = host=${url.hostname} port=${url.port || 5432} ${login}`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    "auth_type = any",
    "pool_mode = session",
    "client_tls_sslmode = require",
    `client_tls_cert_file = ${cert}`,
    `client_tls_key_file = ${key}`,
  ];
  writeFileSync(settings, lines.join("\n"));
  const stop = await startListener(PGBOUNCER!, [settings], port, serverAccount());
  url.host = `127.0.0.1:${port}`;
  return { url: url.href, cert, stop };
}

/** A real nginx that ends TLS before a server, set up as the manual says. */
export function startTlsProxy(port: number, upstream: string) {
  const { folder, cert, key } = makeCertificate();
  const settings = path.join(folder, "nginx.conf");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
  writeFileSync(
    settings,
    `daemon off; master_process off; pid ${folder}/pid; events {}
    http {
      access_log off;
      ${temporary.map((kind) => `${kind}_temp_path ${folder}/${kind};`).join(" ")}
      server {
        listen 127.0.0.1:${port} ssl;
        ssl_certificate ${cert};
        ssl_certificate_key ${key};
        location / {
          proxy_pass ${upstream};
          proxy_set_header Host $http_host;
          proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        }
      }
    }`,
  );
  return startListener(NGINX!, ["-e", "stderr", "-c", settings], port);
}
