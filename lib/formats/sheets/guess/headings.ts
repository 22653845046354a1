import { ordinalOf, wordsOf } from "../cells/numbers";
import { RESERVED } from "../cells/traits";
import type { Party } from "../reading";

/** What each kind of column may be called, in lower case and without spaces. */
const SYNONYMS = {
  id: "id code number no nr identifier key ref reference username login",
  name: "name fullname title displayname",
  "first-name": "firstname givenname forename",
  "last-name": "lastname surname familyname",
  email: "email emailaddress mail contactemail",
  capacity:
    "capacity capacities cap places seats positions quota slots spots spaces vacancies openings " +
    "intake size max maximum limit upperquota maxstudents maxapplicants posts",
  "minimum-score":
    "minimumscore minscore minimummark minmark minimumpoints minpoints minimumgrade mingrade " +
    "minimumgpa mingpa passmark",
  minimum: "min minimum lowerquota minsize minimumsize mincapacity minimumcapacity",
  "last-tie": "lasttie lasttierule tierule",
  "reserve-order": "reserveorder",
  unfilled: "unfilledreserves",
  "group-limit": "grouplimit sharedlimit",
  within: "within parent partof",
  trait: "trait traits",
  institution: "institution institutionname organisation organization employer sponsor",
  city: "city town",
  description: "description",
  latitude: "latitude lat",
  longitude: "longitude lon lng long",
  "reverts-to": "revertsto revertto reversion reversionto",
  "staff-role": "role",
  partner: "partner partnerid spouse",
  "partner-program": "partnerprogram partnersprogram partnerprogramme",
  /** Lowest is best. */
  rank: "tier rank position order rankorder level choicenumber preferenceorder preferencerank",
  /** Highest is best. */
  score: "score points mark marks percent percentage percentile gpa",
  /** A number that could run either way. */
  value: "value rating grade priority weight exam result merit total",
  /** A whole list, or a number when the row names both sides. */
  list:
    "ranking rankings preference preferences pref prefs choice choices list ranklist rankedlist " +
    "rankorderlist rol preferencelist tiers",
  timestamp:
    "timestamp submitted submittedat starttime completiontime startdate enddate recordeddate " +
    "datesubmitted submissiondate",
  /** Known, and of no use here. */
  aside:
    "date note notes comment comments remark remarks phone age year status progress duration " +
    "finished responsetype responseid respondentid collectorid ipaddress locationlatitude " +
    "locationlongitude externalreference externaldatareference distributionchannel userlanguage",
} as const;

export type Meaning = keyof typeof SYNONYMS | "who" | "choice" | "reserved-seats";

export interface Heading {
  readonly text: string;
  readonly field?: Meaning;
  /** The party that the heading mentions, as in "Student name". */
  readonly party?: Party;
  /** Set for words such as "hospital", which may name the program or its institution. */
  readonly loose?: boolean;
  /** For a choice column: 1 for the first choice. */
  readonly position?: number;
}

const FIELDS = new Map(
  Object.entries(SYNONYMS).flatMap(([field, names]) =>
    names.split(" ").map((name) => [name, field as Meaning] as const),
  ),
);
const APPLICANT =
  /^(applicant|student|candidate|resident|doctor|pupil|trainee|intern|participant)s?$/;
const PROGRAM = /^(program|programme|project|residency|placement)s?$/;
const LOOSE_PROGRAM =
  /^((hospital|college|school|course|department|site|cent(er|re))s?|universit(y|ies))$/;
const FILLER =
  /^(your|the|of|total|available|number|no|num|max|maximum|ranked|preferred|exam|test|entrance|final|overall|what|is|please|enter|merit|class|recipient)$/;
const TEACHERS = "supervisor|lecturer|advis[eo]r|tutor|mentor|professor|teacher";
export const SUPERVISOR = new RegExp(`^(${TEACHERS})s?$`);
export const GROUP = new RegExp(`^((${TEACHERS}|group|department)s?|facult(y|ies))$`);
export const TRAIT =
  /^(disadvantaged?|income|poor|rural|minority|disab(led|ility)|indigenous|caste|category|quota|reserved?|reservation|priority|vulnerable|veteran|generation|gen|fsm|widening|contextual|eligible)$/;
export const CHOICE = /^(choice|preference|pref|rank|ranking|tier|option|pick|priority|wish)$/;
const ASKS_WHY = /^(why|reasons?|explain|motivation|comments?)$/;
const LAST_POSITION = 10_000;
const NAMED_POSITIONS = new Map([
  ["top choice", 1],
  ["most preferred", 1],
  ["last choice", LAST_POSITION],
]);

export function partyOf(word: string): Party | undefined {
  if (APPLICANT.test(word)) return "applicant";
  return PROGRAM.test(word) || LOOSE_PROGRAM.test(word) ? "program" : undefined;
}

