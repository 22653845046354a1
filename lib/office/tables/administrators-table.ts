import type {
  AdministratorRow,
  InvitedRow,
} from "@/lib/office/accounts/administrators/list-administrators";
import { choiceColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

export function administratorsTable(
  rows: readonly AdministratorRow[],
  query: TableQuery,
): TablePage<AdministratorRow> {
  return tableOf<AdministratorRow>(
    {
      key: ({ id }) => id,
      text: ({ name, email }) => `${name} ${email}`,
      columns: [
        { key: "name", header: "Name", value: (row) => row.name },
        { key: "email", header: "Email", value: (row) => row.email, under: "name" },
        { key: "access", header: "Access", value: (row) => row.access, filters: true },
        choiceColumn("two-step", "Two-step sign-in", { on: "On", off: "Off" }, (row) =>
          row.hasTwoSteps ? "on" : "off",
        ),
      ],
    },
    rows,
    query,
  );
}

export function invitationsTable(
  rows: readonly InvitedRow[],
  query: TableQuery,
): TablePage<InvitedRow> {
  return tableOf<InvitedRow>(
    {
      // Administrators of different cycles may each have invited one address.
      key: ({ email, expiresAt }) => `${email} ${expiresAt.toISOString()}`,
      text: ({ email }) => email,
      columns: [
        { key: "email", header: "Email", value: (row) => row.email },
        { key: "access", header: "Access", value: (row) => row.access, filters: true },
        { key: "expires", header: "Link works until", type: "time", value: (row) => row.expiresAt },
      ],
    },
    rows,
    query,
  );
}
