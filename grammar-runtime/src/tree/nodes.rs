//! How the nodes of a lossless tree are stored: 12 bytes each, every one before its children.
//!
//! The tree has no gaps, so a node ends where the next one outside it starts.

use alloc::vec::Vec;
use grammar_tables::lr::LrTable;
use grammar_tables::recovery::RecoveryTable;
use grammar_tables::{Production, Rule, Terminal};

/// What a node is: one of the constants, a terminal, or after those a production. The limits on a
/// grammar leave room for all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Code(u16);

impl Code {
    pub(super) const WHITESPACE: Self = Self(0);
    pub(super) const COMMENT: Self = Self(1);
    /// An invalid token.
    const INVALID: Self = Self(Terminal::INVALID.0 as u16);
    /// Text between tokens that the lexer did not skip.
    pub(super) const UNREAD: Self = Self(u16::MAX - 1);
    /// A node around what recovery dropped.
    pub(super) const ERROR: Self = Self(u16::MAX);

    #[inline(always)]
    pub(super) fn of_token(terminal: Terminal) -> Self {
        Self(terminal.0 as u16)
    }

    /// Whether it is that of text between tokens.
    pub(super) fn is_gap(self) -> bool {
        matches!(self, Self::WHITESPACE | Self::COMMENT | Self::UNREAD)
    }
}

/// What a node is, in terms that hold for every grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Skipped text that is blank.
    Whitespace,
    /// Other skipped text.
    Comment,
    /// Text that does not fit the grammar.
    Error,
    /// A token.
    Token(Terminal),
    /// A rule.
    Rule(Rule),
}

/// The meaning of one grammar's codes.
#[derive(Clone, Copy)]
pub(super) struct Codes {
    pub(super) terminals: usize,
    pub(super) parser: &'static LrTable<'static>,
    pub(super) table: &'static RecoveryTable<'static>,
}

impl Codes {
    /// The code for `production`, unless its `rule` is a helper, which gets no node.
    #[inline(always)]
    pub(super) fn of(self, production: Production, rule: Rule) -> Option<Code> {
        self.table.node(rule)?;
        Some(Code((self.terminals + production.0 as usize) as u16))
    }

    pub(super) fn is_leaf(self, code: Code) -> bool {
        usize::from(code.0) < self.terminals || code == Code::UNREAD
    }

    /// The production of a rule's node.
    #[inline]
    pub(super) fn production(self, code: Code) -> Option<Production> {
        let number = usize::from(code.0).checked_sub(self.terminals)?;
        (code.0 < Code::UNREAD.0).then_some(Production(number as u32))
    }

    #[inline]
    pub(super) fn part(self, code: Code) -> Part {
        match (code, self.production(code)) {
            (_, Some(production)) => Part::Rule(self.parser.rule(production)),
            (Code::WHITESPACE, _) => Part::Whitespace,
            (Code::COMMENT, _) => Part::Comment,
            (Code::INVALID | Code::UNREAD | Code::ERROR, _) => Part::Error,
            _ => Part::Token(Terminal(code.0.into())),
        }
    }

    /// The index into the generated kinds: those of the codes up to the terminals, and then the rules.
    pub(super) fn kind(self, code: Code) -> usize {
        let code = if matches!(code, Code::UNREAD | Code::ERROR) { Code::INVALID } else { code };
        let Some(production) = usize::from(code.0).checked_sub(self.terminals) else {
            return code.0.into();
        };
        let rule = self.parser.rule(Production(production as u32));
        self.table.node(rule).map_or(Code::INVALID.0.into(), |node| self.terminals + node as usize)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Where it starts. While the tree is being built, a branch has here where it ends.
    pub(super) offset: u32,
    pub(super) descendants: u32,
    pub(super) code: Code,
    /// How far back its parent lies, up to [`FAR`], and the bit [`MISSING`].
    pub(super) link: u16,
}

/// Marks a token that recovery made up.
pub(super) const MISSING: u16 = 1 << 15;
/// The distance from which a node's parent is in a list of its own.
const FAR: u16 = MISSING - 1;

#[derive(Clone)]
pub(super) struct Nodes {
    nodes: Vec<Node>,
    /// Each node whose parent is far away, and that parent. They ascend.
    far_parents: Vec<[u32; 2]>,
}

impl Nodes {
    /// Puts `nodes`, each of which comes after its children, in their order.
    ///
    /// A node goes to where its first descendant lay, and one further for each ancestor. The pass runs
    /// backwards, and moves a branch only after its descendants, so it never overwrites what it has yet
    /// to read.
    pub(super) fn of_postorder(mut nodes: Vec<Node>) -> Self {
        let mut far_parents = Vec::new();
        // The ancestors of the node in hand. Each has its new place where its offset is to come.
        let mut ancestors = Vec::<Node>::new();
        // The new place of the innermost, and the old one of its first descendant.
        let mut parent = 0;
        let mut first_in_parent = usize::MAX;
        let all = nodes.as_mut_slice();
        for index in (0..all.len()).rev() {
            let mut node = all[index];
            let first = index - node.descendants as usize;
            let place = first + ancestors.len();
            let distance = place - parent;
            node.link |= if distance < FAR.into() {
                distance as u16
            } else {
                note_far(&mut far_parents, place, parent)
            };
            if first < index {
                ancestors.push(Node { offset: place as u32, ..node });
                parent = place;
                first_in_parent = first;
                continue;
            }
            all[place] = node;
            // All branches that begin with this leaf are now complete.
            while first_in_parent == index
                && let Some(branch) = ancestors.pop()
            {
                all[parent] = Node { offset: node.offset, ..branch };
                let Some(outer) = ancestors.last() else { break };
                parent = outer.offset as usize;
                first_in_parent = parent + 1 - ancestors.len();
            }
        }
        far_parents.sort_unstable();
        nodes.shrink_to_fit();
        Self { nodes, far_parents }
    }

    #[inline]
    pub(super) fn code(&self, index: usize) -> Code {
        self.nodes[index].code
    }

    /// Where the node at `index` starts, if there is one.
    #[inline]
    pub(super) fn start(&self, index: usize) -> Option<usize> {
        Some(self.nodes.get(index)?.offset as usize)
    }

    /// The index after the last descendant of the node at `index`.
    #[inline]
    pub(super) fn after(&self, index: usize) -> usize {
        index + 1 + self.nodes[index].descendants as usize
    }

    #[inline]
    pub(super) fn is_missing(&self, index: usize) -> bool {
        self.nodes[index].link & MISSING != 0
    }

    pub(super) fn parent(&self, index: usize) -> Option<usize> {
        match self.nodes[index].link & !MISSING {
            0 => None,
            FAR => {
                let place = self.far_parents.partition_point(|&[own, _]| (own as usize) < index);
                Some(self.far_parents[place][1] as usize)
            }
            distance => Some(index - usize::from(distance)),
        }
    }
}

#[cold]
fn note_far(far_parents: &mut Vec<[u32; 2]>, child: usize, parent: usize) -> u16 {
    far_parents.push([child as u32, parent as u32]);
    FAR
}
