import type { Import } from "@/generated/prisma/client";
import { choiceRuleOf } from "@/lib/core/fields/choice-rule";
import { Findings } from "@/lib/formats/sheets/findings";
import type { Answers, NamedFile, Reading } from "@/lib/formats/sheets/reading";
import { withoutRuledLists } from "@/lib/market/choice/check-imported-lists";
import type { Transaction } from "@/lib/platform/database";
import { checkContents, checkRules } from "./check-contents";
import { checkLinks } from "./check-links";
import { countImportMail } from "./count-import-mail";
import type { Preview, Stage } from "./import-state";
import { type Plan, planImport } from "./plan-import";
import { readKnown } from "./read-known";
import { readUpload } from "./read-upload";
import { fieldsRemembered, recallReadings, withFields } from "./remembered-readings";
import { planSelection } from "./selection/plan-selection";
import { readStored } from "./selection/read-stored";

/** Reads an upload against its cycle. There is a plan once no problem or question is left. */
export async function prepareImport(
  tx: Transaction,
  row: Import,
  files: readonly NamedFile[],
  onStage: (stage: Stage) => void,
): Promise<{ preview: Preview; plan?: Plan; reading?: Reading }> {
  const stored = await readStored(tx, row.cycleId);
  const { cycle, fields } = stored;
  const known = {
    ...(await readKnown(tx, row.cycleId)),
    choosesByRule: choiceRuleOf({ choiceRule: null }, cycle).method !== "hand",
    fields: fields.map(({ label }) => label),
    traits: fields.flatMap(({ subject, type, label, options }) =>
      subject !== "applicant" ? [] : type === "yesNo" ? label : options,
    ),
  };
  const answers = row.answers as Answers;
  const saved = answers.remembered === "no" ? undefined : await recallReadings(tx, row.cycleId);
  const { contents: given, reading, ...read } = await readUpload(files, answers, known, saved);
  if (!given) return { preview: read };

  onStage("Comparing with the cycle");
  const findings = new Findings(answers);
  const remembered = fieldsRemembered(saved);
  const planned = planSelection(given, { known, stored, findings, remembered });
  const { contents, problems } = await withoutRuledLists(tx, cycle, planned.contents, known);
  for (const problem of [
    ...problems,
    ...checkContents(contents),
    ...checkRules(contents, cycle),
    ...checkLinks(contents, known, cycle),
  ])
    findings.problem(problem);

  const found = findings.report();
  const isNew = ({ key }: { key: string }): boolean =>
    read.questions.every((each) => each.key !== key);
  const preview = {
    ...read,
    problems: found.problems,
    problemCount: found.problemCount,
    questions: [...read.questions, ...found.questions.filter(isNew)],
    columns: planned.matches.map(({ view }) => view),
  };
  if (!findings.settled) return { preview };
  const { plan, changes } = planImport(contents, known, planned);
  const mail =
    cycle.state === "open" ? await countImportMail(tx, cycle.id, plan, changes) : undefined;
  return {
    preview: { ...preview, changes: { ...changes, mail } },
    plan,
    reading: reading && withFields(reading, planned.matches),
  };
}
