import { z } from "zod";
import type { ByField } from "@/lib/matching/every-field";
import { lastTies, reserveOrders, unfilledRules } from "@/lib/matching/market";
import { MarketError } from "@/lib/matching/market-error";
import { closingDigestOf } from "./commit-market";
import { lookUp } from "./look-up";
import { placementLeaf, resultDigestOf } from "./commit-result";
import { judge, misshapen, type Audit, type Finding } from "./findings";
import {
  jointReceiptOf,
  memberLeaf,
  pseudonymOf,
  receiptOf,
  renameMember,
  sealOf,
  SIDES,
  type Rename,
  type SealedMember,
} from "./members";
import { rootFrom } from "./merkle";
import { checkOwnChain, laterValuesOf, ownAnswers, ownChain } from "./personal-chain";
import { seedCommitmentOf, seedOf } from "./seed";
import * as shapes from "./shapes";
import { version } from "./version";

export const PROOF_FORMAT = "tiermatch-proof";

const id = z.string().min(1);
const tiersOf = <Choice>(choice: z.ZodType<Choice>): z.ZodType<readonly (readonly Choice[])[]> =>
  z.array(z.array(choice));
const pair = z.tuple([id.nullable(), id.nullable()]).readonly();

/** One participant's own part of the digests. Of everyone else it holds only salted hashes. */
const personalProof = z.strictObject({
  format: z.literal(PROOF_FORMAT),
  version,
  side: z.enum(SIDES),
  member: z.strictObject({
    id,
    name: z.string().optional(),
    ranking: tiersOf(id),
    capacity: z.number().optional(),
    revertsTo: id.optional(),
    traits: z.array(id).readonly().optional(),
    traitKeys: z
      .array(z.tuple([id, shapes.digest]).readonly())
      .readonly()
      .optional(),
    reserves: z
      .strictObject({
        order: z.enum(reserveOrders),
        unfilled: z.enum(unfilledRules).optional(),
        seats: z.record(id, shapes.count),
      })
      .optional(),
    lastTie: z.enum(lastTies).optional(),
    minimum: shapes.count.optional(),
    location: z.strictObject({ latitude: z.number(), longitude: z.number() }).optional(),
    couple: z
      .strictObject({ members: z.tuple([id, id]).readonly(), ranking: tiersOf(pair) })
      .optional(),
  } satisfies ByField<SealedMember, z.ZodType>),
  salt: z.string(),
  /** The pseudonym key of the member, and of everyone it names. */
  keys: shapes.tokens,
  leaf: shapes.count,
  path: z.array(shapes.digest),
  closing: shapes.closing,
  closingDigest: shapes.digest,
  /** Once the result is released in full. */
  result: z
    .strictObject({
      digest: shapes.digest,
      outcome: shapes.outcome,
      lottery: shapes.lottery,
      placement: z
        .strictObject({
          program: id.nullable(),
          lotteryPosition: shapes.count,
          path: z.array(shapes.digest),
        })
        .optional(),
    })
    .optional(),
  /** What has followed the result. */
  chain: ownChain.optional(),
  answers: ownAnswers.optional(),
});
export type PersonalProof = z.infer<typeof personalProof>;

export function checkPersonalProof(value: unknown): Audit {
  const parsed = personalProof.safeParse(value);
  if (!parsed.success) return { findings: [misshapen(parsed.error)], digests: {} };
  const proof = parsed.data;
  const { member, salt, closing, closingDigest, result } = proof;
  const digests = {
    receipt: member.couple ? jointReceiptOf(member.couple, salt) : receiptOf(member.ranking, salt),
    seed: closing.seedCommitment,
    closing: closingDigest,
    result: result?.digest,
    chain: proof.chain?.digest,
  };
  const keyOf = lookUp(proof.keys, "key");
  const pseudonym: Rename = (side, id) => pseudonymOf(side, id, keyOf(side, id));
  try {
    const findings = [
      checkList(proof, pseudonym),
      ...checkResult(proof, pseudonym),
      ...checkOwnChain(proof, pseudonym),
    ];
    return { findings, digests, others: laterValuesOf(proof) };
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    return {
      findings: [{ subject: "Contents", status: "failed", message: error.message }],
      digests,
    };
  }
}

function checkList(proof: PersonalProof, pseudonym: Rename): Finding {
  const { side, member, salt, closing } = proof;
  const leaf = memberLeaf(side, renameMember(side, member, pseudonym), sealOf(side, member, salt));
  const root = rootFrom(leaf, proof.leaf, closing.applicants + closing.programs, proof.path);
  const what = side === "programs" ? "This list and these seats are" : "This list is";
  return judge(
    "Your list",
    root === closing.root && closingDigestOf(closing) === proof.closingDigest,
    `${what} in the closing digest.`,
    `${what} not in the closing digest.`,
  );
}

function checkResult(proof: PersonalProof, pseudonym: Rename): Finding[] {
  const { side, member, salt, closing, result } = proof;
  if (!result) return [];
  const { outcome, lottery, placement } = result;
  const isBound =
    resultDigestOf(outcome) === result.digest && outcome.closingDigest === proof.closingDigest;
  const seed = judge(
    "The lottery",
    isBound &&
      seedCommitmentOf(lottery) === closing.seedCommitment &&
      seedOf(lottery) === outcome.header.seed,
    "The seed follows from the commitment made at opening.",
    "The seed does not follow from the commitment made at opening.",
  );
  if (side === "programs") return [seed];
  if (!placement) throw new MarketError("The proof leaves out your result.");

  const { program, lotteryPosition, path } = placement;
  const seal = sealOf(side, member, salt);
  const leaf = placementLeaf(seal, program && pseudonym("programs", program), lotteryPosition);
  const placed = judge(
    "Your result",
    isBound && rootFrom(leaf, proof.leaf, closing.applicants, path) === outcome.root,
    "Your result and your lottery position are in the result digest.",
    "Your result or your lottery position is not in the result digest.",
  );
  return [seed, placed];
}
