import type { ListRules, Side } from "@/lib/market/rankings/list-rules";
import { serveThread } from "@/lib/platform/thread";
import { examineLists, type Member } from "./examine-lists";

export interface ExamineTask {
  /** Each side's members as JSON, so that the web process does not even parse them. */
  members: Record<Side, string>;
  rules: Record<Side, ListRules>;
}

serveThread(({ members, rules }: ExamineTask) => {
  const parse = (side: Side): Member[] => JSON.parse(members[side]) as Member[];
  return examineLists({ applicant: parse("applicant"), program: parse("program") }, rules);
});
