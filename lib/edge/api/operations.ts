import type { z } from "zod";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { type AdministeredCycle, getCycle } from "@/lib/core/cycles/get-cycle";
import { latestRun } from "@/lib/core/cycles/latest-run";
import { loadMarket } from "@/lib/market/imports/load-market";
import { indexMarket } from "@/lib/matching/index-market";
import { findUnknownFields } from "@/lib/matching/unknown-fields";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { createCycle } from "@/lib/office/cycles/create-cycle";
import { listCycles } from "@/lib/office/cycles/list-cycles";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { runImported } from "@/lib/office/cycles/run-imported";
import { getPublishedResult } from "@/lib/outcome/results/get-published-result";
import { readPresent } from "@/lib/outcome/results/read-present";
import { db } from "@/lib/platform/database";
import { ForbiddenError, found } from "@/lib/platform/errors";
import { fieldOperations } from "./field-operations";
import { createCycleBody } from "./new-cycle";
import { operation } from "./operation";
import { cyclesReply, marketBody, resultReply, statusReply } from "./schemas";
import { seatOperations } from "./seat-operations";

type Status = z.infer<typeof statusReply>;

/** Programs written for version 1 know five states, so to them an abandoned cycle is closed. */
function stateOf(
  cycle: Pick<AdministeredCycle, "state" | "abandonedAt" | "abandonReason">,
): Pick<Status, "state" | "abandoned"> {
  const { state, abandonedAt, abandonReason } = cycle;
  if (state !== "abandoned") return { state };
  return {
    state: "closed",
    abandoned: { at: found(abandonedAt).toISOString(), reason: abandonReason ?? "" },
  };
}

async function statusOf(request: CycleRequest): Promise<Status> {
  const cycle = await getCycle(request);
  const { id, name, importsOnly, timeZone, applicationsCloseAt, closesAt, abandonedAt } = cycle;
  const { hasOffers, answerDays, silenceMeans } = cycle;
  const publishedAt = abandonedAt ? null : cycle.publishedAt;
  const run = await latestRun(db, id);
  return {
    id,
    name,
    ...stateOf(cycle),
    importsOnly,
    offers: hasOffers ? { answerDays, silenceMeans } : null,
    timeZone,
    applicationsCloseAt: applicationsCloseAt?.toISOString() ?? null,
    closesAt: closesAt?.toISOString() ?? null,
    publishedAt: publishedAt?.toISOString() ?? null,
    ...(await countSubmissions(request)),
    run: run && (abandonedAt ? "cancelled" : run.state),
  };
}

/** The whole of version 1. Routes and the OpenAPI document are both made from this table. */
export const operations = {
  listCycles: operation({
    method: "get",
    path: "/cycles",
    summary: "List the cycles that the token covers",
    scope: "cycles:read",
    reply: cyclesReply,
    run: async ({ actor, onlyCycleId }) => ({
      cycles: (await listCycles({ actor }))
        .filter(({ id }) => id === (onlyCycleId ?? id))
        .map((cycle) => ({ ...cycle, ...stateOf(cycle) })),
    }),
  }),
  createCycle: operation({
    method: "post",
    path: "/cycles",
    summary: "Create a draft cycle. Rules that are left out are those of its kind",
    scope: "cycles:write",
    body: createCycleBody,
    reply: statusReply,
    async run({ actor, onlyCycleId, body }) {
      if (onlyCycleId) throw new ForbiddenError("This token is limited to one cycle.");
      const { offers, ...cycle } = body;
      const terms = offers && { ...offers, hasOffers: true };
      return statusOf({ actor, cycleId: await createCycle({ ...cycle, ...terms, actor }) });
    },
  }),
  getStatus: operation({
    method: "get",
    path: "/cycles/{cycleId}",
    summary: "Read where a cycle stands",
    scope: "cycles:read",
    reply: statusReply,
    run: statusOf,
  }),
  loadMarket: operation({
    method: "put",
    path: "/cycles/{cycleId}/market",
    summary: "Add or update applicants and programs, and submit their lists, all or nothing",
    scope: "cycles:write",
    body: marketBody,
    findIgnored: findUnknownFields,
    reply: statusReply,
    async run({ actor, cycleId, body: market }) {
      indexMarket(market);
      const { applicantTies } = await getCycle({ actor, cycleId });
      await loadMarket({ actor, cycleId, market });
      const isStricter = applicantTies && !(await getCycle({ actor, cycleId })).applicantTies;
      const notices = isStricter
        ? ['Applicants can no longer rank with ties, as "reject" needs.']
        : [];
      return { ...(await statusOf({ actor, cycleId })), notices };
    },
  }),
  openCycle: operation({
    method: "post",
    path: "/cycles/{cycleId}/open",
    summary: "Open a draft, which locks its rules",
    scope: "cycles:write",
    reply: statusReply,
    run: (call) => openCycle(call).then(() => statusOf(call)),
  }),
  closeCycle: operation({
    method: "post",
    path: "/cycles/{cycleId}/close",
    summary: "Close a cycle and start the match. One that only imports is closed from its draft",
    scope: "cycles:close",
    reply: statusReply,
    async run(call) {
      await ((await getCycle(call)).importsOnly ? runImported : closeCycle)(call);
      return statusOf(call);
    },
  }),
  getResults: operation({
    method: "get",
    path: "/cycles/{cycleId}/results",
    summary: "Fetch the published result",
    scope: "results:read",
    reply: resultReply,
    async run(call) {
      const { reservedSeats, ...first } = await getPublishedResult(call);
      const result = { ...first, present: await readPresent(call) };
      if (!reservedSeats || call.scopes.includes("values:read"))
        return { ...result, reservedSeats };
      const notice =
        "Left out reservedSeats, which shows traits: that needs the scope values:read.";
      return { ...result, notices: [notice] };
    },
  }),
  ...fieldOperations,
  ...seatOperations,
};
