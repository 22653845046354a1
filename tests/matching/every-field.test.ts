import { expect, test } from "vitest";
import { makeBundle } from "@/lib/formats/proofs/bundle";
import { deriveSalts } from "@/lib/formats/proofs/commit-market";
import { writeMarket } from "@/lib/formats/write-market";
import { readMarket, solve } from "@/lib/index";
import { features, featuresOf, mechanismsFor } from "@/lib/matching/features";
import { indexMarket } from "@/lib/matching/index-market";
import { mechanismNames } from "@/lib/matching/mechanisms";
import { MARKET_FIELDS } from "@/lib/matching/unknown-fields";
import { marketsWithEveryField } from "../support/every-field";

/** The path of each plain value, without positions in lists. */
function pathsIn(value, fields = MARKET_FIELDS): string[] {
  return [value]
    .flat()
    .flatMap((row) =>
      Object.keys(row).flatMap((field) =>
        fields[field]
          ? pathsIn(row[field], fields[field]).map((rest) => `${field}.${rest}`)
          : field,
      ),
    );
}

test("the sample markets have every field and every feature between them", () => {
  const all = new Set(pathsIn(MARKET_FIELDS));
  expect(new Set(marketsWithEveryField.flatMap((market) => pathsIn(market)))).toEqual(all);
  const used = marketsWithEveryField.flatMap((market) => featuresOf(indexMarket(market)));
  expect(new Set(used)).toEqual(new Set(Object.keys(features)));
});

test.each(marketsWithEveryField)(
  "JSON keeps every field, and .hrt refuses (%#)",
  async (market) => {
    const bytes = new TextEncoder().encode(writeMarket(market, "json"));
    expect(await readMarket({ name: "market.json", bytes })).toEqual(market);
    expect(() => writeMarket(market, "hrt")).toThrow(".hrt cannot hold");
  },
);

test.each(marketsWithEveryField)("every optional field is in the digest (%#)", async (market) => {
  const result = await solve(market, { seed: "s" });
  const salts = deriveSalts(market, "s");
  const lottery = { secret: "s", source: null, value: null };
  const rules = { mechanism: result.mechanism };
  const digestOf = (changed) =>
    makeBundle({ market: changed, salts, rules, lottery, result, pseudonymous: true }).digests
      .closing;
  const required = ["applicants", "programs", "id", "ranking", "capacity", "members"];
  for (const row of [market, ...Object.values(market).flat()]) {
    for (const field of Object.keys(row).filter((name) => !required.includes(name))) {
      const without = JSON.stringify(market, function (key, value) {
        return this === row && key === field ? undefined : value;
      });
      expect(digestOf(JSON.parse(without)), field).not.toBe(digestOf(market));
    }
  }
});

test.each(marketsWithEveryField)("a mechanism takes a feature or names it (%#)", async (market) => {
  const able = mechanismsFor(featuresOf(indexMarket(market)));
  for (const mechanism of mechanismNames) {
    const solving = solve(market, { mechanism, seed: "s" });
    if (able.includes(mechanism)) await expect(solving).resolves.toMatchObject({ mechanism });
    else await expect(solving).rejects.toThrow(`${mechanism} cannot match`);
  }
});

test("the library warns of a misspelt field, and refuses a revision that it lacks", async () => {
  const warnings: string[] = [];
  const location = { latitude: 1, longitude: 2, altitude: 3 };
  const market = {
    applicants: [{ id: "a", ranking: [["p"]], location }],
    programs: [{ id: "p", capacity: 1, ranking: [["a"]], revertTo: "p" }],
  };
  await solve(market, { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([
    expect.stringContaining('Ignored in the location of applicants: "altitude"'),
    expect.stringContaining('Ignored in programs: "revertTo"'),
  ]);
  await expect(solve(market, { engineRevision: 99 })).rejects.toThrow("needs a newer Tiermatch");
});
