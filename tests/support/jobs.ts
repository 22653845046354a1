// Two offices' files, and their results worked out without any of Tiermatch's code.

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import readExcelFile from "read-excel-file/node";

export const JOBS = path.join(import.meta.dirname, "../fixtures/jobs");
export const filesOf = (job) =>
  fs.readdirSync(path.join(JOBS, job)).map((name) => path.join(JOBS, job, name));

const asRecords = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((heading, at) => [heading, row[at]])));
const csv = (name) => {
  const lines = fs.readFileSync(path.join(JOBS, name), "utf8").trim().split(/\r?\n/);
  return asRecords(lines.map((line) => line.split(",")));
};
const workbook = async (name) =>
  asRecords((await readExcelFile(fs.readFileSync(path.join(JOBS, name))))[0].data);
const choicesIn = (row) =>
  Object.keys(row).flatMap((heading) => (/choice/i.test(heading) && row[heading]) || []);

function inLotteryOrder(people, seed) {
  const draw = ({ id }) => createHash("sha256").update(`${seed}\napplicant\n${id}`).digest("hex");
  const numbers = new Map(people.map((person) => [person, draw(person)]));
  return people.toSorted((a, b) => (numbers.get(a) < numbers.get(b) ? -1 : 1));
}

/** By deferred acceptance. `order` reserves 15% of the seats, and `scores` corrects some. */
export function admit({ seed, late = false, order = undefined, scores = {} }) {
  const rows = [...csv("admissions/applicants.csv"), ...(late ? csv("late-candidate.csv") : [])];
  const candidates = rows.map((row) => ({
    id: row["Candidate no"],
    score: scores[row["Candidate no"]] ?? Number(row["Exam score"]),
    isPoor: row.Disadvantaged === "Yes",
    choices: choicesIn(row),
  }));
  const merit = inLotteryOrder(candidates, seed).sort((a, b) => b.score - a.score);
  merit.forEach((candidate, at) => (candidate.place = at));
  const programs = new Map(csv("admissions/programs.csv").map((row) => [row.Code, row]));
  const held = new Map([...programs.keys()].map((code) => [code, []]));

  function choose(program, pool) {
    const seats = Number(program.Seats);
    const reserved = order ? Math.floor((seats * 15 + 50) / 100) : 0;
    const able = pool.filter(({ score }) => score >= Number(program["Minimum score"]));
    able.sort((a, b) => a.place - b.place);
    const open = able.slice(0, order === "open-first" ? seats - reserved : 0);
    const poor = able.slice(open.length).filter(({ isPoor }) => isPoor);
    return [...new Set([...open, ...poor.slice(0, reserved), ...able])].slice(0, seats);
  }
  for (const waiting = [...candidates]; waiting.length > 0;) {
    const candidate = waiting.pop();
    const code = candidate.choices.shift();
    if (!code) continue;
    const pool = [...held.get(code), candidate];
    held.set(code, choose(programs.get(code), pool));
    waiting.push(...pool.filter((each) => !held.get(code).includes(each)));
  }
  const result = Object.fromEntries(candidates.map(({ id }) => [id, ""]));
  for (const [code, kept] of held) for (const { id } of kept) result[id] = code;
  return result;
}

/** Each student's latest answer counts. Without `limits`, a supervisor takes any number. */
export async function readProjects({ late = false, limits = true }) {
  const answers = (await workbook("projects/form.xlsx")).sort((a, b) => a.Timestamp - b.Timestamp);
  const lists = [...answers, ...(late ? csv("late-student.csv") : [])].map((row) => [
    `${row["Student number"]}`,
    [...new Set(choicesIn(row).map((choice) => choice.split(" ")[0]))],
  ]);
  const students = [...new Map(lists)].map(([id, choices]) => ({ id, choices }));
  const projects = (await workbook("projects/projects.xlsx")).map((row) => ({
    code: row["Project code"],
    seats: row["Max students"],
    supervisor: row.Supervisor,
    limit: limits ? row["Supervisor max"] : Infinity,
  }));
  return { students, projects };
}

function hasRoom({ projects }, result, code) {
  const { seats, supervisor, limit } = projects.find((project) => project.code === code);
  const taken = Object.values(result).flatMap((at) => projects.filter((each) => each.code === at));
  return (
    taken.filter((each) => each.code === code).length < seats &&
    taken.filter((each) => each.supervisor === supervisor).length < limit
  );
}

/** Where all are tied, deferred acceptance comes down to choosing in the lottery's order. */
export function allocateByLottery(job, seed) {
  const result = {};
  for (const { id, choices } of inLotteryOrder(job.students, seed))
    result[id] = choices.find((code) => hasRoom(job, result, code)) ?? "";
  return result;
}

/** How many a result places and the sum of their ranks. It must keep to the lists and limits. */
export function worthOf(job, result) {
  const seated = {};
  let ranks = 0;
  for (const { id, choices } of job.students.filter((student) => result[student.id] !== "")) {
    if (!choices.includes(result[id]) || !hasRoom(job, seated, result[id]))
      throw new Error(`${id} cannot have ${result[id]}`);
    seated[id] = result[id];
    ranks += choices.indexOf(result[id]) + 1;
  }
  return { placed: Object.keys(seated).length, ranks };
}

/** The best that `worthOf` can be, by cheapest augmenting paths. */
export function optimumOf({ students, projects }) {
  const arcs = [];
  const link = (from, to, room, cost) => {
    const [arc, back] = [
      { from, to, room, cost },
      { from: to, to: from, room: 0, cost: -cost },
    ];
    arcs.push(Object.assign(arc, { back }), Object.assign(back, { back: arc }));
  };
  for (const { id, choices } of students) {
    link("start", id, 1, 0);
    choices.forEach((code, at) => link(id, code, 1, at + 1));
  }
  for (const { code, supervisor, seats } of projects) link(code, supervisor, seats, 0);
  for (const [supervisor, limit] of new Map(projects.map((each) => [each.supervisor, each.limit])))
    link(supervisor, "end", limit, 0);

  for (let placed = 0, ranks = 0; ; placed++) {
    const best = { start: { cost: 0 } };
    const shortens = ({ from, to, room, cost }) =>
      room > 0 && best[from] && best[from].cost + cost < (best[to]?.cost ?? Infinity);
    while (arcs.some(shortens))
      for (const arc of arcs)
        if (shortens(arc)) best[arc.to] = { cost: best[arc.from].cost + arc.cost, arc };
    if (!best.end) return { placed, ranks };
    ranks += best.end.cost;
    for (let { arc } = best.end; arc; { arc } = best[arc.from]) {
      arc.room--;
      arc.back.room++;
    }
  }
}

/** The first two columns of a result in CSV. */
export function placementsIn(text) {
  const rows = text.trim().split(/\r?\n/).slice(1);
  return Object.fromEntries(rows.map((row) => row.split(",").slice(0, 2)));
}
