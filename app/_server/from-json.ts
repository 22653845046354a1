/** For a form field that holds JSON. Anything else is left for the schema to refuse. */
export function fromJson(text: unknown): unknown {
  try {
    return JSON.parse(String(text ?? null));
  } catch {
    return text;
  }
}
