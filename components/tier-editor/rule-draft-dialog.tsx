import { WandSparkles } from "lucide-react";
import { useDeferredValue, useMemo, useState, type ReactNode, type SubmitEvent } from "react";
import { draftTiers, type DraftedTiers } from "@/components/assessments/draft-tiers";
import { useAssessing } from "@/components/assessments/use-assessing";
import { RuleEditor, type Rule } from "@/components/fields/rule-editor";
import { Button } from "@/components/ui/button";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { countOf, formatNumber, nameSome } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { ruleFault } from "@/lib/core/fields/check-rule";
import { choiceRule } from "@/lib/core/fields/choice-rule";
import { NOTE_COUNT } from "@/lib/market/assessments/assessment";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { useEditor } from "./use-editor";

const TIERS_SHOWN = 5;
const EMPTY: Rule = { method: "rule", eligibility: [], criteria: [] };

function Preview({ drafted, below }: { drafted: DraftedTiers; below: number }): ReactNode {
  const { find, noun, allowTies, rules, say } = useEditor();
  const { ranking, ineligible, overflow, unscored } = drafted;
  const ties = ranking.filter((tier) => tier.length > 1).length;
  return (
    <section aria-label="Preview" className="bg-sunken space-y-2 rounded-xl p-3 text-sm">
      <p role="status">
        <strong className="font-semibold">
          {countOf(ranking.flat().length, noun.one, noun.many)} in{" "}
          {countOf(ranking.length, say("tier"))}.
        </strong>{" "}
        {ineligible > 0 && `Not eligible, and left unranked: ${formatNumber(ineligible)}. `}
        {overflow > 0 &&
          `Past the limit of ${rules?.maxRanked}, and left unranked: ${formatNumber(overflow)}. `}
        {unscored > 0 &&
          `Lacking a score, and after those who have it: ${formatNumber(unscored)}. `}
        {!allowTies &&
          ties > 0 &&
          `This leaves ${countOf(ties, "tie")}, which you must split before you submit.`}
      </p>
      <ol className="space-y-1 empty:hidden">
        {ranking.slice(0, TIERS_SHOWN).map((tier, at) => (
          <li key={at} className="flex gap-3">
            <span className="text-muted shrink-0">{say`Tier ${below + at + 1}`}</span>
            <span className="min-w-0">
              {nameSome(
                tier.map((id) => find(id).name),
                3,
              )}
            </span>
          </li>
        ))}
      </ol>
    </section>
  );
}

function DraftForm(props: {
  rule: Rule;
  setRule: (rule: Rule) => void;
  onDone: () => void;
}): ReactNode {
  const { rule, setRule, onDone } = props;
  const { tiers, candidates, rules, apply, say } = useEditor();
  const { columns, valuesFor } = useAssessing()!;
  const [keeps, setKeeps] = useState(false);
  const fields = useMemo(() => columns.filter(({ key }) => key !== NOTE_COUNT), [columns]);
  const settled = useDeferredValue(rule);
  const drafted = useMemo(() => {
    const parsed = choiceRule.safeParse(settled);
    if (!parsed.success) return "Give each condition and weight a value, such as 87.5.";
    const kept = new Set(keeps ? rankingOf(tiers).flat() : []);
    const ids = candidates.map(({ id }) => id).filter((id) => !kept.has(id));
    const room = (rules?.maxRanked ?? Infinity) - kept.size;
    return ruleFault(parsed.data, fields) ?? draftTiers(parsed.data, ids, valuesFor, room);
  }, [settled, keeps, tiers, candidates, rules, fields, valuesFor]);
  const kept = keeps ? tiers : [];
  const isReady = settled === rule && typeof drafted !== "string" && drafted.ranking.length > 0;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (!isReady) return;
    const added = drafted.ranking.map((members) => ({ name: "", members }));
    apply(
      [...kept, ...added],
      `${countOf(added.length, say("tier"))} drafted. Undo takes that back.`,
    );
    onDone();
  }

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      <RuleEditor fields={fields} rule={rule} onChange={setRule} />
      {tiers.length > 0 && (
        <CheckboxField
          name="keep"
          label="Keep the present list, and add the others below it"
          checked={keeps}
          onChange={(event) => setKeeps(event.target.checked)}
        />
      )}
      {typeof drafted === "string" ? (
        <Notice>{drafted}</Notice>
      ) : (
        <Preview drafted={drafted} below={kept.length} />
      )}
      <DialogActions>
        <DialogClose />
        <Button type="submit" disabled={!isReady}>
          {keeps || tiers.length === 0 ? "Add to the draft" : "Replace the draft"}
        </Button>
      </DialogActions>
    </form>
  );
}

/** Unlike a program's stored rule, this is applied once, and what it makes is edited by hand. */
export function RuleDraftDialog(): ReactNode {
  const { say } = useEditor();
  const [open, setOpen] = useState(false);
  const [rule, setRule] = useState(EMPTY);
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      size="sm"
      trigger={
        <>
          <WandSparkles />
          Draft by rule
        </>
      }
      title="Draft by rule"
      description={say(
        "It orders all your applicants once, whatever the filters. You can change the result or undo it, and it counts only when you submit it.",
      )}
    >
      <DraftForm rule={rule} setRule={setRule} onDone={() => setOpen(false)} />
    </Dialog>
  );
}
