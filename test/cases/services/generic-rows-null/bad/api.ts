import { BlocklistUseCase } from "./usecase.js";

export interface Context {
  role: string;
  send(status: number, body: string): void;
}

function present(context: Context, model: object): void {
  context.send(200, JSON.stringify(model)); // expect: no-nil-json
}

export function listBlocklists(useCase: BlocklistUseCase) {
  return async (context: Context): Promise<void> => {
    try {
      const blocklists = await useCase.visibleTo(context.role);
      present(context, { blocklists }); // expect: no-nil-json
    } catch (error) {
      context.send(403, (error as Error).message);
    }
  };
}
