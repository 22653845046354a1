// Runs dist/quick.cjs from the bytecode that the build saved, which spares a tenth of a national
// market's time. Another version of Node refuses that bytecode, and compiles the source as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/../dist/quick.cjs`;
const BYTECODE = `${__dirname}/../dist/quick.bytecode`;

const script = new Script(`(function (require) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined,
});

exports.run = () => script.runInThisContext()(require);

/** Saves the functions that have run so far. */
exports.saveBytecode = () => writeFileSync(BYTECODE, script.createCachedData());
