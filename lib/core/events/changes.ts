type Value = string | number | boolean | null | object;

/** By field. One whose values the log must not keep says only that it changed. */
export type Changes = Record<string, { from: Value; to: Value } | "changed">;

/** The fields of `after` that differ from `before`. The values of `personal` ones are left out. */
export function changesOf<After extends object>(
  before: { [Field in keyof After]-?: unknown },
  after: After,
  personal: readonly (keyof After)[] = [],
): Changes {
  const changes: Changes = {};
  for (const field of Object.keys(after) as (keyof After & string)[]) {
    if (after[field] === undefined) continue;
    const [from, to] = [before[field] ?? null, after[field]].map((value) => JSON.stringify(value));
    if (from === to) continue;
    changes[field] = personal.includes(field)
      ? "changed"
      : { from: JSON.parse(from), to: JSON.parse(to) };
  }
  return changes;
}
