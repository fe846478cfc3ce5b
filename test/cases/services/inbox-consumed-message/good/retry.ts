export async function eventually(attempts: number, probe: () => string | undefined): Promise<void> {
  let complaint: string | undefined;
  for (let i = 0; i < attempts; i++) {
    complaint = probe();
    if (complaint === undefined) return;
    await new Promise((resolve) => setImmediate(resolve));
  }
  throw new Error(complaint);
}
