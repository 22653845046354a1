const PROGRAMS_NAMED = 8;

/** Why these reversions, receiver by donor, cannot stand; `null` if they hold no loop. */
export function describeLoop(reversions: ReadonlyMap<string, string>): string | null {
  const seen = new Set<string>();
  for (const start of reversions.keys()) {
    const path: string[] = [];
    let code: string | undefined = start;
    for (; code !== undefined && !seen.has(code); code = reversions.get(code)) {
      seen.add(code);
      path.push(code);
    }
    if (code === undefined || !path.includes(code)) continue;
    const loop = path.slice(path.indexOf(code));
    const named = loop.length > PROGRAMS_NAMED ? [...loop.slice(0, PROGRAMS_NAMED), "…"] : loop;
    return `Unfilled seats would go round in a loop: ${[...named, code].join(" → ")}.`;
  }
  return null;
}
