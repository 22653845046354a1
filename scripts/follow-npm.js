// A signal sent to npm alone ends the shell between npm and us, and goes no further.
const parent = process.ppid;
const watch = globalThis.setInterval(() => {
  if (process.ppid === parent) return;
  globalThis.clearInterval(watch);
  process.kill(process.pid, "SIGTERM");
}, 250);
watch.unref();
