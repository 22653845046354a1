const MEGABYTE = 1024 * 1024;

/** For everything read together. Each is checked before the work that it guards. */
export const SHEET_LIMITS = {
  files: 50,
  bytes: 100 * MEGABYTE,
  unpackedBytes: 300 * MEGABYTE,
  sheets: 100,
  /** Empty cells to the left of a filled one count too. */
  cells: 20_000_000,
  rows: 4_000_000,
} as const;

/** For the file with one program's own ranking. */
export const OWN_RANKING_BYTES = 5 * MEGABYTE;

/** The same as in the forms, so that whatever is imported can also be edited. */
export const MAX_TEXT_LENGTH = 200;
export const MAX_CAPACITY = 1_000_000;

export function inMegabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString("en")} MB`;
}

/** Why files of these sizes are refused, if they are. Ask before loading them. */
export function sizeRefusal(sizes: readonly number[]): string | undefined {
  const { files, bytes } = SHEET_LIMITS;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (sizes.length > files) return `There are ${sizes.length} files. The limit is ${files}.`;
  if (total <= bytes) return undefined;
  return `The files come to ${inMegabytes(total)}. The limit is ${inMegabytes(bytes)}.`;
}

/** A file that cannot be opened, as opposed to one with mistakes in its cells. */
export class UnreadableFile extends Error {
  constructor(
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }
}

/** What is left of the limits while several files are opened. */
export class Allowance {
  private readonly spent = { unpackedBytes: 0, sheets: 0, cells: 0, rows: 0 };

  spend(resource: "unpackedBytes" | "sheets" | "cells" | "rows", amount: number): void {
    this.spent[resource] += amount;
    const limit = SHEET_LIMITS[resource];
    if (this.spent[resource] <= limit) return;
    const stated =
      resource === "unpackedBytes"
        ? `${inMegabytes(limit)} unpacked`
        : `${limit.toLocaleString("en")} ${resource}`;
    throw new UnreadableFile(`This is past the limit of ${stated} for files read together.`);
  }
}
