//! A sign of life during long work.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

/// Tells a terminal that work is going on, once it has taken long enough to wonder.
pub(crate) struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub(crate) fn of(work: &'static str) -> Self {
        Self(std::io::stderr().is_terminal().then(|| {
            let (done, waiting) = channel();
            let ticker = std::thread::spawn(move || {
                let mut seconds = 0;
                while waiting.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout)
                {
                    seconds += 1;
                    _ = write!(std::io::stderr(), "\r{work}… {seconds} s");
                }
                if seconds > 0 {
                    _ = write!(std::io::stderr(), "\r\x1B[K");
                }
            });
            (done, ticker)
        }))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((done, ticker)) = self.0.take() {
            drop(done);
            _ = ticker.join();
        }
    }
}
