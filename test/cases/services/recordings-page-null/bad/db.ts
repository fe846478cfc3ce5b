export interface Rows extends Iterable<unknown[]> {
  close(): void;
}

export interface Connection {
  query(sql: string, ...values: unknown[]): Promise<Rows>;
}
