import { type Comparison, type Measurement, median } from "./measure.js";

export interface CpuComparison extends Comparison {
  /** Runs in each timed turn. Where one run fills much of the heap, who pays for a collection is otherwise luck. */
  runs?: number;
}

/**
 * Runs the two sides in turns and compares the medians of their CPU time, which other load on the machine disturbs
 * least. It is that of all threads, so it includes collecting each side's garbage. A side may be asynchronous.
 */
export async function measureCpu(comparison: CpuComparison): Promise<Measurement> {
  const { subject, baseline, rounds = 41, runs = 1, ...labels } = comparison;
  const sides = [subject, baseline].map((run) => ({ run, times: [] as number[] }));
  for (let round = -Math.ceil(rounds / 3); round < rounds; round++) {
    // Whichever side runs second may have to collect the other's garbage.
    for (const { run, times } of round % 2 === 0 ? sides : sides.toReversed()) {
      const start = process.cpuUsage();
      for (let count = 0; count < runs; count++) {
        const result = run();
        if (result instanceof Promise) await result;
      }
      const { user, system } = process.cpuUsage(start);
      if (round >= 0) times.push((user + system) / 1000 / runs);
    }
  }
  const [subjectMs, baselineMs] = sides.map(({ times }) => median(times)) as [number, number];
  return { ...labels, subjectMs, baselineMs, ratio: subjectMs / baselineMs };
}
