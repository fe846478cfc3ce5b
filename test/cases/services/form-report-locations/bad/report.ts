import { append, appendAll, nil } from "eslint-plugin-slicecheck/runtime";
import { Location } from "./location.js";

interface Remark {
  where: Location;
  message: string;
}

export class Report {
  private remarks = nil<Remark>();

  addIf(where: Location, message: string | undefined): void {
    if (message === undefined) return;
    this.remarks = append(this.remarks, { where, message }); // expect: no-append-aliasing
  }

  merge(other: Report): void {
    this.remarks = appendAll(this.remarks, other.remarks);
  }

  lines(): string[] {
    return this.remarks.toArray().map(({ where, message }) => `${where}: ${message}`);
  }
}
