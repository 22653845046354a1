// A market of a million applicants spends a third of its time on page faults and address look-ups,
// most of which huge pages spare. glibc asks for them only when told so as a process starts.
const { statSync } = require("node:fs");

/** Below this, starting a second process costs more than it saves. */
const SMALLEST_FILE_BYTES = 30e6;

function isLargeFile(path) {
  try {
    return statSync(path).size >= SMALLEST_FILE_BYTES;
  } catch {
    return false;
  }
}

exports.wantsHugePages = (args) =>
  process.platform === "linux" && !("GLIBC_TUNABLES" in process.env) && args.some(isLargeFile);

/** Runs the same command again as a child, and ends as it does. */
exports.restartWithHugePages = () => {
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const env = { ...process.env, GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" };
  const child = require("node:child_process").spawn(process.execPath, args, {
    env,
    stdio: "inherit",
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 128 + require("node:os").constants.signals[signal];
  });
};
