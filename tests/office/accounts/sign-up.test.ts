import { beforeEach, describe, expect, test } from "vitest";
import { acceptInvitationAsNewcomer } from "@/lib/office/accounts/joining/accept-invitation";
import { joinCycle, ListedAddressError } from "@/lib/office/accounts/joining/join-cycle";
import {
  findPendingSignUp,
  finishSignUp,
  requestSignUp,
  signUpUnconfirmed,
} from "@/lib/office/accounts/joining/sign-up";
import { SpentLinkError } from "@/lib/office/accounts/links";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { db } from "@/lib/platform/database";
import { NotFoundError, UserError } from "@/lib/platform/errors";
import {
  addApplicant,
  addCycle,
  addUser,
  client,
  mailedToken,
  mailTo,
  newAddress,
  otherPassword,
  setUpMail,
  signIn,
  successes,
  useAccounts,
} from "./support";

useAccounts();

const newcomer = { name: "Ben", password: otherPassword, client, role: "applicant" } as const;
let cycleId: string;

beforeEach(async () => {
  cycleId = (await addCycle({ allowSignUp: true })).id;
});

describe("without mail", () => {
  test("a newcomer becomes an applicant with a list", async () => {
    const email = newAddress();
    await signUpUnconfirmed({ ...newcomer, cycleId, email });
    const actor = await findActor(await signIn(email, otherPassword));
    expect(
      await db.applicant.findMany({ where: { cycleId }, include: { list: true } }),
    ).toMatchObject([{ userId: actor!.id, email, list: { revision: 0 } }]);
  });

  test("a taken or listed address gets the same answer, and nothing changes", async () => {
    const [owner, listed] = [await addUser(), await addApplicant(cycleId)];
    for (const email of [owner.email, listed.email!]) {
      await expect(signUpUnconfirmed({ ...newcomer, cycleId, email })).resolves.toBeUndefined();
      await expect(signIn(email, otherPassword)).rejects.toThrow("do not match");
    }
    expect(await db.applicant.findMany({ where: { cycleId } })).toEqual([listed]);
  });

  test("signing up with an address first gives no claim on its later invitation", async () => {
    const email = newAddress();
    await signUpUnconfirmed({ ...newcomer, cycleId, email });
    const actor = (await findActor(await signIn(email, otherPassword)))!;
    const later = await addCycle({ allowSignUp: true });
    const { id } = await addApplicant(later.id, email);
    await expect(joinCycle({ actor, cycleId: later.id, role: "applicant" })).rejects.toThrow(
      ListedAddressError,
    );
    expect((await db.applicant.findUnique({ where: { id } }))?.userId).toBeNull();
  });
});

describe("with mail", () => {
  beforeEach(() => void setUpMail());

  test("no account exists until the mailed link is used, once", async () => {
    const email = newAddress();
    await expect(signUpUnconfirmed({ ...newcomer, cycleId, email })).rejects.toThrow(NotFoundError);
    await requestSignUp({ cycleId, email, client });
    expect(await db.user.count({ where: { email } })).toBe(0);
    const token = await mailedToken(email);
    expect(await findActor(await finishSignUp({ ...newcomer, token }))).toMatchObject({ email });
    await expect(finishSignUp({ ...newcomer, token })).rejects.toThrow(SpentLinkError);
  });

  test("only its mailbox learns that an address has an account", async () => {
    const { email } = await addUser();
    await expect(requestSignUp({ cycleId, email, client })).resolves.toBeUndefined();
    const token = await mailedToken(email);
    expect((await findPendingSignUp(token))?.hasAccount).toBe(true);
    await expect(finishSignUp({ ...newcomer, token })).rejects.toThrow("cannot be used");
  });

  test("a listed applicant is mailed their invitation instead", async () => {
    const { id, email } = await addApplicant(cycleId);
    await requestSignUp({ cycleId, email: email!, client });
    const token = await mailedToken(email!);
    const actor = await findActor(
      await acceptInvitationAsNewcomer({ ...newcomer, email: email!, token }),
    );
    expect(await db.applicant.findMany({ where: { cycleId } })).toMatchObject([
      { id, userId: actor!.id },
    ]);
  });

  test("a mailbox cannot be flooded", async () => {
    const email = newAddress();
    for (let time = 0; time < 6; time++) await requestSignUp({ cycleId, email, client });
    expect(await mailTo(email)).toHaveLength(3);
  });
});

test("a director founds an institution and never enters one", async () => {
  const found = async (institutionName: string) =>
    joinCycle({ actor: await addUser(), cycleId, role: "director", institutionName });
  expect(await successes([found("St Anne"), found("St Anne"), found("ST ANNE")])).toBe(1);
  await found("St_Anne");
  await expect(found("st_anne")).rejects.toThrow("already taking part");
  expect(
    await db.staffMember.count({ where: { institution: { cycleId }, role: "director" } }),
  ).toBe(2);
});

test("nobody joins twice", async () => {
  const request = { actor: await addUser(), cycleId, role: "applicant" } as const;
  expect(await successes([joinCycle(request), joinCycle(request)])).toBe(1);
  await expect(joinCycle(request)).rejects.toThrow("already joined");
});

test.each([{ allowSignUp: false }, { allowSignUp: true, state: "closed" as const }])(
  "a cycle with %j takes no sign-ups",
  async (fields) => {
    const request = { ...newcomer, cycleId: (await addCycle(fields)).id, email: newAddress() };
    await expect(signUpUnconfirmed(request)).rejects.toThrow(NotFoundError);
    await expect(requestSignUp(request)).rejects.toThrow(NotFoundError);
    await expect(joinCycle({ ...request, actor: await addUser() })).rejects.toThrow(UserError);
  },
);
