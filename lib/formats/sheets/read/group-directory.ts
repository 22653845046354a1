import { withoutDecimals } from "../cells/numbers";
import { folded } from "../cells/traits";
import { MAX_TEXT_LENGTH } from "../limits";
import { quote } from "../wording";
import { nearMiss } from "./directory";
import type { Table } from "./table";

export interface GroupDraft {
  readonly id: string;
  /** Where it was first named. */
  readonly table: Table;
  readonly column: number;
  readonly programs: Set<number>;
  /** Absent for one that has no limit. */
  capacity?: number;
  within?: GroupDraft;
  /** By applicant, with the lowest best. */
  values?: Map<number, number>;
}

/** The groups that the files name. A cell may refer to one by its id or its name. */
export class GroupDirectory {
  readonly all: GroupDraft[] = [];
  private readonly byText = new Map<string, GroupDraft>();
  private readonly byLook = new Map<string, GroupDraft>();

  find(text: string): GroupDraft | undefined {
    return this.byText.get(text) ?? this.byText.get(withoutDecimals(text.normalize()));
  }

  /** The group that this cell names, which is new if need be. */
  define(table: Table, row: number, column: number): GroupDraft | undefined {
    const id = table.cell(row, column);
    const refuse = (cause: string): undefined => void table.problem(row, column, cause);
    const known = this.byText.get(id.normalize());
    if (known?.table === table && known.column === column) return known;
    if (known) {
      const where = `${known.table.title(known.column)} in ${known.table.account.file}`;
      return refuse(`${quote(id)} also has a limit under ${where}. Keep one of the two.`);
    }
    if (id === "" || id.length > MAX_TEXT_LENGTH)
      return refuse(`A limit needs a name of up to ${MAX_TEXT_LENGTH} characters beside it.`);
    // Where a name is repeated for each program, a second spelling would double the limit.
    const look = folded(id) || id;
    const twin = table.reading.holds === "groups" ? undefined : this.byLook.get(look);
    if (twin) return refuse(`${quote(id)} looks like ${quote(twin.id)}. Spell them alike.`);
    const group = { id, table, column, programs: new Set<number>() };
    this.all.push(group);
    this.byLook.set(look, group);
    this.byText.set(id.normalize(), group);
    return group;
  }

  noteName(group: GroupDraft, name: string): void {
    if (!this.find(name)) this.byText.set(name.normalize(), group);
  }

  /** Like `find`, but reports a cell that names none. */
  resolve(table: Table, row: number, column: number): GroupDraft | undefined {
    const text = table.cell(row, column);
    const group = this.find(text);
    if (group) return group;
    table.problem(row, column, () => {
      const close = nearMiss(text, this.byText.keys());
      return {
        cause: `Nothing gives the limit of ${quote(text)}.`,
        suggestion: close
          ? `Did you mean ${quote(close)}?`
          : "Add it to the table of limits, with an empty limit if it has none.",
      };
    });
    return undefined;
  }
}
