//! What `grammar-ide` makes of a file, without the protocol.

#[allow(dead_code)]
#[path = "../../examples/lox/syntax.rs"]
mod lox;
#[allow(dead_code)]
#[path = "../../examples/lua/syntax.rs"]
mod lua;

mod completion;
mod fixes;
mod format;
mod marks;
mod names;
mod printer;
mod printer_trees;
mod ranges;
mod rename;
mod robustness;
mod shapes;

use grammar_ide::Analysis;
use grammar_runtime::__private::Reflection;
use grammar_runtime::Syntax;

/// The file `text` without its `‸`, and the offset of that.
fn at_cursor<P: Syntax>(text: &str) -> (Analysis, usize) {
    (Analysis::of::<P>(text.replace('‸', "")), text.find('‸').expect("a cursor"))
}

/// The grammar with this body, run from its tables.
fn reflect(grammar: &str) -> Reflection {
    let errors = grammar_tests::loaded::analyse(grammar).1;
    let tables = grammar_tests::loaded::load(grammar).unwrap_or_else(|| panic!("{errors:#?}"));
    Box::leak(Box::new(tables)).reflection()
}

fn analyse(grammar: &str, text: &str) -> Analysis {
    Analysis::new(reflect(grammar), text.to_owned())
}
