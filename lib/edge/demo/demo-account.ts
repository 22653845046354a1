import type { Actor } from "@/lib/core/actor";
import type { Transaction } from "@/lib/platform/database";

/** The account of a person in the demo. None has a password. */
export function accountOf(tx: Transaction, name: string, isAdministrator = false): Promise<Actor> {
  const mailbox = name
    .normalize("NFD")
    .replace(/[^\w ]/g, "")
    .replace(" ", ".");
  const email = `${mailbox.toLowerCase()}@example.org`;
  return tx.user.upsert({ where: { email }, update: {}, create: { email, name, isAdministrator } });
}
