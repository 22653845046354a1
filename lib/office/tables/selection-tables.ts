import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { shownScore } from "@/lib/core/fields/apply-rule";
import type { ChoiceRule } from "@/lib/core/fields/choice-rule";
import { minimumInWords } from "@/lib/core/fields/describe-rule";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { FILLERS, SUBJECTS, TYPES } from "@/lib/core/fields/field-names";
import type { ProgramRule } from "@/lib/market/choice/get-rules";
import { orderColumns, type OrderRow } from "@/lib/market/choice/order-table";
import type { OrderPreview } from "@/lib/market/choice/preview-order";
import { programTable } from "@/lib/outcome/reports/program-table";
import { NotFoundError, UserError } from "@/lib/platform/errors";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";

function seenBy({ seenByApplicant, seenByPrograms }: FieldDefinition): string {
  const others = [seenByApplicant && "the applicant", seenByPrograms && "programs"].filter(Boolean);
  return others.length > 0 ? `The office, ${others.join(", ")}` : "Only the office";
}

export function fieldsTable(
  cycle: Vocabulary,
  fields: readonly FieldDefinition[],
  query: TableQuery,
): TablePage<FieldDefinition> {
  const say = sayIn(cycle);
  return tableOf<FieldDefinition>(
    {
      key: ({ key }) => key,
      text: ({ key, label }) => `${label} ${key}`,
      columns: [
        { key: "name", header: "Field", value: (row) => row.label },
        { key: "key", header: "Key", value: (row) => row.key, shown: "on-request" },
        choiceColumn("type", "Type", TYPES, (row) => row.type),
        choiceColumn("subject", "One value for", SUBJECTS, (row) => row.subject, say),
        choiceColumn("filler", "Filled by", FILLERS, (row) => row.filledBy, say),
        { key: "seen", header: "Seen by", value: (row) => say(seenBy(row)) },
      ],
    },
    fields,
    query,
  );
}

/** `needed` is such as "at most 2.5". */
type RuledProgram = ProgramRule & { needed: string | null };

const METHODS = {
  default: "By the default rule",
  hand: "By hand",
  everyone: "Takes everyone",
  rule: "By its own rule",
};

/** A file would not say that it is only a sample, so it holds the whole order or is refused. */
export function orderTable(preview: OrderPreview | { status: "hidden" }): TablePage<OrderRow> {
  if (preview.status === "hidden") throw new NotFoundError();
  if (preview.examined < preview.total) {
    throw new UserError("This order is only a sample, so it cannot be downloaded.");
  }
  return { ...preview.page, columns: orderColumns(preview) };
}

export function programRulesTable(
  cycle: Vocabulary & { choiceRule: unknown },
  programs: readonly ProgramRule[],
  query: TableQuery,
): TablePage<RuledProgram> {
  const table = programTable<RuledProgram>(sayIn(cycle), [
    choiceColumn("chooses", "Chooses", METHODS, ({ rule }) => rule?.method ?? "default"),
    { ...numberColumn("minimumScore", "Score needed"), ifEmpty: "None", mayBeEmpty: true },
  ]);
  const rows = programs.map((program) => {
    const { rule, minimumScore } = program;
    const inForce = rule ?? (cycle.choiceRule as ChoiceRule);
    return {
      ...program,
      minimumScore: minimumScore && shownScore(inForce, minimumScore),
      needed: minimumScore && minimumInWords(inForce, minimumScore),
    };
  });
  return tableOf(table, rows, query);
}
