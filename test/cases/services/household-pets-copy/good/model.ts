import { kind, type Infer } from "eslint-plugin-slicecheck/runtime";

export const Pet = kind.struct({ name: kind.string, rehomed: kind.bool });
export const Household = kind.struct({ surname: kind.string, pets: kind.slice(Pet) });
export type Household = Infer<typeof Household>;
