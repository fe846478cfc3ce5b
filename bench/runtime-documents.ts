// The two documents of the JSON benchmarks, about 2 MB each, with their shape as each library spells it.
import { type Kind, field, kind } from "eslint-plugin-slicecheck/runtime";
import type { ZodType, z } from "zod";

export interface Document {
  name: string;
  plain: unknown;
  kind: Kind<unknown>;
  jsonSchema: object;
  zodSchema(zod: typeof z): ZodType;
}

const object = (properties: object) => ({ type: "object", properties, required: Object.keys(properties) });
const [integer, number, string, boolean] = ["integer", "number", "string", "boolean"].map((type) => ({ type }));

export const User = kind.struct({
  id: kind.int,
  name: kind.string,
  email: field(kind.string, "email,omitempty"),
  active: kind.bool,
  balance: kind.float64,
  tags: kind.slice(kind.string),
  address: kind.struct({ city: kind.string, zip: kind.int }),
});

export function users(): object[] {
  const cities = ["Lisbon", "Oslo", "Buenos Aires", "Nairobi", "Kraków"];
  return Array.from({ length: 12_000 }, (_, index) => ({
    id: 100_000 + index,
    name: `Customer ${index}`,
    email: `customer.${index}@example.com`,
    active: index % 3 > 0,
    balance: ((index * 7919) % 1_000_000) / 100,
    tags: ["new", "retail", "newsletter"].slice(index % 4),
    address: { city: cities[index % cities.length], zip: 10_000 + ((index * 31) % 90_000) },
  }));
}

export function flatList(): Document {
  const address = object({ city: string, zip: integer });
  const tags = { type: "array", items: string };
  return {
    name: "list",
    plain: users(),
    kind: kind.slice(User),
    jsonSchema: {
      type: "array",
      items: object({ id: integer, name: string, email: string, active: boolean, balance: number, tags, address }),
    },
    zodSchema: (z) =>
      z.array(
        z.object({
          id: z.int(),
          name: z.string(),
          email: z.string(),
          active: z.boolean(),
          balance: z.number(),
          tags: z.array(z.string()),
          address: z.object({ city: z.string(), zip: z.int() }),
        }),
      ),
  };
}

/** Binary, 15 nodes deep, which is 30 levels of JSON. */
export function deepTree(): Document {
  let count = 0;
  function grow(height: number): object {
    const id = count++;
    return {
      id,
      label: `node ${id}`,
      weight: (id % 1000) / 8,
      children: height > 1 ? [grow(height - 1), grow(height - 1)] : [],
    };
  }
  const Node: Kind<unknown> = kind.struct({
    id: kind.int,
    label: kind.string,
    weight: kind.float64,
    children: kind.slice(() => Node),
  });
  const node = { $ref: "#/definitions/node" };
  return {
    name: "tree",
    plain: grow(15),
    kind: Node,
    jsonSchema: {
      definitions: {
        node: object({ id: integer, label: string, weight: number, children: { type: "array", items: node } }),
      },
      ...node,
    },
    zodSchema(z) {
      const schema: ZodType = z.object({
        id: z.int(),
        label: z.string(),
        weight: z.number(),
        children: z.array(z.lazy(() => schema)),
      });
      return schema;
    },
  };
}
