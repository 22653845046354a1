import { describe, expect, test } from "vitest";
import { fromNow } from "@/lib/core/durations";
import { TakenAddressError } from "@/lib/office/accounts/create-account";
import {
  acceptInvitation,
  acceptInvitationAsNewcomer,
  findAcceptanceRefusal,
} from "@/lib/office/accounts/joining/accept-invitation";
import { confirmInvitedAddress } from "@/lib/office/accounts/joining/confirm-invited-address";
import { createInvitation } from "@/lib/office/accounts/joining/create-invitation";
import { viewInvitation } from "@/lib/office/accounts/joining/find-invitation";
import { countAbsentees, exportInvitations } from "@/lib/office/accounts/joining/invite-everyone";
import { SpentLinkError } from "@/lib/office/accounts/links";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { ThrottledError } from "@/lib/office/accounts/throttle";
import { mailInvitations } from "@/lib/office/messages/mail-group";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import {
  addAdministrator,
  addApplicant,
  addCycle,
  addInstitution,
  addUser,
  client,
  mailedToken,
  newAddress,
  otherPassword,
  setUpMail,
  signIn,
  successes,
  tokenOf,
  useAccounts,
} from "./support";

useAccounts();

const acceptAs = (email: string, token: string) =>
  acceptInvitationAsNewcomer({ token, name: "Ben", email, password: otherPassword, client });

async function invitedApplicant(email: string | null = newAddress()) {
  const actor = await addAdministrator();
  const { id, cycleId } = await addApplicant((await addCycle()).id, email);
  const invite = async () =>
    tokenOf(await createInvitation({ actor, invitee: { applicantId: id } }));
  const holder = async () => (await db.applicant.findUniqueOrThrow({ where: { id } })).userId;
  return { actor, id, cycleId, email: email!, token: await invite(), invite, holder };
}

async function invitedColleague(email = newAddress()) {
  const institution = await addInstitution((await addCycle()).id, email);
  const request = {
    actor: institution.director,
    invitee: { staffMemberId: institution.colleague.id },
  };
  const invite = async () => tokenOf(await createInvitation(request));
  return { ...institution, email, token: await invite(), invite };
}

describe("an invitation", () => {
  test("makes an account, joins it, and is then spent with every other link to that place", async () => {
    const { email, token, invite, holder } = await invitedApplicant();
    const second = await invite();
    expect(JSON.stringify(await db.oneTimeLink.findMany())).not.toContain(token);
    expect((await findActor(await acceptAs(email, token)))?.id).toBe(await holder());
    for (const spent of [token, second]) {
      await expect(acceptAs(newAddress(), spent)).rejects.toThrow(SpentLinkError);
    }
    await expect(invite()).rejects.toThrow("already joined");
  });

  test("admits one of several people who accept at once, and leaves no stray account", async () => {
    const { token, invite } = await invitedApplicant(null);
    const tokens = [token, token, await invite(), await invite()];
    const before = await db.user.count();
    expect(await successes(tokens.map((each) => acceptAs(newAddress(), each)))).toBe(1);
    expect(await db.user.count()).toBe(before + 1);
  });

  test("never sets the password of an existing account, which joins by signing in", async () => {
    const owner = await addUser();
    const { token, holder } = await invitedApplicant(owner.email);
    await expect(acceptAs(owner.email, token)).rejects.toThrow(TakenAddressError);
    await expect(signIn(owner.email, otherPassword)).rejects.toThrow("do not match");
    expect(await holder()).toBeNull();
    await acceptInvitation({ actor: owner, token });
    expect(await holder()).toBe(owner.id);
  });

  test("cannot be taken by its maker, or by an applicant already in the cycle", async () => {
    const { actor, cycleId, token } = await invitedApplicant();
    await expect(acceptInvitation({ actor, token })).rejects.toThrow("for someone else");
    const rival = await addUser();
    const { id } = await addApplicant(cycleId);
    await db.applicant.update({ where: { id }, data: { userId: rival.id } });
    await expect(acceptInvitation({ actor: rival, token })).rejects.toThrow("already an applicant");
    expect(await viewInvitation(token)).not.toBeNull();
  });

  test("lapses with time, with a corrected address, and with its maker's right to invite", async () => {
    const old = await invitedApplicant();
    await db.oneTimeLink.updateMany({
      where: { applicantId: old.id },
      data: { expiresAt: fromNow(-1) },
    });
    const mistyped = await invitedApplicant();
    await db.applicant.update({ where: { id: mistyped.id }, data: { email: newAddress() } });
    const orphan = await invitedColleague();
    await db.staffMember.updateMany({
      where: { userId: orphan.director.id },
      data: { role: "coordinator" },
    });
    for (const { token } of [old, mistyped, orphan]) expect(await viewInvitation(token)).toBeNull();
  });

  test("is made only by an administrator, or by a director for their own staff", async () => {
    const { id: cycleId } = await addCycle();
    const [ours, theirs] = [await addInstitution(cycleId), await addInstitution(cycleId)];
    const coordinator = await addUser();
    await db.staffMember.create({
      data: {
        institutionId: ours.institutionId,
        name: "Co",
        email: coordinator.email,
        userId: coordinator.id,
        role: "coordinator",
      },
    });
    const staff = { staffMemberId: ours.colleague.id };
    const refused = [
      { actor: theirs.director, invitee: staff },
      { actor: coordinator, invitee: staff },
      { actor: await addUser(), invitee: staff },
      { actor: ours.director, invitee: { applicantId: (await addApplicant(cycleId)).id } },
    ];
    for (const request of refused)
      await expect(createInvitation(request)).rejects.toThrow(NotFoundError);
  });
});

