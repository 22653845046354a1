import { ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { ChoiceRule, Criterion } from "@/lib/core/fields/choice-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { ConditionEditor, newCondition } from "./condition-editor";
import { Add, Remove } from "./rule-buttons";
import { SumEditor } from "./sum-editor";

export type Rule = Extract<ChoiceRule, { method: "rule" }>;

export function RuleEditor(props: {
  fields: ShownField[];
  rule: Rule;
  /** The method's name, if it takes no order from programs. */
  unorderedBy?: string | null;
  /** One list for several programs cannot order by what differs between applications. */
  isShared?: boolean;
  onChange: (rule: Rule) => void;
}): ReactNode {
  const { fields, rule, unorderedBy, isShared, onChange } = props;
  const { eligibility, criteria } = rule;
  const ordering = fields.filter(({ subject }) => !isShared || subject === "applicant");
  const numbers = ordering.filter(({ type }) => type === "number");
  const group =
    ordering.find(({ type }) => type === "yesNo" || type === "choice") ?? ordering.at(0);
  const setEligibility = (next: Rule["eligibility"]): void =>
    onChange({ ...rule, eligibility: next });
  const setCriteria = (next: Criterion[]): void => onChange({ ...rule, criteria: next });
  const add = (criterion: Criterion): void => setCriteria([...criteria, criterion]);

  function step(criterion: Criterion, at: number): ReactNode {
    const name = `Step ${at + 1}`;
    const change = (next: Criterion): void => setCriteria(criteria.with(at, next));
    return (
      <li key={at} className="space-y-2 rounded-xl border p-3">
        <div className="flex items-center">
          <p className="flex-1 text-sm font-medium">
            {at + 1}. {criterion.kind === "sum" ? "By score" : "Priority if"}
          </p>
          {at > 0 && (
            <Button
              variant="quiet"
              size="icon"
              aria-label={`Move step ${at + 1} up`}
              onClick={() =>
                setCriteria(criteria.toSpliced(at - 1, 2, criterion, criteria[at - 1]))
              }
            >
              <ArrowUp />
            </Button>
          )}
          <Remove name={`step ${at + 1}`} onClick={() => setCriteria(criteria.toSpliced(at, 1))} />
        </div>
        {criterion.kind === "sum" ? (
          <SumEditor
            {...{ name, numbers }}
            terms={criterion.terms}
            onChange={(terms) => change({ ...criterion, terms })}
          />
        ) : (
          <ConditionEditor
            {...{ name, fields: ordering }}
            condition={criterion.condition}
            onChange={(condition) => change({ ...criterion, condition })}
          />
        )}
      </li>
    );
  }

  return (
    <>
      <fieldset className="min-w-0 space-y-2">
        <legend className="text-sm font-medium">Who is eligible</legend>
        {eligibility.length === 0 && <p className="text-muted text-sm">Everyone who applies.</p>}
        {eligibility.map((condition, at) => (
          <div key={at} className="flex items-start gap-1 rounded-xl border p-3">
            <div className="min-w-0 flex-1">
              <ConditionEditor
                name={`Condition ${at + 1}`}
                {...{ fields, condition }}
                onChange={(next) => setEligibility(eligibility.with(at, next))}
              />
            </div>
            <Remove
              name={`condition ${at + 1}`}
              onClick={() => setEligibility(eligibility.toSpliced(at, 1))}
            />
          </div>
        ))}
        <Add onClick={() => setEligibility([...eligibility, newCondition(fields[0])])}>
          Add a condition
        </Add>
      </fieldset>
      <fieldset className="min-w-0 space-y-2">
        <legend className="text-sm font-medium">Who comes first</legend>
        <p className="text-muted text-sm">
          {unorderedBy
            ? `Nobody: “${unorderedBy}”, this cycle’s method, treats all who are eligible alike.`
            : "Each step settles the ties of the one before, and the lottery comes last."}
        </p>
        <ol className="space-y-2 empty:hidden">{criteria.map(step)}</ol>
        <div className="flex flex-wrap gap-2" hidden={Boolean(unorderedBy)}>
          {numbers.length > 0 && (
            <Add
              onClick={() => add({ kind: "sum", terms: [{ field: numbers[0].key, weight: "1" }] })}
            >
              Add a score
            </Add>
          )}
          {group && (
            <Add onClick={() => add({ kind: "priority", condition: newCondition(group) })}>
              Add a priority group
            </Add>
          )}
        </div>
      </fieldset>
    </>
  );
}
