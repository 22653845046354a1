import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import { inMegabytes, SHEET_LIMITS } from "@/lib/formats/sheets/limits";
import type { Changes } from "@/lib/market/imports/import-state";
import { TEMPLATES } from "@/lib/market/imports/templates";
import { mechanismOf } from "@/lib/matching/mechanisms";
import { describeTotals } from "./change-summary";
import { UploadFiles } from "./upload-files";

const SHAPES = [
  {
    title: "Programs and their seats",
    about: "Needed first, or in the same upload. Name and institution are optional.",
    rows: [
      ["program", "capacity"],
      ["North", "2"],
      ["South", "1"],
    ],
  },
  {
    title: "Applicants or staff",
    about: "Addresses let you invite people. For staff, give their institution, email and role.",
    rows: [
      ["applicant", "email"],
      ["Ana", "ana@example.org"],
      ["Ben", "ben@example.org"],
    ],
  },
  {
    title: "A form's export",
    about: "One row for each person, with choice columns or the whole list in one cell.",
    rows: [
      ["name", "1st choice", "2nd choice"],
      ["Ana", "South", "North"],
      ["Ben", "North", ""],
    ],
  },
  {
    title: "One row for each rank",
    about: "1 is best. For a program's own list, put the program first.",
    rows: [
      ["applicant", "program", "tier"],
      ["Ana", "South", "1"],
      ["Ana", "North", "2"],
    ],
  },
  {
    title: "A grid of ranks or scores",
    about: "You will be asked which end is best. Rows and columns can be the other way round.",
    rows: [
      ["", "North", "South"],
      ["Ana", "7", "9"],
      ["Ben", "8", ""],
    ],
  },
  {
    title: "One exam score each",
    isOrder: true,
    about: "Every program then orders its applicants by it.",
    rows: [
      ["applicant", "score"],
      ["Ana", "91.5"],
      ["Ben", "84"],
    ],
  },
];

export function ImportStart(props: { cycle: AdministeredCycle; imported?: Changes }): ReactNode {
  const { cycle, imported } = props;
  const [cycleId, say] = [cycle.id, sayIn(cycle)];
  const base = `/admin/cycles/${cycleId}`;
  return (
    <>
      {imported && (
        <Notice
          tone="success"
          role="status"
          title="Your files are imported"
          actions={<ButtonLink href={base}>Go to the overview</ButtonLink>}
        >
          <p>
            That brought the cycle to {say(describeTotals(imported))}.{" "}
            {cycle.importsOnly
              ? "When every file is in, run the match from the overview."
              : cycle.state === "open"
                ? "When every ranking is in, close the cycle to run the match."
                : "Next, open the cycle. If every ranking is in already, close it straight after to run the match."}
          </p>
        </Notice>
      )}
      <Card
        title={imported ? "Import more files" : "Import files"}
        description="Upload the spreadsheets you have, all at once or a few at a time. You will see how they were read, and what would change, before anything is saved."
      >
        <UploadFiles
          cycleId={cycleId}
          label="Choose files, or drop them here"
          hint={`Excel (.xlsx), CSV, JSON or .hrt. Up to ${SHEET_LIMITS.files} files and ${inMegabytes(SHEET_LIMITS.bytes)}; workbooks up to ${inMegabytes(SHEET_LIMITS.unpackedBytes)} unpacked.`}
        />
      </Card>
      <Card
        title="What your files can look like"
        description="Headings need not match these exactly, and other columns are stored as fields."
      >
        <div className="grid gap-6 sm:grid-cols-2 lg:grid-cols-3">
          {SHAPES.filter(({ isOrder }) => !isOrder || mechanismOf(cycle).programsRank).map(
            (shape) => (
              <Shape key={shape.title} {...shape} say={say} />
            ),
          )}
        </div>
      </Card>
      <Card
        title="Starting from nothing?"
        description="Each template has a few example rows to replace."
        actions={
          <ButtonLink
            variant="secondary"
            download
            href={`${base}/import/templates/tiermatch-template.xlsx`}
          >
            <Download /> Excel template
          </ButtonLink>
        }
      >
        <ul aria-label="CSV templates" className="flex flex-wrap gap-x-5 gap-y-2 text-sm">
          {TEMPLATES[cycle.kind].tables.map(({ name }) => (
            <li key={name}>
              <a className="link" download href={`${base}/import/templates/${name}.csv`}>
                {name}.csv
              </a>
            </li>
          ))}
        </ul>
      </Card>
    </>
  );
}

function Shape({
  title,
  about,
  rows: [header, ...rows],
  say,
}: (typeof SHAPES)[number] & { say: Say }): ReactNode {
  return (
    <div className="min-w-0 space-y-2 text-sm">
      <h3 className="font-medium">{say(title)}</h3>
      <table
        aria-label={`Example: ${say(title)}`}
        className="w-full text-left text-xs *:*:*:border *:*:*:px-2 *:*:*:py-1"
      >
        <thead className="bg-sunken">
          <tr>
            {header.map((cell) =>
              cell ? (
                <th key={cell} className="font-medium">
                  {cell === "tier" && !say.hasTiers ? "rank" : say(cell)}
                </th>
              ) : (
                <td key="corner" />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at}>
              {row.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="text-muted">{say(about)}</p>
    </div>
  );
}
