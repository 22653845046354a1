/** Where Help leads from each address. The first match counts, and `*` stands for an id. */
export const HELP_TOPICS: readonly (readonly [start: string, topic: string])[] = [
  ["/admin/cycles/new", "how-to/administrators#starting-a-cycle"],
  ["/admin/cycles/*/applicants/*", "how-to/desk"],
  ["/admin/cycles/*/programs/*", "how-to/desk"],
  ["/admin/cycles/*/applicants", "how-to/administrators#inviting-people"],
  ["/admin/cycles/*/institutions", "reference/cycles#staff-withdrawals-and-capacities"],
  ["/admin/cycles/*/programs", "how-to/tables"],
  ["/admin/cycles/*/import", "how-to/import"],
  ["/admin/cycles/*/selection", "reference/selection"],
  ["/admin/cycles/*/seats", "reference/seats"],
  ["/admin/cycles/*/readiness", "how-to/administrators#readiness-and-review"],
  ["/admin/cycles/*/compare", "how-to/administrators#comparing-methods-and-rules"],
  ["/admin/cycles/*/results", "how-to/administrators#reports"],
  ["/admin/cycles/*/offers/wave", "how-to/offers#waves"],
  ["/admin/cycles/*/offers", "how-to/offers"],
  ["/admin/cycles/*/verification/log", "how-to/audit#check-the-audit-log"],
  ["/admin/cycles/*/verification", "how-to/audit"],
  ["/admin/cycles/*/letters", "how-to/letters"],
  ["/admin/cycles/*/settings", "reference/cycles#rules"],
  ["/admin/cycles/*/mail", "how-to/mail#the-log"],
  ["/admin/cycles", "how-to/administrators"],
  ["/admin/letters", "how-to/letters#print-all-letters"],
  ["/admin/organisation", "how-to/letters"],
  ["/admin/log", "how-to/audit#check-the-audit-log"],
  ["/admin/mail", "how-to/mail#the-log"],
  ["/admin/api-tokens", "reference/api#tokens"],
  ["/admin/administrators", "reference/security#accounts"],
  ["/cycles/*/ranking", "how-to/participants#the-tier-editor"],
  ["/cycles/*/couple", "how-to/participants#matching-as-a-couple"],
  ["/cycles/*/offer", "how-to/participants#offers-and-waiting-lists"],
  ["/cycles/*/why", "how-to/verify#why-this-result"],
  ["/cycles/*/verify", "how-to/verify"],
  ["/cycles", "how-to/participants#applicants"],
  ["/institutions/*/programs/*/verify", "how-to/verify"],
  ["/institutions/*/programs/*/import", "how-to/import#a-programs-own-ranking"],
  ["/institutions/*/programs/*/rule", "reference/selection#how-programs-choose"],
  ["/institutions/*/programs/*/roster", "how-to/participants#institutions"],
  ["/institutions/*/programs", "how-to/participants#the-tier-editor"],
  ["/institutions", "how-to/participants#institutions"],
  ["/account", "reference/security#signing-in"],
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
