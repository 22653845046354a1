/** What each event says after its actor's name. `{}` is whoever or whatever it was done to. */
const WORDING: Record<string, string> = {
  "account.authenticator-enabled": "turned on two-step sign-in",
  "account.authenticator-removed": "turned off two-step sign-in",
  "account.code-refused": "refused a two-step code for {}",
  "account.code-requested": "passed the first step of signing in",
  "account.identity-linked": "linked their organisation's sign-in",
  "account.other-sign-ins-revoked": "signed out their other devices",
  "account.password-changed": "changed their password",
  "account.password-reset": "reset their password",
  "account.password-reset-requested": "was asked to reset the password of {}",
  "account.recovery-started": "made a recovery link for {}",
  "account.sign-in-refused": "refused a sign-in as {}",
  "account.sign-in-revoked": "signed out one of their devices",
  "account.signed-in": "signed in",
  "account.signed-out": "signed out",
  "account.signed-out-by-office": "signed out {} everywhere",
  "administrator.added": "became an administrator",
  "administrator.invitation-cancelled": "cancelled an administrator's invitation",
  "administrator.invited": "invited an administrator",
  "administrator.removed": "removed {} as an administrator",
  "applicant.added": "added the applicant {}",
  "applicant.changed": "changed the details of {}",
  "applicant.reinstated": "reinstated {}",
  "applicant.removed": "removed an applicant",
  "applicant.signed-up": "signed up as an applicant",
  "applicant.withdrawn": "withdrew {} from the cycle",
  "application.made": "applied to a program",
  "application.withdrawn": "withdrew an application",
  "bundle.exported": "downloaded a bundle of every list",
  "comparison.started": "started a comparison of methods",
  "couple.linked": "completed the link between {}",
  "couple.list-proposed": "was the first to submit the joint list of {}",
  "couple.list-submitted": "was the second to submit the joint list of {}",
  "couple.separated": "had {} matched on their own lists",
  "couple.unlinked": "ended the link between {}",
  "cycle.closed": "closed the cycle",
  "cycle.created": "created the cycle",
  "cycle.deleted": "deleted a draft cycle",
  "cycle.details-changed": "changed the cycle's details",
  "cycle.erased": "erased a finished cycle's personal data",
  "cycle.matched": "computed and checked the result",
  "cycle.opened": "opened the cycle",
  "cycle.places-released": "released who is placed where",
  "cycle.published": "published the results",
  "cycle.reopened": "reopened the cycle",
  "cycle.rescheduled": "changed the schedule",
  "cycle.rules-changed": "changed the rules",
  "cycle.safeguards-changed": "changed the safeguards",
  "institution.added": "added the institution {}",
  "institution.removed": "removed an institution",
  "institution.renamed": "renamed the institution {}",
  "institution.signed-up": "signed up the institution {}",
  "invitation.accepted": "accepted an invitation",
  "invitation.created": "made an invitation for {}",
  "invitations.exported": "downloaded invitation links",
  "invitations.mailed": "sent invitations",
  "list.opened": "opened the list of {}",
  "list.submitted": "submitted the list of {}",
  "lottery.value-entered": "entered the lottery's public value",
  "market.imported": "imported participants and lists",
  "program.added": "added the program {}",
  "program.changed": "changed the program {}",
  "program.reinstated": "reinstated the program {}",
  "program.removed": "removed a program",
  "program.reversion-removed": "stopped passing on the unfilled seats of {}",
  "program.reversion-set": "set where the unfilled seats of {} go",
  "program.withdrawn": "withdrew the program {}",
  "release.approved": "set the result for timed release",
  "release.held": "held back the timed release",
  "reminder.sent": "sent a reminder",
  "results.exported": "downloaded results",
  "roster.exported": "downloaded the roster of {}",
  "run.approved": "signed off the result",
  "round.started": "started a further round",
  "run.cancelled": "cancelled the run",
  "run.failed": "could not finish the run",
  "run.retried": "started the run again",
  "run.unsolved": "found no result of the kind asked for",
  "staff.added": "added {} to an institution's staff",
  "staff.removed": "removed a staff member",
  "staff.role-changed": "changed the role of {}",
  "token.created": "created an API token",
  "token.revoked": "revoked an API token",
};

function inWords(name: string): string {
  return name.replace(/[.-]|(?=[A-Z])/g, " ").toLowerCase();
}

/** An action that has no wording, such as one from a newer release, is still shown. */
export function describeAction(action: string, ...subjects: (string | undefined)[]): string {
  const wording = WORDING[action] ?? `recorded “${inWords(action)}”`;
  const names = subjects.map((name) => name ?? "(unknown or removed)");
  return wording.replace("{}", () => names.join(" and "));
}

export function actionsMatching(search: string): string[] {
  const text = search.toLowerCase();
  return Object.keys(WORDING).filter((action) =>
    `${WORDING[action]} ${inWords(action)} ${action}`.toLowerCase().includes(text),
  );
}

function valueInWords(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Labelled values, without the references to rows, which tell a reader nothing. */
export function describeDetails(details: Record<string, unknown>): [string, string][] {
  return Object.entries(details)
    .filter(([key, value]) => value !== null && !/^id$|Id$/.test(key))
    .map(([key, value]) => [inWords(key), valueInWords(value)]);
}
