import { append, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Limits {
  memory: number;
  devices: Slice<string>;
}

export interface Status {
  state: "created" | "running" | "stopped";
  limits?: Limits;
}

export function copyStatus(status: Status): Status {
  const result: Status = { state: status.state };
  if (status.limits) {
    result.limits = { memory: status.limits.memory, devices: make(kind.string, len(status.limits.devices)) }; // expect: no-make-then-append
    for (const device of status.limits.devices) {
      result.limits.devices = append(result.limits.devices, device); // expect: no-make-then-append
    }
  }
  return result;
}
