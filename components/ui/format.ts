export function formatNumber(value: number): string {
  return value.toLocaleString("en");
}

/** "1 program", "2,000 applicants". */
export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}
