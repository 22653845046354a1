/** Set by the proxy, because a server component cannot see the address that was asked for. */
export const PATH_HEADER = "x-tiermatch-path";

export const START_PAGE = "/home";

/** Where to go after signing in. Anything that is not plainly a path on this site is dropped. */
export function returnPath(wanted: unknown): string {
  const isLocal = typeof wanted === "string" && /^\/(?!\/)[!-[\]-~]{0,2000}$/.test(wanted);
  // "/.//host" passes as a path, and is "//host" once a router has tidied it.
  return isLocal && !new URL(wanted, "http://localhost").pathname.startsWith("//")
    ? wanted
    : START_PAGE;
}

export function signInPath(wanted: unknown): string {
  const next = returnPath(wanted);
  return next === START_PAGE ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`;
}
