import { Resource, parseResource } from "./resource.js";
import { DocumentScanner } from "./scanner.js";

const FORM_FEED = 12;

export function loadBundle(origin: string, bundle: Uint8Array): Map<string, Resource> {
  const resources = new Map<string, Resource>();
  const documents = new DocumentScanner(bundle, FORM_FEED);
  while (documents.scan()) { // expect: no-reused-buffer-view|no-append-aliasing
    const resource = parseResource(origin, documents.bytes()); // expect: no-reused-buffer-view|no-append-aliasing
    if (!resource) continue;
    if (resources.has(resource.id)) throw new Error(`${origin} defines ${resource.id} twice`);
    resources.set(resource.id, resource); // expect: no-reused-buffer-view|no-append-aliasing
  }
  return resources;
}
