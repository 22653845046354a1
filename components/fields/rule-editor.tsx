import { ArrowUp, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { isLowestFirst, negated } from "@/lib/core/fields/apply-rule";
import type { ChoiceRule, Criterion, Term } from "@/lib/core/fields/choice-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { ConditionEditor, FieldSelect, newCondition } from "./condition-editor";

export type Rule = Extract<ChoiceRule, { method: "rule" }>;

function Add({ children, onClick }: { children: string; onClick: () => void }): ReactNode {
  return (
    <Button variant="secondary" size="sm" onClick={onClick}>
      <Plus />
      {children}
    </Button>
  );
}

function Remove({ name, onClick }: { name: string; onClick: () => void }): ReactNode {
  return (
    <Button variant="quiet" size="icon" aria-label={`Remove ${name}`} onClick={onClick}>
      <X />
    </Button>
  );
}

function SumEditor(props: {
  name: string;
  numbers: ShownField[];
  terms: Term[];
  onChange: (terms: Term[]) => void;
}): ReactNode {
  const { name, numbers } = props;
  // A rule says "lowest first" by negative weights, which nobody should have to see.
  const isLowest = isLowestFirst(props.terms);
  const turned = (all: Term[]): Term[] =>
    all.map((term) => ({ ...term, weight: negated(term.weight) }));
  const terms = isLowest ? turned(props.terms) : props.terms;
  const onChange = (next: Term[]): void => props.onChange(isLowest ? turned(next) : next);
  const unused = numbers.find(({ key }) => !terms.some(({ field }) => field === key));
  return (
    <div className="space-y-2">
      <select
        aria-label={`${name}: order`}
        className="control w-fit"
        value={isLowest ? "lowest" : "highest"}
        onChange={() => props.onChange(turned(props.terms))}
      >
        <option value="highest">Highest first</option>
        <option value="lowest">Lowest first</option>
      </select>
      {terms.map((term, at) => (
        <div key={at} className="flex items-center gap-2">
          <input
            aria-label={`${name}: weight ${at + 1}`}
            className="control w-20"
            required
            value={term.weight}
            onChange={({ target }) => onChange(terms.with(at, { ...term, weight: target.value }))}
          />
          <span aria-hidden>×</span>
          <FieldSelect
            label={`${name}: field ${at + 1}`}
            fields={numbers}
            value={term.field}
            onChange={({ key }) => onChange(terms.with(at, { ...term, field: key }))}
          />
          {terms.length > 1 && (
            <Remove
              name={`field ${at + 1} of ${name.toLowerCase()}`}
              onClick={() => onChange(terms.toSpliced(at, 1))}
            />
          )}
        </div>
      ))}
      {unused && (
        <Add onClick={() => onChange([...terms, { field: unused.key, weight: "1" }])}>
          Add to the sum
        </Add>
      )}
    </div>
  );
}

export function RuleEditor(props: {
  fields: ShownField[];
  rule: Rule;
  onChange: (rule: Rule) => void;
}): ReactNode {
  const { fields, rule, onChange } = props;
  const { eligibility, criteria } = rule;
  const numbers = fields.filter(({ type }) => type === "number");
  const group = fields.find(({ type }) => type === "yesNo" || type === "choice") ?? fields[0];
  const scored = criteria.findIndex(({ kind }) => kind === "sum");
  const setEligibility = (next: Rule["eligibility"]): void =>
    onChange({ ...rule, eligibility: next });
  const setCriteria = (next: Criterion[]): void => onChange({ ...rule, criteria: next });
  const add = (criterion: Criterion): void => setCriteria([...criteria, criterion]);

  function step(criterion: Criterion, at: number): ReactNode {
    const name = `Step ${at + 1}`;
    const change = (next: Criterion): void => setCriteria(criteria.with(at, next));
    const sum = at === scored ? "Score" : "Sum";
    return (
      <li key={at} className="space-y-2 rounded-xl border p-3">
        <div className="flex items-center">
          <p className="flex-1 text-sm font-medium">
            {at + 1}. {criterion.kind === "sum" ? sum : "Priority if"}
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
            {...{ name, fields }}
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
          Each step settles the ties of the one before, and the lottery comes last.
        </p>
        <ol className="space-y-2 empty:hidden">{criteria.map(step)}</ol>
        <div className="flex flex-wrap gap-2">
          {numbers.length > 0 && (
            <Add
              onClick={() => add({ kind: "sum", terms: [{ field: numbers[0].key, weight: "1" }] })}
            >
              Add a score
            </Add>
          )}
          <Add onClick={() => add({ kind: "priority", condition: newCondition(group) })}>
            Add a priority group
          </Add>
        </div>
      </fieldset>
    </>
  );
}
