import { TOTP } from "otpauth";
import { describe, expect, test } from "vitest";
import { fromNow, HOUR } from "@/lib/core/durations";
import { SpentLinkError } from "@/lib/office/accounts/links";
import { changePassword } from "@/lib/office/accounts/passwords/change-password";
import { recoverAccount } from "@/lib/office/accounts/passwords/recover-account";
import {
  requestPasswordReset,
  resetPassword,
} from "@/lib/office/accounts/passwords/reset-password";
import { signInWithCode } from "@/lib/office/accounts/sign-in/sign-in-with-code";
import { findActor, startSignIn } from "@/lib/office/accounts/sign-in/sign-ins";
import { ThrottledError } from "@/lib/office/accounts/throttle";
import {
  enableAuthenticator,
  removeAuthenticator,
  startAuthenticator,
  WrongCodeError,
} from "@/lib/office/accounts/two-step/manage-authenticator";
import { viewAccount } from "@/lib/office/accounts/view-account";
import { db } from "@/lib/platform/database";
import {
  addUser,
  client,
  mailedToken,
  mailTo,
  newAddress,
  otherPassword,
  password,
  signIn,
  successes,
  tokenOf,
  useAccounts,
} from "./support";

useAccounts();

const reset = (token: string) => resetPassword({ token, password: otherPassword, client });

async function resetToken(email: string) {
  await requestPasswordReset({ email, client });
  return mailedToken(email);
}

async function signedIn() {
  const actor = await addUser();
  return { actor, token: await signIn(actor.email), currentPassword: password };
}

describe("resetting a password", () => {
  test("works once, voids other links, ends every sign-in and tells the owner", async () => {
    const { actor, token: before } = await signedIn();
    const { email } = actor;
    const [first, second] = [await resetToken(email), await resetToken(email)];
    await expect(resetPassword({ token: first, password: "short", client })).rejects.toThrow(
      "at least",
    );
    expect(await successes([reset(first), reset(first), reset(second)])).toBe(1);
    expect(await findActor(before)).toBeNull();
    await expect(signIn(email)).rejects.toThrow("do not match");
    expect(await findActor(await signIn(email, otherPassword))).not.toBeNull();
    expect((await mailTo(email)).at(-1)?.subject).toBe("Your password was reset");
  });

  test("answers an unknown address alike and mails nothing", async () => {
    const email = newAddress();
    await expect(requestPasswordReset({ email, client })).resolves.toBeUndefined();
    expect(await mailTo(email)).toEqual([]);
  });

  test("needs a link under an hour old", async () => {
    const { id: userId, email } = await addUser();
    const token = await resetToken(email);
    const where = { userId, expiresAt: { lte: fromNow(HOUR) } };
    await db.oneTimeLink.updateMany({ where, data: { expiresAt: fromNow(-1) } });
    await expect(reset(token)).rejects.toThrow(SpentLinkError);
  });

  test("from the command line shuts the old password at once", async () => {
    const { actor, token } = await signedIn();
    const link = await recoverAccount({ email: actor.email, removeAuthenticator: false });
    expect(await findActor(token)).toBeNull();
    await expect(signIn(actor.email)).rejects.toThrow("do not match");
    expect((await findActor(await reset(tokenOf(link))))?.id).toBe(actor.id);
  });
});

describe("changing a password", () => {
  test("takes the current one, and keeps only this sign-in", async () => {
    const here = await signedIn();
    const elsewhere = await signIn(here.actor.email);
    const change = { ...here, password: otherPassword };
    await expect(changePassword({ ...change, currentPassword: "" })).rejects.toThrow(
      "not your current",
    );
    await changePassword(change);
    expect(await findActor(elsewhere)).toBeNull();
    expect(await findActor(here.token)).not.toBeNull();
    expect(await findActor(await signIn(here.actor.email, otherPassword))).not.toBeNull();
  });

  test("takes a fresh sign-in where there is no current one", async () => {
    const actor = await addUser({ passwordHash: null });
    const change = async (token: string) =>
      changePassword({ actor, token, currentPassword: "", password });
    const start = () => startSignIn(db, { userId: actor.id, method: "oidc", client });
    const stale = await start();
    await db.signIn.updateMany({
      where: { userId: actor.id },
      data: { createdAt: fromNow(-HOUR) },
    });
    await expect(change(stale)).rejects.toThrow("sign in again");
    await change(await start());
    expect(await findActor(await signIn(actor.email))).not.toBeNull();
  });
});

