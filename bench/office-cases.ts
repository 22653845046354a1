import type { BenchCase } from "./engine-cases";

/** The files that offices really have, all with text ids. */
export function officeCases(national: BenchCase["market"]): BenchCase[] {
  const text = { description: "strict lists, text ids", market: national, hasTextIds: true };
  const doing = (work: string): typeof text => ({ ...text, description: `${work}; text ids` });
  const workbook = { mostTimesPeer: 5, mostMegabytes: 500 };
  const candidates = (count: number): Omit<BenchCase, "name"> => ({
    description: "a row each: text id, score, ten choices",
    market: { candidates: count, choices: 10 },
    input: "csv",
  });
  return [
    { name: "text-csv", ...text, input: "csv", timesPeer: 1.5, mostMegabytes: 200 },
    { name: "text-json", ...text, input: "json", timesPeer: 2.5 },
    { name: "text-hrt", ...text, input: "hrt", timesPeer: 3 },
    { name: "bundle", ...doing("with a bundle"), input: "csv", work: "bundle", mostTimesPeer: 3 },
    { name: "audit", ...doing("its audit"), input: "csv", work: "audit", mostTimesPeer: 3 },
    { name: "read-workbook", ...text, input: "xlsx", ...workbook },
    { name: "write-workbook", ...doing("to xlsx"), input: "csv", work: "workbook", ...workbook },
    { name: "candidates", ...candidates(1_000_000), mostSeconds: 20, mostMegabytes: 2000 },
    { name: "candidates-x3", ...candidates(3_000_000), mostSeconds: 60, mostMegabytes: 4000 },
  ];
}
