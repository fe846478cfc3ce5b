import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import {
  type ApplyWorkspaceEditParams,
  type CodeAction,
  type ConfigurationParams,
  createMessageConnection,
  type Diagnostic,
  type ExecuteCommandParams,
  type FullDocumentDiagnosticReport,
  type TextDocumentEdit,
  type TextEdit,
} from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Project } from "../cli/project.js";

const SERVER = createRequire(import.meta.url).resolve("vscode-langservers-extracted/bin/vscode-eslint-language-server");

/** Those of the Neovim set-up in docs/editors.md. The server needs every one of the top-level keys. */
const SETTINGS = {
  validate: "on",
  run: "onType",
  nodePath: "",
  experimental: { useFlatConfig: false },
  problems: { shortenToSingleLine: false },
  rulesCustomizations: [],
  codeActionOnSave: { mode: "all" },
  codeAction: { disableRuleComment: { enable: true, location: "separateLine" }, showDocumentation: { enable: true } },
};

/** The editor's side of a conversation with the real ESLint language server. */
export class Editor {
  /** The pages that the server has asked to have shown. */
  readonly opened: string[] = [];
  private readonly documents = new Map<string, TextDocument>();
  private readonly server;
  private readonly connection;

  private constructor(private readonly project: Project) {
    this.server = spawn(process.execPath, [SERVER, "--stdio"], {
      cwd: project.root,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    // Fails the requests that are waiting, if the server dies.
    this.connection.onClose(() => this.connection.dispose());
    this.connection.onRequest("workspace/configuration", ({ items }: ConfigurationParams) => items.map(() => SETTINGS));
    this.connection.onRequest("eslint/openDoc", ({ url }: { url: string }) => void this.opened.push(url));
    this.connection.onRequest("client/registerCapability", () => null);
    this.connection.onRequest("workspace/applyEdit", async ({ edit }: ApplyWorkspaceEditParams) => {
      for (const { textDocument, edits } of edit.documentChanges as TextDocumentEdit[]) {
        const { uri } = textDocument;
        await this.replace(uri, TextDocument.applyEdits(this.documents.get(uri)!, edits as TextEdit[]));
      }
      return { applied: true };
    });
    this.connection.listen();
  }

  static async start(project: Project): Promise<Editor> {
    const editor = new Editor(project);
    await editor.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(project.root).href,
      capabilities: { workspace: { configuration: true, applyEdit: true } },
    });
    await editor.connection.sendNotification("initialized", {});
    return editor;
  }

  async open(name: string): Promise<void> {
    const [uri, text] = [this.uriOf(name), this.project.text(name)];
    this.documents.set(uri, TextDocument.create(uri, "typescript", 1, text));
    await this.connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "typescript", version: 1, text },
    });
  }

  text(name: string): string {
    return this.documents.get(this.uriOf(name))!.getText();
  }

  /** Changes the open document, and not the file. */
  type(name: string, text: string): Promise<void> {
    return this.replace(this.uriOf(name), text);
  }

  async diagnostics(name: string): Promise<Diagnostic[]> {
    const report = await this.connection.sendRequest<FullDocumentDiagnosticReport>("textDocument/diagnostic", {
      textDocument: { uri: this.uriOf(name) },
    });
    return report.items;
  }

  actionsFor(name: string, diagnostic: Diagnostic): Promise<CodeAction[]> {
    return this.connection.sendRequest("textDocument/codeAction", {
      textDocument: { uri: this.uriOf(name) },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
  }

  async execute(command: ExecuteCommandParams): Promise<void> {
    await this.connection.sendRequest("workspace/executeCommand", command);
  }

  /** What an editor asks for on save. */
  async fixAll(name: string): Promise<void> {
    const { uri, version } = this.documents.get(this.uriOf(name))!;
    await this.execute({ command: "eslint.applyAllFixes", arguments: [{ uri, version }] });
  }

  async stop(): Promise<void> {
    this.connection.dispose();
    if (this.server.kill()) await once(this.server, "exit");
  }

  private uriOf(name: string): string {
    return pathToFileURL(this.project.path(name)).href;
  }

  private replace(uri: string, text: string): Promise<void> {
    const document = this.documents.get(uri)!;
    const { version } = TextDocument.update(document, [{ text }], document.version + 1);
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ text }],
    });
  }
}
