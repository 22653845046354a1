import {
  createContext,
  use,
  useMemo,
  useRef,
  useState,
  type ReactNode,
  type RefObject,
} from "react";
import { useSay } from "@/components/cycles/words";
import { countOf } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import { isolate } from "@/lib/core/names";
import type { ListRules } from "@/lib/market/rankings/list-rules";
import type { Candidate, ListState, SetAside, Shelf } from "@/lib/market/rankings/list-state";
import type { Draft } from "./draft";
import type { DraftState, ListServer } from "./draft-state";
import {
  moveMembers,
  moveTier,
  rankedCount,
  restoreRanking,
  tierOf,
  type Place,
  type Tiers,
} from "./operations";
import { idsIn, tierKey } from "./rows";
import { useDraft } from "./use-draft";
import { useNews, type News } from "./use-news";
import { useRows, type Rows } from "./use-rows";

export interface TierEditorProps extends ListServer {
  candidates: Candidate[];
  noun: { one: string; many: string };
  list: ListState;
  shelf: Shelf;
  rules?: ListRules;
  readOnly?: boolean;
  submitBlockedReason?: string;
  /** What else submitting does. */
  submitNote?: string;
  /** Why a ranking would be refused, beyond `rules`. */
  faultOf?: (ranking: string[][]) => string | null;
  /** What to think of before submitting a ranking. */
  adviceOn?: (ranking: string[][]) => ReactNode;
  setAside?: SetAside;
  /** On a joint list, the name of the other person who has to submit it. */
  partner?: string;
}

/** What the parts of the editor share. */
export interface Editor extends DraftState, Rows, Omit<TierEditorProps, "list" | keyof ListServer> {
  draft: Draft;
  allowTies: boolean;
  say: Say;
  find: (id: string) => Candidate;
  describe: (ids: string[]) => string;
  query: string;
  setQuery: (query: string) => void;
  selected: ReadonlySet<string>;
  /** The selection in the order of the list, then of the unranked. */
  selection: () => string[];
  select: (ids: string[], on: boolean) => void;
  /** With `range`, everything back to the last one toggled follows suit. */
  toggle: (id: string, range: boolean) => void;
  /** Those for whom the "Move to" dialog is open. */
  moving: string[] | null;
  setMoving: (ids: string[] | null) => void;
  /** The row that should take the focus once it is drawn. */
  focusRequest: { key: string } | null;
  focusRow: (key: string | null) => void;
  news: News | null;
  announce: (text: string) => void;
  refusal: string | null;
  /** Set while no more can be ranked. */
  whyFull: string | undefined;
  apply: (tiers: Tiers, announcement: string) => void;
  move: (ids: string[], place: Place, tied?: boolean) => void;
  reorder: (from: number, to: number) => void;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  return use(EditorContext)!;
}

function rangeOf(ids: string[], anchor: RefObject<string | null>, id: string): string[] {
  const [from, to] = [ids.indexOf(anchor.current ?? id), ids.indexOf(id)].sort((a, b) => a - b);
  return from < 0 ? [id] : ids.slice(from, to + 1);
}

export function useEditorState(props: TierEditorProps): Editor {
  const { candidates, noun, rules: { allowTies = true, maxRanked } = {} } = props;
  const [draft, state] = useDraft(props);
  const say = useSay();
  // Once the draft can no longer be submitted, the version to show is the one that was.
  const final = props.readOnly ? state.stored.submitted?.ranking : undefined;
  const tiers = useMemo(
    () => (final ? restoreRanking(state.tiers, final) : state.tiers),
    [state.tiers, final],
  );
  const [query, setQuery] = useState("");
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [moving, setMoving] = useState<string[] | null>(null);
  const [focusRequest, setFocusRequest] = useState<Editor["focusRequest"]>(null);
  const [news, announce] = useNews();
  const [refusal, setRefusal] = useState<string | null>(null);
  const anchor = useRef<string | null>(null);

  const find = useMemo(() => {
    const byId = new Map(candidates.map((candidate) => [candidate.id, candidate]));
    return (id: string): Candidate =>
      byId.get(id) ?? { id, name: id, detail: "No longer available" };
  }, [candidates]);
  const shown = useRows({ tiers, candidates, find, query, late: state.stored.submitted?.late });
  const { rows } = shown;

  const sharedNames = useMemo(() => {
    const [seen, shared] = [new Set<string>(), new Set<string>()];
    for (const { name } of candidates) (seen.has(name) ? shared : seen).add(name);
    return shared;
  }, [candidates]);

  /** For screen readers, to which several programs called "Pediatrics" would sound alike. */
  function describe(ids: string[]): string {
    if (ids.length !== 1) return countOf(ids.length, noun.one, noun.many);
    const { name, detail } = find(ids[0]);
    return detail && sharedNames.has(name) ? `${isolate(name)} (${detail})` : name;
  }

  function select(ids: string[], on: boolean): void {
    const next = new Set(selected);
    for (const id of ids) next[on ? "add" : "delete"](id);
    setSelected(next);
  }

  function toggle(id: string, range: boolean): void {
    const ids = range ? rangeOf(idsIn([...rows.ranked, ...rows.unranked]), anchor, id) : [id];
    select(ids, !selected.has(id));
    anchor.current = id;
  }

  function selection(): string[] {
    return shown.everyone().filter((id) => selected.has(id));
  }

  function focusRow(key: string | null): void {
    setFocusRequest(key === null ? null : { key });
  }

  function apply(next: Tiers, text: string, about?: string): void {
    draft.edit(next);
    setRefusal(null);
    announce(text, about);
  }

  function move(ids: string[], place: Place, tied = allowTies): void {
    const next = moveMembers(tiers, ids, place, tied);
    if (rankedCount(next) > Math.max(maxRanked ?? Infinity, rankedCount(tiers))) {
      setRefusal(`You can rank at most ${countOf(maxRanked!, noun.one, noun.many)} in this cycle.`);
      return;
    }
    select(ids, false);
    const index = tierOf(next, ids[0]);
    if (index < 0) return apply(next, `${describe(ids)} taken off the list.`);
    const others = next[index].members.length - ids.length;
    const tie = others > 0 ? `, tied with ${countOf(others, "other")}` : "";
    apply(
      next,
      say`${describe(ids)} moved to tier ${index + 1} of ${next.length}${tie}.`,
      ids.length === 1 ? ids[0] : undefined,
    );
  }

  function reorder(from: number, to: number): void {
    const next = moveTier(tiers, from, to);
    if (next === tiers) return;
    apply(next, say`Tier ${from + 1} is now tier ${to + 1} of ${next.length}.`);
    focusRow(tierKey(to));
  }

  const isFull = !props.readOnly && rankedCount(tiers) >= (maxRanked ?? Infinity);
  const whyFull = isFull ? "Your list is full. Take one off first." : undefined;
  const view = { ...shown, query, setQuery, moving, setMoving, focusRequest, focusRow };
  const selecting = { selected, selection, select, toggle };
  const editing = { draft, allowTies, apply, move, reorder, refusal, whyFull, news, announce };
  return { ...props, ...state, ...view, ...selecting, ...editing, tiers, find, describe, say };
}
