//! The life of a connection, from `initialize` to `exit`.
//!
//! A change only edits a document's text. The text is parsed when a request needs it, or when no more
//! input is waiting and its diagnostics are due. So a burst of edits is parsed once.

use super::capabilities::{self, Client};
use super::documents::Documents;
use super::failure::{Failure, Outcome, guarded, typed};
use super::framing::{Chunks, Framer};
use super::message::{Incoming, Malformed, Output};
use super::requests::{self, Context};
use super::{Server, diagnostics};
use gen_lsp_types::{
    DidCloseTextDocumentParams, LogMessageNotification, LogMessageParams, MessageType,
    PublishDiagnosticsNotification, PublishDiagnosticsParams,
};
use lsp_server::{ErrorCode, Notification, Request, Response};
use serde_json::Value;
use std::io::{self, Write};
use std::process::ExitCode;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Uninitialized,
    Running,
    ShutDown,
}

struct Connection<'a> {
    server: &'a Server,
    output: Output<'a>,
    phase: Phase,
    client: Client,
    documents: Documents,
}

pub(super) fn serve(
    server: &Server,
    chunks: &Chunks,
    output: &mut dyn Write,
) -> io::Result<ExitCode> {
    let mut connection = Connection {
        server,
        output: Output::new(output),
        phase: Phase::Uninitialized,
        client: Client::default(),
        documents: Documents::default(),
    };
    connection.run(chunks)?;
    Ok(if connection.phase == Phase::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

impl Connection<'_> {
    fn run(&mut self, chunks: &Chunks) -> io::Result<()> {
        let mut framer = Framer::default();
        while let Some(chunk) = self.next_chunk(chunks)? {
            framer.push(&chunk);
            while let Some(frame) = framer.next_frame() {
                match Incoming::of(frame) {
                    Incoming::Notification(it) if it.method == "exit" => return Ok(()),
                    Incoming::Notification(notification) => self.heed(notification)?,
                    Incoming::Request(request) => self.respond(request)?,
                    Incoming::Response => {}
                    Incoming::Malformed(malformed) => self.reject(&malformed)?,
                }
            }
        }
        Ok(())
    }

    /// More input, unless that is closed. Before it waits for any, it publishes what is due.
    fn next_chunk(&mut self, chunks: &Chunks) -> io::Result<Option<Vec<u8>>> {
        if let Ok(waiting) = chunks.try_recv() {
            return waiting.map(Some);
        }
        if self.phase == Phase::Running {
            self.publish_diagnostics()?;
        }
        chunks.recv().ok().transpose()
    }

    fn publish_diagnostics(&mut self) -> io::Result<()> {
        for uri in self.documents.take_changed() {
            let context =
                Context { server: self.server, client: &self.client, documents: &self.documents };
            let (diagnostics, panic) = diagnostics::of_document(&context, &uri);
            if let Some(panic) = panic {
                self.log_error(panic.message)?;
            }
            let version = self.documents.version(&uri);
            let params = PublishDiagnosticsParams { uri, version, diagnostics };
            self.output.notify::<PublishDiagnosticsNotification>(params)?;
        }
        Ok(())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let response = match self.answer(&method, params) {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Failure { code, message }) => {
                if matches!(code, ErrorCode::InternalError) {
                    self.log_error(message.clone())?;
                }
                Response::new_err(id, code as i32, message)
            }
        };
        self.output.send(response)
    }

    fn answer(&mut self, method: &str, params: Value) -> Outcome<Value> {
        let invalid = |message| Err(Failure::new(ErrorCode::InvalidRequest, message));
        match (self.phase, method) {
            (Phase::Uninitialized, "initialize") => {
                self.client = Client::of(&params)?;
                self.phase = Phase::Running;
                requests::to_json(capabilities::offer(self.server, &self.client))
            }
            (Phase::Uninitialized, _) => {
                Err(Failure::new(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::Running, "initialize") => invalid("the server is initialized already"),
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => {
                let Self { server, client, documents, .. } = &*self;
                let context = Context { server, client, documents };
                guarded(&format!("`{method}`"), || requests::answer(&context, method, params))?
            }
            (Phase::ShutDown, _) => invalid("the server has been shut down"),
        }
    }

    fn heed(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let outcome = match method.as_str() {
            _ if self.phase != Phase::Running => Ok(()),
            "textDocument/didOpen" => typed(params).map(|it| self.documents.open(it)),
            "textDocument/didChange" => self.documents.change(&params, self.client.encoding),
            "textDocument/didClose" => typed(params).map(|it: DidCloseTextDocumentParams| {
                self.documents.close(it.text_document.uri);
            }),
            _ => Ok(()),
        };
        // A notification has no response to carry an error.
        outcome.or_else(|failure| self.log_error(format!("`{method}`: {}", failure.message)))
    }

    fn reject(&mut self, malformed: &Malformed) -> io::Result<()> {
        if malformed.was_change {
            self.documents.lose_all();
        }
        self.output.reject(&malformed.id, &malformed.failure)
    }

    fn log_error(&mut self, message: String) -> io::Result<()> {
        let params = LogMessageParams { kind: MessageType::Error, message };
        self.output.notify::<LogMessageNotification>(params)
    }
}
