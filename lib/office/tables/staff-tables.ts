import type { StaffRow } from "@/lib/market/participants/get-institution";
import type { RosterEntry } from "@/lib/outcome/results/get-roster";
import { choiceColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TableColumn, TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

const ROLES = { director: "Director", coordinator: "Coordinator" };
const ACCOUNTS = { joined: "Joined", "not-joined": "Not joined" };

export function staffTable(staff: readonly StaffRow[], query: TableQuery): TablePage<StaffRow> {
  return tableOf<StaffRow>(
    {
      key: ({ id }) => id,
      text: ({ name, email }) => `${name} ${email}`,
      columns: [
        { key: "name", header: "Name", value: (row) => row.name },
        { key: "email", header: "Email", value: (row) => row.email, under: "name" },
        choiceColumn("role", "Role", ROLES, (row) => row.role),
        choiceColumn("account", "Account", ACCOUNTS, (row) =>
          row.hasJoined ? "joined" : "not-joined",
        ),
      ],
    },
    staff,
    query,
  );
}

export const ROSTER_STATUSES = {
  accepted: "Accepted",
  "not final": "Not final",
  exception: "Exception",
  "exception, accepted": "Exception, accepted",
};

/** Only from what the roster holds, so that no column, order or filter can tell staff more. */
export function rosterTable(
  roster: readonly RosterEntry[],
  query: TableQuery,
): TablePage<RosterEntry> {
  const seats = [...new Set(roster.flatMap(({ reservedFor }) => reservedFor ?? []))].sort();
  const seat: TableColumn<RosterEntry> = {
    key: "seat",
    header: "Reserved seat",
    value: (row) => row.reservedFor,
    options: seats.map((value) => ({ value, label: value })),
    mayBeEmpty: true,
  };
  const round: TableColumn<RosterEntry> = {
    key: "round",
    header: "Round",
    type: "number",
    value: (row) => row.round,
  };
  const status = choiceColumn<RosterEntry>(
    "status",
    "Status",
    ROSTER_STATUSES,
    (row) => row.status ?? "",
  );
  return tableOf<RosterEntry>(
    {
      key: ({ code }) => code,
      text: (entry) => Object.values(entry).join(" "),
      columns: [
        { key: "name", header: "Name", value: (row) => row.name },
        ...(roster.some((entry) => entry.status) ? [status] : []),
        { key: "id", header: "Id", value: (row) => row.code },
        { key: "email", header: "Email", value: (row) => row.email },
        ...(seats.length > 0 ? [seat] : []),
        ...(roster.some((entry) => entry.round) ? [round] : []),
      ],
    },
    roster,
    query,
  );
}
