import { distance } from "fastest-levenshtein";
import { MAX_TEXT_LENGTH } from "../limits";
import type { Entry, Side } from "../reading";
import { isNothing, type Table } from "../tables/table";
import { quote } from "../wording";

const AMBIGUOUS = Symbol("ambiguous");

/** Spreadsheets and pandas write the id 1 as 1.0. The id 007 is left alone. */
export function withoutDecimals(id: string): string {
  return /^(0|[1-9]\d*)[.,]0+$/.exec(id)?.[1] ?? id;
}

function sameSpelling(id: string): string {
  return withoutDecimals(id.normalize("NFC").replace(/\s+/g, " "));
}

/** The closest of `candidates`, if it is close enough to be a slip of the hand. */
export function nearMiss(text: string, candidates: Iterable<string>): string | undefined {
  const fold = (id: string): string => id.toLowerCase().replace(/^0+(?=.)/, "");
  const wanted = fold(text);
  let best: string | undefined;
  let limit = Math.min(3, Math.floor((wanted.length + 1) / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - text.length) > limit + 8) continue;
    const apart = distance(wanted, fold(candidate));
    if (apart > limit) continue;
    best = candidate;
    if ((limit = apart - 1) < 0) break;
  }
  return best;
}

/** One side's members. A cell may refer to one by id or, where only one fits, by name or email. */
export class Directory {
  /** Those about whom the files say something, in the order of the files. */
  readonly listed = new Map<string, Entry>();
  /** Set once a sheet lists the members: from then on, an unknown id is a mistake. */
  closed = false;
  /** Set while a sheet that may list more members is unread, so that nobody is called unknown. */
  incomplete = false;
  private readonly ids = new Map<string, string>();
  private readonly spellings = new Map<string, string | typeof AMBIGUOUS>();
  private readonly aliases = new Map<string, string | typeof AMBIGUOUS>();
  private readonly looks = new Map<string, string>();
  private readonly suggestions = new Map<string, string | undefined>();
  readonly known: ReadonlyMap<string, Entry>;

  constructor(
    readonly side: Side,
    known: readonly Entry[] = [],
    /** Completes "There is no applicant X", where the directory is only part of a side. */
    private readonly scope?: string,
  ) {
    this.known = new Map(known.map((entry) => [entry.id, entry]));
    for (const entry of known) this.index(entry);
  }

  get size(): number {
    return this.ids.size;
  }

  allIds(): string[] {
    return [...this.ids.keys()];
  }

  /** Call again after giving an entry a name or an email. */
  index({ id, name, email }: Entry): void {
    const note = (index: Map<string, string | typeof AMBIGUOUS>, key: string): void =>
      void index.set(key, (index.get(key) ?? id) === id ? id : AMBIGUOUS);
    this.ids.set(id, id);
    note(this.spellings, sameSpelling(id));
    // A form's menu shows a program's id together with its name.
    const labels =
      name && this.side === "program"
        ? [`${id} - ${name}`, `${id}: ${name}`, `${id} (${name})`, `${name} (${id})`]
        : [];
    for (const alias of [name, email, ...labels]) {
      if (alias && alias !== id) note(this.aliases, sameSpelling(alias).toLowerCase());
    }
  }

  /** The entry for this exact id, made if need be. */
  entry(id: string): Entry {
    let entry = this.listed.get(id);
    if (!entry) {
      this.listed.set(id, (entry = { id }));
      this.index(entry);
    }
    return entry;
  }

  findById(text: string): string | undefined {
    // Where members are numbered from 0, "1,0" is a list of two.
    if (this.ids.has("0") && text.endsWith(",0")) return this.ids.get(text);
    const id = this.ids.get(text) ?? this.spellings.get(sameSpelling(text));
    return id === AMBIGUOUS ? undefined : id;
  }

