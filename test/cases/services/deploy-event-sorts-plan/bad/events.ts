import { len, sort, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface DeployEvent {
  describe(): string;
}

export interface Notifier {
  notify(event: DeployEvent): void;
}

export class Started implements DeployEvent {
  constructor(
    private readonly uploads: Slice<string>,
    private readonly removals: Slice<string>,
  ) {}

  describe(): string {
    const parts: string[] = [];
    if (len(this.uploads) > 0) parts.push(`upload ${alphabetical(this.uploads)}`); // expect: no-alias-mutation
    if (len(this.removals) > 0) parts.push(`remove ${alphabetical(this.removals)}`); // expect: no-alias-mutation
    return parts.join("; ");
  }
}

function alphabetical(names: Slice<string>): string {
  sort(names); // expect: no-alias-mutation
  return names.join(", ");
}

export class LogNotifier implements Notifier {
  notify(event: DeployEvent): void {
    console.log(event.describe());
  }
}
