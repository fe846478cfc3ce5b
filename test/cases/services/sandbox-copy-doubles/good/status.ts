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
    result.limits = { memory: status.limits.memory, devices: make(kind.string, 0, len(status.limits.devices)) };
    for (const device of status.limits.devices) {
      result.limits.devices = append(result.limits.devices, device);
    }
  }
  return result;
}
