import { expect, test, vi } from "vitest";
import { approveResult } from "@/lib/clearing/proofs/approvals";
import { callOperation } from "@/lib/edge/api/call-operation";
import { operations } from "@/lib/edge/api/operations";
import { createToken, listTokens } from "@/lib/edge/api/tokens";
import { getList } from "@/lib/market/rankings/get-list";
import {
  cancelAdministratorInvitation,
  inviteAdministrator,
} from "@/lib/office/accounts/administrators/invite-administrator";
import { listAdministrators } from "@/lib/office/accounts/administrators/list-administrators";
import { changeAccess } from "@/lib/office/accounts/administrators/manage-administrators";
import {
  acceptInvitation,
  acceptInvitationAsNewcomer,
} from "@/lib/office/accounts/joining/accept-invitation";
import { confirmInvitedAddress } from "@/lib/office/accounts/joining/confirm-invited-address";
import { createInvitation } from "@/lib/office/accounts/joining/create-invitation";
import { viewInvitation } from "@/lib/office/accounts/joining/find-invitation";
import { exportInvitations } from "@/lib/office/accounts/joining/invite-everyone";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { listEvents } from "@/lib/office/audit/list-events";
import { listCycles } from "@/lib/office/cycles/list-cycles";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { db } from "@/lib/platform/database";
import { makeCycle, smallMarket } from "../../support/cycles";
import {
  addAdministrator,
  addApplicant,
  addCycle,
  addUser,
  client,
  mailedToken,
  mailTo,
  newAddress,
  password,
  setUpMail,
  signIn,
  successes,
  tokenOf,
  useAccounts,
} from "./support";

useAccounts();

const runs = (...cycleIds: string[]) => ({ mayChange: true, cycleIds });
const READS_ALL = { mayChange: false, cycleIds: null };
const addRunner = (...cycleIds: string[]) => addUser({ limitedTo: "cycles", cycleIds });
const narrow = async ({ id: userId }, scope) =>
  changeAccess({ actor: await addAdministrator(), userId, scope });
const join = (token: string, email: string) =>
  acceptInvitationAsNewcomer({ token, email, name: "New", password, client });
const query = { q: "", page: 1 };

test("a change of access holds from the next request, and is on the record", async () => {
  const [actor, colleague] = [await addAdministrator(), await addAdministrator()];
  const { id } = await addCycle();
  await addCycle({ name: "Other" });
  const session = await signIn(colleague.email);
  await changeAccess({ actor, userId: colleague.id, scope: runs(id) });
  expect(await listCycles({ actor: await findActor(session) })).toMatchObject([{ id }]);
  expect((await listEvents({ actor, query })).rows[0].details).toBe(
    "Access: was Everything, now Runs “Spring match”.",
  );
  await expect(changeAccess({ actor, userId: colleague.id, scope: runs() })).rejects.toThrow(
    "at least one",
  );
  vi.stubEnv("TIERMATCH_REQUIRE_TWO_STEP", "true");
  await expect(listCycles({ actor: await findActor(session) })).rejects.toMatchObject({
    status: 404,
  });
});

test("one administrator without limits always remains", async () => {
  const [one, other] = [await addAdministrator(), await addAdministrator()];
  const limit = (actor, { id: userId }) => changeAccess({ actor, userId, scope: READS_ALL });
  await expect(limit(one, one)).rejects.toThrow("another");
  expect(await successes([limit(one, other), limit(other, one)])).toBe(1);
});

test("an invitation grants no more than its issuer has, and nothing to an administrator", async () => {
  const [own, other] = [await addCycle(), await addCycle()];
  const [actor, email] = [await addRunner(own.id), newAddress()];
  for (const scope of [undefined, READS_ALL, runs(other.id), runs(own.id, other.id)]) {
    await expect(inviteAdministrator({ actor, email, scope })).rejects.toThrow("more access");
  }
  const wider = tokenOf(await inviteAdministrator({ actor: await addAdministrator(), email }));
  await expect(acceptInvitation({ actor, token: wider })).rejects.toThrow("already");
  await expect(cancelAdministratorInvitation({ actor, email })).rejects.toMatchObject({
    status: 404,
  });

  const token = tokenOf(await inviteAdministrator({ actor, email, scope: runs(own.id) }));
  expect(await viewInvitation(wider)).not.toBeNull();
  setUpMail();
  await confirmInvitedAddress({ token, email });
  expect(await findActor(await join(await mailedToken(email), email))).toMatchObject({
    isAdministrator: false,
    limitedTo: "cycles",
    cycleIds: [own.id],
  });
});

test("a limited administrator never holds a link that vouches for an address", async () => {
  const { id: cycleId } = await addCycle();
  const actor = await addRunner(cycleId);
  const { id: applicantId } = await addApplicant(cycleId);
  await createInvitation({ actor, invitee: { applicantId } });
  await exportInvitations({ actor, cycleId, audience: "applicants" });
  await inviteAdministrator({ actor, email: newAddress(), scope: runs(cycleId) });
  const links = await db.oneTimeLink.findMany({ where: { issuerId: actor.id } });
  expect(links.map(({ provenEmail }) => provenEmail)).toEqual([null, null, null]);
  setUpMail();
  expect(
    await inviteAdministrator({ actor, email: newAddress(), scope: runs(cycleId) }),
  ).toBeUndefined();
});

