import { formatCount } from "@/lib/matching/counts";

const MEGABYTE = 1024 * 1024;

/** For everything read together. Each is checked before the work that it guards. */
export interface SheetLimits {
  readonly files: number;
  readonly bytes: number;
  readonly unpackedBytes: number;
  readonly sheets: number;
  /** Empty cells to the left of a filled one count too. */
  readonly cells: number;
  readonly rows: number;
  /** Different texts, counted for each file. */
  readonly texts: number;
}

/** For uploads. They admit 250,000 applicants with 12 choices, in any layout. */
export const SHEET_LIMITS: SheetLimits = {
  files: 50,
  bytes: 160 * MEGABYTE,
  unpackedBytes: 300 * MEGABYTE,
  sheets: 100,
  cells: 22_000_000,
  rows: 7_000_000,
  texts: 4_000_000,
};

/** For the command line, where nobody else waits for the memory. */
export const LOCAL_LIMITS: SheetLimits = {
  ...SHEET_LIMITS,
  bytes: 1000 * MEGABYTE,
  unpackedBytes: 1000 * MEGABYTE,
  cells: 150_000_000,
  rows: 40_000_000,
  texts: 16_000_000,
};

/** For the file with one program's own ranking. */
export const OWN_RANKING_BYTES = 5 * MEGABYTE;

/** The same as in the forms, so that whatever is imported can also be edited. */
export const MAX_TEXT_LENGTH = 200;
export const MAX_CAPACITY = 1_000_000;

export function inMegabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / MEGABYTE))} MB`;
}

/** Why files of these sizes are refused, if they are. Ask before loading them. */
export function sizeRefusal(
  sizes: readonly number[],
  { files, bytes } = SHEET_LIMITS,
): string | undefined {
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

type Resource = Exclude<keyof SheetLimits, "files" | "bytes">;

/** What is left of the limits while several files are opened. */
export class Allowance {
  private readonly spent = { unpackedBytes: 0, sheets: 0, cells: 0, rows: 0, texts: 0 };

  constructor(readonly limits = SHEET_LIMITS) {}

  spend(resource: Resource, amount: number): void {
    this.spent[resource] += amount;
    this.check(resource, 0);
  }

  /** Refuses if this much more could not be spent. */
  check(resource: Resource, amount: number): void {
    const limit = this.limits[resource];
    if (this.spent[resource] + amount <= limit) return;
    const stated =
      resource === "unpackedBytes"
        ? `${inMegabytes(limit)} unpacked`
        : `${formatCount(limit)} ${resource === "texts" ? "different texts" : resource}`;
    throw new UnreadableFile(`This is past the limit of ${stated} for files read together.`);
  }
}
