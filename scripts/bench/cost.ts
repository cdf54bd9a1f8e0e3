export interface Cost {
  seconds: number;
  /** Of this process alone, on all its threads. */
  cpuSeconds: number;
  /** The most resident memory that this process has ever had. */
  peakMegabytes: number;
}

export async function costOf(work: () => Promise<unknown>): Promise<Cost> {
  const [startedAt, cpuBefore] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    seconds: (performance.now() - startedAt) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
  };
}
