import { shareOf } from "../cells/numbers";
import type { Grid } from "../grids/grid";
import { viewOf } from "../grids/view";
import { Directory } from "../read/directory";
import type { Party, TableReading } from "../reading";
import { COLUMN_ROLES } from "../roles";
import type { Names } from "./look";

/** Enough to recognise a column by. The reader checks every cell. */
const MOST_NAMES = 20_000;

/** What the tables show of one another. Each finding is worked out once, when it is first wanted. */
export class Evidence {
  private readonly directories = new Map<string, Directory>();
  private readonly texts = new Map<Grid, Set<string>>();

  constructor(private readonly grids: readonly Grid[]) {}

  /** The party's members in these tables, and in the cycle. */
  names(party: Party, tables: readonly (readonly [Grid, TableReading])[], known: Directory): Names {
    let lists: Directory[] | undefined;
    const placeOf = (text: string): number | undefined => {
      lists ??= [known, ...tables.map(([grid, reading]) => this.membersOf(grid, reading, party))];
      return lists.find((list) => list.has(text))?.find(text);
    };
    const has = (text: string): boolean => placeOf(text) !== undefined;
    const isNear = (text: string): boolean =>
      has(text) || !!lists?.some((list) => list.suggest(text));
    return { has, isNear, placeOf, isEmpty: tables.length + known.ids.length === 0 };
  }

  /** How many of the texts occur in another grid, alone or in a list, from 0 to 1. */
  elsewhere(own: Grid, texts: readonly string[]): number {
    const others = this.grids.filter((grid) => grid !== own).map((grid) => this.textsOf(grid));
    return shareOf(texts, (text) => others.some((found) => found.has(text)));
  }

  private textsOf(grid: Grid): Set<string> {
    const items = (): string[] =>
      grid.texts.slice(0, 1000).flatMap((text) => text.split(/\s*(?:[,;|>=:()[\]'"]| - )\s*/, 50));
    const texts = this.texts.get(grid) ?? new Set([...grid.texts.slice(0, MOST_NAMES), ...items()]);
    this.texts.set(grid, texts);
    return texts;
  }

  private membersOf(sheet: Grid, reading: TableReading, party: Party): Directory {
    const { columns, firstRow, turned, labelColumn, name } = reading;
    const key = columns.findIndex(({ key, role }) => key && COLUMN_ROLES[role].of === party);
    const [names, last, emails] = [
      /^(applicant|program|first)-name$/,
      /^last-name$/,
      /^email$/,
    ].map((pattern) =>
      columns.findIndex(({ role }) => pattern.test(role) && COLUMN_ROLES[role].of === party),
    );
    const heads = key < 0 ? columns.flatMap(({ member }) => member ?? []) : [];
    const identity = [
      party,
      name,
      firstRow,
      turned,
      labelColumn,
      key,
      names,
      emails,
      heads.length,
    ].join();
    let members = this.directories.get(identity);
    if (members) return members;
    this.directories.set(identity, (members = new Directory(party)));
    for (const head of heads) members.add(head);
    const { grid, body } = viewOf(sheet, reading);
    const seen = new Uint8Array(grid.texts.length);
    const cell = (at: number, column: number): string =>
      column < 0 ? "" : grid.cell(body[at], column);
    for (let at = 0; key >= 0 && at < body.length && members.ids.length < MOST_NAMES; at++) {
      const code = grid.code(body[at], key);
      if (code === 0 || (seen[code] && names !== key)) continue;
      seen[code] = 1;
      const whole = names < 0 && last < 0 ? "" : `${cell(at, names)} ${cell(at, last)}`.trim();
      const member = members.add(names === key ? whole : grid.texts[code]);
      if (!whole && emails < 0) continue;
      Object.assign(members.entry(member), { name: whole, email: cell(at, emails) });
      members.noteNames(member);
    }
    return members;
  }
}
