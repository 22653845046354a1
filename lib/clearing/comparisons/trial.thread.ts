import { runTrial, type TrialKey, type TrialRules } from "@/lib/matching/comparison/trial";
import { asIndexed } from "@/lib/matching/index-market";
import type { Market } from "@/lib/matching/market";
import { serveThread } from "@/lib/platform/thread";

export interface TrialTask {
  market: string;
  rules: TrialRules;
  key: TrialKey;
}

serveThread(({ market, rules, key }: TrialTask) =>
  runTrial(asIndexed(JSON.parse(market) as Market), rules, key),
);
