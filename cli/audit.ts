import { auditFile } from "@/lib/formats/proofs/audit-file";
import { isDigest, tidyDigest } from "@/lib/formats/proofs/digest";
import {
  compareKept,
  DIGEST_NAMES,
  hasPassed,
  type Audit,
  type Digests,
} from "@/lib/formats/proofs/findings";
import { quote } from "@/lib/matching/market-error";
import { readInput, writeOutput } from "./files";
import { alignColumns, NEGATIVE_ANSWER, printable, progressPrinter, UsageError } from "./terminal";

interface AuditOptions {
  readonly digest?: readonly string[];
  readonly format: "table" | "json";
}

const MARKS = { passed: "ok", failed: "FAILED", unchecked: "not checked" };

export async function audit(path: string, options: AuditOptions): Promise<void> {
  const { digest: kept = [], format } = options;
  const mistyped = kept.find((digest) => !isDigest(tidyDigest(digest)));
  if (mistyped !== undefined) {
    throw new UsageError(`--digest needs 64 hexadecimal digits, but is ${quote(mistyped)}.`);
  }
  const { digests, others, ...own } = await auditFile(readInput(path), {
    onProgress: progressPrinter(),
  });
  const findings = [...own.findings, ...kept.map((digest) => compareKept(digests, digest, others))];
  const passed = hasPassed(findings);
  await writeOutput(
    undefined,
    format === "json"
      ? [`${JSON.stringify({ passed, findings, digests }, null, 2)}\n`]
      : report({ findings, digests }, kept.length > 0),
  );
  if (!passed) process.exitCode = NEGATIVE_ANSWER;
}

function* report({ findings, digests }: Audit, isCompared: boolean): Generator<string> {
  yield* alignColumns(
    findings.map(({ status, subject, message }) => [MARKS[status], subject, printable(message)]),
  );
  if (!hasPassed(findings)) return yield "\nThe audit failed.\n";

  yield "\n";
  yield* alignColumns(
    Object.entries(digests)
      .filter(([, digest]) => digest !== undefined)
      .map(([kind, digest]) => [DIGEST_NAMES[kind as keyof Digests], digest]),
  );
  const isPartial = findings.some(({ status }) => status === "unchecked");
  yield `\nThe audit passed${isPartial ? `, apart from what is marked "not checked"` : ""}.\n`;
  if (!isCompared) yield "To know that these are the published digests, give them with --digest.\n";
}
