import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { createTransport } from "nodemailer";
import { emailAddress } from "@/lib/platform/fields";
import { settings } from "@/lib/platform/settings";
import type { RenderedMessage } from "./message";

export interface Courier {
  /** `id` is the same on every attempt, so that a repeat can be recognised. */
  deliver(id: string, message: RenderedMessage): Promise<void>;
  close(): void;
}

/** No later attempt would do better. */
export class UndeliverableError extends Error {}

function refusesMessage(error: unknown): error is { responseCode: number } {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  // A refused password or sender is the operator's to fix, and the message can wait for that.
  return responseCode >= 550 && (command === "RCPT TO" || command === "DATA");
}

function smtpCourier(smtpUrl: string): Courier {
  const { baseUrl, mailFrom } = settings();
  const { hostname } = new URL(baseUrl);
  const url = new URL(smtpUrl);
  // Beside a URL nodemailer takes no other options.
  const defaults = { pool: "true", connectionTimeout: "15000", socketTimeout: "60000" };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, value);
  }
  const transport = createTransport(url.href);
  return {
    async deliver(id, { to, subject, text }) {
      // One plain address only: nodemailer would also take a list.
      if (!emailAddress.safeParse(to).success) throw new UndeliverableError("Not an email address");
      try {
        await transport.sendMail({
          from: mailFrom ?? { name: "Tiermatch", address: `no-reply@${hostname}` },
          to,
          subject,
          text,
          messageId: `<${id}@${hostname}>`,
          headers: { "Auto-Submitted": "auto-generated" },
        });
      } catch (error) {
        if (!refusesMessage(error)) throw error;
        throw new UndeliverableError(`Refused by the mail server (${error.responseCode})`);
      }
    },
    close: () => transport.close(),
  };
}

/** Plain text rather than MIME, whose line wrapping would break the links in two. */
function folderCourier(folder: string): Courier {
  return {
    async deliver(id, { to, subject, text }) {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      const time = new Date().toISOString().replace(/[-:.]/g, "");
      const name = `${time}-${to.replace(/[^\w@.+-]/g, "_").slice(0, 100)}-${id.slice(0, 8)}.txt`;
      const content = `To: ${to}\nSubject: ${subject}\n\n${text}`;
      await writeFile(path.join(folder, name), content, { mode: 0o600 });
    },
    close() {},
  };
}

export function openCourier(): Courier {
  const { smtpUrl, dataDir } = settings();
  return smtpUrl ? smtpCourier(smtpUrl) : folderCourier(path.join(dataDir, "mail"));
}
