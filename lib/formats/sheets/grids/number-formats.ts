import Big from "big.js";
import type { ZippedFile } from "./unzip";
import { walkXml } from "./walk-xml";

/** How a cell's style shows a number that it changes: as a date, a percentage, or padded with zeros. */
export type NumberFormat = ((text: string) => string) | undefined;

/** The formats that need no code in the file. From 27 they are East Asian, and from 71 Thai. */
const BUILT_IN_DATE = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;

/** Excel itself stops at 65,490. */
const MOST_STYLES = 200_000;

/** The number format of each cell style. */
export async function readFormats(
  part: ZippedFile | undefined,
  dayOf1970: number,
): Promise<NumberFormat[]> {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  await walkXml(part, {
    open(name, attributes) {
      if (name === "cellXfs") inCellStyles = true;
      if (name !== "numFmt" && !(name === "xf" && inCellStyles)) return;
      if (formats.length + codes.size > MOST_STYLES) throw new Error("Too many styles.");
      const { numFmtId, formatCode } = attributes.all();
      // Excel allows 255 characters.
      if (formatCode && formatCode.length > 1024) throw new Error("Too long a format.");
      if (name === "numFmt") return void (formats.length === 0 && codes.set(numFmtId, formatCode));
      formats.push(formatOf(numFmtId ?? "", codes.get(numFmtId), dayOf1970));
    },
    close: (name) => (inCellStyles &&= name !== "cellXfs"),
  });
  return formats;
}

function formatOf(id: string, code: string | undefined, dayOf1970: number): NumberFormat {
  // What follows a semicolon is for negative numbers, zero and text.
  const [plain] = (code ?? "").replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*]./gi, "").split(";");
  if (/^0{2,30}$/.test(plain))
    return (text) => (/^\d+$/.test(text) ? text.padStart(plain.length, "0") : text);
  // 100% of the seats is not 1 seat.
  if (code === undefined ? id === "9" || id === "10" : plain.endsWith("%"))
    return (text) =>
      /^-?\d+(\.\d+)?(e[-+]?\d\d?)?$/i.test(text) ? `${Big(text).times(100).toFixed()}%` : text;
  const isGeneral = /general|standard/i.test(plain);
  if (code === undefined ? !BUILT_IN_DATE.test(id) : isGeneral || !/[dmyhs]/i.test(plain))
    return undefined;
  // A spreadsheet turns "1-2" into a date, whose day count must not pass for a number.
  return (text) => {
    const moment = new Date(Math.round((Number(text) - dayOf1970) * 86_400) * 1000).toJSON();
    return moment?.slice(0, 19).replace("T", " ").replace(" 00:00:00", "") ?? "#DATE!";
  };
}
