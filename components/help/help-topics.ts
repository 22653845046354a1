import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";

export const STAFF_HELP = "how-to/participants#institutions";

/** Where Help leads from each address. The first match counts, and `*` stands for an id. */
export const HELP_TOPICS: readonly (readonly [start: string, topic: string])[] = [
  ["/admin/cycles/new", "how-to/office#start-a-cycle"],
  ["/admin/cycles/*/applicants/*", "how-to/office#answer-why-not-me"],
  ["/admin/cycles/*/programs/*", "how-to/office#answer-why-not-me"],
  ["/admin/cycles/*/applicants", "how-to/office#invite-people"],
  ["/admin/cycles/*/institutions", "how-to/office#invite-people"],
  ["/admin/cycles/*/programs", "how-to/office#find-people-and-act-on-a-group"],
  ["/admin/cycles/*/import", "how-to/import"],
  ["/admin/cycles/*/selection", "reference/selection"],
  ["/admin/cycles/*/seats", "reference/seats"],
  ["/admin/cycles/*/readiness", "how-to/office#check-the-lists"],
  ["/admin/cycles/*/compare", "how-to/office#compare-methods-and-rules"],
  ["/admin/cycles/*/results", "how-to/office#read-and-export-the-results"],
  ["/admin/cycles/*/offers/wave", "how-to/offers#run-a-wave"],
  ["/admin/cycles/*/offers", "how-to/offers"],
  ["/admin/cycles/*/verification/log", "how-to/audit#check-the-audit-log"],
  ["/admin/cycles/*/verification", "how-to/audit"],
  ["/admin/cycles/*/letters", "how-to/letters"],
  ["/admin/cycles/*/settings/figures", "how-to/office#publish-last-cycles-figures"],
  ["/admin/cycles/*/settings", "reference/cycles#rules"],
  ["/admin/cycles/*/mail", "how-to/letters#see-what-was-sent"],
  ["/admin/cycles", "how-to/office"],
  ["/admin/letters", "how-to/letters#print-all-letters"],
  ["/admin/organisation", "how-to/letters"],
  ["/admin/log", "how-to/audit#check-the-audit-log"],
  ["/admin/mail", "how-to/letters#see-what-was-sent"],
  ["/admin/api-tokens", "reference/api#tokens"],
  ["/admin/administrators", "how-to/office#limit-an-administrator"],
  ["/cycles/*/ranking", "how-to/participants#the-tier-editor"],
  ["/cycles/*/couple", "how-to/participants#matching-as-a-couple"],
  ["/cycles/*/offer", "how-to/participants#offers-and-waiting-lists"],
  ["/cycles/*/why", "explanation/verification#why-this-result"],
  ["/cycles/*/verify", "how-to/verify"],
  ["/cycles", "how-to/participants#applicants"],
  ["/institutions/*/programs/*/verify", "how-to/verify"],
  ["/institutions/*/programs/*/import", "how-to/import#a-programs-own-ranking"],
  ["/institutions/*/programs/*/rule", "reference/selection#how-programs-choose"],
  ["/institutions/*/programs/*/applicants", "how-to/participants#rating-your-applicants"],
  ["/institutions/*/programs/*/roster", STAFF_HELP],
  ["/institutions/*/programs", "how-to/participants#the-tier-editor"],
  ["/institutions", STAFF_HELP],
  ["/account", "reference/security#signing-in"],
  ["/sign-in", "how-to/participants"],
  ["/invitation", "how-to/participants"],
  ["/join", "how-to/participants"],
  ["/setup", "tutorial"],
  ["/how-it-works", "explanation/mechanisms"],
];

export function helpAddress(path: string): string {
  const parts = path.split("/");
  const found = HELP_TOPICS.find(([start]) =>
    start.split("/").every((part, at) => (part === "*" ? parts[at] : part === parts[at])),
  );
  return found ? `/help/${found[1]}` : "/help";
}

const GUIDES = {
  residency: "how-to/residency",
  admissions: "how-to/admissions",
  projects: "how-to/projects",
};

/** The office's overview shows the next step, so its help follows the cycle. */
export function overviewHelp(cycle: Pick<CycleOverview, "kind" | "state" | "shows">): string {
  const { kind, state, shows } = cycle;
  if (state === "draft" || state === "open") return GUIDES[kind];
  if (state === "abandoned") return "how-to/office#abandon-a-cycle";
  return shows === "where" ? "how-to/office#read-and-export-the-results" : "how-to/match-day";
}
