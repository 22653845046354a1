import { unguardFormula } from "@/lib/formats/guard-formula";
import { type ByteSource, bytesOf, LONGEST_TEXT } from "@/lib/formats/scan/source";
import { asPlainUtf8, textOf } from "@/lib/formats/utf8";
import type { Findings } from "../findings";
import { Allowance, SHEET_LIMITS, sizeRefusal, UnreadableFile } from "../limits";
import { cleaned, Grid } from "./grid";
import { parseCsv } from "./parse-csv";
import { findSeparator } from "./separators";

const NOT_TEXT = "This is neither CSV text nor an .xlsx workbook.";

export interface SheetFile {
  readonly name: string;
  readonly bytes: ByteSource;
}

/** Nothing is returned if a file cannot be opened: the others would be judged against a gap. */
export async function openFiles(
  files: readonly SheetFile[],
  findings: Findings,
  /** A file that may be a single column of names says no. */
  spacesMaySeparate = true,
  limits = SHEET_LIMITS,
): Promise<Grid[] | undefined> {
  const refusal = sizeRefusal(
    files.map(({ bytes }) => bytes.length),
    limits,
  );
  if (refusal) return void findings.problem({ cause: refusal });

  const allowance = new Allowance(limits);
  const grids: Grid[] = [];
  for (const { name, bytes } of files) {
    try {
      const signature = Buffer.from(bytesOf(bytes, 0, 4)).toString("hex");
      if (findings.answers[`sheet:${name}`] === "ignore") {
        grids.push(new Grid({ label: name, name, file: name, savedAs: "Not opened" }));
      } else if (signature === "d0cf11e0") {
        throw new UnreadableFile(
          "This is an old .xls workbook, or one with a password. Save it as .xlsx without a password.",
        );
      } else if (signature === "504b0304") {
        grids.push(...(await openWorkbook({ name, bytes }, allowance)));
      } else grids.push(await openText({ name, bytes }, allowance, findings, spacesMaySeparate));
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      findings.problem({ file: name, row: error.row, cause: error.message });
    }
  }
  // Two workbooks may each have a Sheet1.
  const names = grids.map(({ source }) => source.name);
  for (const { source } of grids)
    if (names.indexOf(source.name) !== names.lastIndexOf(source.name))
      Object.assign(source, { name: source.label });
  return findings.settled ? grids : undefined;
}

function tidy(text: string): string {
  return /[\s\u200B\u2060]/.test(text) ? text.replace(/[\u200B\u2060\uFEFF]/g, "").trim() : text;
}

async function openWorkbook(file: SheetFile, allowance: Allowance): Promise<Grid[]> {
  const { parseWorkbook } = await import("./parse-workbook");
  const sheets = await parseWorkbook(bytesOf(file.bytes), allowance);
  return sheets.map(({ name, hidden, cells }) => {
    const savedAs = hidden ? "A hidden sheet" : "Excel workbook";
    const source = { label: `${file.name}, sheet ${name}`, name, file: file.name, savedAs };
    return new Grid(source, cleaned(cells, tidy));
  });
}

async function openText(
  file: SheetFile,
  allowance: Allowance,
  findings: Findings,
  spacesMaySeparate: boolean,
): Promise<Grid> {
  const { name } = file;
  const { utf8, encoding } = await asUtf8(file, findings);
  if (textOf(utf8, 0, 4) === "%PDF") throw new UnreadableFile(NOT_TEXT);
  const told = findings.given(`separator:${name}`);
  const { bytes, separator, described } = findSeparator(utf8, spacesMaySeparate && name, told);
  const cells = cleaned(parseCsv(bytes, separator, allowance), (text) => {
    if (!/^[=']|[\s:\u200B\u2060]/.test(text)) return text;
    // Exports write ="007" so that a spreadsheet keeps the zeros.
    if (text[0] === "=") return tidy(text.replace(/^="([^"]*)"$/, "$1"));
    return tidy(described === "spaces" ? text.replace(/:$/, "") : unguardFormula(text));
  });
  const savedAs = `${encoding} text separated by ${described}`;
  return new Grid({ label: name, name, file: name, savedAs }, cells);
}

async function asUtf8(
  { name, bytes: source }: SheetFile,
  findings: Findings,
): Promise<{ utf8: ByteSource; encoding: string }> {
  const utf8 = asPlainUtf8(source);
  if (utf8) return { utf8, encoding: "UTF-8" };
  if (source.length > LONGEST_TEXT)
    throw new UnreadableFile("A file of more than 500 MB must be text in UTF-8.");
  const bytes = bytesOf(source);
  const { decodeText, isKnownEncoding } = await import("@/lib/formats/decode-text");
  const told = findings.answers.encoding;
  if (told !== undefined && !isKnownEncoding(told))
    throw new UnreadableFile(`There is no encoding called ${told}.`);
  const { text, encoding, assumed } = decodeText(bytes, told);
  if (encoding === told) findings.given("encoding");
  if (assumed || encoding === told) findings.encoding = encoding;
  if (assumed) {
    refuseMixedEncodings(bytes);
    findings.warnings.push(
      `${name} is not Unicode and was read as ${encoding}. Check its accents.`,
    );
  }
  if (text.includes("\0")) throw new UnreadableFile(NOT_TEXT);
  return { utf8: Buffer.from(text), encoding };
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
