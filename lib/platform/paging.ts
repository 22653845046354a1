import { z } from "zod";
import { optionalText } from "./fields";

export const PAGE_SIZE = 25;

/** Read from the address bar, so nonsense falls back to the first page of everything. */
export const pageQuery = z.object({
  q: optionalText(200).catch(""),
  page: z.coerce.number().int().min(1).max(1_000_000).catch(1),
});
export type PageQuery = z.infer<typeof pageQuery>;

export interface Paged<Row> {
  rows: Row[];
  total: number;
  page: number;
  pageSize: number;
}

interface Window {
  skip: number;
  take: number;
}

/** Past the end it gives the last page, as happens when the last row of a page is removed. */
export function windowOf(query: PageQuery, total: number): Window & Omit<Paged<unknown>, "rows"> {
  const page = Math.max(1, Math.min(query.page, Math.ceil(total / PAGE_SIZE)));
  return { skip: (page - 1) * PAGE_SIZE, take: PAGE_SIZE, total, page, pageSize: PAGE_SIZE };
}

export async function readPage<Row>(
  query: PageQuery,
  count: Promise<number>,
  readRows: (window: Window) => Promise<Row[]>,
): Promise<Paged<Row>> {
  const { skip, take, ...paging } = windowOf(query, await count);
  return { rows: await readRows({ skip, take }), ...paging };
}

/** A Prisma filter for a search. Prisma leaves LIKE's wildcards live, so they are escaped here. */
export function containing(text: string): { contains: string; mode: "insensitive" } {
  return { contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" };
}
