import type { Cycle, RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { sayIn } from "@/lib/core/cycles/say";
import { spellTime } from "@/lib/core/cycles/zoned-time";
import { mailParticipants } from "@/lib/core/mail/mail-participants";
import { isolate } from "@/lib/core/names";
import { countOf } from "@/lib/matching/counts";
import type { Transaction } from "@/lib/platform/database";
import { listReceipt } from "./receipt";
import { submittedOf } from "./stored-list";

/** Confirms a submission to whoever made it. Mail is not private, so it names nobody ranked. */
export async function mailSubmission(
  tx: Transaction,
  { actor, cycle, list }: { actor: Actor; cycle: Cycle; list: RankingList },
): Promise<void> {
  const program = list.programId
    ? await tx.program.findUniqueOrThrow({ where: { id: list.programId } })
    : null;
  const institution = list.sharedById
    ? await tx.institution.findUniqueOrThrow({ where: { id: list.sharedById } })
    : null;
  const chooser = program ?? institution;
  const whose = chooser ? `The list of ${isolate(chooser.name)}` : "Your list";
  const path = program
    ? `institutions/${program.institutionId}/programs/${program.id}`
    : institution
      ? `institutions/${institution.id}`
      : `cycles/${cycle.id}/ranking`;
  const ranking = submittedOf(list);
  const say = sayIn(cycle, chooser ? "program" : "applicant");
  const ranked = countOf(ranking.flat().length, say(chooser ? "applicant" : "program"));
  const tiers = say.hasTiers ? ` in ${countOf(ranking.length, "tier")}` : "";
  const spell = (time: Date): string => spellTime(time, cycle.timeZone);
  const until = cycle.closesAt ? spell(cycle.closesAt) : "the cycle closes";
  await mailParticipants(tx, cycle.id, [
    {
      to: { email: actor.email, standing: "joined", applicantId: list.applicantId },
      subject: `${whose} is submitted: ${cycle.name}`,
      paragraphs: [
        `${whose} was submitted on ${spell(list.submittedAt ?? new Date())}. It ranks ${ranked}${tiers}.`,
        `This version counts unless you submit another, which you can do until ${until}.`,
        institution
          ? say("It counts for each of your programs, and each has its receipt under “Verify”.")
          : `Keep this receipt. After closing, paste it under “Verify” to check that this version was counted: ${listReceipt(list)}`,
      ],
      link: { label: "See the list", path: `/${path}` },
    },
  ]);
}
