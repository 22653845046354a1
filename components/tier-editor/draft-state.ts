import { unstable_isUnrecognizedActionError } from "next/navigation";
import type { ListReply, ListState, Tier } from "@/lib/market/rankings/list-state";
import type { Tiers } from "./operations";

export interface ListServer {
  save: (request: { tiers: Tier[]; revision: number }) => Promise<ListReply>;
  submit: (request: { revision: number; shown?: string[] }) => Promise<ListReply>;
}

export type Trouble =
  /** `outdated`: the server was upgraded, and no longer answers this page. */
  | { kind: "offline" | "busy" | "outdated" }
  | { kind: "refused"; error: string }
  | { kind: "conflict"; theirs: ListState };

export interface DraftState {
  tiers: Tiers;
  past: Tiers[];
  future: Tiers[];
  /** The list as the server last gave it. */
  stored: ListState;
  unsaved: boolean;
  /** Whether what is unsaved would outlast the tab. */
  isKept: boolean;
  /** Whether the edits came from an earlier visit. */
  isRecovered: boolean;
  trouble: Trouble | null;
}

/** All that another editor needs to carry on saving. */
export interface Unsent {
  /** The one that the edits build on. */
  revision: number;
  tiers: Tiers;
  unconfirmed: Tiers | null;
}

/** Keeps edits, or with `null` lets them go. True if they will outlast the tab. */
export type Keeper = (unsent: Unsent | null) => boolean;

export type Answer = { kind: "ok"; list: ListState } | Trouble;

export async function answerTo(request: Promise<ListReply>): Promise<Answer> {
  try {
    const reply = await request;
    if (reply.status === "ok") return { kind: "ok", list: reply.list };
    if (reply.status === "conflict") return { kind: "conflict", theirs: reply.list };
    return reply.retry ? { kind: "busy" } : { kind: "refused", error: reply.error };
  } catch (error) {
    return { kind: unstable_isUnrecognizedActionError(error) ? "outdated" : "offline" };
  }
}
