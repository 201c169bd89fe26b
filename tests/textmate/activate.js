// Usage: node activate.js FOLDER. Runs the extension against mocks, and prints what it does.
const Module = require("module");
const path = require("path");

const folder = process.argv[2];
const manifest = require(path.join(folder, "package.json"));
const [[setting, { default: usual }]] = Object.entries(manifest.contributes.configuration.properties);
const events = [];
const commands = {};
let value = usual;
let onChange;

class LanguageClient {
  constructor(id, name, { command, args }, { documentSelector }) {
    this.words = [documentSelector[0].language, command, ...args];
  }
  async start() {
    if (this.words[1] === "missing") {
      throw new Error("not found");
    }
    events.push(this.words);
  }
  async dispose() {
    events.push("stop");
  }
}

const mocks = {
  "vscode-languageclient/node": { LanguageClient },
  vscode: {
    commands: { registerCommand: (name, action) => (commands[name] = action) },
    window: { showErrorMessage: (message) => events.push(message) },
    workspace: {
      getConfiguration: () => ({ get: (key) => (key === setting ? value : undefined) }),
      onDidChangeConfiguration: (listener) => (onChange = listener),
    },
  },
};
const load = Module._load;
Module._load = (name, ...rest) => mocks[name] ?? load(name, ...rest);

async function main() {
  const extension = require(path.join(folder, manifest.main));
  await extension.activate({ subscriptions: [] });
  for (value of [["missing"], [], ["other"]]) {
    onChange({ affectsConfiguration: (key) => key === setting });
    await new Promise(setImmediate);
  }
  await commands[manifest.contributes.commands[0].command]();
  await extension.deactivate();
  const { wordPattern } = require(path.join(folder, manifest.contributes.languages[0].configuration));
  events.push("é-1? (b)".match(new RegExp(wordPattern.pattern, wordPattern.flags))[0]);
  console.log(JSON.stringify(events));
}

main();
