export type ActionResult =
  | { ok: true; message?: string; link?: string; linkLabel?: string }
  /** `retry` means that the server was busy, and the same request may well succeed later. */
  | { ok: false; error: string; field?: string; retry?: true };
