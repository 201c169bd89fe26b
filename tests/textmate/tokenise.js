// Usage: node tokenise.js GRAMMAR TEXTS, where TEXTS is a JSON list.
// Prints a JSON list with a string for each text, which has a letter for each character's kind.
const fs = require("fs");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const LETTERS = [
  ["keyword.operator", "o"],
  ["keyword", "k"],
  ["punctuation", "p"],
  ["string.regexp", "r"],
  ["string", "s"],
  ["constant.numeric", "0"],
  ["comment", "c"],
  ["variable", "n"],
  ["entity", "n"],
];

function letterOf(scopes) {
  const innermost = scopes[scopes.length - 1];
  return LETTERS.find(([prefix]) => innermost.startsWith(prefix))?.[1] ?? " ";
}

function kinds(grammar, text) {
  let stack = textmate.INITIAL;
  let letters = "";
  // As in VS Code, the tokeniser does not see how a line ends.
  for (const [, line, ending] of text.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      letters += letterOf(scopes).repeat([...line.slice(startIndex, endIndex)].length);
    }
    letters += " ".repeat(ending.length);
  }
  return letters;
}

async function main() {
  const [source, texts] = process.argv.slice(2).map((path) => JSON.parse(fs.readFileSync(path)));
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => source,
  });
  const grammar = await registry.loadGrammar(source.scopeName);
  console.log(JSON.stringify(texts.map((text) => kinds(grammar, text))));
}

main();
