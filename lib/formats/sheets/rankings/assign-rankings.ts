import type { Couple } from "@/lib/matching/market";
import { countOf } from "@/lib/matching/counts";
import type { Findings } from "../findings";
import type { Directories } from "../members/directory";
import { type Known, otherSide, type Side } from "../reading";
import type { Layout } from "../shapes/shape";
import type { Table } from "../tables/table";
import { quote } from "../wording";
import { assignExamScores, type ExamScores } from "./exam-scores";
import { LAYOUTS, type Lists } from "./layouts";
import { IN_ORDER, sampleOf, settleScale } from "./tiers";

export interface RankingTable {
  readonly table: Table;
  readonly side: Side;
  readonly layout: Layout;
  readonly readLists: () => Lists;
}

interface Sources {
  readonly tables: readonly RankingTable[];
  readonly exams: readonly ExamScores[];
  readonly couples: readonly Couple[];
  readonly directories: Directories;
  readonly findings: Findings;
  readonly known?: Known;
  /** Whether every table has been recognised. */
  readonly complete: boolean;
}

type Applications = ReadonlyMap<string, ReadonlySet<string>>;

/** Gives each ranker in the directories the tiers that the tables hold for them. */
export function assignRankings(sources: Sources): void {
  const { tables, exams, directories, findings, known } = sources;
  const ofSide = (side: Side): RankingTable[] => tables.filter((table) => table.side === side);
  assignSide(ofSide("applicant"), directories);

  let cached: Applications | undefined;
  const applications = (): Applications => (cached ??= whoApplied(sources));
  assignSide(ofSide("program"), directories, applications);

  const { program } = directories;
  const unranked = (): string[] =>
    program.allIds().filter((id) => !(program.listed.get(id) ?? program.known.get(id))?.ranking);
  if (exams.length > 0) {
    const inFiles = program.allIds().filter((id) => !program.listed.get(id)?.ranking);
    return assignExamScores(exams, directories, inFiles, applications(), sources);
  }

  const isMissing =
    sources.complete && ofSide("program").length === 0 && ofSide("applicant").length > 0;
  if (!isMissing && !findings.given("unranked-programs")) return;
  if (known && program.allIds().some((id) => program.known.get(id)?.ranking)) return;
  const answer = findings.ask(
    "unranked-programs",
    "No file holds the programs' rankings. How do programs rank their applicants?",
    {
      empty: known
        ? "They will rank here, or I will import their rankings later"
        : "They accept nobody",
      tied: "They rank nobody: each takes all who chose it, as tied",
    },
  );
  if (answer !== "tied") return;
  for (const id of unranked()) {
    const tier = [...(applications().get(id) ?? [])];
    program.entry(id).ranking = tier.length > 0 ? [tier] : [];
  }
}

function assignSide(
  tables: readonly RankingTable[],
  directories: Directories,
  applications?: () => Applications,
): void {
  const sources = new Map<string, Table>();
  for (const { table, side, layout, readLists } of tables) {
    const { byRanker, numbers } = readLists();
    const scale = numbers
      ? settleScale(table, side, byRanker.values(), numbers.direction)
      : IN_ORDER;
    const whose = side === "applicant" ? "Applicants'" : "Programs'";
    table.account.readAs = `${whose} rankings, as ${LAYOUTS[layout].described}: ${countOf(byRanker.size, "list")}`;

    // A matrix rates everyone, but a program ranks only those who applied to it.
    const applied = layout === "matrix" && applications?.().size ? applications() : undefined;
    if (applied)
      table.account.notes.push("Each program's list keeps only the applicants who chose it.");

    let sampleTiers = -1;
    for (const [id, list] of byRanker) {
      list.reportRepeats(table, id);
      const other = sources.get(id);
      if (other)
        table.problem(
          list.row,
          undefined,
          `${quote(id)} also has a list in ${other.account.file}.`,
          "Keep one of the two.",
        );
      sources.set(id, table);
      const entry = directories[side].entry(id);
      if (!scale) continue;
      const tiers = list.tiers(
        scale,
        applied && ((choice) => applied.get(id)?.has(choice) ?? false),
      );
      entry.ranking = tiers.map(({ members }) => members);
      if (sampleTiers >= Math.min(3, tiers.length)) continue;
      sampleTiers = tiers.length;
      const shown = numbers ? tiers : tiers.map(({ members }) => ({ members }));
      table.account.sample = sampleOf(directories[side].label(id), shown, (choice) =>
        directories[otherSide(side)].label(choice),
      );
    }
  }
}

function whoApplied({ directories, couples, known }: Sources): Applications {
  const applications = new Map(
    [...(known?.applications ?? [])].map(([id, applicants]) => [id, new Set(applicants)]),
  );
  const add = (program: string | null, applicant: string): void => {
    if (program !== null)
      applications.set(program, (applications.get(program) ?? new Set<string>()).add(applicant));
  };
  for (const { id, ranking = [] } of directories.applicant.listed.values()) {
    for (const tier of ranking) for (const program of tier) add(program, id);
  }
  for (const { members, ranking } of couples) {
    for (const pair of ranking.flat()) members.forEach((member, at) => add(pair[at], member));
  }
  return applications;
}
