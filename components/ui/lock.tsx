"use client";

import { createContext, use, useMemo, type ReactNode } from "react";

interface Reasons {
  /** Why this person may change nothing here. */
  access?: string;
  /** Why nobody can. */
  state?: string;
}

const LockReasons = createContext<Reasons>({});

/** With a reason, it disables every `ActionForm` and `ActionDialog` within. Say why on the page too. */
export function Lock({ access, state, children }: Reasons & { children: ReactNode }): ReactNode {
  const reasons = useMemo(() => ({ access, state }), [access, state]);
  return <LockReasons value={reasons}>{children}</LockReasons>;
}

/** For what the office can do in any state: auditing and erasing. */
export function InAnyState({ children }: { children: ReactNode }): ReactNode {
  return <Lock access={use(LockReasons).access}>{children}</Lock>;
}

/** Why a change would be refused here, if it would. */
export function useLock(): string | undefined {
  const { access, state } = use(LockReasons);
  return access ?? state;
}
