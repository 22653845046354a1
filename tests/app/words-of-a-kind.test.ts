import { expect, test } from "vitest";
import { PRESETS } from "@/lib/core/cycles/presets";
import { db } from "@/lib/platform/database";
import { entriesNamed, makeScene, SESSION_COOKIE, useSite, type Stage } from "../support/site";

const site = useSite();

const STRAY = /.{0,50}\b(applicant|program|institution|tier)s?\b.{0,30}/gi;
const OF_A_CYCLE = /\[(cycleId|institutionId)\]|^\/home$/;

function rolesFor(file: string) {
  if (file.startsWith("(auth)")) return ["stranger"];
  if (file.startsWith("(member)/cycles")) return ["applicant", "otherApplicant"];
  if (file.startsWith("(member)/institutions")) return ["director", "coordinator", "admin"];
  return ["admin"];
}

/** What is read or read out, and the texts of dialogs, which wait in the page's data. */
function wordsOn(html: string) {
  const data = [...html.matchAll(/self\.__next_f\.push\(\[1,(".*?")\]\)<\/script>/gs)]
    .map(([, text]) => JSON.parse(text))
    .join("");
  const shown = html.replace(/<(script|style|code|pre)\b.*?<\/\1>/gs, "");
  return (
    [
      ...shown.split(/<[^>]*>/),
      ...[...shown.matchAll(/ (?:aria-label|title|placeholder|data-label)="([^"]*)"/g)].map(
        ([, text]) => text,
      ),
      ...[
        ...data.matchAll(/"(?:title|description|label|hint|submitLabel|triggerLabel)":"([^"$]*)"/g),
      ].map(([, text]) => text),
    ]
      .join("\n")
      // The scene's people have named their tiers.
      .replaceAll("own tier", "")
      // Settings offer the other kinds, in their own words.
      .replaceAll(PRESETS.residency.description, "")
      .replaceAll(PRESETS.admissions.description, "")
  );
}

const AS_PRESET = { choiceRule: PRESETS.projects.choiceRule };
const BY_HAND = { programTies: false };

test.each<[Stage, object]>([
  ["draft", { ...AS_PRESET, importsOnly: true, allowSignUp: false }],
  ["open", AS_PRESET],
  ["open", BY_HAND],
  ["matched", AS_PRESET],
  ["published", { ...BY_HAND, openCutoffs: true }],
])(
  "a project cycle's pages keep to its words: %s, %j",
  { timeout: 200_000 },
  async (stage, settings) => {
    const { ids, tokens, fill } = await makeScene(stage);
    const data = {
      kind: "projects",
      applicantTies: false,
      allowSignUp: true,
      ...settings,
    } as const;
    await db.cycle.update({ where: { id: ids.cycleId }, data });
    const strays = new Set<string>();
    let opened = 0;
    for (const { file, address } of entriesNamed("page.tsx")) {
      if (!OF_A_CYCLE.test(address)) continue;
      for (const role of rolesFor(file)) {
        const headers = { cookie: `${SESSION_COOKIE}=${tokens[role]}` };
        const reply = await fetch(site.url + fill(address), { headers });
        expect([200, 404], address).toContain(reply.status);
        if (reply.ok) opened++;
        let words = wordsOn(await reply.text());
        // A side that may use ties has tiers.
        if (address.includes("[programId]") && !("programTies" in settings))
          words = words.replace(/\btiers?\b/gi, "");
        for (const [stray] of words.matchAll(STRAY)) strays.add(`${address}: ${stray}`);
      }
    }
    expect(opened).toBeGreaterThan(30);
    expect([...strays]).toEqual([]);
  },
);
