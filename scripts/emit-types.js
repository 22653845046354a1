// Writes the declarations of lib/index.ts to dist/types, with imports that Node's resolution can follow.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const OUT = path.resolve("dist/types");
const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");

function withPortableImports(file, text) {
  return text.replace(/(from |import\()"(@\/|\.)([^"]*)"/g, (_match, keyword, start, rest) => {
    const target =
      start === "@/" ? `./${path.relative(path.dirname(file), path.join(OUT, rest))}` : `.${rest}`;
    return `${keyword}"${target.replaceAll(path.sep, "/")}.js"`;
  });
}

const program = ts.createProgram(["lib/index.ts"], {
  ...options,
  pathsBasePath: process.cwd(),
  noEmit: false,
  incremental: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: ".",
  outDir: OUT,
});
const { emitSkipped } = program.emit(undefined, (file, text) => {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, withPortableImports(file, text));
});
if (emitSkipped) throw new Error("The declarations could not be written; run npm run typecheck.");
