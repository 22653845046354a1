import type { z } from "zod";
import { UserError } from "./errors";

export function parseInput<Input>(schema: z.ZodType<Input>, input: unknown): Input {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const [{ message, path }] = parsed.error.issues;
  throw new UserError(message, path.join(".") || undefined);
}
