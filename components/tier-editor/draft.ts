import type { ListReply, ListState, Tier } from "@/lib/market/rankings/list-state";
import { sameTiers, type Tiers } from "./operations";

export interface ListServer {
  save: (request: { tiers: Tier[]; revision: number }) => Promise<ListReply>;
  submit: (request: { revision: number }) => Promise<ListReply>;
}

type Trouble =
  | { kind: "offline" }
  | { kind: "refused"; error: string }
  | { kind: "conflict"; theirs: ListState };

export interface DraftState {
  tiers: Tiers;
  past: Tiers[];
  future: Tiers[];
  /** The list as the server last gave it. */
  stored: ListState;
  unsaved: boolean;
  trouble: Trouble | null;
}

const SAVE_PAUSE_MS = 600;
const RETRY_MS = 5000;
const UNDO_STEPS = 200;

/** A list being edited: its undo history, and saving it in the background, one save at a time. */
export class Draft {
  #state: DraftState;
  #server: ListServer;
  #listeners = new Set<() => void>();
  #timer?: ReturnType<typeof setTimeout>;
  #saving: Promise<boolean> | null = null;
  /** Sent without an answer. It may have been stored, so it goes again before anything newer. */
  #unconfirmed: Tiers | null = null;
  #lastGroup?: string;

  constructor(stored: ListState, server: ListServer) {
    this.#server = server;
    this.#state = {
      tiers: stored.tiers,
      past: [],
      future: [],
      stored,
      unsaved: false,
      trouble: null,
    };
  }

  getState = (): DraftState => this.#state;

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Edits in a row with the same `group`, such as the letters of a name, are undone as one. */
  edit(tiers: Tiers, group?: string): void {
    const { tiers: before, past } = this.#state;
    if (tiers === before) return;
    const continues = group !== undefined && group === this.#lastGroup;
    this.#change(tiers, continues ? past : [...past.slice(-UNDO_STEPS), before], []);
    this.#lastGroup = group;
  }

  undo(): void {
    const { tiers, past, future } = this.#state;
    if (past.length > 0) this.#change(past.at(-1)!, past.slice(0, -1), [tiers, ...future]);
  }

  redo(): void {
    const { tiers, past, future } = this.#state;
    if (future.length > 0) this.#change(future[0], [...past, tiers], future.slice(1));
  }

  /** Saves now. True when everything is stored. */
  flush(): Promise<boolean> {
    clearTimeout(this.#timer);
    this.#saving ??= this.#saveAll().finally(() => (this.#saving = null));
    return this.#saving;
  }

  /** Gives the reason if the list was not submitted. */
  async submit(): Promise<string | null> {
    if (!(await this.flush()))
      return "Your latest changes are not saved, so nothing was submitted.";
    const { revision } = this.#state.stored;
    const reply = await this.#server.submit({ revision }).catch(() => null);
    if (!reply) return "The server did not confirm this. Check your connection and submit again.";
    if (reply.status === "refused") return reply.error;
    if (reply.status === "conflict") {
      this.#set({ trouble: { kind: "conflict", theirs: reply.list } });
      return "The list was changed elsewhere, so nothing was submitted.";
    }
    this.#set({ stored: reply.list });
    return null;
  }

  /** The version that is not chosen stays one undo away. */
  resolveConflict(choice: "theirs" | "mine"): void {
    const { trouble, tiers, past } = this.#state;
    if (trouble?.kind !== "conflict") return;
    const { theirs } = trouble;
    this.#set({ stored: theirs, trouble: null });
    if (choice === "theirs") this.#adopt(theirs, [...past, tiers]);
    else this.#change(tiers, [...past, theirs.tiers], []);
  }

  /** Takes in a fresher copy from the page, unless that would lose work. */
  receive(list: ListState): void {
    const { stored, tiers, past, unsaved, trouble } = this.#state;
    if (list === stored || unsaved || trouble || list.revision < stored.revision) return;
    if (list.revision > stored.revision) this.#adopt(list, [...past, tiers]);
    else if ((list.submitted?.at ?? "") >= (stored.submitted?.at ?? "")) {
      this.#set({ stored: list, tiers: sameTiers(list.tiers, stored.tiers) ? tiers : list.tiers });
    }
  }

  #adopt(stored: ListState, past: Tiers[]): void {
    this.#lastGroup = undefined;
    this.#set({ stored, tiers: stored.tiers, past, future: [], unsaved: false });
  }

  #change(tiers: Tiers, past: Tiers[], future: Tiers[]): void {
    this.#lastGroup = undefined;
    this.#set({ tiers, past, future, unsaved: true });
    this.#saveIn(SAVE_PAUSE_MS);
  }

  #saveIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.flush(), delay);
  }

  async #saveAll(): Promise<boolean> {
    if (this.#state.trouble?.kind === "conflict") return false;
    while (this.#state.unsaved) {
      const tiers = this.#unconfirmed ?? this.#state.tiers;
      const { revision } = this.#state.stored;
      const reply = await this.#server.save({ tiers: [...tiers], revision }).catch(() => null);
      this.#unconfirmed = reply ? null : tiers;
      if (reply?.status !== "ok") {
        this.#set({ trouble: troubleOf(reply) });
        if (!reply) this.#saveIn(RETRY_MS);
        return false;
      }
      this.#set({ stored: reply.list, unsaved: this.#state.tiers !== tiers, trouble: null });
    }
    return true;
  }

  #set(change: Partial<DraftState>): void {
    this.#state = { ...this.#state, ...change };
    for (const listener of this.#listeners) listener();
  }
}

function troubleOf(reply: Exclude<ListReply, { status: "ok" }> | null): Trouble {
  if (!reply) return { kind: "offline" };
  if (reply.status === "refused") return { kind: "refused", error: reply.error };
  return { kind: "conflict", theirs: reply.list };
}
