import { isNumeric, parseOrdinal, shareOf, wordsOf } from "../cells/numbers";
import { DIRECTIONS } from "../read/read-numbers";
import { otherParty, type Party } from "../reading";
import type { Matrix } from "./find-matrix";
import { partyInName, partyOf } from "./headings";
import { keyColumn } from "./key-column";
import type { Draft, Look } from "./look";
import { partyByName, whose } from "./whose";

/** Gives only the party if its lists turn out to run down the columns, as ids in order. */
export function guessMatrix(look: Look, { members, across, isFromR }: Matrix): Draft | Party {
  const { findings, holds } = look.context;
  const inCorner = wordsOf(look.headings[look.columns[0]].text).map(partyOf).find(Boolean);
  const isForm =
    look.has("timestamp") ||
    [...members].some(([column, text]) => look.headings[column].text !== text);
  let down = look.given("rows")?.slice(0, -1) as Party | undefined;
  down ??= across ? otherParty(across) : inCorner;
  const party = whose(
    look,
    isFromR
      ? partyInName(look.name)
      : (partyByName(look, down) ?? (isForm && down === "applicant" ? down : undefined)),
  );
  if (isFromR) down ??= otherParty(party);
  const isClear = down !== undefined && (holds ?? partyInName(look.name)) !== undefined;
  if (!down && (holds || partyByName(look, down))) {
    look.ask("rows", "Who is down the side of {}?", {
      applicants: "Applicants, with programs across the top",
      programs: "Programs, with applicants across the top",
    });
  }
  down ??= "applicant";

  const columns = [...members.keys()];
  const cells = look.sample(columns);
  const other = otherParty(party);
  const mayName = isFromR
    ? cells.every((cell) => /^[1-9]\d*$/.test(cell))
    : shareOf(cells, look.context.names[other].has) === 1 &&
      (down === party
        ? columns.every((column) => isNumeric(look.headings[column].text))
        : look.view.sample(look.columns[0]).every((cell, at) => cell === `${at + 1}`));
  const prompt = `What are the numbers in ${look.view.grid.source.label}?`;
  const order = `They are ${other}s: each ${down === party ? "row" : "column"} lists them in order, best first`;
  const inOrder =
    mayName &&
    isClear &&
    findings.ask(`${party}-values`, prompt, { ...DIRECTIONS, order }) === "order";
  if (inOrder && down !== party) return party;

  for (const column of columns)
    look.headings[column] = { text: look.headings[column].text, field: "aside" };
  const areOrdinals = cells.every((cell) => /[a-z]/i.test(cell) && parseOrdinal(cell) > 0);
  const role =
    areOrdinals && !findings.answers[`${party}-values`]
      ? (`${party}-rank` as const)
      : (`${party}-value` as const);
  const roles: Draft["columns"] = new Map(
    [...members].map(([column, member]) => [
      column,
      inOrder ? { role: "choice", position: Number(member) } : { role, member },
    ]),
  );
  const key =
    look.headings[look.columns[0]].text === "" &&
    (isFromR || look.columns.length === columns.length + 1)
      ? look.columns[0]
      : keyColumn(look, down, columns);
  if (!roles.has(key)) roles.set(key, { role: down, key: true });
  return {
    look,
    holds: `${party}-rankings`,
    layout: inOrder ? "rows" : "matrix",
    columns: roles,
    byNumber: isFromR,
  };
}
