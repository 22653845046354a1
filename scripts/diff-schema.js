// Prisma's schema engine in its WebAssembly form, since the native one is not on npm.
import fs from "node:fs";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";

const SCHEMA_FOLDER = path.join(import.meta.dirname, "..", "prisma", "schema");
const OID = { char: 18, name: 19, text: 25, charArray: 1002, nameArray: 1003, textArray: 1009 };

async function loadEngine() {
  globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };
  const file = new URL("schema_engine_bg.wasm", import.meta.resolve("@prisma/schema-engine-wasm"));
  const { instance } = await globalThis.WebAssembly.instantiate(fs.readFileSync(file), {
    "./schema_engine_bg.js": bindings,
  });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

/** The stock adapter cannot read the types of PostgreSQL's catalogue, so they pass as text. */
function catalogueAdapter(pool) {
  const query = pool.query.bind(pool);
  const originalTypes = new WeakMap();
  pool.query = async (...request) => {
    const result = await query(...request);
    const fields = result.fields ?? [];
    originalTypes.set(
      result.rows ?? [],
      fields.map((field) => field.dataTypeID),
    );
    fields.forEach((field, column) => {
      if ([OID.char, OID.name].includes(field.dataTypeID)) field.dataTypeID = OID.text;
      if (![OID.charArray, OID.nameArray].includes(field.dataTypeID)) return;
      field.dataTypeID = OID.textArray;
      const parse = pg.types.getTypeParser(OID.textArray);
      for (const row of result.rows) {
        if (typeof row[column] === "string") row[column] = parse(row[column]);
      }
    });
    return result;
  };

  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (request) => {
      const result = await queryRaw(request);
      originalTypes.get(result.rows)?.forEach((oid, column) => {
        if (oid === OID.char) result.columnTypes[column] = ColumnTypeEnum.Character;
      });
      return result;
    };
    return adapter;
  };
  return bindMigrationAwareSqlAdapterFactory(factory);
}

let loading;

/** The SQL that would bring the database at `url` in line with prisma/schema; "" when it is. */
export async function diffSchema(url) {
  await (loading ??= loadEngine());
  const files = fs
    .readdirSync(SCHEMA_FOLDER)
    .filter((name) => name.endsWith(".prisma"))
    .map((name) => ({
      path: name,
      content: fs.readFileSync(path.join(SCHEMA_FOLDER, name), "utf8"),
    }));
  const pool = new pg.Pool({ connectionString: url }).on("error", () => {});
  try {
    const datamodels = files.map((file) => [file.path, file.content]);
    const engine = await bindings.SchemaEngine.new(
      { datamodels },
      () => {},
      catalogueAdapter(pool),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? "" : stdout;
  } finally {
    await pool.end();
  }
}
