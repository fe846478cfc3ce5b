export interface Release {
  name: string;
  version: string;
}

export interface CorpusPackage extends Release {
  /** Globs for the code as its authors wrote it, or for one build of it: nothing twice, nothing minified. */
  sources: string[];
}

export const specOf = ({ name, version }: Release): string => `${name}@${version}`;

export function releaseOf(spec: string): Release {
  const [, name, version] = /^(.+)@(\d+\.\d+\.\d+\S*)$/.exec(spec) ?? [];
  if (!name || !version) throw new Error(`"${spec}" is not a package with an exact version.`);
  return { name, version };
}

const typeScript = ["src/**/*.ts"];

/** The byte-heavy code that the benchmarks lint. It stays the same, so that their figures can be compared. */
export const corpus: CorpusPackage[] = [
  { name: "@noble/ciphers", version: "0.5.3", sources: typeScript },
  { name: "pbf", version: "5.1.0", sources: ["*.js"] },
  { name: "@msgpack/msgpack", version: "2.7.2", sources: typeScript },
  { name: "@noble/hashes", version: "2.5.0", sources: typeScript },
  { name: "apache-arrow", version: "21.2.0", sources: typeScript },
  { name: "pdf-lib", version: "1.17.1", sources: typeScript },
  { name: "ws", version: "8.23.3", sources: ["*.js", "*.mjs", "lib/**/*.js"] },
];
