// Loaded into the server under measurement, to report its use of memory and CPU outside the protocol.
process.on('message', () => {
  const { user, system } = process.cpuUsage();
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  const megabytes = (bytes) => bytes / 1024 / 1024;
  process.send({
    cpuMs: (user + system) / 1000,
    liveMb: megabytes(heapUsed + external),
    residentMb: megabytes(rss),
    peakMb: process.resourceUsage().maxRSS / 1024,
  });
});
