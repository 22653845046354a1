// The browser imports this file.

import type { View } from "./table";

/** What `tableQuery` reads back as this view. */
export function addressOf(view: View, scope?: string): URLSearchParams {
  const { q, sort, filters } = view;
  const parts = Object.entries({
    ...filters,
    q: q ? [q] : [],
    sort: sort ? [`${sort.descending ? "-" : ""}${sort.key}`] : [],
    with: view.with,
  });
  return new URLSearchParams(
    parts.flatMap(([name, values]) => values.map((value) => [scoped(name, scope), value])),
  );
}

export function scoped(name: string, scope?: string): string {
  return scope ? `${scope}.${name}` : name;
}

/** An address with one table's part replaced. That table goes back to its first page. */
export function withView(address: string, view: View, scope?: string): URLSearchParams {
  const others = [...new URLSearchParams(address)].filter(([name]) =>
    scope ? !name.startsWith(`${scope}.`) : name.includes("."),
  );
  return new URLSearchParams([...others, ...addressOf(view, scope)]);
}
