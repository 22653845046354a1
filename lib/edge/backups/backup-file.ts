import fs from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { UserError } from "@/lib/platform/errors";
import { describeFileError } from "@/lib/platform/file-errors";

/* A backup is gzipped JSON lines: a header, batches of rows in PostgreSQL's text form, an end. */

export const FORMAT = { format: "tiermatch-backup", version: 1 } as const;

const backupHeader = z.object({
  createdAt: z.string(),
  isDemo: z.boolean(),
  secret: z.string().min(32),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
});

const backupEntry = z.union([
  z.object({
    table: z.string(),
    columns: z.array(z.string()),
    rows: z.array(z.array(z.string().nullable())),
  }),
  z.object({ sequence: z.string(), value: z.string() }),
  z.object({ totalRows: z.number() }),
]);

export type BackupHeader = z.infer<typeof backupHeader>;
export type BackupEntry = z.infer<typeof backupEntry>;

export function damaged(file: string): UserError {
  return new UserError(
    `${file} is damaged, incomplete or not a Tiermatch backup. Nothing was changed.`,
  );
}

async function* readLines(file: string): AsyncGenerator<unknown> {
  try {
    const text = pipeline(fs.createReadStream(file), createGunzip(), () => {}).setEncoding("utf8");
    let line = "";
    for await (const chunk of text as AsyncIterable<string>) {
      const [rest, ...starts] = chunk.split("\n");
      line += rest;
      for (const start of starts) {
        yield JSON.parse(line);
        line = start;
      }
    }
  } catch (error) {
    const { syscall } = error as NodeJS.ErrnoException;
    throw syscall
      ? new UserError(`Cannot read ${file}: ${describeFileError(error)}.`)
      : damaged(file);
  }
}

export async function readHeader(file: string): Promise<BackupHeader> {
  for await (const line of readLines(file)) {
    const kind = z
      .object({ format: z.literal(FORMAT.format), version: z.number() })
      .safeParse(line);
    if (kind.success && kind.data.version > FORMAT.version) {
      throw new UserError(`${file} comes from a newer Tiermatch. Upgrade first.`);
    }
    const header = backupHeader.safeParse(line);
    if (kind.success && header.success) return header.data;
    break;
  }
  throw damaged(file);
}

export async function* readEntries(file: string): AsyncGenerator<BackupEntry> {
  const lines = readLines(file);
  await lines.next();
  for await (const line of lines) {
    const entry = backupEntry.safeParse(line);
    if (!entry.success) throw damaged(file);
    yield entry.data;
  }
}
