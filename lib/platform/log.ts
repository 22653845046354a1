import pino from "pino";
import { oncePerProcess } from "./once-per-process";

const PRIVATE_FIELDS = ["password", "secret", "token", "payload", "ranking", "tiers", "market"];

/** Database errors quote the query's arguments and the row at fault, so most of them is dropped. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  return {
    type: error.name,
    code: "code" in error ? error.code : undefined,
    message: error.name.startsWith("PrismaClient")
      ? error.message.trim().split("\n").at(-1)
      : error.message,
    stack: error.stack?.split("\n").flatMap((line) => (/^ {4}at /.test(line) ? [line.trim()] : [])),
  };
}

const level = process.env.LOG_LEVEL ?? "";

/** JSON lines on standard error. Log ids and counts: never payloads, secrets or rankings. */
export const log = oncePerProcess("log", () =>
  pino(
    {
      level: level === "silent" || Object.hasOwn(pino.levels.values, level) ? level : "info",
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError, error: describeError },
      redact: PRIVATE_FIELDS.flatMap((field) => [field, `*.${field}`]),
    },
    process.stderr,
  ),
);
