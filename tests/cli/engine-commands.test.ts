import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

function tiermatch(args: string[], input?: string) {
  return spawnSync(process.execPath, ["--import", "tsx", "cli/main.ts", ...args], {
    input,
    encoding: "utf8",
  });
}
const datasets = process.env.TIERMATCH_DATASETS;

test.skipIf(!datasets)(
  "WPI 2017 gives a verified result (skipped without TIERMATCH_DATASETS)",
  () => {
    const market = `${datasets}/wpi/2017/market.hrt`;
    const { stdout } = tiermatch(["match", market, "--seed", "s", "--format", "csv"]);
    expect(stdout).toMatch(/^applicant,program\n/);
    expect(tiermatch(["verify", market, "-"], stdout)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("of 928"),
    });
  },
);

test("an unstable result exits 1, and bad input or usage 2", () => {
  const unstable = tiermatch(
    ["verify", "examples/released-offer.json", "-"],
    "applicant,program\na1,p1\na2,\na3,\n",
  );
  expect(unstable).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"a3" and program "p2"'),
  });
  expect(tiermatch(["match", "absent.json"])).toMatchObject({ status: 2, stdout: "" });
  expect(tiermatch(["match", "-", "--mechanism", "best"]).status).toBe(2);
});

test("a generated market can be compared", () => {
  const { stdout } = tiermatch(["generate", "-a", "60", "-l", "3", "--ties", "0.6", "-s", "1"]);
  const args = ["compare", "-", "-m", "applicant-optimal", "--draws", "4", "-s", "1", "-f", "json"];
  const [baseline, improved] = JSON.parse(tiermatch(args, stdout).stdout).rows;
  expect(baseline.placed.byDraw).toHaveLength(4);
  expect(improved.change.worse).toBe(0);
  expect(improved.placed.mean - baseline.placed.mean).toBe(improved.change.newlyPlaced);
});

test("match and verify show couples and the seats that moved", () => {
  const market = "examples/couples.json";
  const moved = '1 seat from "north" to "south"';
  expect(tiermatch(["match", market]).stdout).toMatch(new RegExp(`ben +north +1 +cy[^]*${moved}`));
  const verify = (rows: string) => tiermatch(["verify", market, "-"], `applicant,program\n${rows}`);
  expect(verify("ana,south\nben,north\ncy,south\n")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(moved),
  });
  expect(verify("ana,south\nben,north\ncy,\n")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"ben" at "north" and "cy" at "south"'),
  });
}, 120_000);

test("best-ranks takes an objective, and verify excuses what a minimum needs", () => {
  const generous = ["examples/three-objectives.json", "--objective", "generous", "-f", "json"];
  const result = JSON.parse(tiermatch(["match", ...generous, "-m", "best-ranks"]).stdout);
  expect(result).toMatchObject({ objective: "generous", summary: { placedByTier: [1, 2] } });
  const { rows } = JSON.parse(tiermatch(["compare", ...generous, "-m", "best-ranks"]).stdout);
  expect(rows.at(-1)).toMatchObject({ mechanism: "best-ranks", placedByTier: [1, 2] });

  const market = "examples/kept-for-a-team.json";
  const as = (format) => tiermatch(["match", market, "-m", "best-ranks", "-f", format]).stdout;
  const csv = as("csv");
  expect(tiermatch(["verify", market, "-"], as("json")).status).toBe(0);
  expect(tiermatch(["verify", market, "-"], csv).status).toBe(1);
  expect(tiermatch(["verify", market, "-", "-m", "best-ranks"], csv).status).toBe(0);
});
