import { ListFilter } from "lucide-react";
import { useState, type ReactNode, type SubmitEvent } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import {
  choicesOf,
  filterOf,
  NO_VALUE,
  rangeOf,
  type ColumnShape,
  type Option,
  type View,
} from "@/lib/platform/tables/table";

function Choices(props: { name: string; options: readonly Option[]; chosen: string[] }): ReactNode {
  return props.options.map(({ value, label }) => (
    <label
      key={value}
      className="has-checked:border-accent has-checked:bg-accent-soft flex min-h-9 max-w-full items-center gap-2 rounded-lg border px-2.5 text-sm"
    >
      <input
        type="checkbox"
        name={props.name}
        value={value}
        defaultChecked={props.chosen.includes(value)}
        className="size-4 shrink-0"
      />
      <span className="min-w-0">{label}</span>
    </label>
  ));
}

function Group({ legend, children }: { legend: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 text-sm font-medium">{legend}</legend>
      <div className="flex flex-wrap gap-1.5">{children}</div>
    </fieldset>
  );
}

function Filter({ column, chosen }: { column: ColumnShape; chosen: string[] }): ReactNode {
  const { key, header } = column;
  const filter = filterOf(column);
  const typed = chosen.find((value) => value !== NO_VALUE) ?? "";
  const box = (part: string, words: string, value: string | undefined): ReactNode => (
    <input
      name={`${key}.${part}`}
      aria-label={`${header}: ${words.toLowerCase()}`}
      placeholder={words}
      defaultValue={value}
      autoComplete="off"
      {...(filter === "range" ? { type: "number", step: "any" } : { maxLength: 200 })}
      className="control min-h-9 w-0 min-w-24 flex-1 py-1"
    />
  );
  return (
    <Group legend={header}>
      {filter === "range" && box("least", "At least", rangeOf(typed)?.least)}
      {filter === "range" && box("most", "At most", rangeOf(typed)?.most)}
      {filter === "text" && box("text", "Contains", typed)}
      <Choices name={key} options={choicesOf(column)} chosen={chosen} />
    </Group>
  );
}

/** "No value" takes the place of anything typed beside it. */
function chosenIn(form: FormData, key: string): string[] {
  const [least, most, text] = ["least", "most", "text"].map((part) =>
    String(form.get(`${key}.${part}`) ?? "").trim(),
  );
  if (form.has(key)) return form.getAll(key).map(String);
  if (least || most) return [`${least}..${most}`];
  return text ? [text] : [];
}

interface FilterDialogProps {
  caption: string;
  columns: readonly ColumnShape[];
  view: View;
  onChange: (changes: Partial<View>) => void;
}

export function FilterDialog({ caption, columns, view, onChange }: FilterDialogProps): ReactNode {
  const [open, setOpen] = useState(false);
  const filterable = columns.filter(filterOf);
  const optional = columns.filter(({ shown }) => shown === "on-request");

  function change(changes: Partial<View>): void {
    onChange(changes);
    setOpen(false);
  }

  function apply(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const filters = Object.fromEntries(filterable.map(({ key }) => [key, chosenIn(form, key)]));
    change({ filters, with: form.getAll("with").map(String) });
  }

  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      size="tool"
      title={`Filter ${caption.toLowerCase()}`}
      trigger={
        <>
          <ListFilter />
          <span className="max-sm:sr-only">Filter</span>
        </>
      }
    >
      <form onSubmit={apply} className="flex flex-col gap-4">
        <div className="-mx-1 flex max-h-[58dvh] flex-col gap-4 overflow-y-auto border-y px-1 py-3">
          {filterable.map((column) => (
            <Filter key={column.key} column={column} chosen={view.filters[column.key] ?? []} />
          ))}
          {optional.length > 0 && (
            <Group legend="More columns to show">
              <Choices
                name="with"
                options={optional.map(({ key, header }) => ({ value: key, label: header }))}
                chosen={view.with}
              />
            </Group>
          )}
        </div>
        <DialogActions>
          <Button variant="secondary" onClick={() => change({ filters: {} })}>
            Clear filters
          </Button>
          <Button type="submit">Apply</Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
