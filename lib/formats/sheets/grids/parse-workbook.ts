import { type Allowance, UnreadableFile } from "../limits";
import { type Cells, cellsOf } from "./grid";
import { readFormats } from "./number-formats";
import { readStrings, readWorksheet, unescapeText } from "./read-worksheet";
import { listZip, partName, type ZippedFile } from "./unzip";
import { type Attributes, walkXml } from "./walk-xml";

/*
 * read-excel-file does not serve here: it unpacks without a limit, reads #REF! as an empty cell,
 * which would mean "unranked", loses the zeros of 007, and fails on a sheet of 600,000 rows.
 */

const DAMAGED = "This workbook is damaged. Open it in a spreadsheet program and save it again.";

export interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly cells: Cells;
}

type Element = ReturnType<Attributes["all"]>;

/** Far more links, or sheets, than a workbook within the limits has. */
const MOST_ELEMENTS = 10_000;

export async function parseWorkbook(bytes: Uint8Array, allowance: Allowance): Promise<Worksheet[]> {
  try {
    return await readWorkbook(listZip(bytes), allowance);
  } catch (error) {
    throw error instanceof UnreadableFile ? error : new UnreadableFile(DAMAGED);
  }
}

async function readWorkbook(
  parts: ReadonlyMap<string, ZippedFile>,
  allowance: Allowance,
): Promise<Worksheet[]> {
  const book = parts.get("xl/workbook.xml");
  if (!book) {
    throw new UnreadableFile(
      "This is not an .xlsx workbook. Save it as .xlsx or CSV, or unzip it.",
    );
  }
  // Each part is paid for before it is unpacked, and again if several sheets name it.
  const paid = (part?: ZippedFile): ZippedFile | undefined => {
    allowance.spend("unpackedBytes", part?.size ?? 0);
    return part;
  };
  const { sheet: sheets, workbookPr } = await elements(paid(book), "sheet", "workbookPr");
  allowance.spend("sheets", sheets.length);
  const { Relationship: links } = await elements(
    paid(parts.get("xl/_rels/workbook.xml.rels")),
    "Relationship",
  );
  const linked = (isIt: (link: Element) => unknown): ZippedFile | undefined => {
    const target = links.find(isIt)?.Target ?? "";
    return parts.get(partName(/^[\\/]/.test(target) ? target : `xl/${target}`));
  };
  const [texts, styles] = ["/sharedStrings", "/styles"].map((kind) =>
    paid(linked(({ Type }) => Type?.endsWith(kind))),
  );
  const listed = sheets.map((sheet) => {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    const part = linked(({ Id }) => Id === id);
    if (!part) throw new UnreadableFile(DAMAGED);
    const hidden = /hidden/i.test(sheet.state ?? "");
    return { name: unescapeText(sheet.name ?? ""), hidden, part: hidden ? undefined : paid(part) };
  });

  const dayOf1970 = /^(1|true)$/.test(workbookPr[0]?.date1904 ?? "") ? 24_107 : 25_569;
  const shared = {
    strings: await readStrings(texts, allowance),
    formats: await readFormats(styles, dayOf1970),
    allowance,
  };
  const read: Worksheet[] = [];
  for (const { part, ...sheet } of listed)
    read.push({ ...sheet, cells: part ? await readWorksheet(part, shared) : cellsOf([]) });
  return read;
}

async function elements(
  part: ZippedFile | undefined,
  ...names: string[]
): Promise<Record<string, Element[]>> {
  const found = new Map(names.map((name): [string, Element[]] => [name, []]));
  await walkXml(part, {
    open(name, attributes) {
      if ((found.get(name)?.push(attributes.all()) ?? 0) > MOST_ELEMENTS)
        throw new UnreadableFile(DAMAGED);
    },
  });
  return Object.fromEntries(found);
}
