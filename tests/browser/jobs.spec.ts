import fs from "node:fs";
import path from "node:path";
import { violationsOn } from "../support/axe";
import {
  admit,
  allocateByLottery,
  filesOf,
  JOBS,
  optimumOf,
  placementsIn,
  readProjects,
  worthOf,
} from "../support/jobs";
import { expect, test } from "./fixtures";

test.use({ installation: "empty" });
test.setTimeout(300_000);

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const follow = (page, name) => page.getByRole("link", { name, exact: true }).first().click();
const fill = (page, label, value) => page.getByLabel(label, { exact: true }).fill(value);

test.beforeEach(async ({ page, server }) => {
  await page.goto(server.setupLink);
  await fill(page, "Email address", "ingrid@example.org");
  await fill(page, "Your name", "Ingrid Holm");
  await fill(page, "Password", "walnut ferry lantern");
  await press(page, "Create account");
  await expect(page.getByRole("link", { name: "New cycle" })).toBeVisible();
});

async function startCycle(page, kind, method = undefined) {
  await page.goto("/home");
  await follow(page, "New cycle");
  await page.getByRole("radio", { name: kind }).check();
  await page.getByRole("radio", { name: "I import them all" }).check();
  await fill(page, "Name", "Spring");
  if (method) {
    await page.getByText(/^Method: /).click();
    await page.getByRole("radio", { name: method }).check();
  }
  await press(page, "Create cycle");
  await follow(page, "Import files");
}

async function upload(page, files, answer = undefined) {
  await page.locator("input[type=file]:enabled").setInputFiles(files);
  if (!answer) return;
  await page.getByLabel(answer).check();
  await press(page, "Continue");
}

async function confirmImport(page) {
  await press(page, "Import");
  await expect(page.getByText("Your files are imported")).toBeVisible();
}

async function run(page) {
  await follow(page, "Overview");
  await expect(page.getByRole("button", { name: "Run the match" })).toBeVisible();
  await expect(page.getByText("Some lists are missing")).toBeHidden();
  await press(page, "Run the match");
  await expect(page.getByText("The independent check passed")).toBeVisible({ timeout: 60_000 });
}

/** The exported placements, and the seed that publishing reveals. */
async function publish(page) {
  await press(page, "Publish results");
  await press(page, "Publish now");
  await follow(page, "View and export");
  await press(page, "Export");
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Placements, as CSV" }).click();
  const result = placementsIn(fs.readFileSync(await (await download).path(), "utf8"));
  await press(page, "More");
  await page.getByRole("menuitem", { name: "Verification" }).click();
  return { result, seed: await page.locator("dt:text-is('Lottery seed') + dd").textContent() };
}

test("admissions by score, from the office's files to published results", async ({ page }) => {
  for (const order of ["open-first", undefined]) {
    await test.step(order ? "with 15% for the disadvantaged" : "without a quota", async () => {
      await startCycle(page, "Admissions by score");
      await upload(page, filesOf("admissions"));
      await expect(page.getByLabel("Stored in (Disadvantaged)")).toHaveValue("new:yesNo");
      await expect(
        page.getByText(/order their candidates by “Score”, highest first/),
      ).toBeVisible();
      if (order) expect(await violationsOn(page)).toEqual([]);
      await confirmImport(page);
      await upload(page, path.join(JOBS, "late-candidate.csv"), "Add them to the cycle");
      await confirmImport(page);
      const buffer = Buffer.from("Candidate no,Exam score\nC00001,480\n");
      await upload(page, { name: "appeal.csv", mimeType: "text/csv", buffer });
      await expect(page.getByText('C00001: from "289" to "480"')).toBeVisible();
      await confirmImport(page);

      if (order) {
        await follow(page, "Seats");
        await press(page, "Change the default");
        await press(page, "Reserve seats");
        await page.getByLabel("Reserved for").selectOption({ label: "Disadvantaged" });
        await page.getByLabel("How many").fill("15");
        await page
          .getByRole("radio")
          .and(page.locator(`[value=${order}]`))
          .check();
        await press(page, "Save rules");
        await expect(page.getByRole("dialog")).toBeHidden();
      }
      await run(page);
      const { result, seed } = await publish(page);
      expect(result.C09999).toBe("N-NUR");
      expect(result).toEqual(admit({ seed, order, late: true, scores: { C00001: 480 } }));
    });
  }
});

test("project allocation, from the office's files to published results", async ({ page }) => {
  const ways = [
    { title: "best ranks, with six students a supervisor", limits: true },
    { title: "by lottery, with six students a supervisor", limits: true, method: /^Tiered/ },
    { title: "best ranks, without limits", limits: false },
  ];
  for (const { title, limits, method } of ways) {
    await test.step(title, async () => {
      await startCycle(page, "Project allocation", method);
      await upload(page, filesOf("projects"), /^The latest/);
      const limit = page.getByText("Dr Okafor takes at most 6 in all");
      await expect(limit).toBeVisible();
      if (!limits) {
        await page.getByLabel(/^Role of Supervisor max/).selectOption("ignore");
        await expect(limit).toBeHidden();
      }
      await confirmImport(page);
      await run(page);

      await press(page, "Make corrections");
      await fill(page, "Reason", "A student was late.");
      await press(page, "Take it back");
      await follow(page, "Import files");
      await upload(page, path.join(JOBS, "late-student.csv"), "Add them to the cycle");
      await confirmImport(page);
      await run(page);

      const { result, seed } = await publish(page);
      const job = await readProjects({ late: true, limits });
      expect(Object.keys(result)).toHaveLength(61);
      if (method) expect(result).toEqual(allocateByLottery(job, seed));
      else expect(worthOf(job, result)).toEqual(optimumOf(job));
    });
  }
});
