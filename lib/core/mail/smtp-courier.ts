import { isIP } from "node:net";
import os from "node:os";
import { createTransport } from "nodemailer";
import { parseConnectionUrl } from "nodemailer/lib/shared/index.js";
import type SMTPPool from "nodemailer/lib/smtp-pool/index.js";
import { emailAddress } from "@/lib/platform/fields";
import { isLoopback } from "@/lib/platform/mail-settings";
import { settings } from "@/lib/platform/settings";
import { accessToken, forgetAccessToken } from "./access-token";
import type { Courier } from "./couriers";
import { lostConnection, MailFailure, smtpFailure } from "./mail-failure";

/** As many as Microsoft 365 allows a mailbox. */
const CONNECTIONS = 3;

/** Relays distrust a greeting that is no full name, and a container's host name never is one. */
function greetingName(...hosts: string[]): string | undefined {
  return [os.hostname(), ...hosts].find((host) => host.includes(".") && !isIP(host));
}

export function smtpCourier(smtpUrl: string): Courier {
  const { baseUrl, mail } = settings();
  const { hostname } = new URL(baseUrl);
  const { oauth } = mail;
  const address = mail.from?.address ?? `no-reply@${hostname}`;
  const given = parseConnectionUrl(smtpUrl) as Partial<SMTPPool.Options>;
  const connections = mail.maxConnections ?? (Number(given.maxConnections) || CONNECTIONS);
  const options: SMTPPool.Options & { maxRequeues: number } = {
    pool: true,
    connectionTimeout: 15_000,
    socketTimeout: 60_000,
    name: greetingName(hostname, address.split("@")[1]),
    ...(oauth && { requireTLS: !isLoopback(new URL(smtpUrl)) }),
    ...given,
    ...(oauth && { auth: { type: "OAuth2", user: given.auth?.user } }),
    maxConnections: connections,
    // Otherwise the pool reconnects for ever to a relay that closes without a word.
    maxRequeues: 0,
  };
  const transport = createTransport(options);
  if (oauth) {
    transport.set("oauth2_provision_cb", (_user, renew, done) => {
      if (renew) forgetAccessToken();
      accessToken(oauth).then((token) => done(null, token), done);
    });
  }

  let hasDelivered = false;
  return {
    connections,
    maxPerMinute: mail.maxPerMinute,
    async deliver(id, { sender, ...message }) {
      // One plain address only: nodemailer would also take a list.
      if (!emailAddress.safeParse(message.to).success) {
        throw new MailFailure("recipient", "Not an email address");
      }
      const from = { name: mail.from?.name || sender || (mail.from ? "" : "Tiermatch"), address };
      const messageId = `<${id}@${hostname}>`;
      const headers = { "Auto-Submitted": "auto-generated" };
      const send = (): Promise<{ response: string }> =>
        transport.sendMail({ ...message, from, messageId, headers });
      try {
        const { response } = await send().catch((error: unknown) => {
          // Relays end a connection that has served a while, which is no fault.
          if (hasDelivered && lostConnection(error)) return send();
          throw error;
        });
        hasDelivered = true;
        return response;
      } catch (error) {
        if ((error as { code?: string }).code === "EAUTH") forgetAccessToken();
        throw Object.assign(smtpFailure(error), {
          answer: (error as { response?: string }).response,
        });
      }
    },
    close: () => transport.close(),
  };
}
