import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { SampleTiers } from "@/components/imports/reading-report";
import { cn } from "@/components/ui/cn";
import { countOf } from "@/components/ui/format";
import type { Outline, SheetAccount } from "@/lib/formats/sheets/reading";
import { COLUMN_ROLES, TABLE_ROLES } from "@/lib/formats/sheets/roles";
import { AnswerMenu, type ImportPlace } from "./answer-menu";
import { RoleOptions } from "./role-options";

const HEADER_ROWS_OFFERED = 10;

/** One file or sheet: what it was read as, and the menus that correct that. */
export function TableReading(props: { place: ImportPlace; sheet: SheetAccount }): ReactNode {
  const { file, savedAs, readAs, notes, sample, order, outline } = props.sheet;
  const shown = [sample, order].filter((each) => each !== undefined);
  const isRead = outline && outline.columns.length > 0 && readAs !== "Left out";
  return (
    <li className="grid gap-x-6 gap-y-4 py-6 text-sm first:pt-0 last:pb-0 md:grid-cols-2">
      <div className="min-w-0 space-y-1 wrap-anywhere">
        <h3 className="font-semibold">{file}</h3>
        <p>{readAs}</p>
        <p className="text-muted">{[`${savedAs}.`, ...notes].join(" ")}</p>
      </div>
      {shown.length > 0 && (
        <div
          className={cn(
            "grid min-w-0 gap-3 max-md:order-last",
            shown.length > 1 && "col-span-full md:grid-cols-2",
          )}
        >
          {shown.map((each, at) => (
            <div key={at} className="bg-sunken space-y-2 rounded-xl p-3">
              <p className="font-medium wrap-anywhere">
                {each.ranker
                  ? `For example, the list of “${each.ranker}”`
                  : "The order that these scores give"}
              </p>
              <SampleTiers {...each} />
            </div>
          ))}
        </div>
      )}
      {outline && <TableMenus place={props.place} outline={outline} isRead={!!isRead} />}
      {isRead && <FirstRows place={props.place} outline={outline} />}
    </li>
  );
}

function TableMenus(props: { place: ImportPlace; outline: Outline; isRead: boolean }): ReactNode {
  const { name, holds, turned, labelColumn, headerRows } = props.outline;
  const header = headerRows[0];
  const rows = Array.from(
    { length: Math.max(HEADER_ROWS_OFFERED, header ?? 0) },
    (_, at) => at + 1,
  );
  const menu = (label: string, flag: string, value: string, options: string[][]): ReactNode => (
    <label className="flex min-w-0 flex-col gap-1.5 font-medium first:max-sm:col-span-2">
      <span>
        {label}
        <span className="sr-only"> in {name}</span>
      </span>
      <AnswerMenu
        place={props.place}
        answerKey={`${flag}:${name}`}
        value={value}
        className="font-normal"
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            <Say>{text}</Say>
          </option>
        ))}
      </AnswerMenu>
    </label>
  );
  return (
    <div className="col-span-full grid grid-cols-2 gap-3 sm:grid-cols-[2fr_1fr_1fr]">
      {menu(
        "Contents",
        "sheet",
        holds,
        Object.entries(TABLE_ROLES).map(([role, { label }]) => [role, label]),
      )}
      {props.isRead &&
        menu(
          "Direction",
          "lists",
          !turned ? "rows" : labelColumn ? "numbered-columns" : "columns",
          [
            ["rows", "In rows"],
            ["columns", "In columns"],
            ["numbered-columns", "In columns, after labels"],
          ],
        )}
      {props.isRead &&
        !turned &&
        menu("Header row", "header", `${header ?? "none"}`, [
          ["none", "No header"],
          ...rows.map((row) => [`${row}`, `Row ${row}`]),
        ])}
    </div>
  );
}

function FirstRows({ place, outline }: { place: ImportPlace; outline: Outline }): ReactNode {
  const { name, columns, rows, moreColumns, turned, headerRows } = outline;
  const isUsed = columns.map(({ role }) => role !== "other" && role !== "ignore");
  return (
    <div className="col-span-full min-w-0 space-y-2">
      <div
        role="region"
        tabIndex={0}
        aria-label={`The first rows of ${name}`}
        className="relative overflow-x-auto rounded-xl border"
      >
        <table className="w-full text-left">
          <thead className="bg-sunken">
            <tr>
              <td className="w-10" />
              {columns.map(({ letter, heading, role, answerKey }, at) => (
                <td key={letter} className="px-1.5 pt-2">
                  {turned ? (
                    <span className="px-1.5 font-medium whitespace-nowrap">
                      <Say>{COLUMN_ROLES[role].label}</Say>
                    </span>
                  ) : (
                    <AnswerMenu
                      place={place}
                      answerKey={answerKey}
                      value={role}
                      aria-label={`Role of ${heading || `column ${letter}`} in ${name}`}
                      className={cn(
                        "field-sizing-content w-auto min-w-32",
                        isUsed[at] ? "font-medium" : "text-muted",
                      )}
                    >
                      <RoleOptions current={role} holds={outline.holds} />
                    </AnswerMenu>
                  )}
                </td>
              ))}
            </tr>
            <tr>
              <td className="text-muted px-3 tabular-nums">{headerRows.at(-1)}</td>
              {columns.map(({ letter, heading }) => (
                <th
                  key={letter}
                  scope="col"
                  title={heading}
                  className="max-w-56 truncate px-3 py-2 font-medium"
                >
                  <span className="text-muted mr-2 font-normal">
                    {turned ? `Row ${letter}` : letter}
                  </span>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ label, cells }) => (
              <tr key={label} className="border-t">
                <th scope="row" className="text-muted px-3 font-normal tabular-nums">
                  {label}
                </th>
                {cells.map((cell, at) => (
                  <td
                    key={at}
                    className={cn("max-w-56 truncate px-3 py-1.5", !isUsed[at] && "text-muted")}
                  >
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {turned && (
        <p className="text-muted">Shown turned: each line here is a column of your file.</p>
      )}
      {moreColumns > 0 && <p className="text-muted">And {countOf(moreColumns, "more column")}.</p>}
    </div>
  );
}
