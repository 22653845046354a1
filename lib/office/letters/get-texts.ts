import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle, type AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { forYouAlone } from "@/lib/core/mail/mail-participants";
import type { StoredNews } from "@/lib/core/news/news";
import { readStationery } from "@/lib/core/texts/stored-texts";
import type { MailKey, Stationery } from "@/lib/core/texts/texts";
import { db } from "@/lib/platform/database";
import { invitationToCycle } from "../accounts/messages";
import { writerFor } from "../announcements/write-news";

/** Our own part of a message, for a preview. It has no link, since none is made for it. */
export interface MailSample {
  subject: string;
  paragraphs: string[];
}

function samplesFor(
  cycle: AdministeredCycle,
  { organisation }: Stationery,
): Record<MailKey, MailSample> {
  // As if it were published, so that the call to answer an offer has a date.
  const publishedAt = cycle.publishedAt ?? cycle.releaseAt ?? new Date();
  function announced(news: StoredNews): MailSample {
    const write = writerFor(news, { ...cycle, publishedAt, seed: null });
    const { subject, paragraphs } = write({ institutionId: null });
    return { subject, paragraphs };
  }
  const times = {
    closesAt: cycle.closesAt?.toISOString() ?? null,
    applicationsCloseAt: cycle.applicationsCloseAt?.toISOString(),
  };
  const invite = invitationToCycle({ ...cycle, seed: null }, organisation);
  const { subject, paragraphs } = invite({ role: null, institution: null, institutionId: null });
  return {
    invitation: { subject, paragraphs: [...paragraphs, forYouAlone()] },
    opening: announced({ kind: "opened", ...times }),
    reminder: announced({ kind: "reminder", ...times }),
    result: announced({ kind: "published", inTwoStages: cycle.twoStageRelease }),
  };
}

export async function getTexts(
  request: CycleRequest,
): Promise<{ stationery: Stationery; samples: Record<MailKey, MailSample> }> {
  const cycle = await getCycle(request);
  const stationery = await readStationery(db, cycle.id);
  return { stationery, samples: samplesFor(cycle, stationery) };
}
