import { clone } from "eslint-plugin-slicecheck/runtime";
import { Resource, parseResource } from "./resource.js";
import { DocumentScanner } from "./scanner.js";

const FORM_FEED = 12;

export function loadBundle(origin: string, bundle: Uint8Array): Map<string, Resource> {
  const resources = new Map<string, Resource>();
  const documents = new DocumentScanner(bundle, FORM_FEED);
  while (documents.scan()) {
    const resource = parseResource(origin, clone(documents.bytes()));
    if (!resource) continue;
    if (resources.has(resource.id)) throw new Error(`${origin} defines ${resource.id} twice`);
    resources.set(resource.id, resource);
  }
  return resources;
}
