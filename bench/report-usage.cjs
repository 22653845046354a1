// Preloaded into measured processes. As a module it would start a loader that they do without.
process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));
