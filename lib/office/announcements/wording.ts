import { consequenceOf } from "@/lib/core/cycles/abandonment";
import type { Say } from "@/lib/core/cycles/say";
import type { StoredNews } from "@/lib/core/news/news";
import { countOf } from "@/lib/matching/counts";

/** Times stay apart from the words: a page gives them in the reader's zone, mail in the cycle's. */
type Sentence = (string | Date)[];

export interface Wording {
  title: string;
  sentences: Sentence[];
}

function timed(lead: string, time: string | null | undefined, without: string): Sentence {
  if (time === undefined) return [];
  return time === null ? [without] : [`${lead} `, new Date(time), "."];
}

function deadline(closesAt: string | null): Sentence {
  return timed("Lists are due by", closesAt, "Lists are due when the office closes the cycle.");
}

function applications(closeAt: string | null | undefined): Sentence {
  return timed(
    "Applications close on",
    closeAt,
    "Applications are taken for as long as lists are.",
  );
}

function compose(
  news: StoredNews,
  say: Say,
  applicant: string,
): [title: string, ...sentences: Sentence[]] {
  switch (news.kind) {
    case "opened":
      return ["Ranking is open", applications(news.applicationsCloseAt), deadline(news.closesAt)];
    case "reminder":
      return [
        "Reminder to submit your list",
        ["A list of yours is not submitted, or has edits that are not. Only a submission counts."],
        applications(news.applicationsCloseAt),
        deadline(news.closesAt),
      ];
    case "applicationsReminder":
      return [
        "Reminder to apply",
        applications(news.applicationsCloseAt),
        [say("After that you can rank only the programs to which you have applied.")],
        news.appliesByRanking
          ? [
              say(
                "Where a program does not rank by hand, you apply by submitting a list that names it. A draft is not enough.",
              ),
            ]
          : [],
        deadline(news.closesAt),
      ];
    case "applicationsCloseChanged":
      return ["The close of applications has changed", applications(news.applicationsCloseAt)];
    case "lateApplicants":
      return [
        say("New applicants since you submitted"),
        ...news.programs.map(({ name, late }) => [
          `${name}: ${countOf(late, say("applicant"))} not yet seen.`,
        ]),
        ["They cannot be placed with you unless you rank them and submit again."],
        deadline(news.closesAt),
      ];
    case "deadlineChanged":
      return ["The deadline has changed", deadline(news.closesAt)];
    case "reopened":
      return [
        "Ranking has reopened",
        ["Submitted lists still count, and the lottery is the same."],
        news.hadResult ? ["The office had computed a result, which is discarded."] : [],
        news.applicationsStayClosed ? ["Applications stay closed."] : [],
        deadline(news.closesAt),
      ];
    case "releaseChanged":
      return [
        "The time of the results has changed",
        timed("Results are due on", news.releaseAt, "Results have no set time."),
        timed("Who goes where is due on", news.placesAt, "Who goes where has no set time."),
      ];
    case "applicantWithdrawn":
      return [
        `${applicant} has withdrawn`,
        ["They will not be placed anywhere. No list needs to be submitted again."],
      ];
    case "programWithdrawn":
      return [
        `${news.program} has withdrawn`,
        ["Nobody will be placed there. No list needs to be submitted again."],
      ];
    case "applicantReinstated":
    case "programReinstated":
      return [
        `${"program" in news ? news.program : applicant} is back in the match`,
        ["Lists changed in the meantime may leave them out, so check yours."],
      ];
    case "capacityChanged":
      return [
        `${news.program} has changed its seats`,
        [`The number of seats is now ${news.to}. It was ${news.from}.`],
      ];
    case "ruleChanged":
    case "programRuleChanged":
      return [
        "program" in news
          ? `${news.program} has changed how it chooses`
          : "The rule for choosing has changed",
        ["Check the new rule, and who is eligible under it."],
      ];
    case "published":
      return [
        "Results are ready",
        ["Sign in to see yours. Results are never sent by mail."],
        news.inTwoStages ? ["This is the first of two stages. Who goes where follows later."] : [],
      ];
    case "abandoned":
      return ["The cycle is abandoned", [consequenceOf(news)]];
    case "placesReleased":
      return ["The full results are ready", ["Sign in to see them. They are never sent by mail."]];
  }
}

/** `applicant` names the one whom the news is about. Their name is not stored with it. */
export function wordingOf(news: StoredNews, say: Say, applicant = "Someone"): Wording {
  const [title, ...sentences] = compose(news, say, applicant);
  if ("reason" in news && news.reason) sentences.push([`The reason given: “${news.reason}”`]);
  return { title, sentences: sentences.filter((sentence) => sentence.length > 0) };
}

/** A program's list can be wanting in one more way than an applicant's. */
export function reminderToStaff({ title, sentences: [, ...times] }: Wording, say: Say): Wording {
  const fault = say(
    "A list of yours is not submitted, has edits that are not, or has new applicants since. Only a submission counts.",
  );
  return { title, sentences: [[fault], ...times] };
}

/** For staff whose programs all go by a rule: the deadline is news to them, but not theirs to meet. */
export function toStaffWithoutList({ title, sentences }: Wording, say: Say): Wording {
  const reword = (part: string | Date): string | Date =>
    typeof part === "string"
      ? part.replace(/^Lists are due/, say("Applicants’ lists are due"))
      : part;
  return { title, sentences: sentences.map((sentence) => sentence.map(reword)) };
}
