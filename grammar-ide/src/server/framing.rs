//! Cutting the input into frames: a header with a `Content-Length`, an empty line, and a body.
//!
//! The reader of `lsp-server` stops at the first fault, and allocates whatever length it is told.
//! This one passes over what it cannot read, up to the next `Content-Length`.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver};

const LENGTH_FIELD: &[u8] = b"content-length:";
/// A greater length is taken for a mistake. To wait for such a body would swallow all that follows.
const MOST_BODY_BYTES: usize = 256 << 20;
const CHUNK_BYTES: usize = 64 << 10;
const MOST_WAITING_CHUNKS: usize = 256;

pub(super) type Chunks = Receiver<io::Result<Vec<u8>>>;

/// Reads on a thread of its own, so that the server can tell whether more input is waiting.
pub(super) fn read_in_background(mut input: impl Read + Send + 'static) -> io::Result<Chunks> {
    let (sender, chunks) = mpsc::sync_channel(MOST_WAITING_CHUNKS);
    std::thread::Builder::new().spawn(move || {
        let mut buffer = vec![0; CHUNK_BYTES];
        loop {
            let chunk = match input.read(&mut buffer) {
                Ok(0) => return,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                outcome => outcome.map(|length| buffer[..length].to_vec()),
            };
            let has_failed = chunk.is_err();
            if sender.send(chunk).is_err() || has_failed {
                return;
            }
        }
    })?;
    Ok(chunks)
}

pub(super) enum Frame {
    Body(Vec<u8>),
    /// A header without a length that can be used.
    BadHeader,
    /// Text outside any frame, such as the body after a bad header.
    Stray(Vec<u8>),
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    BetweenFrames,
    /// With the length, once a good one has come.
    InHeader(Option<usize>),
    InBody(usize),
}

#[derive(Default)]
pub(super) struct Framer {
    buffer: Vec<u8>,
    /// The bytes of the buffer that have been used.
    used: usize,
    /// The bytes after those that are known to hold no line break.
    searched: usize,
    state: State,
}

impl Framer {
    pub(super) fn push(&mut self, chunk: &[u8]) {
        self.buffer.drain(..self.used);
        self.used = 0;
        self.buffer.extend_from_slice(chunk);
    }

    /// The next frame, if all of it has come.
    pub(super) fn next_frame(&mut self) -> Option<Frame> {
        loop {
            if let State::InBody(length) = self.state {
                let body = self.take(length)?;
                self.state = State::BetweenFrames;
                return Some(Frame::Body(body));
            }
            let line = self.next_line()?;
            if let Some(fault) = self.read_header_line(line.trim_ascii()) {
                return Some(fault);
            }
        }
    }

    fn take(&mut self, length: usize) -> Option<Vec<u8>> {
        let taken = self.buffer[self.used..].get(..length)?.to_vec();
        self.used += length;
        self.searched = 0;
        Some(taken)
    }

    fn next_line(&mut self) -> Option<Vec<u8>> {
        let fresh = &self.buffer[self.used + self.searched..];
        let line_break = fresh.iter().position(|&byte| byte == b'\n');
        self.searched += line_break.map_or(fresh.len(), |index| index + 1);
        // Text without any line break must not fill the memory.
        let is_whole = line_break.is_some() || self.searched > MOST_BODY_BYTES;
        if is_whole { self.take(self.searched) } else { None }
    }

    fn read_header_line(&mut self, line: &[u8]) -> Option<Frame> {
        if line.is_empty() {
            match std::mem::take(&mut self.state) {
                State::InHeader(Some(length)) => self.state = State::InBody(length),
                State::InHeader(None) => return Some(Frame::BadHeader),
                State::BetweenFrames | State::InBody(_) => {}
            }
            return None;
        }
        // No line break ends a body, so one that was not read shares its line with the next header.
        let is_length = |window: &[u8]| window.eq_ignore_ascii_case(LENGTH_FIELD);
        if let Some(start) = line.windows(LENGTH_FIELD.len()).rposition(is_length) {
            self.state = State::InHeader(length(&line[start + LENGTH_FIELD.len()..]));
            return (start > 0).then(|| Frame::Stray(line[..start].to_vec()));
        }
        if let State::BetweenFrames = self.state {
            self.state = State::InHeader(None);
        }
        (!is_field(line)).then(|| Frame::Stray(line.to_vec()))
    }
}

fn length(value: &[u8]) -> Option<usize> {
    let length = str::from_utf8(value.trim_ascii()).ok()?.parse().ok()?;
    (length <= MOST_BODY_BYTES).then_some(length)
}

/// Whether `line` is like `Content-Type: …`.
fn is_field(line: &[u8]) -> bool {
    line.iter().find(|&&byte| !byte.is_ascii_alphanumeric() && byte != b'-') == Some(&b':')
}
