import { beforeEach, expect, test, vi } from "vitest";
import { fromNow, MINUTE } from "@/lib/core/durations";
import { TakenAddressError } from "@/lib/office/accounts/create-account";
import { acceptInvitationAsNewcomer } from "@/lib/office/accounts/joining/accept-invitation";
import { createInvitation } from "@/lib/office/accounts/joining/create-invitation";
import { viewInvitation } from "@/lib/office/accounts/joining/find-invitation";
import { SpentLinkError } from "@/lib/office/accounts/links";
import { requestSignInLink } from "@/lib/office/accounts/sign-in/request-sign-in-link";
import { awaitsCode } from "@/lib/office/accounts/sign-in/sign-in-with-code";
import { findSignInAddress, signInWithLink } from "@/lib/office/accounts/sign-in/sign-in-with-link";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { viewAccount } from "@/lib/office/accounts/view-account";
import { inviteGroup } from "@/lib/office/messages/mail-group";
import { db } from "@/lib/platform/database";
import {
  addAdministrator,
  addApplicant,
  addCycle,
  addUser,
  client,
  mailedToken,
  mailTo,
  newAddress,
  setUpMail,
  successes,
  tokenOf,
  useAccounts,
} from "./support";

useAccounts();
beforeEach(() => void setUpMail());

const addOwner = (fields = {}) => addUser({ emailConfirmed: true, passwordHash: null, ...fields });
const ask = (email: string, next?: string) => requestSignInLink({ email, next, client });
const follow = (token: string) => signInWithLink({ token, client });
const join = (email: string, token: string) =>
  acceptInvitationAsNewcomer({ token, name: "Ben", email, password: "", client });
const lastLink = async (email: string) => new URL((await mailTo(email)).at(-1)!.link!.url);

async function invite(email = newAddress()) {
  const { id, cycleId } = await addApplicant((await addCycle()).id, email);
  const actor = await addAdministrator();
  await inviteGroup({ actor, cycleId, group: { applicantIds: [id] } });
  return { id, actor, email, token: await mailedToken(email), page: `/cycles/${cycleId}/ranking` };
}

test("a link survives being looked at, signs in once, and ends the account's other links", async () => {
  const { id, email } = await addOwner();
  await Promise.all([ask(email, "/account"), ask(email, "/account")]);
  const [first, second] = (await mailTo(email)).map(({ link }) => tokenOf(link!.url));
  expect((await lastLink(email)).searchParams.get("next")).toBe("/account");
  expect(await findSignInAddress(first)).toBe(email);
  expect(await successes([follow(first), follow(first), follow(second)])).toBe(1);
  expect(await db.signIn.count({ where: { userId: id, awaitsCode: false } })).toBe(1);
});

test("a link is short-lived, throttled, and lapses with the account's address", async () => {
  const { id, email } = await addOwner();
  await Promise.all(Array.from({ length: 6 }, () => ask(email)));
  const links = await db.oneTimeLink.findMany({ where: { userId: id } });
  expect(links.map(({ expiresAt }) => expiresAt <= fromNow(15 * MINUTE))).toEqual([
    true,
    true,
    true,
  ]);
  await db.user.update({ where: { id }, data: { email: newAddress() } });
  await expect(follow(await mailedToken(email))).rejects.toThrow(SpentLinkError);
});

test("nothing goes to an unconfirmed, unknown or merely listed address, and the answer is the same", async () => {
  const unconfirmed = await addOwner({ emailConfirmed: false });
  const listed = await addApplicant((await addCycle()).id);
  const edited = await addApplicant(listed.cycleId);
  await db.applicant.update({
    where: { id: edited.id },
    data: { userId: (await addOwner()).id, invitedEmail: edited.email },
  });
  const addresses = [unconfirmed.email, newAddress(), listed.email!, edited.email!];
  expect(await Promise.all(addresses.map((email) => ask(email)))).toEqual(
    addresses.map(() => undefined),
  );
  for (const email of addresses) expect(await mailTo(email)).toEqual([]);
});

test("the second step is still asked for", async () => {
  const { id: userId, email } = await addOwner();
  await db.authenticator.create({ data: { userId, sealedSecret: "", enabled: true } });
  await ask(email);
  const token = await follow(await mailedToken(email));
  expect([await findActor(token), await awaitsCode(token)]).toEqual([null, true]);
});

test("an account that only a provider signs in is sent there", async () => {
  vi.stubEnv("OIDC_ISSUER", "http://127.0.0.1");
  vi.stubEnv("OIDC_CLIENT_ID", "id");
  vi.stubEnv("OIDC_CLIENT_SECRET", "secret");
  const { id, email } = await addOwner({ identity: "http://127.0.0.1 ana" });
  await ask(email);
  expect((await lastLink(email)).pathname).toBe("/sign-in");
  expect(await db.oneTimeLink.count({ where: { userId: id } })).toBe(0);
});

test("an invitation needs no password, and an expired one is replaced with its destination", async () => {
  const { id, email, page } = await invite();
  await db.oneTimeLink.deleteMany({ where: { applicantId: id } });
  await ask(email, page);
  expect((await lastLink(email)).searchParams.get("next")).toBe(page);
  const token = await join(email, await mailedToken(email));
  const actor = (await findActor(token))!;
  expect(await viewAccount({ actor, token })).toMatchObject({
    hasPassword: false,
    mustSignInAgain: false,
  });
  await db.signIn.updateMany({
    where: { userId: actor.id },
    data: { createdAt: fromNow(-11 * MINUTE) },
  });
  expect((await viewAccount({ actor, token })).mustSignInAgain).toBe(true);
});

test("an invitation never signs in to an account, whose own link leads to it", async () => {
  const { email, token, page } = await invite((await addOwner()).email);
  expect((await viewInvitation(token))?.hasAccount).toBe(true);
  await expect(join(email, token)).rejects.toThrow(TakenAddressError);
  await expect(follow(token)).rejects.toThrow(SpentLinkError);
  await ask(email, page);
  const next = (await lastLink(email)).searchParams.get("next")!;
  expect(await viewInvitation(tokenOf(next))).not.toBeNull();
  expect(next).toContain(encodeURIComponent(page));
});

test("where no link could reach them later, a newcomer must choose a password", async () => {
  const { id, actor, email } = await invite();
  vi.stubEnv("SMTP_URL", "");
  const token = tokenOf(await createInvitation({ actor, invitee: { applicantId: id } }));
  expect((await viewInvitation(token))?.password).toBe("required");
  await expect(join(email, token)).rejects.toThrow("at least");
});
