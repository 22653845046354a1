import type { TokenRow } from "@/lib/edge/api/tokens";
import { choiceColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

const STATES = { live: "Not expired", expired: "Expired" };

export function tokensTable(tokens: readonly TokenRow[], query: TableQuery): TablePage<TokenRow> {
  const now = new Date();
  const stateOf = ({ expiresAt }: TokenRow): string => (expiresAt > now ? "live" : "expired");
  return tableOf<TokenRow>(
    {
      key: ({ id }) => id,
      text: ({ name, user }) => `${name} ${user.name}`,
      columns: [
        { key: "name", header: "Used by", value: (row) => row.name },
        { key: "maker", header: "Made by", value: (row) => row.user.name, under: "name" },
        { key: "may", header: "May", value: (row) => row.scopes.join(", "), filters: true },
        {
          key: "cycle",
          header: "In",
          value: (row) => row.cycle?.name ?? "Every cycle",
          filters: true,
        },
        {
          key: "used",
          header: "Last used",
          type: "time",
          value: (row) => row.lastUsedAt,
          ifEmpty: "Never",
        },
        { key: "expires", header: "Expires", type: "time", value: (row) => row.expiresAt },
        { ...choiceColumn("status", "Status", STATES, stateOf), shown: "on-request" },
      ],
    },
    tokens,
    query,
  );
}
