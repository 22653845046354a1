import type { Cell, OutputTable } from "@/lib/formats/write-table";
import type { Contents, Entry } from "../reading";

type Columns = Record<string, (entry: Entry) => Cell>;

const LOCATION: Columns = {
  latitude: ({ location }) => location?.latitude,
  longitude: ({ location }) => location?.longitude,
};

/** The tables of the standard CSV folder or workbook. Optional columns and sheets appear if used. */
export function toTables({ applicants, programs, couples, staff }: Contents): OutputTable[] {
  const optional: OutputTable[] = [
    {
      name: "couples",
      columns: ["applicant", "partner", "program", "partner_program", "tier"],
      rows: couples.flatMap(({ members, ranking }): Cell[][] => {
        const rows = ranking.flatMap((tier, at) =>
          tier.map((pair) => [...members, ...pair, at + 1]),
        );
        return rows.length > 0 ? rows : [[...members, null, null, null]];
      }),
    },
    {
      name: "staff",
      columns: ["institution", "name", "email", "role"],
      rows: staff.map(({ institution, name, email, role }) => [institution, name, email, role]),
    },
  ];
  return [
    roster(
      "programs",
      programs,
      { program: ({ id }) => id, capacity: ({ capacity }) => capacity },
      {
        name: ({ name }) => name,
        institution: ({ institution }) => institution,
        city: ({ city }) => city,
        description: ({ description }) => description,
        ...LOCATION,
        reverts_to: ({ revertsTo }) => revertsTo,
      },
    ),
    roster(
      "applicants",
      applicants,
      { applicant: ({ id }) => id },
      { name: ({ name }) => name, email: ({ email }) => email, ...LOCATION },
    ),
    {
      name: "applicant-rankings",
      columns: ["applicant", "program", "tier"],
      rows: rankRows(applicants),
    },
    {
      name: "program-rankings",
      columns: ["program", "applicant", "tier"],
      rows: rankRows(programs),
    },
    ...optional.filter(({ rows }) => rows.length > 0),
  ];
}

function roster(
  name: string,
  entries: readonly Entry[],
  always: Columns,
  ifUsed: Columns,
): OutputTable {
  const used = Object.entries(ifUsed).filter(([, read]) =>
    entries.some((entry) => read(entry) !== undefined),
  );
  const columns = [...Object.entries(always), ...used];
  return {
    name,
    columns: columns.map(([title]) => title),
    rows: entries.map((entry) => columns.map(([, read]) => read(entry))),
  };
}

function rankRows(rankers: readonly Entry[]): Cell[][] {
  return rankers.flatMap(({ id, ranking = [] }) =>
    ranking.flatMap((tier, at) => tier.map((choice) => [id, choice, at + 1])),
  );
}
