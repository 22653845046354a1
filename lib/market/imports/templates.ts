import type { CycleKind } from "@/generated/prisma/enums";
import { CSV_TEMPLATES, TEMPLATE_SHEETS } from "@/lib/formats/sheets/writing/templates";
import type { OutputTable } from "@/lib/formats/write-table";

export interface Templates {
  /** Each is a CSV file. */
  tables: readonly OutputTable[];
  /** The same tables, after a sheet that says how to fill them in. */
  workbook: readonly OutputTable[];
}

type Explained = OutputTable & { how: string };

function withInstructions(explained: Explained[]): Templates {
  const tables = explained.map(({ name, columns, rows }) => ({ name, columns, rows }));
  const [
    {
      name,
      columns,
      rows: [forAll],
    },
  ] = TEMPLATE_SHEETS;
  const rows = [forAll, ...explained.map((table) => [table.name, table.how])];
  return { tables, workbook: [{ name, columns, rows }, ...tables] };
}

const CHOICES = ["choice 1", "choice 2"];
const MORE_CHOICES =
  "Add columns for more choices, or leave them out if people rank for themselves.";

/** One small match for each kind of cycle, in the files that its office would keep. */
export const TEMPLATES: Record<CycleKind, Templates> = {
  residency: { tables: CSV_TEMPLATES, workbook: TEMPLATE_SHEETS },
  admissions: withInstructions([
    {
      name: "programs",
      how: "One row for each program, under an id of your choice. The minimum score is optional.",
      columns: ["program", "name", "college", "seats", "minimum score"],
      rows: [
        ["N-NUR", "Nursing", "North College", 2, 60],
        ["S-ENG", "Engineering", "South College", 1, 75],
      ],
    },
    {
      name: "candidates",
      how: `One row for each candidate. ${MORE_CHOICES}`,
      columns: ["candidate", "name", "email", "score", ...CHOICES],
      rows: [
        ["C1", "Ana Ruiz", "ana@example.org", 91.5, "S-ENG", "N-NUR"],
        ["C2", "Ben Okafor", "ben@example.org", 84, "S-ENG", "N-NUR"],
        ["C3", "Cy Tran", "cy@example.org", 68, "N-NUR", ""],
      ],
    },
  ]),
  projects: withInstructions([
    {
      name: "projects",
      how: "One row for each project. A supervisor's limit counts over all their projects, and is optional.",
      columns: ["project", "title", "supervisor", "places", "supervisor limit"],
      rows: [
        ["P1", "Counting wild bees", "Dr Weiss", 2, 2],
        ["P2", "Owl calls at night", "Dr Weiss", 1, 2],
        ["P3", "Mapping the tides", "Dr Novak", 1, 1],
      ],
    },
    {
      name: "students",
      how: `One row for each student. ${MORE_CHOICES}`,
      columns: ["student", "name", "email", ...CHOICES],
      rows: [
        ["S1", "Ana Ruiz", "ana@example.org", "P1", "P3"],
        ["S2", "Ben Okafor", "ben@example.org", "P2", "P1"],
        ["S3", "Cy Tran", "cy@example.org", "P1", "P2"],
      ],
    },
  ]),
};
