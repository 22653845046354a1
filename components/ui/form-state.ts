import { createContext, use, useLayoutEffect } from "react";
import type { ActionResult } from "./action-result";

interface State {
  pending: boolean;
  result: ActionResult | null;
  isHeld?: boolean;
  hold?: (change: 1 | -1) => void;
}

export const FormState = createContext<State>({ pending: false, result: null });

/** Disables the form's submit button meanwhile. Say why beside it. */
export function useHoldForm(isHeld: boolean): void {
  const { hold } = use(FormState);
  useLayoutEffect(() => {
    if (!isHeld || !hold) return;
    hold(1);
    return () => hold(-1);
  }, [isHeld, hold]);
}
