// `extension.js` against mocks of the editor and the client. The command that it probes is a real script.

const assert = require("node:assert/strict");
const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { homedir, tmpdir } = require("node:os");
const { delimiter, join } = require("node:path");
const { after, describe, test } = require("node:test");
const manifest = require("../package.json");

const folder = mkdtempSync(join(tmpdir(), "lalr-extension-"));
const command = join(folder, "bin", "lalr");
mkdirSync(join(folder, "bin"));
writeFileSync(command, `#!/bin/sh\ncase "$*" in *--wrong*) echo "error: unexpected argument" >&2; exit 2;; esac\n`, { mode: 0o755 });
process.env.PATH = join(folder, "bin") + delimiter + process.env.PATH;
after(() => rmSync(folder, { recursive: true }));

/** A fresh copy of the extension, whose `require` finds `mocks`. */
function load(mocks) {
  const [file, real] = [require.resolve(join("..", manifest.main)), Module.prototype.require];
  Module.prototype.require = function (name) {
    return mocks[name] ?? real.call(this, name);
  };
  try {
    delete require.cache[file];
    return require(file);
  } finally {
    Module.prototype.require = real;
  }
}

/** Activates the extension, and returns what it did and the means to do more. */
async function open({ settings = {}, isTrusted = true, hasFolder = true, answer, startError } = {}) {
  const editor = { settings, startError, clients: [], errors: [], executed: [], commands: {} };
  const listener = (name) => (callback) => (editor[name] = callback);
  editor.workspace = {
    isTrusted,
    workspaceFolders: hasFolder ? [{ uri: { scheme: "file", fsPath: folder } }] : undefined,
    getConfiguration: (section) => ({
      get: (key) => settings[key] ?? manifest.contributes.configuration.properties[`${section}.${key}`].default,
    }),
    onDidChangeConfiguration: listener("onChange"),
    onDidGrantWorkspaceTrust: listener("onTrust"),
  };
  const vscode = {
    workspace: editor.workspace,
    window: {
      createOutputChannel: (name) => ({ name }),
      showErrorMessage(message) {
        editor.errors.push(message);
        return answer ? Promise.resolve(answer) : new Promise(() => {});
      },
    },
    commands: {
      registerCommand: (name, callback) => (editor.commands[name] = callback),
      executeCommand: (name) => editor.executed.push(name),
    },
  };
  class LanguageClient {
    constructor(_id, _name, server, options) {
      editor.clients.push(Object.assign(this, { server, options, isRunning: false }));
    }
    async start() {
      if (editor.startError) throw editor.startError;
      this.isRunning = true;
    }
    async dispose() {
      if (!this.isRunning) throw new Error("the client is not running");
      this.isRunning = false;
    }
  }
  editor.running = () => editor.clients.map((client) => client.isRunning);
  editor.change = (setting) => editor.onChange({ affectsConfiguration: (asked) => asked === setting });
  editor.extension = load({ vscode, "vscode-languageclient/node": { LanguageClient } });
  await editor.extension.activate({ subscriptions: [] });
  return editor;
}

describe("the extension", { skip: process.platform === "win32" && "its stand-in for the command is a shell script" }, () => {
  test("starts `lalr lsp` with the arguments, and stops it at the end", async () => {
    const editor = await open({ settings: { arguments: ["--features", "a b"] } });
    const [{ server, options }] = editor.clients;
    assert.deepEqual(server, { command: "lalr", args: ["lsp", "--features", "a b"], options: { cwd: folder } });
    assert.deepEqual(options.documentSelector[0], { language: manifest.contributes.languages[0].id, scheme: "file" });
    assert.deepEqual(Object.keys(editor.commands), manifest.contributes.commands.map((each) => each.command));
    assert.deepEqual([editor.running(), editor.errors], [[true], []]);
    await editor.extension.deactivate();
    assert.deepEqual(editor.running(), [false]);
  });

  test("finds a path from the workspace or the home folder, and needs no workspace", async () => {
    assert.equal((await open({ settings: { path: "bin/lalr" } })).clients[0].server.command, command);
    assert.deepEqual((await open({ settings: { path: command }, hasFolder: false })).running(), [true]);
    assert.ok((await open({ settings: { path: "~/no-such-lalr" } })).errors[0].includes(join(homedir(), "no-such-lalr")));
  });

  test("says how to get a missing command, and starts once the setting is mended", async () => {
    const editor = await open({ settings: { path: "no-such-lalr" } });
    assert.match(editor.errors.join(), /`no-such-lalr` was not found.*cargo install.*lalr\.path/);
    assert.deepEqual(editor.running(), []);
    editor.settings.path = command;
    await editor.change("lalr.path");
    assert.deepEqual(editor.running(), [true]);
  });

  test("shows the command's own complaint, with a way to the settings", async () => {
    const editor = await open({ settings: { arguments: ["--wrong"] }, answer: "Open Settings" });
    assert.match(editor.errors.join(), /`lalr lsp --wrong` failed \(error: unexpected argument\)/);
    assert.deepEqual([editor.running(), editor.executed], [[], ["workbench.action.openSettings"]]);
  });

  test("leaves one server after overlapping restarts, and ignores other settings", async () => {
    const editor = await open();
    await Promise.all([editor.commands["lalr.restart"](), editor.change("lalr.arguments"), editor.change("editor.tabSize")]);
    assert.deepEqual(editor.running(), [false, false, true]);
  });

  test("restarts after a start that failed", async () => {
    const editor = await open({ startError: new Error("broken pipe") });
    editor.startError = undefined;
    await editor.commands["lalr.restart"]();
    assert.deepEqual([editor.running(), editor.errors], [[false, true], ["The lalr language server did not start: broken pipe"]]);
  });

  test("runs nothing until the workspace is trusted", async () => {
    const editor = await open({ isTrusted: false });
    await editor.commands["lalr.restart"]();
    assert.deepEqual(editor.running(), []);
    editor.workspace.isTrusted = true;
    await editor.onTrust();
    assert.deepEqual(editor.running(), [true]);
    const { restrictedConfigurations } = manifest.capabilities.untrustedWorkspaces;
    assert.deepEqual(restrictedConfigurations, Object.keys(manifest.contributes.configuration.properties));
  });
});
