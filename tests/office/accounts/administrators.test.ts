import { expect, test, vi } from "vitest";
import {
  createFirstAdministrator,
  firstAdministratorLink,
} from "@/lib/office/accounts/administrators/first-administrator-link";
import {
  cancelAdministratorInvitation,
  inviteAdministrator,
} from "@/lib/office/accounts/administrators/invite-administrator";
import { listAdministrators } from "@/lib/office/accounts/administrators/list-administrators";
import { removeAdministrator } from "@/lib/office/accounts/administrators/manage-administrators";
import { signOutAccount } from "@/lib/office/accounts/administrators/sign-out-account";
import { acceptInvitation } from "@/lib/office/accounts/joining/accept-invitation";
import { viewInvitation } from "@/lib/office/accounts/joining/find-invitation";
import { SpentLinkError } from "@/lib/office/accounts/links";
import { resetPassword } from "@/lib/office/accounts/passwords/reset-password";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import {
  addAdministrator,
  addUser,
  client,
  mailedToken,
  newAddress,
  password,
  signIn,
  successes,
  tokenOf,
  useAccounts,
} from "./support";

useAccounts();

test("there is one first administrator, however many links and attempts", async () => {
  const setUp = (token: string) =>
    createFirstAdministrator({ token, name: "Ingrid", email: newAddress(), password, client });
  await expect(setUp("made-up")).rejects.toThrow(SpentLinkError);
  const tokens = [tokenOf(await firstAdministratorLink()), tokenOf(await firstAdministratorLink())];
  expect(await viewInvitation(tokens[0])).toBeNull();
  expect(await successes([...tokens, ...tokens].map(setUp))).toBe(1);
  expect(await db.user.findMany()).toMatchObject([{ isAdministrator: true }]);
  expect(await firstAdministratorLink()).toBeNull();
});

test("an invited person becomes an administrator by the link, not by the address", async () => {
  const [actor, colleague] = [await addAdministrator(), await addUser()];
  const { email } = colleague;
  await inviteAdministrator({ actor, email });
  const session = await signIn(email);
  expect((await findActor(session))?.isAdministrator).toBe(false);
  await acceptInvitation({ actor: colleague, token: await mailedToken(email) });
  expect((await findActor(session))?.isAdministrator).toBe(true);
  expect((await listAdministrators({ actor })).invited).toEqual([]);
});

test("a cancelled invitation stops working", async () => {
  const request = { actor: await addAdministrator(), email: newAddress() };
  const token = tokenOf(await inviteAdministrator(request));
  await cancelAdministratorInvitation(request);
  expect(await viewInvitation(token)).toBeNull();
});

test("removal ends a person's sign-ins and the links that they made", async () => {
  const [actor, leaver] = [await addAdministrator(), await addAdministrator()];
  const session = await signIn(leaver.email);
  const token = tokenOf(await inviteAdministrator({ actor: leaver, email: newAddress() }));
  await removeAdministrator({ actor, userId: leaver.id });
  expect(await findActor(session)).toBeNull();
  expect(await viewInvitation(token)).toBeNull();
  expect((await findActor(await signIn(leaver.email)))?.isAdministrator).toBe(false);
});

test("one administrator always remains", async () => {
  const [one, other] = [await addAdministrator(), await addAdministrator()];
  await expect(removeAdministrator({ actor: one, userId: one.id })).rejects.toThrow("another");
  const duel = [
    removeAdministrator({ actor: one, userId: other.id }),
    removeAdministrator({ actor: other, userId: one.id }),
  ];
  expect(await successes(duel)).toBe(1);
});

test("nobody else manages administrators", async () => {
  const request = {
    actor: await addUser(),
    email: newAddress(),
    userId: (await addAdministrator()).id,
  };
  for (const useCase of [
    listAdministrators,
    inviteAdministrator,
    cancelAdministratorInvitation,
    removeAdministrator,
    signOutAccount,
  ]) {
    await expect(useCase(request)).rejects.toThrow(NotFoundError);
  }
});

test("an administrator signs someone out, and a reset link goes to that person alone", async () => {
  const [actor, { email }] = [await addAdministrator(), await addUser()];
  const session = await signIn(email);
  await signOutAccount({ actor, email, resetPassword: false });
  expect(await findActor(session)).toBeNull();
  const next = await signIn(email);
  expect(await signOutAccount({ actor, email, resetPassword: true })).toBeUndefined();
  expect(await findActor(next)).toBeNull();
  await expect(signIn(email)).rejects.toThrow("do not match");
  const token = await mailedToken(email);
  expect(await findActor(await resetPassword({ token, password, client }))).toMatchObject({
    email,
  });
});

test("where two steps are required, an administrator without them has no powers", async () => {
  const { id: userId, email } = await addAdministrator();
  const session = await signIn(email);
  vi.stubEnv("TIERMATCH_REQUIRE_TWO_STEP", "true");
  await db.authenticator.create({ data: { userId, sealedSecret: "" } });
  expect(await findActor(session)).toMatchObject({ isAdministrator: false, owesTwoSteps: true });
  await db.authenticator.update({ where: { userId }, data: { enabled: true } });
  expect(await findActor(session)).toMatchObject({ isAdministrator: true });
});
