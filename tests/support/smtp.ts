import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { simpleParser, type ParsedMail } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A code, or a whole reply such as "550 5.1.1 No such user". */
type Reply = number | string;

function refusal(reply: Reply | undefined) {
  if (!reply) return null;
  const [code, ...words] = String(reply).split(" ");
  return Object.assign(new Error(words.join(" ") || "Refused"), { responseCode: Number(code) });
}

/**
 * A real SMTP server on loopback. `refusals` holds its reply to an address, or under "DATA" to
 * every message. It takes the password "mail-password", and the access tokens in `tokens`.
 */
export async function startSmtpServer({ hangsUpAfterEach = false } = {}) {
  const received: (ParsedMail & { recipients: string[]; greeting: string; at: number })[] = [];
  const refusals = new Map<string, Reply>();
  const tokens = new Set<string>();
  const seen = { logins: 0, offers: 0, mostConnections: 0 };
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    authMethods: ["PLAIN", "LOGIN", "XOAUTH2"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth({ username, password, accessToken }, _session, done) {
      seen.logins++;
      if (password === "mail-password" || tokens.has(accessToken)) done(null, { user: username });
      else done(new Error("Wrong password"));
    },
    onRcptTo({ address }, _session, done) {
      seen.offers++;
      seen.mostConnections = Math.max(seen.mostConnections, server.connections.size);
      done(refusal(refusals.get(address)));
    },
    onData(stream, { id, envelope, hostNameAppearsAs: greeting }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      simpleParser(stream).then((mail) => {
        if (refusals.has("DATA")) return done(refusal(refusals.get("DATA")));
        received.push({ ...mail, recipients, greeting, at: Date.now() });
        done();
        if (hangsUpAfterEach) [...server.connections].find((each) => each.id === id)?.close();
      }, done);
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address() as AddressInfo;
  return {
    url: `smtp://office:mail-password@127.0.0.1:${port}`,
    received,
    refusals,
    tokens,
    seen,
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}

export type TestSmtpServer = Awaited<ReturnType<typeof startSmtpServer>>;
