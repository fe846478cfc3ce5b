import { spawn } from "node:child_process";
import { once } from "node:events";

const ATTEMPTS = 3;

interface Options {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly limitMs: number;
}

/** Runs a shell line, and gives its output. One that stalls or loses its connection is run again. Other failures throw at once. */
export async function runUnlessStalled(line: string, { cwd, env, limitMs }: Options): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    // In a group of its own, so that what the shell has started ends with it.
    const child = spawn(line, { cwd, env, shell: true, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    let [output, stalled] = ["", false];
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    const timer = setTimeout(() => (stalled = process.kill(-child.pid!, "SIGKILL")), limitMs);
    const [status] = await once(child, "close").finally(() => clearTimeout(timer));
    if (status === 0) return output;
    const mayPass = stalled || /ETIMEDOUT|ECONNRESET|EIDLETIMEOUT|EAI_AGAIN|network timeout/.test(output);
    if (mayPass && attempt < ATTEMPTS) continue;
    throw new Error(`\`${line}\` ${stalled ? `stalled ${attempt} times` : `ended with status ${status}`}:\n${output}`);
  }
}
