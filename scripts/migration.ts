// `drift` fails when prisma/schema and the migrations disagree; `new NAME` writes the difference.
import fs from "node:fs";
import path from "node:path";
import { migrate, MIGRATIONS_FOLDER, readMigrations } from "@/lib/platform/postgres/migrate";
import { diffSchema } from "./diff-schema.js";
import { startScratchPostgres } from "./scratch-postgres";

async function missingSql(): Promise<string> {
  const postgres = await startScratchPostgres();
  try {
    await migrate(postgres.url);
    return await diffSchema(postgres.url);
  } finally {
    await postgres.stop();
  }
}

function writeMigration(name: string, sql: string): string {
  const now = Number(new Date().toISOString().replace(/\D/g, "").slice(0, 14));
  // It must sort last even when the clock of whoever wrote the previous one was ahead.
  const stamp = Math.max(now, ...readMigrations().map((each) => parseInt(each.name) + 1));
  const folder = path.join(MIGRATIONS_FOLDER, `${stamp}_${name.replaceAll("-", "_")}`);
  const file = path.join(folder, "migration.sql");
  fs.mkdirSync(folder);
  // Every migration already runs in a transaction, which its own COMMIT would end.
  fs.writeFileSync(file, `${sql.replace(/^(BEGIN|COMMIT);\n/gm, "").trim()}\n`);
  return path.relative(".", file);
}

const [action, name = ""] = process.argv.slice(2);
if (action === "new" && !/^[a-z0-9_-]+$/.test(name)) {
  console.error("Name the migration in lower case: npm run db:migration -- add-mail");
  process.exit(2);
}

const sql = await missingSql();
if (action === "new") {
  if (!sql) console.log("The schema has not changed, so the migration is yours to write.");
  console.log(`Wrote ${writeMigration(name, sql)}`);
} else if (sql) {
  console.error(`The migrations lack this; run npm run db:migration -- NAME\n\n${sql}`);
  process.exitCode = 1;
} else {
  console.log("The schema and the migrations agree.");
}
