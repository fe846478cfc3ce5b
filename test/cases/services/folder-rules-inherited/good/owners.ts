import { append, clip, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Config, type Configurer, type Folder } from "./config.js";

interface OwnerRule {
  suffix: string;
  team: string;
}

interface OwnerConfig {
  rules: Slice<OwnerRule>;
}

function ownerConfig(config: Config): OwnerConfig {
  return (config.extensions.get("owners") as OwnerConfig | undefined) ?? { rules: nil() };
}

export class OwnerConfigurer implements Configurer {
  configure(config: Config, folder: Folder): void {
    const inherited = ownerConfig(config);
    const own: OwnerConfig = { rules: clip(inherited.rules) };
    for (const directive of folder.directives) {
      const [verb, suffix, team] = directive.split(" ");
      if (verb !== "owner") continue;
      own.rules = append(own.rules, { suffix, team });
    }
    config.extensions.set("owners", own);
  }
}

export function ownerOf(config: Config, file: string): string {
  const { rules } = ownerConfig(config);
  for (let i = len(rules) - 1; i >= 0; i--) {
    if (file.endsWith(rules.get(i).suffix)) return rules.get(i).team;
  }
  return "nobody";
}