describe("two-step sign-in", () => {
  async function withAuthenticator() {
    const here = await signedIn();
    const { secret } = await startAuthenticator(here);
    const codeIn = (seconds: number) =>
      new TOTP({ secret }).generate({ timestamp: Date.now() + seconds * 1000 });
    const firstCode = codeIn(0);
    const recoveryCodes = await enableAuthenticator({ ...here, code: firstCode });
    const { email } = here.actor;
    const enter = async (code: string) =>
      signInWithCode({ token: await signIn(email), code, client });
    return { here, email, secret, codeIn, firstCode, recoveryCodes, enter };
  }

  test("is off until a first code confirms it", async () => {
    const here = await signedIn();
    await expect(startAuthenticator({ ...here, currentPassword: "" })).rejects.toThrow(
      "not your current",
    );
    await startAuthenticator(here);
    await expect(enableAuthenticator({ ...here, code: "wrong" })).rejects.toThrow(WrongCodeError);
    expect(await findActor(await signIn(here.actor.email))).not.toBeNull();
  });

  test("a password alone gives nothing, and no code works twice or out of its time", async () => {
    const { here, email, codeIn, firstCode, enter } = await withAuthenticator();
    const token = await signIn(email);
    expect(await findActor(token)).toBeNull();
    await expect(enter(firstCode)).rejects.toThrow(WrongCodeError);
    await expect(enter(codeIn(120))).rejects.toThrow(WrongCodeError);
    const code = codeIn(30);
    expect(await findActor(await signInWithCode({ token, code, client }))).toMatchObject({ email });
    expect(await findActor(token)).toBeNull();
    await expect(enter(code)).rejects.toThrow(WrongCodeError);
    await expect(startAuthenticator(here)).rejects.toThrow("already on");
  });

  test("a recovery code works once, and neither it nor the secret is readable", async () => {
    const {
      here,
      secret,
      recoveryCodes: [code],
      enter,
    } = await withAuthenticator();
    const stored = JSON.stringify(await db.authenticator.findMany()).toLowerCase();
    expect(stored).not.toContain(secret.toLowerCase());
    expect(stored).not.toContain(code.replaceAll("-", ""));
    expect(await successes([enter(code), enter(` ${code.toUpperCase()} `)])).toBe(1);
    expect((await viewAccount(here)).recoveryCodesLeft).toBe(9);
  });

  test("guesses are limited across sign-ins", async () => {
    const { codeIn, enter } = await withAuthenticator();
    for (let guess = 0; guess < 8; guess++)
      await expect(enter("wrong")).rejects.toThrow(WrongCodeError);
    await expect(enter(codeIn(30))).rejects.toThrow(ThrottledError);
  });

  test("survives a reset by mail; only the operator can lift it without a code", async () => {
    const { email } = await withAuthenticator();
    expect(await findActor(await reset(await resetToken(email)))).toBeNull();
    const link = await recoverAccount({ email, removeAuthenticator: true });
    expect(await findActor(await reset(tokenOf(link)))).not.toBeNull();
  });

  test("is turned off with both steps", async () => {
    const { here, email, recoveryCodes } = await withAuthenticator();
    await expect(removeAuthenticator({ ...here, code: "wrong" })).rejects.toThrow(WrongCodeError);
    await removeAuthenticator({ ...here, code: recoveryCodes[0] });
    expect(await findActor(await signIn(email))).not.toBeNull();
  });
});
