export interface RecordSource {
  name: string;
  fields?: string[];
  records?: RecordSource[];
}
