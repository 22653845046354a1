import { useEffect, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { RankingPreview } from "./ranking-preview";
import { useEditor } from "./use-editor";

/** The panes hold only the rows in view, so paper gets the whole list drawn afresh. */
export function PrintedList(): ReactNode {
  const { tiers } = useEditor();
  const [printing, setPrinting] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("beforeprint", () => flushSync(() => setPrinting(true)), { signal });
    addEventListener("afterprint", () => setPrinting(false), { signal });
    return () => listening.abort();
  }, []);

  return printing && <RankingPreview ranking={rankingOf(tiers)} label="The whole list" />;
}
