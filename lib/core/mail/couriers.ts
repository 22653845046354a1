import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { settings } from "@/lib/platform/settings";
import type { Illustrated } from "./letterhead";
import { MailFailure } from "./mail-failure";
import type { RenderedMessage } from "./message";
import { smtpCourier } from "./smtp-courier";

export interface Courier {
  /** How many messages it may be handed at once. */
  connections: number;
  maxPerMinute?: number;
  /**
   * `id` is the same on every attempt, so that a repeat can be recognised. Gives the server's
   * answer, or throws `MailFailure`.
   */
  deliver(id: string, message: RenderedMessage & Illustrated): Promise<string | undefined>;
  close(): void;
}

/** Plain text rather than MIME, whose line wrapping would break the links in two. */
function folderCourier(folder: string): Courier {
  return {
    connections: 4,
    async deliver(id, { to, subject, text }) {
      const time = new Date().toISOString().replace(/[-:.]/g, "");
      const name = `${time}-${to.replace(/[^\w@.+-]/g, "_").slice(0, 100)}-${id.slice(0, 8)}.txt`;
      const content = `To: ${to}\nSubject: ${subject}\n\n${text}`;
      try {
        await mkdir(folder, { recursive: true, mode: 0o700 });
        await writeFile(path.join(folder, name), content, { mode: 0o600 });
        return undefined;
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        throw new MailFailure("server", `The data folder cannot be written to (${code})`);
      }
    },
    close() {},
  };
}

export function openCourier(): Courier {
  const { smtpUrl, dataDir } = settings();
  return smtpUrl ? smtpCourier(smtpUrl) : folderCourier(path.join(dataDir, "mail"));
}
