import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { describeQuotas, LAST_TIES, ORDERS } from "@/lib/core/seats/describe-seats";
import { seatRulesOf } from "@/lib/core/seats/seat-rules";
import type {
  InstitutionSeats,
  ProgramSeats,
  StoredSeatRules,
} from "@/lib/market/seats/get-seat-rules";
import { seatBars } from "@/lib/market/seats/seat-bars";
import type { SeatRow } from "@/lib/office/desk/list-seats";
import { programTable, seatChangesIn } from "@/lib/outcome/reports/program-table";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TableColumn, TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

type Ruled = ProgramSeats & { code: string };

export function seatRulesTable(
  cycle: AdministeredCycle,
  rules: StoredSeatRules,
  query: TableQuery,
): TablePage<Ruled> {
  const { programs, traits } = rules;
  function reservedAt(program: Ruled): { quotas: string; order: string } | null {
    const { reserves } = seatRulesOf(program, cycle);
    const quotas = describeQuotas(reserves, traits, program.capacity).join(", ");
    if (!quotas || !reserves.order) return null;
    return {
      quotas,
      order: ORDERS[reserves.order].label + (program.reserves ? "" : ", by default"),
    };
  }
  const ties = Object.fromEntries(
    Object.entries(LAST_TIES).map(([tie, { label }]) => [tie, label]),
  );
  const orNone = { ifEmpty: "None", mayBeEmpty: true };
  const ofRules: TableColumn<Ruled>[] = [
    {
      ...orNone,
      key: "reserved",
      header: "Reserved seats",
      wide: true,
      filters: true,
      value: (row) => reservedAt(row)?.quotas,
    },
    {
      key: "order",
      header: "Order of seats",
      under: "reserved",
      value: (row) => reservedAt(row)?.order,
    },
    choiceColumn("tie", "Tie at the last seat", ties, (row) => seatRulesOf(row, cycle).lastTie),
  ];
  const table = programTable<Ruled>(sayIn(cycle), [
    ...(seatBars(cycle, rules).isPlain ? [] : ofRules),
    { key: "seats", header: "Seats", type: "number", value: (row) => row.capacity },
    {
      ...orNone,
      key: "minimum",
      header: "Minimum size",
      type: "number",
      value: (row) => row.minimum || null,
    },
  ]);
  const rows = programs.map((program) => ({ ...program, code: program.id }));
  return tableOf(table, rows, query);
}

export type LimitRow = InstitutionSeats & { isGroup?: true };

export function limitsTable(
  cycle: Vocabulary,
  { institutions, groups, programs }: StoredSeatRules,
  query: TableQuery,
): TablePage<LimitRow> {
  const say = sayIn(cycle);
  const seatsAt = new Map(programs.map(({ id, capacity }) => [id, capacity]));
  const ofGroups = groups.map(({ id: name, capacity, programs: codes }): LimitRow => ({
    name,
    capacity,
    isGroup: true,
    oneList: true,
    programs: codes.filter((code) => seatsAt.has(code)).length,
    seats: codes.reduce((sum, code) => sum + (seatsAt.get(code) ?? 0), 0),
    submittedLists: 0,
  }));
  const lists = { shared: "One for all", own: "One per program" };
  return tableOf<LimitRow>(
    {
      key: ({ name, isGroup }) => `${isGroup} ${name}`,
      text: ({ name }) => name,
      columns: [
        {
          key: "name",
          header: say(groups.length > 0 ? "Institution or group" : "Institution"),
          value: (row) => row.name,
          names: ({ name, isGroup }) => ["institutions", isGroup ? null : name],
        },
        {
          key: "group",
          header: "Note",
          under: "name",
          sorts: false,
          value: ({ isGroup }) => isGroup && "An imported group",
        },
        choiceColumn("lists", "Lists", lists, (row) => (row.oneList ? "shared" : "own"), say),
        numberColumn("programs", say("Programs")),
        numberColumn("seats", "Seats"),
        { ...numberColumn("capacity", "Limit"), ifEmpty: "None", mayBeEmpty: true },
      ],
    },
    [...ofGroups, ...institutions],
    query,
  );
}

export function freeSeatsTable(
  cycle: Vocabulary,
  programs: readonly SeatRow[],
  query: TableQuery,
): TablePage<SeatRow> {
  const table = programTable<SeatRow>(sayIn(cycle), [
    numberColumn("seats", "Seats"),
    ...seatChangesIn(programs),
    numberColumn("filled", "Held"),
    numberColumn("free", "Free"),
  ]);
  return tableOf({ ...table, totals: ["seats", "filled"] }, programs, query);
}
