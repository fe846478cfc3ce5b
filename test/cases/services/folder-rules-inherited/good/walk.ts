import { Config, type Configurer, type Folder } from "./config.js";

/** The settings of every folder, by its path. */
export function configureTree(root: Folder, configurers: Configurer[]): Map<string, Config> {
  const configs = new Map<string, Config>();
  const visit = (parent: Config, folder: Folder, path: string): void => {
    const config = parent.fork();
    for (const configurer of configurers) configurer.configure(config, folder);
    configs.set(path, config);
    for (const inner of folder.folders) visit(config, inner, `${path}/${inner.name}`);
  };
  visit(new Config(), root, root.name);
  return configs;
}
