import { decodeText } from "@/lib/formats/decode-text";
import type { Findings } from "../findings";
import { Allowance, sizeRefusal, UnreadableFile } from "../limits";
import type { NamedFile } from "../reading";
import { parseCsv } from "./parse-csv";

/** A CSV file or one sheet of a workbook, as text. */
export interface Grid {
  /** How messages name it. */
  readonly label: string;
  /** The file's or the sheet's own name, which flags use and which may say what it holds. */
  readonly name: string;
  readonly savedAs: string;
  readonly rows: string[][];
}

/** Nothing is returned if a file cannot be opened: the others would be judged against a gap. */
export async function openFiles(
  files: readonly NamedFile[],
  findings: Findings,
): Promise<Grid[] | undefined> {
  const refusal = sizeRefusal(files.map(({ bytes }) => bytes.length));
  if (refusal) return void findings.problem({ cause: refusal });

  const allowance = new Allowance();
  const grids: Grid[] = [];
  for (const file of files) {
    if (findings.given(`sheet:${file.name}`) === "ignore") {
      grids.push({ label: file.name, name: file.name, savedAs: "Not opened", rows: [] });
      continue;
    }
    try {
      grids.push(...(await openFile(file, allowance, findings)));
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      findings.problem({ file: file.name, row: error.row, cause: error.message });
    }
  }
  // Two workbooks may each have a Sheet1.
  const shared = (grid: Grid): boolean => grids.some((g) => g !== grid && g.name === grid.name);
  const named = grids.map((grid) => (shared(grid) ? { ...grid, name: grid.label } : grid));
  return findings.settled ? named : undefined;
}

async function openFile(
  file: NamedFile,
  allowance: Allowance,
  findings: Findings,
): Promise<Grid[]> {
  const { name, bytes } = file;
  const signature = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (signature === "504b0304") {
    const { parseWorkbook } = await import("./parse-workbook");
    const sheets = parseWorkbook(bytes, allowance);
    return sheets.map(({ hidden, ...sheet }) => ({
      ...sheet,
      label: `${name}, sheet ${sheet.name}`,
      savedAs: hidden ? "A hidden sheet" : "Excel workbook",
    }));
  }
  if (signature === "d0cf11e0") {
    throw new UnreadableFile(
      "This is an old .xls workbook, or one with a password. Save it as .xlsx without a password.",
    );
  }

  const { text, encoding, assumed } = decodeText(bytes, findings.given("encoding"));
  if (text.includes("\0") || text.startsWith("%PDF")) {
    throw new UnreadableFile("This is neither CSV text nor an .xlsx workbook.");
  }
  if (assumed) {
    refuseMixedEncodings(bytes);
    findings.warnings.push(
      `${name} is not Unicode and was read as ${encoding}. Check its accents.`,
    );
  }
  const { rows, separatedBy } = parseCsv(text, allowance);
  return [{ label: name, name, rows, savedAs: `${encoding} text separated by ${separatedBy}` }];
}

/** UTF-8 with a few bad bytes is damaged: reading it all as windows-1252 would garble the rest. */
function refuseMixedEncodings(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes.subarray(0, 2_000_000));
  const bad = text.match(/\uFFFD/g)?.length ?? 0;
  const good = text.match(/[\u0080-\uFFFC]/g)?.length ?? 0;
  if (bad === 0 || good <= bad) return;
  const row = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n?|\n/).length;
  throw new UnreadableFile(
    "The file is UTF-8, but a character in this row is not. Type it again.",
    row,
  );
}
