import { isDeepStrictEqual } from "node:util";
import type { Cycle } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { wordsOf } from "@/lib/core/cycles/kinds";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent, recordEvents } from "@/lib/core/events/record-event";
import { shownScore } from "@/lib/core/fields/apply-rule";
import { ruleFault } from "@/lib/core/fields/check-rule";
import {
  choiceRuleOf,
  scoreTermsOf,
  selectionOf,
  type ChoiceRule,
  type Selection,
} from "@/lib/core/fields/choice-rule";
import { minimumInWords } from "@/lib/core/fields/describe-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { programName } from "@/lib/core/names";
import { announce } from "@/lib/core/news/announce";
import { countOf } from "@/lib/matching/counts";
import { inBatches } from "@/lib/platform/bulk";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

/** What is left out stays as it is. */
export interface RuleChanges {
  default?: ChoiceRule;
  /** `id` is a code. A `null` rule is the cycle's default. */
  programs?: { id: string; rule?: ChoiceRule | null; minimumScore?: string | null }[];
  reason?: string;
  /** Agrees that submitted lists stop counting where a rule takes their place. */
  setAsideLists?: boolean;
}

interface Context {
  actor: Actor;
  cycle: Cycle;
  /** Those that the actor may build a rule from. */
  fields: readonly ShownField[];
}

/** A program that goes by a rule never has a submitted list. Its draft is kept. */
export async function setAside(
  tx: Transaction,
  { actor, cycle }: Pick<Context, "actor" | "cycle">,
  programs: { id: string; name: string }[],
  isAgreed = false,
): Promise<void> {
  if (programs.length === 0) return;
  if (!isAgreed) {
    const whose =
      programs.length === 1
        ? `“${programs[0].name}” has`
        : `${countOf(programs.length, wordsOf(cycle).program.one)}, such as “${programs[0].name}”, have`;
    throw new UserError(
      `${whose} a submitted list, which would no longer count. Confirm that it is to be set aside.`,
      "setAsideLists",
    );
  }
  const ids = programs.map(({ id }) => id);
  const lists = await tx.$executeRaw`
    UPDATE "RankingList" SET submitted = NULL, "submittedAt" = NULL, "submittedBy" = NULL,
      revision = revision + 1, edited = jsonb_path_exists(draft, '$[*].members[*]')
    WHERE "programId" = ANY(${ids}::text[]) OR "submittedAt" IS NOT NULL
      AND "sharedById" IN (SELECT "institutionId" FROM "Program" WHERE id = ANY(${ids}::text[]))`;
  const details = { lists };
  await recordEvent(tx, { actor, cycleId: cycle.id, action: "rule.lists-set-aside", details });
}

/** When a rule is turned round, "at least 2.5" becomes "at most 2.5", and not "at most −2.5". */
function carriedMinimum({ rule, minimumScore }: Selection, next: ChoiceRule): string | null {
  return minimumScore && shownScore(next, shownScore(rule, minimumScore));
}

/** In words, since the number that is stored has its sign turned where the lowest score is best. */
function asRecorded(choiceRule: unknown, { rule, minimumScore }: Selection): object {
  return { choiceRule, scoreNeeded: minimumScore && minimumInWords(rule, minimumScore) };
}

/** Checks, stores, records and announces. The caller authorises, and holds the cycle alone. */
export async function storeRules(
  tx: Transaction,
  context: Context,
  changes: RuleChanges,
): Promise<void> {
  const { actor, cycle, fields } = context;
  const { programs: given = [], reason = "" } = changes;
  const cycleId = cycle.id;
  const asked = new Map(given.map((change) => [change.id, change]));
  if (asked.size < given.length) throw new UserError("An id is given twice.", "programs");
  const stored = await tx.program.findMany({
    where: { cycleId, code: changes.default ? undefined : { in: [...asked.keys()] } },
    include: { institution: true, list: { select: { submittedAt: true } } },
    orderBy: { code: "asc" },
  });
  const names = new Map(stored.map(({ code, name }) => [code, name]));
  const defaultFault = changes.default && ruleFault(changes.default, fields);
  if (defaultFault) throw new UserError(defaultFault, "default");
  for (const [at, { id, rule }] of given.entries()) {
    const fault = names.has(id) ? rule && ruleFault(rule, fields) : "This cycle has no such id.";
    if (fault) throw new UserError(`“${names.get(id) ?? id}”: ${fault}`, `programs.${at}`);
  }

  const next = { choiceRule: changes.default ?? cycle.choiceRule };
  const programs = stored.map((before) => {
    const change = asked.get(before.code);
    const { rule = before.choiceRule } = change ?? {};
    const {
      minimumScore = carriedMinimum(
        selectionOf(before, cycle),
        choiceRuleOf({ choiceRule: rule }, next),
      ),
    } = change ?? {};
    const after = { choiceRule: rule, minimumScore };
    const selection = selectionOf(after, next);
    if (minimumScore !== null && scoreTermsOf(selection.rule).length === 0) {
      throw new UserError(
        `“${before.name}” would have a minimum score, but no score to apply it to. Give its rule a score, or remove the minimum.`,
        "minimumScore",
      );
    }
    return {
      ...before,
      after,
      changes: changesOf(
        asRecorded(before.choiceRule, selectionOf(before, cycle)),
        asRecorded(rule, selection),
      ),
      isEdited: !isDeepStrictEqual([rule, minimumScore], [before.choiceRule, before.minimumScore]),
      isTold:
        cycle.state === "open" &&
        !before.withdrawnAt &&
        !isDeepStrictEqual(selection, selectionOf(before, cycle)),
      losesList: selection.rule.method !== "hand" && Boolean(before.list?.submittedAt),
    };
  });
  if (!reason && programs.some(({ isTold }) => isTold)) {
    throw new UserError("The cycle is open, so give a reason. Those affected read it.", "reason");
  }
  const losers = programs.filter(({ losesList }) => losesList);
  await setAside(tx, context, losers, changes.setAsideLists);

  if (!isDeepStrictEqual(next.choiceRule, cycle.choiceRule)) {
    await tx.cycle.update({ where: { id: cycleId }, data: { choiceRule: changes.default } });
    if (programs.some(({ isTold, isEdited }) => isTold && !isEdited)) {
      await announce(tx, cycleId, { kind: "ruleChanged", reason });
    }
    const details = { changes: changesOf(cycle, next), reason };
    await recordEvent(tx, { actor, cycleId, action: "rule.changed", details });
  }
  const edited = programs.filter(({ isEdited }) => isEdited);
  await inBatches(
    edited.map(({ id, after }) => ({ id, ...after })),
    (json) => tx.$executeRaw`
      UPDATE "Program" p SET "choiceRule" = given."choiceRule", "minimumScore" = given."minimumScore"
      FROM jsonb_to_recordset(${json}::jsonb) AS given(id text, "choiceRule" jsonb, "minimumScore" text)
      WHERE p.id = given.id`,
  );
  for (const program of edited.filter(({ isTold }) => isTold)) {
    const about = { subjectId: program.id, program: programName(program) };
    await announce(tx, cycleId, { kind: "programRuleChanged", ...about, reason });
  }
  await recordEvents(
    tx,
    edited.map((program) => ({
      actor,
      cycleId,
      action: "rule.changed-for-program",
      details: { programId: program.id, changes: program.changes, reason },
    })),
  );
}
