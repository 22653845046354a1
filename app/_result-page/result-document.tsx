import { readdirSync } from "node:fs";
import path from "node:path";
import type { ReactNode } from "react";
import { ApplicantFrame } from "@/app/(member)/cycles/[cycleId]/applicant-frame";
import { ResultOverview } from "@/app/(member)/cycles/[cycleId]/result-overview";
import { MemberHeader } from "@/app/(member)/member-header";
import { SiteFooter } from "@/components/ui/site-footer";
import type { Actor } from "@/lib/core/actor";
import { spellDate } from "@/lib/core/cycles/spell-date";
import type { Organisation } from "@/lib/core/organisation/organisation";
import type { OwnApplicant } from "@/lib/market/participants/get-own-applicant";
import type { OwnResult } from "@/lib/outcome/results/get-own-result";
import { packageRoot } from "@/lib/platform/package-root";
import { CurrentPath } from "./without-next";

const STYLESHEETS = readdirSync(path.join(packageRoot, ".next/static"), { recursive: true })
  .map((file) => `/_next/static/${file}`.replaceAll(path.sep, "/"))
  .filter((file) => file.endsWith(".css"));

const CORRECT_TIMES = `for (const time of document.querySelectorAll("time[data-format]"))
  time.textContent = (${spellDate})(time.dateTime, time.dataset.format);`;

export function ResultDocument(props: {
  actor: Actor;
  applicant: OwnApplicant;
  result: OwnResult;
  organisation: Organisation;
  nonce: string;
}): ReactNode {
  const { actor, applicant, result, organisation, nonce } = props;
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Overview · Tiermatch</title>
        <link rel="icon" href="/icon.svg" />
        {STYLESHEETS.map((href) => (
          <link key={href} rel="stylesheet" href={href} />
        ))}
      </head>
      <body className="flex min-h-dvh flex-col">
        <CurrentPath value={`/cycles/${applicant.cycle.id}`}>
          <MemberHeader actor={actor} organisation={organisation} />
          <ApplicantFrame applicant={applicant}>
            <ResultOverview applicant={applicant} {...result} />
          </ApplicantFrame>
          <SiteFooter />
        </CurrentPath>
        <script nonce={nonce} dangerouslySetInnerHTML={{ __html: CORRECT_TIMES }} />
      </body>
    </html>
  );
}