describe("a director's link proves no address", () => {
  test("with mail, the address is confirmed first, whether or not it has an account", async () => {
    setUpMail();
    const { email, token } = await invitedColleague();
    const taken = await invitedColleague((await addUser()).email);
    for (const each of [{ email, token }, taken]) {
      expect((await viewInvitation(each.token))?.address).toBe("to-confirm");
      await expect(acceptAs(each.email, each.token)).rejects.toThrow("Use the address");
    }
    await confirmInvitedAddress({ token, email });
    await acceptAs(email, await mailedToken(email));
    expect(
      await db.user.findUnique({ where: { email }, include: { staffRoles: true } }),
    ).toMatchObject({
      emailConfirmed: true,
      staffRoles: [{ role: "coordinator" }],
    });
  });

  test("without mail, the account is unconfirmed and trying addresses is throttled", async () => {
    const { email, token } = await invitedColleague();
    await acceptAs(email, token);
    expect((await db.user.findUnique({ where: { email } }))?.emailConfirmed).toBe(false);
    const { invite } = await invitedColleague();
    for (let probe = 0; probe < 5; probe++) {
      await expect(acceptAs(email, await invite())).rejects.toThrow(TakenAddressError);
    }
    await expect(acceptAs(email, await invite())).rejects.toThrow(ThrottledError);
  });
});

describe("in bulk", () => {
  test("mail goes to those with an address who have not joined; the file lists the rest too", async () => {
    const joined = await invitedApplicant();
    await acceptAs(joined.email, joined.token);
    const request = {
      actor: joined.actor,
      cycleId: joined.cycleId,
      audience: "applicants",
    } as const;
    const waiting = await addApplicant(request.cycleId);
    const addressless = await addApplicant(request.cycleId, null);
    expect(await countAbsentees(request)).toEqual({ total: 2, withAddress: 1 });
    expect(await mailInvitations(request)).toBe(1);

    const { rows } = await exportInvitations(request);
    expect(rows.map(([code]) => code).sort()).toEqual([waiting.code, addressless.code].sort());
    const mailed = await mailedToken(waiting.email!);
    expect(JSON.stringify(await db.outboxMessage.findMany())).not.toContain(mailed);
    await acceptAs(waiting.email!, mailed);
    await acceptAs(
      newAddress(),
      tokenOf(rows.find(([code]) => code === addressless.code)![3] as string),
    );
    expect(await countAbsentees(request)).toEqual({ total: 0, withAddress: 0 });
  });

  test("staff are invited by administrators only", async () => {
    const { id: cycleId } = await addCycle();
    const { director, colleague } = await addInstitution(cycleId);
    for (const useCase of [countAbsentees, mailInvitations, exportInvitations]) {
      await expect(useCase({ actor: director, cycleId, audience: "staff" })).rejects.toThrow(
        NotFoundError,
      );
    }
    expect(
      await mailInvitations({ actor: await addAdministrator(), cycleId, audience: "staff" }),
    ).toBe(1);
    expect((await viewInvitation(await mailedToken(colleague.email)))?.offer).toContain(
      "as a coordinator",
    );
  });
});

test("the page knows beforehand why accepting would be refused", async () => {
  const [admin, ana, cycle] = [await addAdministrator(), await addUser(), await addCycle()];
  async function newToken() {
    const invitee = { applicantId: (await addApplicant(cycle.id)).id };
    return tokenOf(await createInvitation({ actor: admin, invitee }));
  }
  const [token, second] = [await newToken(), await newToken()];
  expect(await findAcceptanceRefusal({ actor: admin, token })).toContain("for someone else");
  expect(await findAcceptanceRefusal({ actor: ana, token })).toBeNull();
  await acceptInvitation({ actor: ana, token });
  expect(await findAcceptanceRefusal({ actor: ana, token: second })).toContain(
    "already an applicant",
  );
});
