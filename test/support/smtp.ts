import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

const PASSWORD = "p@ss/word#1";

/** A real mail server on loopback that wants TLS and a login. It stops when the test ends. */
export async function startSmtp({ secure = false, port = 0 } = {}) {
  const received = [];
  /** An address, to the code with which it is turned away, or to a code and its words. */
  const refusals = new Map();
  /** `beforeAnswer` may throw an error with a `responseCode`, to refuse the message. */
  const hooks = { beforeAnswer: async () => {} };
  const server = new SMTPServer({
    secure,
    logger: false,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ username, password }, _session, done) =>
      username === "mailer" && password === PASSWORD
        ? done(null, { user: username })
        : done(new Error("Wrong login")),
    onRcptTo({ address }, _session, done) {
      const [responseCode, words = "No such mailbox"] = [refusals.get(address)].flat();
      done(responseCode && Object.assign(new Error(words), { responseCode }));
    },
    async onData(stream, { envelope, secure: isEncrypted }, done) {
      const raw = Buffer.concat(await stream.toArray());
      const to = envelope.rcptTo.map(({ address }) => address);
      received.push({ ...(await simpleParser(raw)), to, raw, isEncrypted });
      await hooks.beforeAnswer().then(() => done(), done);
    },
  });
  // A client that distrusts the certificate hangs up, which the server reports as an error.
  server.on("error", () => {});
  await new Promise((resolve) => server.listen(port, "127.0.0.1", resolve));
  const stop = () => new Promise((resolve) => server.close(resolve));
  onTestFinished(stop);
  const address = `mailer:${encodeURIComponent(PASSWORD)}@127.0.0.1:${server.server.address().port}`;
  return {
    url: `${secure ? "smtps" : "smtp"}://${address}?tls.rejectUnauthorized=false`,
    port: server.server.address().port,
    received,
    refusals,
    hooks,
    stop,
    recipients: () => received.flatMap(({ to }) => to).sort(),
  };
}
