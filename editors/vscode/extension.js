// Starts `lalr lsp`, and starts it again when its settings change.

const { execFile } = require("node:child_process");
const { homedir } = require("node:os");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const INSTALL = "`cargo install --path lalr-build --features cli` in lalr's repository";
const PROBE_MILLISECONDS = 10_000;

let client;
/** One for all clients, so that a restart keeps the log. */
let outputChannel;
/** Starts and stops wait for each other, or two quick changes would leave two servers running. */
let queue = Promise.resolve();

function enqueue(work) {
  queue = queue.then(work).catch((error) => complain(`The lalr language server did not start: ${error.message ?? error}`));
  return queue;
}

function complain(message) {
  // Not awaited: a message that nobody closes must not hold up the queue.
  vscode.window.showErrorMessage(message, "Open Settings").then((choice) => {
    if (choice) vscode.commands.executeCommand("workbench.action.openSettings", "lalr.");
  });
}

/** A bare name is left for the `PATH` to resolve. */
function resolveCommand(setting, folder) {
  if (/^~[/\\]/.test(setting)) return path.join(homedir(), setting.slice(2));
  return folder && path.basename(setting) !== setting ? path.resolve(folder, setting) : setting;
}

/** Why the server cannot start, if so. The client would only say that its connection closed, several times. */
function findFault({ command, args, options }) {
  return new Promise((resolve) => {
    // The command reads the flags before `--help`, so this finds the unknown ones too.
    execFile(command, [...args, "--help"], { ...options, timeout: PROBE_MILLISECONDS }, (error, _, stderr) => {
      if (!error) return resolve(undefined);
      if (error.code === "ENOENT") {
        return resolve(`The command \`${command}\` was not found. Install it with ${INSTALL}, or set \`lalr.path\`.`);
      }
      const reason = stderr.trim().split("\n")[0] || error.message;
      resolve(`\`${[command, ...args].join(" ")}\` failed (${reason}). Check \`lalr.path\` and \`lalr.arguments\`, or update lalr.`);
    });
  });
}

async function start() {
  // The server runs Cargo, which a workspace can configure to run any program.
  if (!vscode.workspace.isTrusted) return;
  const settings = vscode.workspace.getConfiguration("lalr");
  const cwd = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file")?.uri.fsPath;
  // With no `transport`, the client uses standard input and output. Naming that one would add a flag `--stdio`.
  const server = {
    command: resolveCommand(settings.get("path") || "lalr", cwd),
    args: ["lsp", ...(settings.get("arguments") ?? [])],
    options: { cwd },
  };
  const fault = await findFault(server);
  if (fault) return complain(fault);
  const documentSelector = ["file", "untitled"].map((scheme) => ({ language: "lalr", scheme }));
  client = new LanguageClient("lalr", "lalr", server, { documentSelector, outputChannel });
  await client.start();
}

async function stop() {
  const stopping = client;
  client = undefined;
  // A client whose server has crashed refuses to stop, and has nothing left to stop.
  await stopping?.dispose().catch(() => {});
}

function restart() {
  return enqueue(() => stop().then(start));
}

function activate(context) {
  outputChannel = vscode.window.createOutputChannel("lalr");
  const isOurs = (change) => ["lalr.path", "lalr.arguments"].some((setting) => change.affectsConfiguration(setting));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("lalr.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => isOurs(change) && restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
  );
  return restart();
}

function deactivate() {
  return enqueue(stop);
}

module.exports = { activate, deactivate };
