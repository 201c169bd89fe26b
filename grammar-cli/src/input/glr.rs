//! Reading a Bison file as a GLR grammar.

use super::Input;
use crate::file::Host;
use grammar_core::diagnostic::{Fault, Warning};
use grammar_core::syntax::{Algorithm, Preference};

/// What the reader warns of, and a GLR grammar honours.
const HONOURED: [&str; 3] = ["%glr-parser", "%nondeterministic-parser", "%dprec"];

impl Input {
    /// Makes the parser of a Bison file a GLR one, with a preference for each `%dprec`.
    pub(crate) fn honour_glr(&mut self) {
        let Host::Bison(extras) = &self.file.host else { return };
        let settings = &mut self.grammar.settings;
        settings.algorithm = Some((Algorithm::Glr, self.grammar.origin));
        // Bison counts the forks with these. Here only a tie is a fault.
        settings.expect = None;
        settings.expect_rr = None;
        for alternative in self.grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            if let Some(&number) = extras.dynamic_precedences.get(&alternative.origin) {
                let preference = Preference(number.try_into().unwrap_or(i32::MAX));
                alternative.preference = Some((preference, alternative.origin));
            }
        }
        self.diagnostics.withdraw(|fault| {
            matches!(fault, Fault::Warning(Warning::NotHonoured { feature, .. })
                if HONOURED.contains(&feature.as_str()))
        });
    }
}
