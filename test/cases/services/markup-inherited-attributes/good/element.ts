import { append, appendAll, clone, nil } from "eslint-plugin-slicecheck/runtime";

export interface Attribute {
  name: string;
  value: string;
}

export class Tag {
  attributes = nil<Attribute>();
  children = nil<Tag>();

  constructor(
    readonly name: string,
    attributes: Record<string, string> = {},
    ...children: Tag[]
  ) {
    for (const [name, value] of Object.entries(attributes)) this.attributes = append(this.attributes, { name, value });
    this.children = append(this.children, ...children);
  }

  duplicate(): Tag {
    const twin = new Tag(this.name);
    twin.attributes = clone(this.attributes);
    twin.children = this.children.map((child) => child.duplicate());
    return twin;
  }

  removeAttribute(name: string): void {
    for (const [i, attribute] of this.attributes.entries()) {
      if (attribute.name !== name) continue;
      this.attributes = appendAll(this.attributes.slice(0, i), this.attributes.slice(i + 1));
      return;
    }
  }
}
