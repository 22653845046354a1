import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { choiceColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { FINDING_KINDS, findingKinds, type Finding } from "./findings";

const SIDES = { applicant: "Applicant", program: "Program" };

/** There can be a finding for everyone, so it sorts only by what is nearly in order already. */
export function findingsTable(
  cycle: Vocabulary,
  findings: readonly Finding[],
  query: TableQuery,
): TablePage<Finding> {
  const say = sayIn(cycle);
  const kinds = Object.fromEntries(findingKinds.map((kind) => [kind, FINDING_KINDS[kind].label]));
  return tableOf<Finding>(
    {
      key: ({ kind, side, code, detail }) => `${kind} ${side} ${code} ${detail}`,
      text: ({ name, code, contact }) => `${name} ${code} ${contact ?? ""}`,
      columns: [
        {
          key: "name",
          header: "Who",
          value: (row) => row.name,
          names: ({ side, code }) => [`${side}s`, code],
        },
        {
          key: "contact",
          header: "Contact",
          value: (row) => row.contact,
          under: "name",
          sorts: false,
        },
        {
          ...choiceColumn<Finding>(
            "side",
            say("Applicant or program"),
            SIDES,
            (row) => row.side,
            say,
          ),
          shown: "on-request",
        },
        { key: "id", header: "Id", value: (row) => row.code, shown: "on-request", sorts: false },
        { ...choiceColumn<Finding>("kind", "Finding", kinds, (row) => row.kind, say), wide: true },
        {
          key: "detail",
          header: "Detail",
          under: "kind",
          sorts: false,
          value: ({ kind, detail }) => (kind === "cannot-run" ? detail : say(detail)),
        },
      ],
    },
    findings,
    query,
  );
}