test("links last only while their issuer may invite", async () => {
  const [kept, lost] = [await addCycle(), await addCycle()];
  const actor = await addAdministrator();
  const invite = async ({ id }) => [
    await createInvitation({ actor, invitee: { applicantId: (await addApplicant(id)).id } }),
    await inviteAdministrator({ actor, email: newAddress(), scope: runs(id) }),
  ];
  const links = [...(await invite(kept)), ...(await invite(lost))];
  const live = () =>
    Promise.all(links.map(async (link) => (await viewInvitation(tokenOf(link))) !== null));
  await narrow(actor, runs(kept.id));
  expect(await live()).toEqual([true, true, false, false]);
  await narrow(actor, READS_ALL);
  expect(await live()).toEqual([false, false, false, false]);
});

test("a token does only what its maker may at the time of the call", async () => {
  const [own, other] = [await makeCycle(), await makeCycle()];
  const terms = {
    name: "Records",
    days: 1,
    scopes: ["cycles:read", "cycles:write", "cycles:close"],
  };
  const runner = await addRunner(own.cycleId);
  await expect(createToken({ ...terms, actor: runner, cycleId: null })).rejects.toMatchObject({
    status: 403,
  });
  await expect(
    createToken({ ...terms, actor: runner, cycleId: other.cycleId }),
  ).rejects.toMatchObject({ status: 404 });
  await createToken({ ...terms, actor: runner, cycleId: own.cycleId });

  const actor = await addAdministrator();
  const headers = {
    authorization: `Bearer ${await createToken({ ...terms, actor, cycleId: null })}`,
  };
  expect(await listTokens({ actor: runner })).toMatchObject([{ userId: runner.id }]);
  const call = (name: string, id?: string, body?: string) =>
    callOperation(
      operations[name],
      new Request("http://localhost", { method: "POST", headers, body }),
      id,
    );
  await narrow(actor, runs(own.cycleId));
  expect((await call("listCycles")).cycles).toMatchObject([{ id: own.cycleId }]);
  await expect(call("getStatus", other.cycleId)).rejects.toMatchObject({ status: 404 });
  await expect(call("createCycle", undefined, '{"name":"More"}')).rejects.toMatchObject({
    status: 403,
  });
  await narrow(actor, READS_ALL);
  expect(await call("getStatus", other.cycleId)).toMatchObject({ state: "open" });
  await expect(call("closeCycle", own.cycleId)).rejects.toMatchObject({ status: 403 });
});

test("the log and the list of administrators tell nothing of other cycles", async () => {
  const own = await makeCycle();
  const other = await makeCycle({ settings: { name: "Unseen" } });
  const [actor, stranger] = [await addRunner(own.cycleId), await addRunner(other.cycleId)];
  await addRunner(own.cycleId, other.cycleId);
  const { rows } = await listEvents({ actor, query });
  expect(new Set(rows.map(({ cycle }) => cycle))).toEqual(new Set(["Test cycle"]));
  const listed = JSON.stringify(await listAdministrators({ actor }));
  expect(listed).toContain("Runs “Test cycle”");
  for (const secret of ["Unseen", other.cycleId, stranger.email])
    expect(listed).not.toContain(secret);
});

test("an approval counts only while its giver runs the cycle", async () => {
  const cycle = await makeCycle();
  const { cycleId } = cycle;
  await db.cycle.update({ where: { id: cycleId }, data: { secondApproval: true } });
  const request = { ...cycle.asAdmin, runId: (await cycle.closeAndRun()).id };
  const actor = await addRunner(cycleId);
  await approveResult({ ...request, actor });
  await narrow(actor, READS_ALL);
  await expect(publishCycle(request)).rejects.toThrow("sign off");
  await narrow(actor, runs(cycleId));
  await publishCycle(request);
});

test("access to a cycle includes its rounds", async () => {
  const east = { id: "east", capacity: 1, ranking: [] };
  const first = await makeCycle({
    market: { ...smallMarket, programs: [...smallMarket.programs, east] },
  });
  await first.closeRunAndPublish();
  const [actor, latecomer] = [await addRunner(first.cycleId), await addAdministrator()];
  await startNextRound({
    actor,
    cycleId: first.cycleId,
    name: "Second",
    closesAt: "2999-01-01T12:00",
  });
  await narrow(latecomer, runs(first.cycleId));
  for (const { email } of [actor, latecomer]) {
    const cycles = await listCycles({ actor: await findActor(await signIn(email)) });
    expect(cycles.map(({ state }) => state)).toEqual(["open", "published"]);
  }
});

test("a reader who is also on a staff sees its list on the record", async () => {
  const { actor, programId } = await (await makeCycle()).staff("north");
  await getList({ actor: { ...actor, limitedTo: "reading" }, owner: { programId } });
  expect(await db.auditEvent.count({ where: { actorId: actor.id, action: "list.opened" } })).toBe(
    1,
  );
});

test("an invitation says who invites, and what its reader will be able to do", async () => {
  setUpMail();
  const [actor, { id }] = [await addAdministrator(), await addCycle()];
  await db.organisation.create({
    data: { id: 1, name: "Northfield College", email: "", address: "" },
  });
  for (const [mayChange, cycleIds, offer, access] of [
    [true, null, "an administrator", "run every cycle, and to manage administrators"],
    [true, [id], "an administrator with limited access", "run only “Spring match”"],
    [false, null, "a read-only administrator", "see and export every cycle, and to change nothing"],
    [
      false,
      [id],
      "a read-only administrator",
      "see and export only “Spring match”, and to change nothing",
    ],
  ] as const) {
    const email = newAddress();
    const link = await inviteAdministrator({ actor, email, scope: { mayChange, cycleIds } });
    const terms = `You will be able to ${access}.`;
    expect((await mailTo(email))[0].paragraphs).toEqual([
      `Northfield College invites you to be ${offer}.`,
      terms,
      expect.stringContaining("7 days"),
    ]);
    expect(await viewInvitation(tokenOf(link))).toMatchObject({ access: terms });
  }
});
