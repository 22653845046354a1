import fs from "node:fs";
import { expect, test } from "vitest";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import { callOperation } from "@/lib/edge/api/call-operation";
import { openApiDocument } from "@/lib/edge/api/openapi";
import { operations } from "@/lib/edge/api/operations";
import { SCOPES } from "@/lib/edge/api/scopes";
import { createToken, createTokenInput, listTokens, revokeToken } from "@/lib/edge/api/tokens";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { db } from "@/lib/platform/database";
import { makeCycle, makeUser, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";
import { marketsWithEveryField } from "../support/every-field";

useDatabase();

async function connect({ scopes = Object.keys(SCOPES), cycleId = "" } = {}) {
  const actor = await makeUser("Admin", true);
  const ticked = Object.fromEntries(scopes.map((scope) => [scope, "on"]));
  const form = createTokenInput.parse({ name: actor.id, days: "1", cycleId, ...ticked });
  const headers = { authorization: `Bearer ${await createToken({ actor, ...form })}` };
  const call = (name: string, id?: string, json?: unknown) => {
    const body = typeof json === "string" ? json : JSON.stringify(json);
    const request = new Request("http://localhost", { method: "POST", headers, body });
    return callOperation(operations[name], request, id);
  };
  return { actor, call };
}

test("a market goes in, and its result comes out once published", async () => {
  const { actor, call } = await connect();
  const { id: cycleId } = await call("createCycle", undefined, { name: "Spring" });
  expect(await call("loadMarket", cycleId, smallMarket)).toMatchObject({
    applicants: { total: 3, submitted: 3 },
    seats: 2,
  });
  await call("openCycle", cycleId);
  expect(await call("closeCycle", cycleId)).toMatchObject({ state: "closed", run: "queued" });
  const { id: runId } = await getLatestRun({ actor, cycleId });
  await executeRun({ runId });
  await expect(call("getResults", cycleId)).rejects.toMatchObject({ status: 409 });
  await publishCycle({ actor, cycleId, runId });
  expect((await call("getResults", cycleId)).assignments).toEqual([
    { applicant: "ana", program: "north" },
    { applicant: "ben", program: "south" },
    { applicant: "cy", program: null },
  ]);
});

test("admission rules go in, and who holds a reserved seat comes out only with values:read", async () => {
  const { actor, call } = await connect();
  const { id: cycleId } = await call("createCycle", undefined, { name: "Spring" });
  const market = structuredClone(marketsWithEveryField[1]);
  market.programs[0].reserves.order = "reserved-first";
  market.programs[1].lastTie = "reject";
  expect((await call("loadMarket", cycleId, market)).warnings).toEqual([
    expect.stringContaining("ties"),
  ]);
  const change = { programs: [{ id: "k1", minimum: 1 }] };
  expect(await call("changeSeatRules", cycleId, change)).toMatchObject({
    programs: [
      { minimum: 1 },
      {},
      { reserves: { quotas: [{ field: "rural", seats: 1 }] } },
      { lastTie: "reject" },
    ],
    groups: [{ id: "kerr", capacity: 1 }],
  });
  const unordered = { default: { reserves: { quotas: [{ field: "rural", percent: 10 }] } } };
  await expect(call("changeSeatRules", cycleId, unordered)).rejects.toMatchObject({
    field: "default.reserves.order",
  });
  await call("openCycle", cycleId);
  await call("closeCycle", cycleId);
  const { id: runId } = await getLatestRun({ actor, cycleId });
  await executeRun({ runId });
  await publishCycle({ actor, cycleId, runId });
  expect(await call("getResults", cycleId)).toMatchObject({
    reservedSeats: [{ applicant: "ana", program: "north", trait: "rural" }],
    closed: ["k1"],
  });
  const narrow = await (await connect({ scopes: ["results:read"] })).call("getResults", cycleId);
  expect(JSON.stringify(narrow)).not.toContain("rural");
  expect(narrow.warnings).toContainEqual(expect.stringContaining("values:read"));
});

test("a cycle is created with offers and deadlines, or to import only", async () => {
  const { call } = await connect();
  const create = (body) => call("createCycle", undefined, { name: "Autumn", ...body });
  const plain = { importsOnly: false, offers: null, applicationsCloseAt: null, closesAt: null };
  expect(await create({})).toMatchObject(plain);
  const times = {
    applicationsCloseAt: "2099-03-01T17:00:00+01:00",
    closesAt: "2099-03-01T16:30:00Z",
  };
  const timed = await create({ ...times, timeZone: "Europe/Paris", offers: { answerDays: 3 } });
  await call("loadMarket", timed.id, smallMarket);
  expect(await call("openCycle", timed.id)).toMatchObject({
    offers: { answerDays: 3, silenceMeans: "wait" },
    timeZone: "Europe/Paris",
    applicationsCloseAt: "2099-03-01T16:00:00.000Z",
    closesAt: "2099-03-01T16:30:00.000Z",
  });

  const { id } = await create({ importsOnly: true, offers: {} });
  const [north, south] = smallMarket.programs;
  const reverting = { ...smallMarket, programs: [{ ...north, revertsTo: "south" }, south] };
  await expect(call("loadMarket", id, reverting)).rejects.toThrow("offers");
  await call("loadMarket", id, smallMarket);
  await expect(call("openCycle", id)).rejects.toMatchObject({ status: 409 });
  expect(await call("closeCycle", id)).toMatchObject({ state: "closed", run: "queued" });

  const before = await db.cycle.count();
  for (const [body, field] of [
    [{ offers: {}, allowCouples: true }, "allowCouples"],
    [{ offers: { answerDays: 0 } }, "offers.answerDays"],
    [{ importsOnly: true, allowSignUp: true }, "allowSignUp"],
    [{ importsOnly: true, closesAt: times.closesAt }, "closesAt"],
    [{ ...times, closesAt: "2099-03-01T18:00:00+02:00" }, "closesAt"],
    [{ applicationsCloseAt: "2099-03-01T17:00:00" }, "applicationsCloseAt"],
    [{ applicationsCloseAt: "2001-03-01T17:00:00Z" }, "applicationsCloseAt"],
    [{ timeZone: "Paris" }, "timeZone"],
  ])
    await expect(create(body)).rejects.toMatchObject({ status: 400, field });
  await expect(create({ offers: { days: 3 } })).rejects.toThrow("days");
  expect(await db.cycle.count()).toBe(before);
});

test("a bad body is refused by place, and nothing is saved", async () => {
  const { call } = await connect();
  const { id } = await call("createCycle", undefined, { name: "Spring" });
  const withProgram = (program) => ({
    ...smallMarket,
    programs: [{ ...smallMarket.programs[0], ...program }],
  });
  await expect(call("loadMarket", id, "{")).rejects.toThrow("Not JSON: line 1, column 2");
  await expect(call("loadMarket", id, withProgram({ capacity: 1.5 }))).rejects.toMatchObject({
    field: "programs.0.capacity",
  });
  await expect(call("loadMarket", id, withProgram({}))).rejects.toThrow("south");
  await expect(call("loadMarket", id, " ".repeat(51e6))).rejects.toMatchObject({ status: 413 });
  expect((await call("getStatus", id)).applicants.total).toBe(0);
});

test("a token does only what its scopes and its cycle allow", async () => {
  const [own, other] = [await makeCycle(), await makeCycle()];
  for (const [name, { scope }] of Object.entries(operations)) {
    const { call } = await connect({
      scopes: Object.keys(SCOPES).filter((each) => each !== scope),
    });
    await expect(call(name, own.cycleId), name).rejects.toMatchObject({ status: 403 });
  }
  const { call } = await connect({ cycleId: own.cycleId });
  await expect(call("closeCycle", other.cycleId)).rejects.toMatchObject({ status: 404 });
  await expect(call("createCycle", undefined, { name: "x" })).rejects.toMatchObject({
    status: 403,
  });
  expect((await call("listCycles")).cycles.map(({ id }) => id)).toEqual([own.cycleId]);
});

test.each([
  [
    "revoked",
    async (actor) => revokeToken({ actor, tokenId: (await listTokens({ actor }))[0].id }),
  ],
  [
    "expired",
    (actor) =>
      db.apiToken.updateMany({ where: { userId: actor.id }, data: { expiresAt: new Date() } }),
  ],
  [
    "left by its maker",
    ({ id }) => db.user.update({ where: { id }, data: { isAdministrator: false } }),
  ],
])("a token that is %s stops working", async (_name, end) => {
  const { actor, call } = await connect();
  await call("listCycles");
  await end(actor);
  await expect(call("listCycles")).rejects.toMatchObject({ status: 401 });
});

test("the OpenAPI document describes the routes that exist", () => {
  const { paths } = openApiDocument();
  for (const [name, { path, method }] of Object.entries(operations)) {
    const source = fs.readFileSync(
      `app/api/v1${path.replace(/\{(\w+)\}/, "[$1]")}/route.ts`,
      "utf8",
    );
    expect(source).toContain(`${method.toUpperCase()} = apiRoute(operations.${name})`);
    expect(paths[path][method].operationId).toBe(name);
  }
  const { schema } = paths["/cycles"].post.requestBody.content["application/json"];
  expect(schema.required).toEqual(["name"]);
  expect(schema.properties.mechanism.enum).toContain("most-placed");
});

test("a loaded market obeys the cycle's rules on lists", async () => {
  const { call } = await connect();
  const { id } = await call("createCycle", undefined, { name: "Spring", applicantTies: false });
  await expect(call("loadMarket", id, smallMarket)).rejects.toThrow(/cy.*Ties are not allowed/);
});

test("what has no effect is accepted, as it always was, but with a warning", async () => {
  const { call } = await connect();
  const { id } = await call("createCycle", undefined, { name: "Spring" });
  const programs = smallMarket.programs.map((program) => ({ ...program, revertTo: "south" }));
  expect((await call("loadMarket", id, { ...smallMarket, programs, couple: [] })).warnings).toEqual(
    [
      expect.stringContaining('Ignored in the market: "couple"'),
      expect.stringContaining('Ignored in programs: "revertTo"'),
    ],
  );
  expect((await call("loadMarket", id, smallMarket)).warnings).toBeUndefined();
  expect((await call("openCycle", id, { closesAt: "2999" })).warnings).toHaveLength(1);
  expect((await call("closeCycle", id, {})).warnings).toBeUndefined();
});

test("fields, values and rules go in and come out, and decide the match", async () => {
  const { actor, call } = await connect();
  const { id } = await call("createCycle", undefined, { name: "Spring" });
  const fields = [{ key: "exam", label: "Exam", type: "number" }];
  expect((await call("defineFields", id, { fields })).fields).toMatchObject(fields);
  const terms = [{ field: "exam", weight: "1" }];
  const rule = { method: "rule", eligibility: [], criteria: [{ kind: "sum", terms }] };
  await call("changeRules", id, { default: rule });
  await expect(call("loadMarket", id, smallMarket)).rejects.toThrow("chooses by a rule");
  const programs = smallMarket.programs.map((program) => ({ ...program, ranking: [] }));
  expect((await call("loadMarket", id, { ...smallMarket, programs })).programs.byRule).toBe(2);
  await call("changeRules", id, { programs: [{ id: "south", minimumScore: "75.0" }] });
  expect(await call("getRules", id)).toMatchObject({
    default: rule,
    programs: [{ minimumScore: null }, { id: "south", rule: null, minimumScore: "75" }],
  });

  const rows = [
    { applicant: "ana", values: { exam: 74.9 } },
    { applicant: "ben", values: { exam: "90.0" } },
  ];
  for (const [row, field] of [
    [{ applicant: "cy", values: { exam: "high" } }, "rows.2.values.exam"],
    [{ applicant: "cy", values: { exam: 0.1 + 0.2 } }, "rows.2.values.exam"],
    [{ applicant: "cy", values: { exan: "1" } }, "rows.2.values.exan"],
    [{ applicant: "cy", program: "west", values: {} }, "rows.2.program"],
    [{ applicant: "zed", values: {} }, "rows.2.applicant"],
    [rows[0], "rows.2"],
  ]) {
    await expect(call("loadValues", id, { rows: [...rows, row] })).rejects.toMatchObject({ field });
  }
  expect((await call("getValues", id)).rows).toEqual([]);
  expect(await call("loadValues", id, { rows })).toMatchObject({ applicants: 2 });
  expect(await call("loadValues", id, await call("getValues", id))).toMatchObject({
    applicants: 0,
  });

  await call("openCycle", id);
  await call("closeCycle", id);
  const { id: runId } = await getLatestRun({ actor, cycleId: id });
  await executeRun({ runId });
  await publishCycle({ actor, cycleId: id, runId });
  const { assignments } = await call("getResults", id);
  expect(assignments.map(({ program }) => program)).toEqual([null, "north", null]);
});
