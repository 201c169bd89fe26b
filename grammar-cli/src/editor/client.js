// Starts the language server. All names come from package.json.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const manifest = require("./package.json");

const language = manifest.contributes.languages[0].id;
const setting = `${language}.server.command`;

let client;
// Each start or stop waits for the one before it, so that two servers never run at once.
let queue = Promise.resolve();

async function start() {
  const words = vscode.workspace.getConfiguration().get(setting);
  if (!Array.isArray(words) || words.length === 0) {
    return;
  }
  const [command, ...args] = words;
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language }));
  // Naming a transport would add `--stdio` to the arguments.
  client = new LanguageClient(language, manifest.displayName, { command, args }, { documentSelector });
  try {
    await client.start();
  } catch (error) {
    client = undefined;
    vscode.window.showErrorMessage(
      `Cannot start ${command}: ${error?.message ?? error}. Check the setting ${setting}.`,
    );
  }
}

async function stop() {
  const running = client;
  client = undefined;
  // A server that has crashed cannot be stopped, and need not be.
  await running?.dispose().catch(() => {});
}

function restart() {
  queue = queue.then(stop).then(start);
  return queue;
}

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand(`${language}.restartServer`, restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(setting)) {
        restart();
      }
    }),
  );
  return restart();
};

exports.deactivate = () => {
  queue = queue.then(stop);
  return queue;
};
