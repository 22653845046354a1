import { describe, expect, test, vi } from "vitest";
import { returnPath } from "@/app/_server/return-path";
import { fromNow, HOUR } from "@/lib/core/durations";
import { describeClient } from "@/lib/office/accounts/client";
import { DEMO_ACCOUNTS } from "@/lib/office/accounts/demo-accounts";
import { hashNewPassword } from "@/lib/office/accounts/passwords/passwords";
import {
  endSignIn,
  revokeOtherSignIns,
  revokeSignIn,
} from "@/lib/office/accounts/sign-in/end-sign-ins";
import { signInToDemo } from "@/lib/office/accounts/sign-in/sign-in-to-demo";
import { signInWithIdentity } from "@/lib/office/accounts/sign-in/sign-in-with-identity";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { ThrottledError } from "@/lib/office/accounts/throttle";
import { viewAccount } from "@/lib/office/accounts/view-account";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import {
  addUser,
  client,
  newAddress,
  otherPassword,
  password,
  signIn,
  useAccounts,
} from "./support";

useAccounts();

const refusalOf = (attempt: Promise<unknown>) =>
  attempt.then(
    () => null,
    (error: Error) => error,
  );

describe("with a password", () => {
  test("gives the actor, keeps only hashes, and is recorded", async () => {
    const { id, name, email, passwordHash } = await addUser();
    const token = await signIn(email);
    expect(await findActor(token)).toEqual({ id, name, email, isAdministrator: false });
    expect(passwordHash).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);
    expect(JSON.stringify(await db.signIn.findMany())).not.toContain(token);
    expect(await db.auditEvent.count({ where: { actorId: id, action: "account.signed-in" } })).toBe(
      1,
    );
  });

  test("a wrong password, no password and no account are refused alike", async () => {
    const addresses = [
      (await addUser()).email,
      (await addUser({ passwordHash: null })).email,
      newAddress(),
    ];
    for (const email of addresses) {
      await expect(signIn(email, otherPassword)).rejects.toThrow(
        "That email address and password do not match an account.",
      );
    }
  });

  test.each(["known", "unknown"])(
    "simultaneous guesses at a %s address stop at eight",
    async (kind) => {
      const email = kind === "known" ? (await addUser()).email : newAddress();
      const refusals = await Promise.all(
        Array.from({ length: 12 }, () => refusalOf(signIn(email, otherPassword))),
      );
      expect(refusals.filter((error) => error instanceof ThrottledError)).toHaveLength(4);
      await expect(signIn(email)).rejects.toThrow("Try again in 15 minutes");
    },
  );

  test("one network's guesses do not lock the owner out, and the limit lapses", async () => {
    const { email } = await addUser();
    const stranger = { ...client, network: "192.0.2.99" };
    for (let guess = 0; guess < 40; guess++)
      await refusalOf(signIn(email, otherPassword, stranger));
    expect(await findActor(await signIn(email))).not.toBeNull();
    await db.throttle.updateMany({ data: { resetsAt: fromNow(-1000) } });
    expect(await findActor(await signIn(email, password, stranger))).not.toBeNull();
  });

  test("changing network does not lift the account's limit", async () => {
    const { email } = await addUser();
    const guess = (n: number) =>
      signIn(email, otherPassword, { ...client, network: `192.0.2.${n}` });
    for (let n = 0; n < 30; n++) await expect(guess(n)).rejects.toThrow("do not match");
    await expect(guess(30)).rejects.toThrow(ThrottledError);
  });

  test("honest sign-ins use up no limit, even in a rush", async () => {
    const { id, email } = await addUser();
    await Promise.allSettled(Array.from({ length: 20 }, () => signIn(email)));
    expect(await db.signIn.count({ where: { userId: id } })).toBeGreaterThanOrEqual(8);
    expect(await findActor(await signIn(email))).not.toBeNull();
  });

  test.each([
    "short one",
    "qwertyuiop",
    "Tiermatch2027!",
    "abababababab",
    "ana.ruiz@example.org",
    "x y".repeat(99),
  ])("%s is refused as a new password", async (weak) => {
    await expect(hashNewPassword(weak, "ana.ruiz@example.org")).rejects.toMatchObject({
      field: "password",
    });
  });
});

