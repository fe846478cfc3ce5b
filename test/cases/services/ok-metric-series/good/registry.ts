import { clone, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { LabelBuilder, type Label } from "./labels.js";
import { Samples } from "./window.js";

interface Series {
  labels: Slice<Label>;
  samples: Samples;
}

export class Metrics {
  private readonly series = new Map<string, Series>();
  private readonly builder = new LabelBuilder();
  private readonly base: Slice<Label>;

  constructor(common: Record<string, string>) {
    this.base = clone(this.builder.merge(nil<Label>(), common));
  }

  observe(extra: Record<string, string>, value: number): void {
    const labels = this.builder.merge(this.base, extra);
    const key = labels.map(({ name, value }) => `${name}=${value}`).join();
    let series = this.series.get(key);
    if (!series) {
      series = { labels: clone(labels), samples: new Samples(5) };
      this.series.set(key, series);
    }
    series.samples.observe(value);
  }

  expose(): string[] {
    return [...this.series.values()].map(({ labels, samples }) => {
      const names = labels.map(({ name, value }) => `${name}="${value}"`).join();
      return `{${names}} ${JSON.stringify(samples.oldestFirst())} ${samples.quantiles(0.5, 1).join("/")}`;
    });
  }
}
