import type { Announcement } from "@/generated/prisma/client";

interface AboutProgram {
  subjectId: string;
  program: string;
}

/** What an announcement says. Never anything of a list or a result. */
export type News<Time = Date> =
  | { kind: "opened" | "reminder"; closesAt: Time | null; applicationsCloseAt?: Time }
  | {
      kind: "applicationsReminder";
      appliesByRanking: boolean;
      applicationsCloseAt: Time;
      closesAt: Time | null;
    }
  | { kind: "applicationsCloseChanged"; applicationsCloseAt: Time | null; reason: string }
  /** About an institution, and for its staff alone. */
  | {
      kind: "lateApplicants";
      subjectId: string;
      programs: { name: string; late: number }[];
      closesAt: Time | null;
    }
  | { kind: "deadlineChanged"; closesAt: Time | null; reason: string }
  | {
      kind: "reopened";
      closesAt: Time | null;
      hadResult: boolean;
      reason: string;
      applicationsStayClosed?: boolean;
    }
  /** A time is left out when that stage is over, or the cycle has no such stage. */
  | { kind: "releaseChanged"; releaseAt?: Time | null; placesAt?: Time | null; reason: string }
  | { kind: "applicantWithdrawn" | "applicantReinstated"; subjectId: string }
  | ({ kind: "programWithdrawn"; reason: string } & AboutProgram)
  | ({ kind: "programReinstated" } & AboutProgram)
  | ({ kind: "capacityChanged"; from: number; to: number } & AboutProgram)
  | { kind: "ruleChanged"; reason: string }
  | ({ kind: "programRuleChanged"; reason: string } & AboutProgram)
  | { kind: "published"; inTwoStages: boolean }
  | { kind: "abandoned"; reason: string; hadPublished: boolean }
  | { kind: "placesReleased" };

export type StoredNews = News<string>;

export function newsOf({ kind, subjectId, details }: Announcement): StoredNews {
  return { ...(details as object), kind, subjectId } as StoredNews;
}
