import fs from "node:fs";
import { expect, test } from "vitest";
import { findFile, findPage, MANUAL } from "@/app/(public)/help/manual";
import { renderPage } from "@/app/(public)/help/render-page";
import { HELP_TOPICS, helpAddress, overviewHelp } from "@/components/help/help-topics";
import { entriesNamed } from "../support/site";

const PAGES = [...MANUAL.keys()].filter(findPage);

const linksIn = (html: string) =>
  [...html.matchAll(/<(?:a href|img src)="([^"]*)"/g)]
    .map(([, link]) => link)
    .filter((link) => !link.startsWith("https://"));

function exists(link: string) {
  const [address, anchor] = link.split("#");
  return anchor ? !!findPage(address)?.html.includes(` id="${anchor}"`) : MANUAL.has(address);
}

test.each(PAGES)("every link, anchor, picture and example in %s exists", (address) => {
  const { html } = findPage(address)!;
  const links = linksIn(html).map((link) => (link.startsWith("#") ? address + link : link));
  expect(links.filter((link) => !exists(link))).toEqual([]);
  const examples = html.match(/\bexamples\/[\w/-]+(\.\w+)?/g) ?? [];
  expect(examples.filter((file) => !fs.existsSync(file))).toEqual([]);
});

test("so does every link in the README", () => {
  const links = linksIn(renderPage(fs.readFileSync("README.md", "utf8"), String).html);
  const isSound = (link: string) =>
    link.includes("#") ? exists(link.replace(/^docs(.*)\.md/, "/help$1")) : fs.existsSync(link);
  expect(links).toContain("docs/tutorial.md");
  expect(links.filter((link) => !isSound(link))).toEqual([]);
});

test("the index lists every page", () => {
  const listed = linksIn(findPage("/help")!.html);
  expect(PAGES.filter((address) => !listed.includes(address))).toEqual(["/help"]);
});

test("every topic of help exists, and some page leads to it", () => {
  const topics = HELP_TOPICS.map(([, topic]) => `/help/${topic}`);
  const reached = entriesNamed("page.tsx").map(({ address }) => helpAddress(address));
  expect(topics.filter((topic) => !exists(topic))).toEqual([]);
  expect(topics.filter((topic) => !reached.includes(topic))).toEqual([]);
});

test.each([
  ["/admin/cycles/7/seats/limits", "/help/reference/seats"],
  ["/admin/cycles/7/offers/people", "/help/how-to/offers"],
  ["/admin/cycles/7/applicants/8", "/help/how-to/office#answer-why-not-me"],
  ["/cycles/7/ranking", "/help/how-to/participants#the-tier-editor"],
  ["/home", "/help"],
])("help on %s is %s", (path, address) => {
  expect(helpAddress(path)).toBe(address);
});

test.each([
  ["residency", "draft", "nothing", "residency"],
  ["admissions", "open", "nothing", "admissions"],
  ["projects", "draft", "nothing", "projects"],
  ["projects", "closed", "nothing", "match-day"],
  ["residency", "published", "whether", "match-day"],
  ["residency", "published", "where", "office#read-and-export-the-results"],
  ["residency", "abandoned", "nothing", "office#abandon-a-cycle"],
] as const)("help on the overview of %s, %s, showing %s, is %s", (kind, state, shows, page) => {
  expect(overviewHelp({ kind, state, shows })).toBe(`how-to/${page}`);
  expect(exists(`/help/how-to/${page}`)).toBe(true);
});

test("nothing but the manual is served", () => {
  expect(findFile("/help/files/examples/tutorial/projects.csv")?.type).toBe("text/csv");
  expect(findFile("/help/files/package.json")).toBeUndefined();
  expect(findFile("/help/tutorial")).toBeUndefined();
  expect(findPage("/help/../README")).toBeUndefined();
  expect(exists("/help/tutorial#no-such-step")).toBe(false);
});

test("HTML in a page stays text", () => {
  const { html } = renderPage("# Title\n\n<b>bold</b>\n\n```\n<i>\n```", String);
  expect(html).toContain("&lt;b&gt;bold");
  expect(html).toContain("&lt;i&gt;");
});
