import { useRouter } from "next/navigation";
import { useEffect, useState, useSyncExternalStore } from "react";
import type { ListState } from "@/lib/market/rankings/list-state";
import { Draft, type DraftState, type ListServer } from "./draft";

const LEAVE_QUESTION = "Your latest changes to this list are not saved. Leave anyway?";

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
    (event) => draft.getState().unsaved && event.preventDefault(),
    options,
  );
  addEventListener("online", () => draft.flush(), options);
  addEventListener("visibilitychange", () => draft.flush(), options);
  return () => guard.abort();
}

export function useDraft(list: ListState, server: ListServer): [Draft, DraftState] {
  const [draft] = useState(() => new Draft(list, server));
  useEffect(() => draft.receive(list), [draft, list]);
  useEffect(() => guardLeaving(draft), [draft]);

  // The router keeps the page as it was loaded, and Back would show that older list.
  const router = useRouter();
  useEffect(() => {
    const loaded = draft.getState().stored;
    return () =>
      void draft
        .flush()
        .then((saved) => saved && draft.getState().stored !== loaded && router.refresh());
  }, [draft, router]);

  return [draft, useSyncExternalStore(draft.subscribe, draft.getState, draft.getState)];
}