  find(text: string): string | undefined {
    const id = this.findById(text) ?? this.aliases.get(sameSpelling(text).toLowerCase());
    return id === AMBIGUOUS ? undefined : id;
  }

  readonly has = (text: string): boolean => this.find(text) !== undefined;

  /** How many of the texts refer to a member, from 0 to 1. */
  share(texts: readonly string[]): number {
    return texts.filter(this.has).length / (texts.length || 1);
  }

  label(id: string): string {
    const name = this.listed.get(id)?.name ?? this.known.get(id)?.name;
    return name && name !== id ? `${name} (${id})` : id;
  }

  /** The member that `text` refers to, new if the directory is open. Anything else is reported. */
  resolve(text: string, table: Table, row: number, column: number): string | undefined {
    const id = this.find(text);
    if (id !== undefined) return id;
    // Nan and Nil are also names.
    const isMissing = isNothing(text) && (this.closed || !/^N(an?|il)$/.test(text));
    if (isMissing) {
      const hint = /\p{L}/u.test(text)
        ? `If ${quote(text)} is an id, add it to a list of ${this.side}s.`
        : undefined;
      return void table.problem(row, column, `The ${this.side} is missing.`, hint);
    }
    if (!this.closed) {
      if (!checkId(text, table, row, column)) return undefined;
      this.warnOfLookalike(text, table, row);
      return this.entry(withoutDecimals(text)).id;
    }
    if (this.incomplete) return undefined;
    table.findings.problem(() => ({ ...table.place(row, column), ...this.whyUnknown(text) }));
    return undefined;
  }

  suggest(text: string): string | undefined {
    if (!this.suggestions.has(text)) {
      const entries = [...this.listed.values(), ...this.known.values()];
      const names = entries.flatMap(({ name }) => name ?? []);
      this.suggestions.set(text, nearMiss(text, this.ids.keys()) ?? nearMiss(text, names));
    }
    return this.suggestions.get(text);
  }

  /** With no list of members to check against, a slip of the hand makes a second person. */
  private warnOfLookalike(text: string, table: Table, row: number): void {
    const look = text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/^[\p{P}0]+|\p{P}+$/gu, "");
    const twin = this.looks.get(look);
    this.looks.set(look, text);
    if (twin === undefined || table.findings.warnings.length >= 20) return;
    table.findings.warnings.push(
      `${table.account.file}, row ${row + 1}: ${quote(text)} and ${quote(twin)} look alike, and were read as two ${this.side}s.`,
    );
  }

  private whyUnknown(text: string): { cause: string; suggestion?: string } {
    if (this.aliases.has(sameSpelling(text).toLowerCase())) {
      return {
        cause: `More than one ${this.side} is called ${quote(text)}.`,
        suggestion: "Use the id.",
      };
    }
    const close = this.suggest(text);
    const zeros = close?.replace(/^0+/, "") === text ? " Spreadsheets drop leading zeros." : "";
    return {
      cause: `There is no ${this.side} ${quote(text)}${this.scope ? ` ${this.scope}` : ""}.`,
      suggestion: close === undefined ? undefined : `Did you mean ${quote(close)}?${zeros}`,
    };
  }
}

export type Directories = Readonly<Record<Side, Directory>>;

export function checkId(text: string, table: Table, row: number, column: number): boolean {
  const fault = [
    text.length > MAX_TEXT_LENGTH && `An id can have at most ${MAX_TEXT_LENGTH} characters.`,
    /^#(REF!|VALUE!|DIV\/0!|NAME\?|NUM!|N\/A)$/.test(text) &&
      `${text} is a formula's error, not an id.`,
    /^\d[.,]\d+E\+\d\d$/.test(text) &&
      `${text} is a long id that a spreadsheet has rounded. Format the column as text.`,
    /\p{Cc}/u.test(text) && `${quote(text)} has a line break or another control character in it.`,
  ].find(Boolean);
  if (fault) table.problem(row, column, fault);
  return !fault;
}
