export type ActionResult =
  | { ok: true; message?: string; link?: string; linkLabel?: string }
  | { ok: false; error: string; field?: string };
