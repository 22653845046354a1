import { randomUUID } from "node:crypto";
import { afterEach, vi } from "vitest";
import { outboxCodec } from "@/lib/core/mail/outbox-codec";
import { createApplicant } from "@/lib/market/participants/create-participants";
import { hashNewPassword } from "@/lib/office/accounts/passwords/passwords";
import { signInWithPassword } from "@/lib/office/accounts/sign-in/sign-in-with-password";
import { db, type Prisma } from "@/lib/platform/database";
import { useDatabase } from "../../support/database";

export const password = "walnut ferry lantern";
export const otherPassword = "copper meadow violin";
export const client = { network: "192.0.2.1", device: "Firefox on Linux" };

export function useAccounts() {
  useDatabase();
  afterEach(async () => {
    vi.unstubAllEnvs();
    await db.throttle.deleteMany();
  });
}

/** Nothing connects to this address: these tests read the outbox and never send it. */
export const setUpMail = () => vi.stubEnv("SMTP_URL", "smtp://127.0.0.1");

export const newAddress = () => `${randomUUID()}@example.org`;
export const tokenOf = (link: string | null | undefined) => link!.split("?")[0].split("/").at(-1)!;
export const signIn = (email: string, typed = password, from = client) =>
  signInWithPassword({ email, password: typed, client: from });

let passwordHash: string | undefined;

export async function addUser(fields: Partial<Prisma.UserCreateManyInput> = {}) {
  passwordHash ??= await hashNewPassword(password, "");
  return db.user.create({ data: { name: "Ana", email: newAddress(), passwordHash, ...fields } });
}

export const addAdministrator = () => addUser({ isAdministrator: true });

export const addCycle = (fields: Partial<Prisma.CycleCreateManyInput> = {}) =>
  db.cycle.create({ data: { name: "Spring match", ...fields } });

export const addApplicant = (cycleId: string, email: string | null = newAddress()) =>
  createApplicant(db, { cycleId, name: "Ben", email });

/** An institution with a director who has joined, and a colleague who has not. */
export async function addInstitution(cycleId: string, colleagueEmail = newAddress()) {
  const director = await addUser();
  const { id: institutionId } = await db.institution.create({
    data: {
      cycleId,
      name: randomUUID(),
      staff: { create: { name: "Dee", email: director.email, userId: director.id } },
    },
  });
  const colleague = await db.staffMember.create({
    data: { institutionId, name: "Cy", email: colleagueEmail, role: "coordinator" },
  });
  return { institutionId, director, colleague };
}

export async function mailTo(email: string) {
  const rows = await db.outboxMessage.findMany({ orderBy: { createdAt: "asc" } });
  const { decode } = outboxCodec();
  return rows.map((row) => decode(row.sealed)!).filter((message) => message.to === email);
}

export const mailedToken = async (email: string) =>
  tokenOf((await mailTo(email)).findLast((message) => message.link)?.link?.url);

export async function successes(attempts: Promise<unknown>[]) {
  return (await Promise.allSettled(attempts)).filter(({ status }) => status === "fulfilled").length;
}
