import assert from "node:assert/strict";
import { rankingOf, type Tier } from "@/lib/market/rankings/list-state";
import type { Market } from "@/lib/matching/market";
import { db } from "@/lib/platform/database";
import { ask, inParallel } from "./client";
import { onSchedule, report } from "./measure";
import { actionNamed } from "./office";

interface List {
  listId: string;
  code: string;
  revision: number;
  /** The stored draft, reversed. */
  tiers: Tier[];
}

/** Together, about 60,000 requests an hour. */
const SAVES_A_SECOND = 10;
const PAGES_A_SECOND = 5;
const PAGES = ["", "/ranking", "/programs", "/verify"];

/** The applicants of an open cycle. Each saves once, so whatever was acknowledged must still be there. */
export class Crowd {
  private readonly saved: List[] = [];
  private readonly submitted: List[] = [];
  private readonly actions = {
    save: actionNamed("saveListAction").id,
    submit: actionNamed("submitListAction").id,
  };
  private turn = 0;

  private constructor(
    private readonly webs: string[],
    private readonly cycleId: string,
    private readonly waiting: List[],
  ) {}

  static async gather(webs: string[], cycleId: string): Promise<Crowd> {
    const lists = await db.$queryRaw<List[]>`
      SELECT l.id AS "listId", a.code, l.revision, l.draft AS tiers
      FROM "RankingList" l JOIN "Applicant" a ON a.id = l."applicantId"
      WHERE l."cycleId" = ${cycleId} LIMIT 10000`;
    for (const { tiers } of lists) tiers.reverse();
    const crowd = new Crowd(webs, cycleId, lists);
    await inParallel(Array.from({ length: 400 }), 4, async (_, index) => {
      await crowd.save();
      if (index < 200) await crowd.view(index);
    });
    return crowd;
  }

  private address(page: string): string {
    return `${this.webs[this.turn++ % this.webs.length]}/cycles/${this.cycleId}${page}`;
  }

  private async send(action: "save" | "submit", code: string, input: object): Promise<boolean> {
    const body = JSON.stringify([input]);
    const reply = await ask(this.address("/ranking"), code, { id: this.actions[action], body });
    assert.match(reply, /"status":"ok"|"retry":true|This cycle has closed/);
    return reply.includes('"status":"ok"');
  }

  private async save(alsoSubmit = false): Promise<void> {
    const list = this.waiting.pop() ?? assert.fail("Everyone has saved.");
    const { listId, code, revision, tiers } = list;
    if (!(await this.send("save", code, { listId, revision, tiers }))) return;
    this.saved.push(list);
    if (alsoSubmit && (await this.send("submit", code, { listId, revision: revision + 1 }))) {
      this.submitted.push(list);
    }
  }

  private async view(index: number): Promise<void> {
    const { code } = this.saved[index % this.saved.length];
    assert.match(await ask(this.address(PAGES[index % PAGES.length]), code), /National/);
  }

  async rush(): Promise<void> {
    const before = this.saved.length;
    const p99 = await onSchedule(
      100,
      (count) => count === 1500,
      () => this.save(),
    );
    assert.equal(this.saved.length, before + 1500);
    report("100 list saves a second: 99th percentile", p99, "ms", 500);
  }

  /** People keep saving, every fifth submits, and others read pages. */
  async during(step: string, work: () => Promise<unknown>): Promise<void> {
    let isOver = false;
    const [p99] = await Promise.all([
      onSchedule(
        PAGES_A_SECOND,
        () => isOver,
        (index) => this.view(index),
      ),
      onSchedule(
        SAVES_A_SECOND,
        () => isOver,
        (index) => this.save(index % 5 === 0),
      ),
      new Promise((resolve) => setTimeout(resolve, 1000)).then(work).finally(() => (isOver = true)),
    ]);
    report(`Other pages during ${step}: 99th percentile`, p99, "ms", 500);
  }

  /** After closing. */
  async checkNothingLost(): Promise<void> {
    const stored = await db.rankingList.findMany({
      where: { id: { in: this.saved.map(({ listId }) => listId) } },
      select: { id: true, draft: true },
    });
    const drafts = new Map(stored.map(({ id, draft }) => [id, draft]));
    for (const { listId, tiers } of this.saved) assert.deepEqual(drafts.get(listId), tiers);
    const { market } = await db.snapshot.findFirstOrThrow({ where: { cycleId: this.cycleId } });
    const { applicants } = JSON.parse(market) as Market;
    const frozen = new Map(applicants.map(({ id, ranking }) => [id, ranking]));
    const sorted = (ranking: readonly (readonly string[])[] = []): string[][] =>
      ranking.map((tier) => tier.toSorted());
    assert.ok(this.submitted.length > 0);
    for (const { code, tiers } of this.submitted) {
      assert.deepEqual(sorted(frozen.get(code)), sorted(rankingOf(tiers)));
    }
    const counts = `${this.saved.length} saves, ${this.submitted.length} submissions`;
    console.log(`| Acknowledged and found again | ${counts} | none lost: met |`);
  }
}
