import { useState, type ReactNode } from "react";
import { isLowestFirst, negated } from "@/lib/core/fields/apply-rule";
import type { Term } from "@/lib/core/fields/choice-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { FieldSelect } from "./condition-editor";
import { Add, Remove } from "./rule-buttons";

export function SumEditor(props: {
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
  const isPlain = terms.length === 1 && terms[0].weight === "1";
  // Or the box would vanish at the "1" of "1.5".
  const [hasWeighed, setHasWeighed] = useState(false);
  const unused = numbers.find(({ key }) => !terms.some(({ field }) => field === key));
  return (
    <div className="space-y-2">
      {terms.map((term, at) => (
        <div key={at} className="flex items-center gap-2">
          {(!isPlain || hasWeighed) && (
            <>
              <input
                aria-label={`${name}: weight ${at + 1}`}
                className="control w-20"
                required
                onFocus={() => setHasWeighed(true)}
                value={term.weight}
                onChange={({ target }) =>
                  onChange(terms.with(at, { ...term, weight: target.value }))
                }
              />
              <span aria-hidden>×</span>
            </>
          )}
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
      <div className="flex flex-wrap items-center gap-2">
        <select
          aria-label={`${name}: order`}
          className="control w-fit"
          value={isLowest ? "lowest" : "highest"}
          onChange={() => props.onChange(turned(props.terms))}
        >
          <option value="highest">Highest first</option>
          <option value="lowest">Lowest first</option>
        </select>
        {unused && (
          <Add onClick={() => onChange([...terms, { field: unused.key, weight: "1" }])}>
            Add to the sum
          </Add>
        )}
      </div>
    </div>
  );
}
