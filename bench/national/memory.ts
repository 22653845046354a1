import { readdirSync, readFileSync } from "node:fs";

const KINDS = { web: /\0web\0/, worker: /\0worker\0/, PostgreSQL: /postgres/ };

/** A process may end between being listed and being read. */
function read(file: string): string {
  try {
    return readFileSync(`/proc/${file}`, "utf8");
  } catch {
    return "";
  }
}

/**
 * Watches the processes that this one started, and theirs, through Linux's /proc. The function
 * that it returns stops watching, and gives the highest peak of each kind of process, in MB.
 */
export function watchMemory(): () => Map<string, number> {
  const peaks = new Map<string, number>();
  function look(): void {
    const ours = new Set([process.pid]);
    const all = readdirSync("/proc")
      .filter((name) => /^\d+$/.test(name))
      .map((pid) => ({ pid: Number(pid), status: read(`${pid}/status`) }));
    for (const parent of ours) {
      for (const { pid, status } of all) {
        if (!status.includes(`\nPPid:\t${parent}\n`)) continue;
        ours.add(pid);
        const command = read(`${pid}/cmdline`);
        const [kind] = Object.entries(KINDS).find(([, pattern]) => pattern.test(command)) ?? [];
        const peak = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024;
        if (kind) peaks.set(kind, Math.max(peak, peaks.get(kind) ?? 0));
      }
    }
  }
  // The kernel keeps each peak, so looking often matters only for processes that end.
  const timer = setInterval(look, 2000).unref();
  return () => {
    clearInterval(timer);
    look();
    if (peaks.size < Object.keys(KINDS).length) throw new Error("A process was not found.");
    return peaks;
  };
}
