import type { ReactNode } from "react";
import type { Condition } from "@/lib/core/fields/choice-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { optionsOf } from "@/lib/core/fields/field-definition";

const TESTS = {
  given: "is given",
  "at-least": "is at least",
  "at-most": "is at most",
  "one-of": "is",
};

function testsFor(field: ShownField): Condition["test"][] {
  if (field.type === "number") return ["at-least", "at-most", "given"];
  return optionsOf(field).length > 0 ? ["one-of", "given"] : ["given"];
}

export function newCondition(shown: ShownField, test = testsFor(shown)[0]): Condition {
  const field = shown.key;
  if (test === "given") return { field, test };
  if (test === "one-of") return { field, test, values: optionsOf(shown).slice(0, 1) };
  return { field, test, value: "" };
}

export function FieldSelect(props: {
  label: string;
  fields: readonly ShownField[];
  value: string;
  onChange: (field: ShownField) => void;
}): ReactNode {
  const { label, fields, value, onChange } = props;
  return (
    <select
      aria-label={label}
      className="control min-w-0 flex-1 basis-36"
      value={value}
      onChange={(event) => onChange(fields[event.target.selectedIndex])}
    >
      {fields.map((field) => (
        <option key={field.key} value={field.key}>
          {field.label}
        </option>
      ))}
    </select>
  );
}

export function ConditionEditor(props: {
  /** Such as "Condition 2". */
  name: string;
  fields: readonly ShownField[];
  condition: Condition;
  onChange: (condition: Condition) => void;
}): ReactNode {
  const { name, fields, condition, onChange } = props;
  const field = fields.find(({ key }) => key === condition.field) ?? fields[0];
  const tests = testsFor(field);
  return (
    <div className="flex flex-wrap items-center gap-2">
      <FieldSelect
        label={`${name}: field`}
        fields={fields}
        value={condition.field}
        onChange={(chosen) => onChange(newCondition(chosen))}
      />
      <div className="flex gap-2">
        <select
          aria-label={`${name}: test`}
          className="control w-32"
          value={condition.test}
          onChange={(event) => onChange(newCondition(field, tests[event.target.selectedIndex]))}
        >
          {tests.map((test) => (
            <option key={test} value={test}>
              {TESTS[test]}
            </option>
          ))}
        </select>
        {"value" in condition && (
          <input
            aria-label={`${name}: number`}
            className="control w-24"
            required
            value={condition.value}
            onChange={(event) => onChange({ ...condition, value: event.target.value })}
          />
        )}
      </div>
      {"values" in condition && (
        <div role="group" aria-label={`${name}: any of`} className="flex w-full flex-wrap gap-x-4">
          {optionsOf(field).map((option) => (
            <label key={option} className="flex min-h-8 items-center gap-2 text-sm">
              <input
                type="checkbox"
                className="size-4"
                checked={condition.values.includes(option)}
                onChange={({ target }) => {
                  const values = optionsOf(field).filter((each) =>
                    each === option ? target.checked : condition.values.includes(each),
                  );
                  onChange({ ...condition, values });
                }}
              />
              {option}
            </label>
          ))}
        </div>
      )}
    </div>
  );
}
