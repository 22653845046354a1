import { usePathname, useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useMemo, useState, useSyncExternalStore } from "react";
import { keepRankable, rankingOf, type ListState } from "@/lib/market/rankings/list-state";
import { Draft } from "./draft";
import type { DraftState } from "./draft-state";
import type { Tiers } from "./operations";
import { removeParcel } from "./parcels";
import { findUnsent, keeperOf } from "./unsent-edits";
import type { TierEditorProps } from "./use-editor";

const LEAVE_QUESTION = "Your latest changes to this list are not saved. Leave anyway?";

/** Pages in the router's cache that may be older than their list. */
const leftBehind = new WeakSet<ListState>();

/** Nobody leaves with unsaved work unawares. Returns the function that stops guarding. */
function guardLeaving(draft: Draft): () => void {
  const guard = new AbortController();
  const options = { capture: true, signal: guard.signal };
  let released = false;

  // Links within the app never unload the page, so they wait here for the save.
  async function holdLink(event: MouseEvent): Promise<void> {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link || released || event.ctrlKey || event.metaKey || !draft.getState().unsaved) return;
    event.preventDefault();
    event.stopPropagation();
    if (!(await draft.flush()) && !confirm(LEAVE_QUESTION)) return;
    released = true;
    link.click();
    released = false;
  }

  addEventListener("click", holdLink, options);
  addEventListener(
    "beforeunload",
    (event) => {
      const { unsaved, isKept, trouble } = draft.getState();
      // An outdated page asks to be reloaded.
      if (unsaved && !(isKept && trouble?.kind === "outdated")) event.preventDefault();
    },
    options,
  );
  addEventListener("online", () => draft.flush(), options);
  addEventListener("visibilitychange", () => draft.flush(), options);
  return () => guard.abort();
}

export function useDraft(props: TierEditorProps): [Draft, DraftState] {
  const { list, shelf, candidates, readOnly, save, submit } = props;
  const [router, path] = [useRouter(), usePathname()];
  const [draft] = useState(() => new Draft(list, { save, submit }, keeperOf(shelf, path)));
  const state = useSyncExternalStore(draft.subscribe, draft.getState, draft.getState);
  useEffect(() => draft.receive(list), [draft, list]);
  useEffect(() => guardLeaving(draft), [draft]);

  const arrive = useEffectEvent(() => {
    draft.attend(true);
    const found = readOnly || draft.getState().unsaved ? null : findUnsent(shelf);
    if (!found) return leftBehind.has(list) && navigator.onLine && router.refresh();
    // The server would refuse, on every visit, anyone who has gone in the meantime.
    const ids = new Set(candidates.map(({ id }) => id));
    const kept = (tiers: Tiers): Tiers => keepRankable(tiers, (id) => ids.has(id));
    const { revision, tiers, unconfirmed } = found.unsent;
    draft.recover({ revision, tiers: kept(tiers), unconfirmed: unconfirmed && kept(unconfirmed) });
    removeParcel(found.parcelId);
  });
  // The router keeps the page as it was loaded, and Back would show that older list.
  const leave = useEffectEvent(async (loaded: ListState) => {
    draft.attend(false);
    const isSaved = await draft.flush();
    if (isSaved && draft.getState().stored === loaded) return;
    if (isSaved && navigator.onLine) router.refresh();
    else leftBehind.add(list);
  });
  useEffect(() => {
    const loaded = draft.getState().stored;
    arrive();
    return () => void leave(loaded);
  }, [draft]);

  // A reply may name someone who was not a candidate when the page was loaded.
  const { tiers, submitted } = state.stored;
  const lacksNames = useMemo(() => {
    const ids = new Set(candidates.map(({ id }) => id));
    return [...rankingOf(tiers).flat(), ...(submitted?.late ?? [])].some((id) => !ids.has(id));
  }, [candidates, tiers, submitted]);
  useEffect(() => void (lacksNames && router.refresh()), [lacksNames, router]);

  return [draft, state];
}
