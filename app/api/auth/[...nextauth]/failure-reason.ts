/**
 * The opening words of an OpenID Connect error, such as "invalid_client", and Entra ID's number for
 * it. What follows them can quote tokens and secrets.
 */
export function failureReason(error: unknown): string {
  const message = String((error as { message?: unknown } | undefined)?.message ?? "");
  const opening = /^[\w .-]{0,60}/.exec(message)?.[0].trim();
  return [opening, /AADSTS\d{1,10}/.exec(message)?.[0]].join(" ").trim() || "unknown";
}
