import type { Actor } from "@/lib/core/actor";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { listTokens } from "@/lib/edge/api/tokens";
import { listRules } from "@/lib/market/choice/get-rules";
import { previewOrder } from "@/lib/market/choice/preview-order";
import { listFields } from "@/lib/market/fields/define-fields";
import { getInstitution } from "@/lib/market/participants/get-institution";
import { listApplicants } from "@/lib/market/participants/list-applicants";
import { listPrograms } from "@/lib/market/participants/list-programs";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { listAdministrators } from "@/lib/office/accounts/administrators/list-administrators";
import { listEvents } from "@/lib/office/audit/list-events";
import { getProgramResult } from "@/lib/office/desk/get-program-case";
import { listSeats } from "@/lib/office/desk/list-seats";
import { listStandings } from "@/lib/office/desk/list-standings";
import { listSteps } from "@/lib/office/desk/list-steps";
import { reviewWave } from "@/lib/office/desk/review-wave";
import { listFigures } from "@/lib/office/figures/list-figures";
import { listMail } from "@/lib/office/messages/list-mail";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { administratorsTable, invitationsTable } from "@/lib/office/tables/administrators-table";
import { breakdownTable } from "@/lib/office/tables/breakdown-table";
import { listCyclePrograms } from "@/lib/office/tables/list-cycle-programs";
import { listInstitutions } from "@/lib/office/tables/list-institutions";
import { freeSeatsTable, limitsTable, seatRulesTable } from "@/lib/office/tables/seat-tables";
import { fieldsTable, orderTable, programRulesTable } from "@/lib/office/tables/selection-tables";
import { rosterTable, staffTable } from "@/lib/office/tables/staff-tables";
import { getBreakdown, getDemand, getLoad, getReserved } from "@/lib/outcome/reports/get-reports";
import { listFill, listPlacements } from "@/lib/outcome/reports/list-report";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { found, UserError } from "@/lib/platform/errors";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { tokensTable } from "./tokens-table";

/** What a table can belong to. */
export type Owner = "cycleId" | "institutionId" | "programId";

type Request = { actor: Actor; query: TableQuery; key?: string } & Record<Owner, string>;

interface Entry {
  owner?: Owner;
  read(request: Request): Promise<TablePage<unknown>>;
}

function table<Row>(
  owner: Owner | undefined,
  read: (r: Request) => Promise<TablePage<Row>>,
): Entry {
  return { owner, read: read as Entry["read"] };
}

function ofCycle<Row>(read: (request: Request) => Promise<TablePage<Row>>): Entry {
  return table("cycleId", read);
}

/** Each is read by the use case behind its page, and so for the same people. */
export const TABLES = {
  applicants: ofCycle(listApplicants),
  programs: ofCycle(listCyclePrograms),
  institutions: ofCycle(listInstitutions),
  findings: ofCycle(async (r) => (await getReadiness(r)).page),
  fields: ofCycle(async (r) => fieldsTable(await getCycle(r), await listFields(r), r.query)),
  rules: ofCycle(async (r) =>
    programRulesTable(await getCycle(r), (await listRules(r)).programs, r.query),
  ),
  order: ofCycle(async (r) => orderTable(await previewOrder({ ...r, programId: r.key }))),
  seats: ofCycle(async (r) => seatRulesTable(await getCycle(r), await listSeatRules(r), r.query)),
  limits: ofCycle(async (r) => limitsTable(await getCycle(r), await listSeatRules(r), r.query)),
  placements: ofCycle(listPlacements),
  fill: ofCycle(listFill),
  "program-roster": ofCycle(
    async (r) => found(await getProgramResult({ ...r, programId: r.key ?? "" })).roster,
  ),
  demand: ofCycle(getDemand),
  load: ofCycle(getLoad),
  "reserved-seats": ofCycle(getReserved),
  "results-by-field": ofCycle(async (r) =>
    breakdownTable(await getCycle(r), found(await getBreakdown(r)), r.query),
  ),
  standings: ofCycle(listStandings),
  "free-seats": ofCycle(async (r) =>
    freeSeatsTable(await getCycle(r), (await listSeats(r)).programs, r.query),
  ),
  history: ofCycle(listSteps),
  wave: ofCycle(async (r) => found(await reviewWave(r)).moves),
  "past-figures": ofCycle(listFigures),
  "cycle-log": ofCycle(listEvents),
  log: table(undefined, listEvents),
  "cycle-mail": ofCycle(listMail),
  mail: table(undefined, listMail),
  administrators: table(undefined, async (r) =>
    administratorsTable((await listAdministrators(r)).current, r.query),
  ),
  "administrator-invitations": table(undefined, async (r) =>
    invitationsTable((await listAdministrators(r)).invited, r.query),
  ),
  tokens: table(undefined, async (r) => tokensTable(await listTokens(r), r.query)),
  "own-programs": table("institutionId", listPrograms),
  staff: table("institutionId", async (r) => staffTable((await getInstitution(r)).staff, r.query)),
  roster: table("programId", async (r) => rosterTable(found(await getRoster(r)), r.query)),
};

export type TableName = keyof typeof TABLES;

export interface TableRequest {
  actor: Actor;
  table: string;
  of?: string;
  part?: string;
  query: TableQuery;
}

export function entryOf(name: string): Entry {
  return found(Object.hasOwn(TABLES, name) ? TABLES[name as TableName] : null);
}

/** A page can say what it left out. A file or an action cannot, so here that is refused. */
export async function readTable(request: TableRequest): Promise<TablePage<unknown>> {
  const { actor, of, part, query } = request;
  const { owner, read } = entryOf(request.table);
  // Only its own kind of owner: a use case may take another as a filter.
  const page = await read({
    actor,
    query,
    key: part,
    ...(owner && { [owner]: found(of) }),
  } as Request);
  if (page.ignored.length > 0)
    throw new UserError(`This table cannot use ${page.ignored.join(" or ")}.`);
  return page;
}
