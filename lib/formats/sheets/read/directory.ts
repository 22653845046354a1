import { distance } from "fastest-levenshtein";
import { NONE } from "@/lib/matching/indexed-market";
import { withoutDecimals } from "../cells/numbers";
import type { Entry, Party, Problem } from "../reading";
import { quote } from "../wording";

function sameSpelling(id: string): string {
  if (!/[^!-~]|[.,]0+$/.test(id)) return id;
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

/** A key that fits two members finds neither. */
function note(index: Map<string, number>, key: string, member: number): void {
  index.set(key, (index.get(key) ?? member) === member ? member : NONE);
}

/**
 * One party's members, numbered from 0 with the cycle's own first. A cell may refer to one by id
 * or, where only one fits, by name or email.
 */
export class Directory {
  readonly ids: string[] = [];
  /** What the files say of each. */
  readonly entries: Entry[] = [];
  /** Those about whom the files say something, in the order of the files. */
  readonly listed: number[] = [];
  /** Set once a sheet lists the members: from then on, an unknown id is a mistake. */
  closed = false;
  /** The texts that referred to nobody, where the cycle has members already. */
  readonly strangers = new Set<string>();
  /** Completes "There is no applicant X", where the directory is only part of a party. */
  scope = "";
  private readonly byId = new Map<string, number>();
  private readonly spellings = new Map<string, number>();
  private readonly aliases = new Map<string, number>();
  /** Most files never refer to a name, so names are indexed only once one is looked for. */
  private readonly unindexed: number[] = [];
  private readonly suggestions = new Map<string, string | undefined>();

  constructor(
    readonly party: Party,
    readonly known: readonly Entry[] = [],
  ) {
    for (const { id } of known) this.noteNames(this.add(id));
  }

  /** The member with exactly this id, who is new if need be. */
  add(id: string): number {
    const known = this.byId.get(id);
    if (known !== undefined) return known;
    const member = this.ids.push(id) - 1;
    this.byId.set(id, member);
    const spelling = sameSpelling(id);
    if (spelling !== id) note(this.spellings, spelling, member);
    return member;
  }

  entry(member: number): Entry {
    if (!this.entries[member]) this.listed.push(member);
    return (this.entries[member] ??= { id: this.ids[member] });
  }

  /** Call after giving a member a name or an email. */
  noteNames(member: number): void {
    this.unindexed.push(member);
  }

  findById(text: string): number {
    const exact = this.byId.get(text);
    // Where members are numbered from 0, "1,0" is a list of two.
    if (exact !== undefined || (text.endsWith(",0") && this.byId.has("0"))) return exact ?? NONE;
    const spelling = sameSpelling(text);
    return (
      (spelling === text ? undefined : this.byId.get(spelling)) ??
      this.spellings.get(spelling) ??
      NONE
    );
  }

  find(text: string): number {
    const member = this.findById(text);
    return member === NONE ? (this.findAlias(text) ?? NONE) : member;
  }

  readonly has = (text: string): boolean => this.find(text) !== NONE;

  private findAlias(text: string): number | undefined {
    for (let member; (member = this.unindexed.pop()) !== undefined;) {
      for (const { id, name, email } of [this.known[member], this.entries[member]].filter(
        Boolean,
      )) {
        // A form's menu shows a program's id together with its name.
        const labels =
          name && this.party === "program"
            ? [`${id} - ${name}`, `${id}: ${name}`, `${id} (${name})`, `${name} (${id})`]
            : [];
        for (const alias of [name, email, ...labels])
          if (alias && alias !== id) note(this.aliases, sameSpelling(alias).toLowerCase(), member);
      }
    }
    return this.aliases.size > 0 ? this.aliases.get(sameSpelling(text).toLowerCase()) : undefined;
  }

  label(member: number): string {
    const [id, name] = [this.ids[member], this.entries[member]?.name ?? this.known[member]?.name];
    return name && name !== id ? `${name} (${id})` : id;
  }

  suggest(text: string): string | undefined {
    if (!this.suggestions.has(text)) {
      const names = [...this.entries, ...this.known].flatMap((entry) => entry?.name ?? []);
      const others = this.ids.filter((id) => id !== text);
      this.suggestions.set(text, nearMiss(text, others) ?? nearMiss(text, names));
    }
    return this.suggestions.get(text);
  }

  whyUnknown(text: string): Problem {
    const { party, scope } = this;
    if (this.findAlias(text) === NONE)
      return {
        cause: `More than one ${party} is called ${quote(text)}.`,
        suggestion: "Use the id.",
      };
    const close = this.suggest(text);
    const zeros = close?.replace(/^0+/, "") === text ? " Spreadsheets drop leading zeros." : "";
    return {
      cause: `There is no ${party} ${quote(text)}${scope}.`,
      suggestion: close === undefined ? undefined : `Did you mean ${quote(close)}?${zeros}`,
    };
  }
}

export type Directories = Readonly<Record<Party, Directory>>;
