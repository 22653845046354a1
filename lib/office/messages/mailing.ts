import { z } from "zod";
import { rowId } from "@/lib/platform/fields";

const code = z.string().max(1000);

/** An action of the office that sends mail, as far as it decides who gets some. */
export const mailing = z.discriminatedUnion("of", [
  /** Opening, reopening, a new schedule, publishing and releasing places. */
  z.object({ of: z.literal("everyone") }),
  z.object({ of: z.enum(["reminder", "wave", "nextRound", "answers", "abandonment"]) }),
  z.object({ of: z.literal("invitations"), to: z.enum(["applicants", "staff", "uninvited"]) }),
  z.object({ of: z.enum(["withdrawal", "reinstatement"]), applicantIds: z.array(rowId) }),
  z.object({ of: z.literal("removal"), applicantId: rowId }),
  z.object({ of: z.literal("separation"), coupleId: rowId }),
  z.object({ of: z.literal("answer"), applicantCode: code }),
  z.object({ of: z.literal("exception"), applicantCode: code, programCode: code.optional() }),
  z.object({ of: z.literal("proposal"), exceptionId: rowId }),
  /** A change to the seats or rules of the programs that these pick out: with none, of all. */
  z.object({
    of: z.literal("programs"),
    code: code.optional(),
    institution: code.optional(),
    group: code.optional(),
  }),
]);
export type Mailing = z.infer<typeof mailing>;
