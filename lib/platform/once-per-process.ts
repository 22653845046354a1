const holder = globalThis as { tiermatchSingletons?: Map<string, unknown> };
const singletons = (holder.tiermatchSingletons ??= new Map());

/** Next.js bundles a module several times over, so a module's own variables are not unique. */
export function oncePerProcess<Value>(key: string, create: () => Value): Value {
  if (!singletons.has(key)) singletons.set(key, create());
  return singletons.get(key) as Value;
}

/** Forgets the value and hands it over for closing, if it was ever created. */
export function takeFromProcess<Value>(key: string): Value | undefined {
  const value = singletons.get(key) as Value | undefined;
  singletons.delete(key);
  return value;
}
