import { useSyncExternalStore } from "react";

function neverChanges(): () => void {
  return () => {};
}

/** False on the server and until the page's scripts have taken over. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
}

/**
 * A control that drives other fields must be inert until its handler is attached. An earlier click
 * would change the control alone, and the form would send a mixture. Unlike a disabled control, an
 * inert one is still sent.
 */
export function useAwaitsHandler(handler: unknown): boolean {
  return !useHydrated() && handler !== undefined;
}
