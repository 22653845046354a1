// An ESLint rule. It resolves each import, so that relative and dynamic ones are held too.
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "..");

/** The folders of lib. Each may import itself and those before it. */
const LAYERS = [
  "matching",
  "formats",
  "platform",
  "core",
  "market",
  "clearing",
  "outcome",
  "office",
  "edge",
];

const CHECKER = "lib/matching/checker/";
/** All that the checker shares with the solvers: how a market and a result are written down. */
const CHECKER_MAY_IMPORT =
  /^lib\/matching\/(checker\/|(market|market-error|index-market|indexed-market|result|mechanisms)$)/;

const MAY_QUEUE_MAIL = /^lib\/(core\/mail|office\/accounts)\//;

const fromRoot = (file) => path.relative(ROOT, file).replaceAll(path.sep, "/");

function layerOf(file) {
  const [top, folder] = file.split("/");
  return top === "lib" ? LAYERS.indexOf(folder) : -1;
}

function faultOf(file, target) {
  if (target.startsWith("generated/") || file === "lib/index.ts") return undefined;
  if (layerOf(target) < 0) return "lib imports only its layers: it does not know who calls it.";
  if (layerOf(target) > layerOf(file)) {
    return `${LAYERS[layerOf(file)]} comes before ${LAYERS[layerOf(target)]}, so it cannot import it.`;
  }
  if (target === "lib/core/mail/queue-mail" && !MAY_QUEUE_MAIL.test(file)) {
    return "A cycle's mail goes through mailParticipants, which spares those who were not invited.";
  }
  if (file.startsWith(CHECKER) && !CHECKER_MAY_IMPORT.test(target)) {
    return "The checker shares no logic with the solvers.";
  }
  return undefined;
}

export const layers = {
  create(context) {
    const file = fromRoot(context.filename);
    if (layerOf(file) < 0 && file !== "lib/index.ts") {
      const message = `Put this file in a layer of lib: ${LAYERS.join(", ")}.`;
      return { Program: (node) => context.report({ node, message }) };
    }
    function check({ source: node }) {
      if (!/^(@\/|\.)/.test(node?.value ?? "")) return;
      const target = node.value.startsWith("@/")
        ? path.join(ROOT, node.value.slice(2))
        : path.join(path.dirname(context.filename), node.value);
      const message = faultOf(file, fromRoot(target));
      if (message) context.report({ node, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
