import { ListFilter, Plus, X } from "lucide-react";
import { useState, type ReactNode, type SubmitEvent } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { formatNumber } from "@/components/ui/format";
import { SelectField } from "@/components/ui/select-field";
import type { ShownField } from "@/lib/core/fields/field-access";
import { optionsOf } from "@/lib/core/fields/field-definition";
import { parseDecimal } from "@/lib/core/fields/field-values";
import { useAssessing } from "./use-assessing";
import { passesAll, PLAIN_VIEW, TESTS, testsFor, type Filter } from "./view";

const DIRECTIONS: Record<ShownField["type"], [ascending: string, descending: string]> = {
  number: ["Lowest first", "Highest first"],
  yesNo: ["No first", "Yes first"],
  choice: ["In the order of the options", "In reverse"],
  text: ["A to Z", "Z to A"],
  link: ["A to Z", "Z to A"],
};

const takesValue = (test: Filter["test"]): boolean => test !== "given" && test !== "missing";

function FilterRow(props: {
  filter: Filter;
  start: (key: string) => Filter;
  onChange: (filter: Filter | null) => void;
}): ReactNode {
  const { filter, start, onChange } = props;
  const { columns, assessments } = useAssessing()!;
  const field = columns.find(({ key }) => key === filter.field)!;
  const isNumber = field.type === "number";
  const value = {
    "aria-label": "Value",
    className: "control",
    value: filter.value,
    onChange: (event: { target: { value: string } }) =>
      onChange({ ...filter, value: event.target.value }),
  };
  const fault =
    isNumber && parseDecimal(filter.value.trim()) === undefined
      ? "Enter a number, such as 87.5."
      : "";
  return (
    <li className="bg-sunken flex gap-1 rounded-xl p-2">
      <div className="grid min-w-0 flex-1 grid-cols-2 gap-2">
        <select
          aria-label="Field"
          className="control col-span-2"
          value={field.key}
          onChange={(event) => onChange(start(event.target.value))}
        >
          {columns.map(({ key, label }) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
        </select>
        <select
          aria-label="Test"
          className="control"
          value={filter.test}
          onChange={(event) => onChange({ ...filter, test: event.target.value as Filter["test"] })}
        >
          {testsFor(field, assessments.shortened.includes(field.key)).map((test) => (
            <option key={test} value={test}>
              {TESTS[test]}
            </option>
          ))}
        </select>
        {filter.test === "is" ? (
          <select {...value}>
            {optionsOf(field).map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        ) : (
          takesValue(filter.test) && (
            <input {...value} required ref={(input) => input?.setCustomValidity(fault)} />
          )
        )}
      </div>
      <Button
        variant="quiet"
        size="icon"
        aria-label={`Remove the filter on ${field.label}`}
        onClick={() => onChange(null)}
      >
        <X />
      </Button>
    </li>
  );
}

function ViewForm({ onDone }: { onDone: () => void }): ReactNode {
  const { columns, assessments, candidates, valuesFor, view, setView } = useAssessing()!;
  const [sort, setSort] = useState(view.sort);
  const [filters, setFilters] = useState(view.filters);
  const fieldOf = (key?: string): ShownField | undefined =>
    columns.find((each) => each.key === key);
  const sortField = fieldOf(sort?.field);
  const passes = passesAll(filters);
  const count = candidates.filter(({ id }) => passes(valuesFor(id))).length;

  function start(key: string): Filter {
    const field = fieldOf(key)!;
    const [test] = testsFor(field, assessments.shortened.includes(key));
    return { field: key, test, value: optionsOf(field)[0] ?? "" };
  }

  function sortBy(key: string): void {
    const type = fieldOf(key)?.type;
    setSort(type ? { field: key, descending: type === "number" || type === "yesNo" } : null);
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setView({ sort, filters });
    onDone();
  }

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      <div className="grid grid-cols-2 gap-3">
        <SelectField
          name="sort"
          label="Sort by"
          value={sort?.field ?? ""}
          onChange={(event) => sortBy(event.target.value)}
          options={[
            { value: "", label: "Name" },
            ...columns.map(({ key, label }) => ({ value: key, label })),
          ]}
        />
        {sort && sortField && (
          <SelectField
            name="direction"
            label="Order"
            value={Number(sort.descending)}
            onChange={(event) => setSort({ ...sort, descending: event.target.value === "1" })}
            options={DIRECTIONS[sortField.type].map((label, at) => ({ value: String(at), label }))}
          />
        )}
      </div>
      {filters.length > 0 && (
        <ul aria-label="Filters" className="space-y-2">
          {filters.map((filter, at) => (
            <FilterRow
              key={at}
              filter={filter}
              start={start}
              onChange={(next) =>
                setFilters(next ? filters.with(at, next) : filters.toSpliced(at, 1))
              }
            />
          ))}
        </ul>
      )}
      <Button
        variant="secondary"
        className="w-fit"
        onClick={() => setFilters([...filters, start(columns[0].key)])}
      >
        <Plus />
        Add a filter
      </Button>
      <DialogActions>
        <DialogClose />
        <Button type="submit">
          Show {count === candidates.length && "all "}
          {formatNumber(count)}
        </Button>
      </DialogActions>
    </form>
  );
}

export function ViewDialog(): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      title="Sort and filter"
      description="This changes only what you see."
      trigger={
        <>
          <ListFilter />
          <span className="max-sm:sr-only">Sort and filter</span>
        </>
      }
      size="tool"
    >
      <ViewForm onDone={() => setOpen(false)} />
    </Dialog>
  );
}

/** Always in sight while a filter hides anyone. */
export function ViewSummary(): ReactNode {
  const { columns, candidates, passing, view, setView } = useAssessing()!;
  const { sort, filters } = view;
  if (!sort && !passing) return null;
  const labelOf = (key: string): string | undefined =>
    columns.find((each) => each.key === key)?.label;
  const tests = filters.map(
    ({ field, test, value }) =>
      `${labelOf(field)} ${TESTS[test]}${takesValue(test) ? ` ${value}` : ""}`,
  );
  return (
    <div className="flex items-center gap-2 text-sm print:hidden">
      <p role="status" className="text-muted min-w-0">
        {passing && (
          <>
            <strong className="text-ink font-medium">
              {formatNumber(passing.size)} of {formatNumber(candidates.length)}:
            </strong>{" "}
            {tests.join(", ")}.{" "}
          </>
        )}
        {sort && `Sorted by ${labelOf(sort.field)}.`}
      </p>
      <Button variant="quiet" size="sm" className="link" onClick={() => setView(PLAIN_VIEW)}>
        Reset
      </Button>
    </div>
  );
}