/** A form's grid question heads its columns "The question [the row]". */
export function bracketed(text: string): string | undefined {
  return text.endsWith("]") ? /\[([^[\]]+)\]$/.exec(text)?.[1].trim() : undefined;
}

/** The same, or "The question - the row" as other forms have it. */
export function gridRow(text: string): string | undefined {
  return (
    bracketed(text) ?? (text.includes(" - ") ? text.slice(text.indexOf(" - ") + 3) : undefined)
  );
}

export function isCapacityWord(word: string): boolean {
  return FIELDS.get(word) === "capacity";
}

/** The party that a file's name is about: "student_preference", or "ranked by programs". */
export function partyInName(name: string): Party | undefined {
  const words = wordsOf(name.replace(/^.*, sheet /, ""));
  const named = words
    .slice(words.indexOf("by") + 1)
    .map(partyOf)
    .find(Boolean);
  return named ?? (words.some(isCapacityWord) ? "program" : undefined);
}

export function mentions(text: string, pattern: Pick<RegExp, "test">): boolean {
  return wordsOf(text).some((word) => pattern.test(word));
}

export function readHeading(text: string): Heading {
  if (text.startsWith(RESERVED)) return { text, field: "reserved-seats" };
  const words = wordsOf(bracketed(text) ?? withoutExplanation(text.slice(0, 300)));
  if (words.length > 2 && words.some((word) => ASKS_WHY.test(word)))
    return { text, field: "aside" };
  const position = choicePosition(words);
  if (position !== undefined) return { text, field: "choice", position };

  // "Rank (1 = best)" is a rank.
  const plain = wordsOf(text.slice(0, 300).replace(/\(.*\)/, ""));
  const whole = FIELDS.get(plain.join(""));
  if (whole) return { text, field: whole };

  const isLimit = plain.some((word) => isCapacityWord(word) || /^(work)?load$/.test(word));
  if (isLimit && plain.some((word) => SUPERVISOR.test(word))) return { text, field: "group-limit" };
  if ((isLimit || /%|percent/i.test(text)) && plain.includes("reserved"))
    return { text, field: "reserved-seats" };

  const partyWord = plain.find(partyOf) ?? "";
  const party = partyOf(partyWord);
  const loose = LOOSE_PROGRAM.test(partyWord);
  const rest = plain.filter((word) => !partyOf(word) && word !== "s");
  if (party && rest.length === 0) return { text, field: "who", party, loose };
  const essence = rest.filter((word) => !FILLER.test(word)).join("");
  const field = FIELDS.get(rest.join("")) ?? FIELDS.get(essence);
  if (field) return { text, field, party, loose };
  // "Score /100" and "Marks 2027" are scores, though "Email 2" is not the address.
  if (FIELDS.get(essence.replace(/(out)?\d+$/, "")) === "score")
    return { text, field: "score", party, loose };
  if (!gridRow(text) && /^(please )?(rank|order) (the|your|all|these|up to) /.test(plain.join(" ")))
    return { text, field: "list" };
  if (essence === "" && rest.includes("exam")) return { text, field: "value" };
  if (party && essence === "") {
    return {
      text,
      party,
      field: rest.some((word) => /^(ranked|preferred)$/.test(word)) ? "list" : undefined,
    };
  }
  return { text };
}

/** The brackets of "Ranking (favourite first)" explain; those of "Project (first choice)" number. */
function withoutExplanation(text: string): string {
  const [brackets, within] = /\((.*)\)/.exec(text) ?? [];
  if (brackets === undefined || within === undefined) return text;
  const numbers = wordsOf(within).every(
    (word) => ordinalOf(word) !== undefined || CHOICE.test(word),
  );
  const outside = text.replace(brackets, "");
  return numbers && choicePosition(wordsOf(outside)) === undefined ? text : outside;
}

function choicePosition(words: readonly string[]): number | undefined {
  const named = NAMED_POSITIONS.get(
    words.filter((word) => word !== "your" && !partyOf(word)).join(" "),
  );
  if (named) return named;
  const positions = words.map(ordinalOf).filter((position) => position !== undefined);
  if (positions.length !== 1 || positions[0] >= LAST_POSITION) return undefined;
  const at = words.findIndex((word) => ordinalOf(word) !== undefined);
  // "Ranking, best first" and "Rank, 1 = top" say which way a whole list runs.
  const praises = (word = ""): boolean =>
    /^(best|worst|top|highest|lowest|favou?rite|preferred|most)$/.test(word);
  if (
    words[at] === "first"
      ? at === words.length - 1 && praises(words[at - 1])
      : /^rank/.test(words[0]) && words.slice(at).some(praises)
  )
    return undefined;
  const isOrdinal = !/^\d+$/.test(words[at]);
  const beside = isOrdinal || words.length === 2 ? words : words.slice(Math.max(0, at - 2), at);
  const isChoice =
    beside.some((word) => CHOICE.test(word)) ||
    (isOrdinal && words.every((word, index) => index === at || partyOf(word)));
  return isChoice ? positions[0] : undefined;
}
