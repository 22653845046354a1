import { z } from "zod";
import { countOf } from "@/lib/matching/counts";
import { answerNames } from "@/lib/matching/refill/wave-record";
import { answerReceiptOf, linkShape, standingLeaf, stepDigestOf } from "./chain";
import { judge, type Finding, type Named } from "./findings";
import { sealOf, type Rename } from "./members";
import { rootFrom } from "./merkle";
import type { PersonalProof } from "./personal-proof";
import * as shapes from "./shapes";

const program = z.string().min(1).nullable();

/** An applicant's own, oldest first. */
export const ownAnswers = z.array(
  z.strictObject({
    answer: z.enum(answerNames),
    program,
    at: z.string(),
    salt: z.string(),
    receipt: shapes.digest,
  }),
);

export const ownChain = z.strictObject({
  digest: shapes.digest,
  links: z.array(linkShape).min(1),
  /** An applicant's leaf in the latest step. `answers` counts those that it holds. */
  standing: z
    .strictObject({
      program,
      byHand: z.boolean(),
      answers: shapes.count,
      path: z.array(shapes.digest),
    })
    .optional(),
});

function stepDigestsOf({ chain, result }: PersonalProof): string[] {
  let previous = result?.digest ?? "";
  return chain?.links.map((link) => (previous = stepDigestOf(previous, link))) ?? [];
}

/** What else someone may have kept a copy of. */
export function laterValuesOf(proof: PersonalProof): Named[] {
  const { answers = [], chain } = proof;
  const sealed = chain?.standing?.answers ?? 0;
  return [
    ...stepDigestsOf(proof).map((digest, at): Named => [`digest of step ${at + 1}`, digest]),
    ...answers.map(({ answer, receipt }, at): Named => [
      `receipt for your answer “${answer}”${at < sealed ? "" : ", not in a step yet,"}`,
      receipt,
    ]),
  ];
}

export function checkOwnChain(proof: PersonalProof, pseudonym: Rename): Finding[] {
  const { side, member, salt, closing, chain, answers = [] } = proof;
  const findings: Finding[] = [];
  if (chain) {
    findings.push(
      judge(
        "Later steps",
        proof.result !== undefined && stepDigestsOf(proof).at(-1) === chain.digest,
        `The result digest leads through ${countOf(chain.links.length, "later step")} to the latest step digest.`,
        "The later steps do not lead from the result digest to the latest step digest.",
      ),
    );
  }
  if (chain && side === "applicants") {
    const { standing, links } = chain;
    const hidden = (id: string | null): string | null => id && pseudonym("programs", id);
    const leaf =
      standing &&
      standing.answers <= answers.length &&
      standingLeaf(
        sealOf(side, member, salt),
        links.length,
        { ...standing, program: hidden(standing.program) },
        answers
          .slice(0, standing.answers)
          .map((each) => ({ ...each, program: hidden(each.program) })),
      );
    const root = leaf && rootFrom(leaf, proof.leaf, closing.applicants, standing.path);
    findings.push(
      judge(
        "Your place",
        root === links.at(-1)?.root,
        `Where you stood after the latest step is in its digest${standing?.answers ? `, with ${countOf(standing.answers, "answer")} of yours` : ""}.${standing?.byHand ? " That place is an exception, made by hand." : ""}`,
        "Your place, or an answer of yours, is not in the latest step digest.",
      ),
    );
  }
  if (answers.length === 0) return findings;
  findings.push(
    judge(
      "Your answers",
      answers.every((each) => answerReceiptOf({ ...each, applicant: member.id }) === each.receipt),
      "Each answer of yours fits its receipt.",
      "An answer of yours does not fit its receipt.",
    ),
  );
  const pending = answers.length - (chain?.standing?.answers ?? 0);
  if (pending > 0) {
    const message = `No step has taken in your latest ${pending === 1 ? "answer" : `${pending} answers`} yet. The next one will; until then, your receipt is your evidence.`;
    findings.push({ subject: "Since then", status: "unchecked", message });
  }
  return findings;
}
