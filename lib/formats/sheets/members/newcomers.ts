import { countOf } from "@/lib/matching/counts";
import type { Findings } from "../findings";
import type { Shape } from "../shapes/shape";
import { rowOwnerColumn, sideColumn } from "../tables/columns";
import type { Table } from "../tables/table";
import { examples, quote } from "../wording";
import type { Directories } from "./directory";

/** In a cycle that has applicants, an unknown ranker is a latecomer or a slip of the hand. */
export function askAboutNewcomers(
  shapes: ReadonlyMap<Table, Shape>,
  { applicant, program }: Directories,
  findings: Findings,
): void {
  const strangers = new Set<string>();
  for (const [table, shape] of shapes) {
    if (shape.kind !== "rankings" || shape.side !== "applicant") continue;
    const column =
      shape.layout === "pairs"
        ? sideColumn(table, "applicant")
        : rowOwnerColumn(table, "applicant");
    const texts =
      shape.layout === "columns"
        ? table.headings.filter(({ field }) => field !== "rank").map(({ text }) => text)
        : table.body.map((row) => table.cell(row, column ?? table.columns[0]));
    for (const text of texts) {
      if (text && applicant.find(text) === undefined && program.find(text) === undefined)
        strangers.add(text);
    }
  }
  const [first] = strangers;
  const close = first && applicant.suggest(first);
  const hint = close ? ` Could ${quote(first)} be ${quote(close)}?` : "";
  const answer =
    first &&
    findings.ask(
      "new-applicants",
      `Rankings come from ${countOf(strangers.size, "applicant")} not yet in the cycle: ${examples([...strangers])}.${hint}`,
      {
        add: "Add them to the cycle",
        refuse: "They are mistakes: show me where",
      },
    );
  applicant.closed = !first || answer === "refuse";
}
