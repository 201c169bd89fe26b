//! From a frame to a message of JSON-RPC, and the writing of messages.

use super::failure::Failure;
use super::framing::Frame;
use gen_lsp_types::{DidChangeTextDocumentNotification, Notification as _};
use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, json};
use std::io::{self, BufWriter, Write};
use std::ops::RangeInclusive;

const HIGH_SURROGATES: RangeInclusive<u16> = 0xD800..=0xDBFF;
const LOW_SURROGATES: RangeInclusive<u16> = 0xDC00..=0xDFFF;
/// What stands for a unit that is no character. It is one unit in every encoding, so no position moves.
const STAND_IN: &str = "?";
const ESCAPED_STAND_IN: &str = r"\u003F";

pub(super) enum Incoming {
    Request(Request),
    Notification(Notification),
    /// The server sends no request, so it awaits none of these.
    Response,
    Malformed(Malformed),
}

pub(super) struct Malformed {
    /// It is null if the message has none that can be read.
    pub(super) id: Value,
    pub(super) failure: Failure,
    /// Whether it seems to have been a change of some document.
    pub(super) was_change: bool,
}

impl Incoming {
    pub(super) fn of(frame: Frame) -> Self {
        match frame {
            Frame::Body(body) => Self::of_body(&body),
            Frame::BadHeader => Self::unreadable(&[], "the header has no valid `Content-Length`"),
            Frame::Stray(text) => Self::unreadable(&text, "there is text outside a message"),
        }
    }

    fn of_body(body: &[u8]) -> Self {
        let parsed = serde_json::from_slice::<Value>(body);
        let value = match parsed.or_else(|_| serde_json::from_str(&as_unicode(body))) {
            Ok(value) => value,
            Err(error) => return Self::unreadable(body, &format!("invalid JSON: {error}")),
        };
        let has = |key| value.get(key).is_some();
        if !has("method") && (has("result") || has("error")) {
            return Self::Response;
        }
        let id = value.get("id").cloned();
        let message = match id {
            Some(_) => serde_json::from_value(value).map(Self::Request),
            None => serde_json::from_value(value).map(Self::Notification),
        };
        message.unwrap_or_else(|error| {
            let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
            let failure = Failure::new(ErrorCode::InvalidRequest, error);
            Self::Malformed(Malformed { id, failure, was_change: mentions_change(body) })
        })
    }

    fn unreadable(text: &[u8], reason: &str) -> Self {
        let failure = Failure::new(ErrorCode::ParseError, reason);
        Self::Malformed(Malformed { id: Value::Null, failure, was_change: mentions_change(text) })
    }
}

fn mentions_change(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    // Some clients escape the slash of a method, and a part of a message may have only the key.
    let method = DidChangeTextDocumentNotification::METHOD;
    text.replace(r"\/", "/").contains(method.as_str()) || text.contains("\"contentChanges\"")
}

/// An editor sends what its buffer has, even a byte of Latin-1 or half of a surrogate pair.
fn as_unicode(body: &[u8]) -> String {
    let mut json = String::new();
    for chunk in body.utf8_chunks() {
        json += chunk.valid();
        json += &STAND_IN.repeat(chunk.invalid().len());
    }
    let escape_length = ESCAPED_STAND_IN.len();
    let mut next = 0;
    while let Some(distance) = json.bytes().skip(next).position(|byte| byte == b'\\') {
        let start = next + distance;
        let end = start + escape_length;
        let is_high = escapes_one_of(&json, start, HIGH_SURROGATES);
        if is_high && escapes_one_of(&json, end, LOW_SURROGATES) {
            next = end + escape_length;
        } else if is_high || escapes_one_of(&json, start, LOW_SURROGATES) {
            json.replace_range(start..end, ESCAPED_STAND_IN);
            next = end;
        } else {
            // The escaped character may be a backslash itself.
            next = start + 2;
        }
    }
    json
}

/// Whether `json` has `\uXXXX` at `start`, for one of `units`.
fn escapes_one_of(json: &str, start: usize, units: RangeInclusive<u16>) -> bool {
    let escape = json.get(start..start + ESCAPED_STAND_IN.len());
    let digits = escape.and_then(|escape| escape.strip_prefix(r"\u"));
    digits.and_then(|it| u16::from_str_radix(it, 16).ok()).is_some_and(|it| units.contains(&it))
}

pub(super) struct Output<'a>(BufWriter<&'a mut dyn Write>);

impl<'a> Output<'a> {
    pub(super) fn new(stream: &'a mut dyn Write) -> Self {
        Self(BufWriter::new(stream))
    }

    pub(super) fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.0)
    }

    pub(super) fn notify<N: gen_lsp_types::Notification>(
        &mut self,
        params: N::Params,
    ) -> io::Result<()> {
        self.send(Notification::new(N::METHOD.as_str().to_owned(), params))
    }

    /// Answers a malformed message. A `Response` of `lsp-server` cannot have the null id.
    pub(super) fn reject(&mut self, id: &Value, failure: &Failure) -> io::Result<()> {
        let error = json!({ "code": failure.code as i32, "message": failure.message });
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        write!(self.0, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        self.0.flush()
    }
}
