import { type Comparison, type Measurement, median } from "./measure.js";

/**
 * Runs the two sides in turns and compares the medians of their CPU time, which other load on the machine disturbs
 * least. It is that of all threads, so it includes collecting each side's garbage. A side may be asynchronous.
 */
export async function measureCpu({ subject, baseline, rounds = 41, ...labels }: Comparison): Promise<Measurement> {
  const sides = [subject, baseline].map((run) => ({ run, times: [] as number[] }));
  for (let round = -Math.ceil(rounds / 3); round < rounds; round++) {
    // Whichever side runs second may have to collect the other's garbage.
    for (const { run, times } of round % 2 === 0 ? sides : sides.toReversed()) {
      const start = process.cpuUsage();
      const result = run();
      if (result instanceof Promise) await result;
      const { user, system } = process.cpuUsage(start);
      if (round >= 0) times.push((user + system) / 1000);
    }
  }
  const [subjectMs, baselineMs] = sides.map(({ times }) => median(times)) as [number, number];
  return { ...labels, subjectMs, baselineMs, ratio: subjectMs / baselineMs };
}
