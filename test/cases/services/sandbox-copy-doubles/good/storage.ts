import { copyStatus, type Status } from "./status.js";

export class StatusStorage {
  constructor(private status: Status) {}

  read(): Status {
    return copyStatus(this.status);
  }

  /** Nothing changes if `change` throws. */
  update(change: (status: Status) => Status): void {
    this.status = change(this.read());
  }
}
