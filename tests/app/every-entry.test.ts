import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { db } from "@/lib/platform/database";
import { fingerprint } from "../support/fingerprint";
import { actionBody, builtActions } from "../support/server-actions";
import {
  entriesNamed,
  makeScene,
  navigationHeaders,
  SESSION_COOKIE,
  useSite,
} from "../support/site";

const site = useSite();

const STAFF = ["director", "coordinator"];
const APPLICANTS = ["applicant", "otherApplicant"];
const SIGNED_IN = ["admin", ...APPLICANTS, ...STAFF, "rival", "stranger"];
const EVERYONE = [...SIGNED_IN, "nobody"];

/** Who may use each file's page or route, for Ana's and north's rows. The first match counts. */
const ADDRESS_RULES: [RegExp, string[]][] = [
  [/^\((auth|public)\)|^api\/(auth|health|v1\/openapi)/, EVERYONE],
  [/^api\/v1\//, []],
  [/^\(member\)\/(home|account|tables)\//, SIGNED_IN],
  [/^\(member\)\/admin\//, ["admin"]],
  [/^\(member\)\/cycles\//, APPLICANTS],
  [/^\(member\)\/institutions\/\[institutionId\]\/programs\//, STAFF],
  [/^\(member\)\/institutions\//, ["admin", ...STAFF]],
];

/** The same for actions that any signed-in person can reach, by file and name. */
const ACTION_RULES: [RegExp, string[]][] = [
  [/\(auth\)|\/account\//, SIGNED_IN],
  [/previewOrder/, ["admin", ...STAFF]],
  [/_rules|_mail/, ["admin", "director"]],
  [/_assessments/, STAFF],
  [/_lists/, ["applicant"]],
  [/JointList|draftPairs/, ["applicant"]],
  [/leaveCycle/, ["admin", "applicant"]],
  [/\)\/cycles\//, APPLICANTS],
  [/\/institutions\//, ["admin", "director"]],
];

function ruleFor(rules: [RegExp, string[]][], entry: string) {
  const rule = rules.find(([pattern]) => pattern.test(entry));
  if (!rule) throw new Error(`${entry} has no access rule.`);
  return rule[1];
}

/** The wrapper that made an export, and the rule that it was given. */
function declarationOf(source: string, name: string) {
  const alias = new RegExp(`export const ${name} = (GET);`).exec(source)?.[1];
  const wrapper = String.raw`(formAction|dataAction|route|apiRoute)(?:<[^(]*>)?`;
  const declared = new RegExp(
    String.raw`export const ${alias ?? name} = ${wrapper}\(\s*"?([\w.-]+)`,
  );
  const [, kind, access] = declared.exec(source) ?? [];
  if (!access) throw new Error(`${name} declares no access rule.`);
  return { kind, access };
}

const methodsIn = (source: string) =>
  new Set(source.match(/(?<=export .*)\b(GET|HEAD|POST|PUT|PATCH|DELETE)\b/g));

test("an entry that declares no rule is caught", () => {
  expect(() => declarationOf("export async function GET() {}", "GET")).toThrow("no access rule");
  expect(() => ruleFor(ADDRESS_RULES, "(member)/new/page.tsx")).toThrow("no access rule");
});

describe.each(["open", "matched", "first stage", "published", "between waves"] as const)(
  "in a cycle that is %s",
  (stage) => {
    let scene: Awaited<ReturnType<typeof makeScene>>;
    /** Text that only these roles may ever receive. */
    let secrets: [string, string[]][];

    beforeAll(async () => {
      scene = await makeScene(stage);
      const { seed } = await db.cycle.findUniqueOrThrow({ where: { id: scene.ids.cycleId } });
      const once = (roles: string[]) => (stage === "published" ? roles : []);
      secrets = [
        ["Ana’s own tier", ["applicant"]],
        ["The couple’s own tier", ["applicant"]],
        [scene.ids.coupleId, ["applicant"]],
        ["our joint list", ["applicant"]],
        ["North’s own tier", STAFF],
        ["The office’s own note", ["admin"]],
        ["Ana Zuberi", ["admin", "applicant", ...STAFF]],
        [seed!, once(["admin", ...APPLICANTS, ...STAFF])],
        ["You are placed at", once(["applicant"])],
        ["Your roster", once(STAFF)],
      ];
      if (stage !== "between waves") return;
      secrets = [
        ...secrets.filter(([secret]) => /Ana|North|office/.test(secret)),
        ["Ben’s own appeal", ["admin"]],
        ["1 newly placed", ["admin"]],
      ];
    });

    let turn = 0;
    /**
     * Between them, the first and the last stage have every page, and there every outsider tries every
     * entry. At the others they take turns, as who-may-not.test.ts has them all try each use case.
     */
    function outsidersTo(allowed: string[]) {
      const outsiders = EVERYONE.filter((role) => !allowed.includes(role));
      if (stage === "open" || stage === "between waves") return outsiders;
      const first = turn++ % outsiders.length;
      return outsiders.slice(first, first + 1);
    }

    async function ask(role: string, address: string, init: RequestInit = {}) {
      const cookie = `${SESSION_COOKIE}=${scene.tokens[role]}`;
      const headers = { ...init.headers, cookie };
      const response = await fetch(site.url + scene.fill(address), { ...init, headers });
      const body = await response.text();
      for (const [secret, entitled] of secrets) {
        if (body.includes(secret)) expect(entitled, `${secret} in ${address}`).toContain(role);
      }
      return { response, body };
    }

    test(
      "pages show nothing to outsiders, and no secret to insiders",
      { timeout: 240_000 },
      async () => {
        const shown = new Set<string>();
        for (const { file, address } of entriesNamed("page.tsx")) {
          const allowed = ruleFor(ADDRESS_RULES, file);
          for (const role of allowed === EVERYONE
            ? ["nobody"]
            : [...allowed, ...outsidersTo(allowed)]) {
            const place = `${address} as ${role}`;
            const { response, body } = await ask(role, address);
            expect(response.status, place).toBeLessThan(500);
            expect(response.headers.get("cache-control"), place).toContain("no-store");
            if (allowed.includes(role)) {
              for (const [secret] of secrets) if (body.includes(secret)) shown.add(secret);
            } else {
              expect(response.status === 404 || response.url.includes("/sign-in"), place).toBe(
                true,
              );
              expect(body, place).not.toContain("Autumn Placement");
            }
          }
        }
        // The entitled do get them, so the search above is one that can find something.
        expect(shown.size).toBe(secrets.filter(([, entitled]) => entitled.length > 0).length);
      },
    );

    // A browser that has the layouts asks for the page alone, so no page may rely on theirs.
    test("nor do they on client navigation", { timeout: 240_000 }, async () => {
      const shown = new Set<string>();
      for (const { file, address } of entriesNamed("page.tsx")) {
        const allowed = ruleFor(ADDRESS_RULES, file);
        if (allowed === EVERYONE) continue;
        const headers = navigationHeaders(file, scene.fill);
        for (const role of [allowed[0], ...outsidersTo(allowed)]) {
          const { response, body } = await ask(role, address, { headers });
          const isRefused =
            /NEXT_HTTP_ERROR_FALLBACK;404|NEXT_REDIRECT;\w+;\/sign-in/.test(body) ||
            response.url.includes("/sign-in");
          if (!allowed.includes(role)) expect.soft(isRefused, `${address} as ${role}`).toBe(true);
          else for (const [secret] of secrets) if (body.includes(secret)) shown.add(secret);
          expect(body, `${address} came with its layouts`).not.toContain("Skip to content");
        }
      }
      expect([...shown]).toContain(
        stage === "between waves" ? "Ben’s own appeal" : "The couple’s own tier",
      );
    });

    test(
      "routes and actions refuse outsiders and change nothing",
      { timeout: 240_000 },
      async () => {
        const before = await fingerprint("SignIn");
        for (const { file, address } of entriesNamed("route.ts")) {
          const source = fs.readFileSync(`app/${file}`, "utf8");
          const allowed = ruleFor(ADDRESS_RULES, file);
          expect(methodsIn(source).size, file).toBeGreaterThan(0);
          for (const method of methodsIn(source)) {
            declarationOf(source, method);
            for (const role of outsidersTo(allowed)) {
              const body = method === "GET" ? undefined : new FormData();
              body?.set("files", new File(["applicant,tier\nana,1"], "list.csv"));
              const { response } = await ask(role, `${address}?format=csv`, { method, body });
              expect([401, 404], `${method} ${address} as ${role}`).toContain(response.status);
            }
          }
        }

        // Well-formed for every action, so that only the access rule can be what refuses it.
        const input = {
          ...scene.ids,
          ...{ name: "Taken", email: "taken@example.org", role: "coordinator", capacity: 9 },
          ...{
            reason: "A test",
            answer: "decline",
            programCode: "north",
            partnerCode: "ben",
            applicantCode: "ana",
            code: "ben",
            revertsTo: "south",
            revision: 0,
            tiers: [],
          },
        };
        const form = new FormData();
        for (const [key, value] of Object.entries(input)) form.set(key, String(value));
        const actions = builtActions();
        expect(actions.length).toBeGreaterThan(50);
        for (const { id, name, file, address } of actions) {
          const { kind, access } = declarationOf(fs.readFileSync(file, "utf8"), name);
          if (access === "public") continue;
          const allowed =
            access === "administrator" ? ["admin"] : ruleFor(ACTION_RULES, file + name);
          for (const role of outsidersTo(allowed)) {
            const body = await actionBody(kind === "formAction" ? form : input);
            const reply = await ask(role, address, {
              method: "POST",
              headers: { "next-action": id },
              body,
            });
            expect
              .soft(reply.body, `${name} as ${role}`)
              .toMatch(
                role === "otherApplicant" && file.includes("/couple/")
                  ? /link has ended|This cycle (is|has)/
                  : /not yours to see|You are signed out/,
              );
          }
        }
        expect(await fingerprint("SignIn")).toEqual(before);
      },
    );
  },
);
