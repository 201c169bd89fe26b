// A language server that reports its arguments and the language of each file, as a diagnostic.
let pending = Buffer.alloc(0);

function send(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

function answer({ id, method, params }) {
  if (method === "initialize") {
    send({ id, result: { capabilities: { textDocumentSync: 1 } } });
  } else if (method === "textDocument/didOpen") {
    const { uri, languageId } = params.textDocument;
    const start = { line: 0, character: 0 };
    const message = JSON.stringify([languageId, ...process.argv.slice(2)]);
    const diagnostics = [{ range: { start, end: start }, message }];
    send({ method: "textDocument/publishDiagnostics", params: { uri, diagnostics } });
  } else if (method === "exit") {
    process.exit(0);
  } else if (id !== undefined) {
    send({ id, result: null });
  }
}

process.stdin.on("data", (chunk) => {
  pending = Buffer.concat([pending, chunk]);
  for (;;) {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(pending.toString("latin1"));
    const end = header && header[0].length + Number(header[1]);
    if (!header || pending.length < end) {
      return;
    }
    answer(JSON.parse(pending.subarray(header[0].length, end)));
    pending = pending.subarray(end);
  }
});
