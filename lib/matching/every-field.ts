/*
 * An optional field is easy to forget, and a forgotten rule gives a wrong result that looks right.
 * Whatever reads, writes, hashes or copies a market goes through one of these, so that a new field
 * does not compile until each of them has dealt with it.
 */

/** A table with an entry for each field, the optional ones too. */
export type ByField<Shape, Entry> = { readonly [Field in keyof Shape]-?: Entry };

/** For building: every field must be named. Those that are `undefined` are left out. */
export function withEveryField<Shape>(fields: {
  readonly [Field in keyof Required<Shape>]: Shape[Field];
}): Shape {
  const built: Partial<Shape> = {};
  for (const field in fields) if (fields[field] !== undefined) built[field] = fields[field];
  return built as Shape;
}

/** For taking apart: `const { id, ...rest } = program; rest satisfies NoFieldLeft`. */
export type NoFieldLeft = Record<string, never>;
