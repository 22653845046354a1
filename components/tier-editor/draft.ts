import type { ListState } from "@/lib/market/rankings/list-state";
import {
  answerTo,
  type DraftState,
  type Keeper,
  type ListServer,
  type Unsent,
} from "./draft-state";
import { sameTiers, type Tiers } from "./operations";

const SAVE_PAUSE_MS = 600;
const RETRY_MS = 5000;
const SUBMIT_RETRIES = 3;
const UNDO_STEPS = 200;

const NOT_SUBMITTED = {
  offline: "The server did not confirm this. Check your connection and submit again.",
  busy: "The server is still busy, so nothing was submitted. Submit again in a moment.",
  outdated: "Tiermatch has been updated, so nothing was submitted. Reload and submit again.",
  conflict: "The list was changed elsewhere, so nothing was submitted.",
};

/** Spread out, so that editors which were turned away together do not return together. */
const retryDelay = (): number => RETRY_MS * (0.5 + Math.random() / 2);

/** A list being edited: its undo history, and saving it in the background, one save at a time. */
export class Draft {
  #state: DraftState;
  #server: ListServer;
  #keep: Keeper;
  #listeners = new Set<() => void>();
  #timer?: ReturnType<typeof setTimeout>;
  #saving: Promise<boolean> | null = null;
  /** Sent without an answer. It may have been stored, so it goes again before anything newer. */
  #unconfirmed: Tiers | null = null;
  #lastGroup?: string;
  /** An editor that has left the page stops trying: someone else may sign in next. */
  #isAttended = true;

  constructor(stored: ListState, server: ListServer, keep: Keeper = () => false) {
    this.#keep = keep;
    this.#server = server;
    this.#state = {
      tiers: stored.tiers,
      past: [],
      future: [],
      stored,
      unsaved: false,
      isKept: false,
      isRecovered: false,
      trouble: null,
    };
  }

  getState = (): DraftState => this.#state;

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  attend(isAttended: boolean): void {
    this.#isAttended = isAttended;
  }

  /** Carries on from an earlier editor. The server says whether anyone has saved in between. */
  recover({ revision, tiers, unconfirmed }: Unsent): void {
    const { stored } = this.#state;
    this.#unconfirmed = unconfirmed;
    this.#set({ stored: { ...stored, revision }, isRecovered: true });
    this.#change(tiers, [stored.tiers], []);
  }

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
  async submit(shown?: string[], retries = SUBMIT_RETRIES): Promise<string | null> {
    if (!(await this.flush()))
      return "Your latest changes are not saved, so nothing was submitted.";
    const { revision } = this.#state.stored;
    const answer = await answerTo(this.#server.submit({ revision, shown }));
    if (answer.kind === "ok") {
      this.#set({ stored: answer.list, isRecovered: false });
      return null;
    }
    if (answer.kind === "busy" && retries > 0) {
      const { tiers } = this.#state;
      await new Promise((resume) => setTimeout(resume, retryDelay()));
      // Only the version that was reviewed may be submitted.
      if (this.#isAttended && this.#state.tiers === tiers) return this.submit(shown, retries - 1);
    }
    if (answer.kind === "conflict" || answer.kind === "outdated") this.#set({ trouble: answer });
    return answer.kind === "refused" ? answer.error : NOT_SUBMITTED[answer.kind];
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
    this.#set({
      stored,
      tiers: stored.tiers,
      past,
      future: [],
      unsaved: false,
      isRecovered: false,
    });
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
    const waitsFor = this.#state.trouble?.kind;
    if (waitsFor === "conflict" || waitsFor === "outdated") return false;
    while (this.#state.unsaved) {
      const tiers = (this.#unconfirmed ??= this.#state.tiers);
      const { revision } = this.#state.stored;
      const answer = await answerTo(this.#server.save({ tiers: [...tiers], revision }));
      if (["ok", "conflict", "refused"].includes(answer.kind)) this.#unconfirmed = null;
      if (answer.kind !== "ok") {
        // What it kept may by now belong to another editor.
        if (!this.#isAttended) return false;
        this.#set({ trouble: answer });
        if (answer.kind === "offline" || answer.kind === "busy") this.#saveIn(retryDelay());
        return false;
      }
      this.#set({ stored: answer.list, unsaved: this.#state.tiers !== tiers, trouble: null });
    }
    return true;
  }

  #set(change: Partial<DraftState>): void {
    const state = { ...this.#state, ...change };
    const { tiers, stored, unsaved } = state;
    const unsent = { revision: stored.revision, tiers, unconfirmed: this.#unconfirmed };
    this.#state = { ...state, isKept: this.#keep(unsaved ? unsent : null) };
    for (const listener of this.#listeners) listener();
  }
}
