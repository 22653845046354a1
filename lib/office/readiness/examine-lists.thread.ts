import type { ListRules, ListSide } from "@/lib/market/rankings/list-rules";
import { serveThread } from "@/lib/platform/thread";
import { examineLists, type ExaminedMember } from "./examine-lists";

export interface ExamineTask {
  /** Each side's members as JSON, so that the web process does not even parse them. */
  members: Record<ListSide, string>;
  rules: Record<ListSide, ListRules>;
}

serveThread(({ members, rules }: ExamineTask) => {
  const parse = (side: ListSide): ExaminedMember[] => JSON.parse(members[side]) as ExaminedMember[];
  return examineLists({ applicant: parse("applicant"), program: parse("program") }, rules);
});