describe("a sign-in", () => {
  test("ends on signing out, when idle and when old", async () => {
    const { id: userId, email } = await addUser();
    const signedOut = await signIn(email);
    await endSignIn(signedOut);
    expect(await findActor(signedOut)).toBeNull();
    for (const data of [{ lastSeenAt: fromNow(-13 * HOUR) }, { expiresAt: fromNow(-1000) }]) {
      const token = await signIn(email);
      await db.signIn.updateMany({ where: { userId }, data });
      expect(await findActor(token)).toBeNull();
    }
  });

  test("is kept alive by use", async () => {
    const { id: userId, email } = await addUser();
    const token = await signIn(email);
    await db.signIn.updateMany({ where: { userId }, data: { lastSeenAt: fromNow(-11 * HOUR) } });
    expect(await findActor(token)).not.toBeNull();
    expect(await db.signIn.count({ where: { userId, lastSeenAt: { gt: fromNow(-HOUR) } } })).toBe(
      1,
    );
  });

  test("is revoked by its owner and by nobody else", async () => {
    const actor = await addUser();
    const [token, phone, tablet] = [
      await signIn(actor.email),
      await signIn(actor.email),
      await signIn(actor.email),
    ];
    const { signIns } = await viewAccount({ actor, token: phone });
    const signInId = signIns.find(({ isCurrent }) => isCurrent)!.id;
    await expect(revokeSignIn({ actor: await addUser(), signInId })).rejects.toThrow(NotFoundError);
    await revokeSignIn({ actor, signInId });
    expect(await findActor(phone)).toBeNull();
    expect(await findActor(tablet)).not.toBeNull();
    await revokeOtherSignIns({ actor, token });
    expect(await findActor(tablet)).toBeNull();
    expect(await findActor(token)).not.toBeNull();
  });
});

test("one-click sign-in needs the demo, and one of its accounts", async () => {
  const { email } = await addUser({ email: DEMO_ACCOUNTS[0].email, passwordHash: null });
  await expect(signInToDemo({ email, client })).rejects.toThrow(NotFoundError);
  vi.stubEnv("TIERMATCH_DEMO", "1");
  expect(await findActor(await signInToDemo({ email, client }))).toMatchObject({ email });
  await expect(signInToDemo({ email: (await addUser()).email, client })).rejects.toThrow(
    NotFoundError,
  );
});

describe("with an identity provider", () => {
  async function arrive(sub: string, email: string, email_verified: unknown = true) {
    const claims = { iss: "https://login.example.org", sub, email, email_verified };
    const outcome = await signInWithIdentity({ claims, client });
    return "token" in outcome ? (await findActor(outcome.token))?.id : outcome.refusal;
  }

  test("links a confirmed account, then follows the subject and not the address", async () => {
    const { id, email } = await addUser({ emailConfirmed: true });
    expect(await arrive("first", email.toUpperCase())).toBe(id);
    expect(await arrive("first", newAddress())).toBe(id);
    expect(await arrive("successor", email)).toBe("unlinkable-account");
  });

  test("never links on an address that either side has not verified", async () => {
    expect(await arrive("a", (await addUser()).email)).toBe("unlinkable-account");
    const { email } = await addUser({ emailConfirmed: true });
    expect(await arrive("b", email, false)).toBe("unverified-address");
    expect(await arrive("b", email, "false")).toBe("unverified-address");
  });
});

test.each([
  "//example.org",
  "/\\example.org",
  "/.//example.org",
  "/\t/example.org",
  "https://example.org",
  "",
  ["/a"],
])("%j is no place to return to", (wanted) => expect(returnPath(wanted)).toBe("/home"));

test("a local path is returned to with its query", () => {
  expect(returnPath("/admin/cycles?q=a%20b&page=2")).toBe("/admin/cycles?q=a%20b&page=2");
});

test("the network is the one that the nearest proxy saw", () => {
  const headers = new Headers({
    "x-forwarded-for": "10.0.0.1, 192.0.2.7",
    "user-agent": "Mozilla/5.0 (Linux; Android 15) Chrome/140 Safari/537.36",
  });
  expect(describeClient(headers)).toEqual({ network: "192.0.2.7", device: "Chrome on Android" });
});
