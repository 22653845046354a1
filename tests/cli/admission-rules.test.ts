import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { useBuild } from "../support/build";

useBuild("bundle");
const folder = mkdtempSync(join(tmpdir(), "tiermatch-rules-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** `@name` is a file in the scratch folder. */
function tiermatch(line: string, input?: string) {
  const args = line.split(" ").map((word) => word.replace(/^@/, `${folder}/`));
  return spawnSync(process.execPath, ["bin/tiermatch.js", ...args], { input, encoding: "utf8" });
}
const csv = (...rows: string[]) => `${rows.join("\n")}\n`;

test.each([
  [
    "reserved-seats",
    "",
    csv("applicant,program,reserved_seat", "ana,north,", "ben,north,", "cy,,", "dee,north,rural"),
  ],
  ["shared-limit", "", csv("applicant,program", "ana,k1", "ben,k2", "cy,lee")],
  [
    "last-tie",
    " --last-tie admit",
    csv("applicant,program", "ana,north", "ben,north", "cy,north", "dee,"),
  ],
  ["last-tie", " --last-tie reject", csv("applicant,program", "ana,north", "ben,", "cy,", "dee,")],
  ["minimum-size", "", csv("applicant,program", "ana,choir", "ben,choir", "cy,choir")],
])(
  "the example %s%s gives what the manual says, which verifies and audits",
  (name, flags, expected) => {
    const market = `examples/${name}.json`;
    expect(
      tiermatch(`match ${market}${flags} -f csv --bundle @bundle.json --pseudonymous`).stdout,
    ).toBe(expected);
    expect(tiermatch(`verify ${market} -${flags}`, expected).status).toBe(0);
    expect(tiermatch("audit @bundle.json").status).toBe(0);
  },
);

test("verify works out closed programs from CSV, and asks for a seed only when it matters", () => {
  const closed = tiermatch(
    "verify examples/minimum-size.json - -f json",
    csv("applicant,program", "ana,drama", "ben,drama", "cy,drama"),
  );
  expect(JSON.parse(closed.stdout)).toMatchObject({ stable: true, closed: ["choir"] });

  const reserves = { order: "open-first", unfilled: "empty", seats: { x: 1 } };
  const applicants = [
    { id: "a", traits: ["x"], ranking: [["p"]] },
    { id: "b", ranking: [["p"]] },
  ];
  writeFileSync(
    join(folder, "tied.json"),
    JSON.stringify({
      applicants,
      programs: [{ id: "p", capacity: 2, ranking: [["a", "b"]], reserves }],
    }),
  );
  const both = csv("applicant,program", "a,p", "b,p");
  expect(tiermatch("verify @tied.json -", both)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--seed"),
  });
  const verdicts = ["1", "2", "3", "4"].map(
    (seed) => tiermatch(`verify @tied.json - --seed ${seed}`, both).status,
  );
  expect(new Set(verdicts)).toEqual(new Set([0, 1]));
});

test("each wave is the next one's input, and verifies", () => {
  const market = "examples/waiting-list.json";
  tiermatch(`match ${market} -s s -o @first.csv`);
  const refill = `refill ${market} @first.csv --answers examples/answers.csv -o @wave.json`;
  expect(tiermatch(refill)).toMatchObject({ status: 2, stderr: expect.stringContaining("--seed") });
  expect(tiermatch(`${refill} -s s`).stderr).toContain("Wave 1 moved 2 applicants");
  expect(tiermatch(`verify ${market} @wave.json`).status).toBe(0);
  expect(tiermatch(`verify ${market} @wave.json -s other`).status).toBe(2);

  writeFileSync(
    join(folder, "changes.json"),
    JSON.stringify({ addedSeats: [{ program: "north", seats: 2 }] }),
  );
  const next = tiermatch(
    `refill ${market} @wave.json --answers - --changes @changes.json -f json`,
    csv("applicant,answer", "ben,accept"),
  );
  expect(JSON.parse(next.stdout).moves).toEqual([{ applicant: "cy", from: "south", to: "north" }]);
  expect(tiermatch(`verify ${market} -`, next.stdout).status).toBe(0);
});

test("compare tries a reserve and the tie rules before either is adopted", () => {
  const market = tiermatch("generate -a 60 -p 3 --traits 1 --program-ties 0.5 -s 1").stdout;
  const { stdout } = tiermatch("compare - -m tiered --draws 1 --reserve t1=15 -f json", market);
  expect(JSON.parse(stdout).rules.map(({ variant }) => variant)).toEqual([
    "no-reserves",
    "reserved-first",
    "open-first",
  ]);
  expect(tiermatch("compare - -m tiered --draws 1 --rules ties", market).stdout).toMatch(
    /lottery.*\n +admit.*\n +reject/,
  );
});
