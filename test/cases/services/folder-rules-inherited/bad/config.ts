export interface Folder {
  name: string;
  directives: string[];
  folders: Folder[];
}

export class Config {
  readonly extensions = new Map<string, unknown>();

  fork(): Config {
    const child = new Config();
    for (const [name, value] of this.extensions) child.extensions.set(name, value);
    return child;
  }
}

export interface Configurer {
  configure(config: Config, folder: Folder): void;
}
