//! Breaking lines, after Wadler, "A prettier printer" (2003): a group stays on its line if it fits there
//! together with what follows up to the next possible break, and else it breaks at all its own gaps.
//!
//! As in Oppen's "Prettyprinting" (1980), the document is a flat list and one pass measures all the
//! groups beforehand, so the time is linear and nothing recurses. Neither paper has comments, which take
//! no room here, or *hugging*: a group may stay on its line though its last item does not.
//!
//! ```text
//! each(list, function(item)
//!     print(item)
//! end)
//! ```

use super::Style;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// Deeper levels are indented no further, so that the output stays linear in the input.
const DEEPEST_LEVEL: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(super) enum Item<'a> {
    Text(&'a str),
    /// Text that does not count against the width.
    Aside(&'a str),
    /// One more line of that, a column further in than the last line began.
    AsideLine(&'a str),
    /// A token that ends its line.
    LineEnd(&'a str),
    /// A line break if the innermost group is broken, and else perhaps a space.
    Soft {
        has_space: bool,
        place: Place,
    },
    /// A line break, unless the line is empty.
    Hard {
        has_blank_line: bool,
        place: Place,
    },
    Open(Group),
    /// The last item of the innermost group begins.
    Hug(Hug),
    Close,
    Indent,
    Dedent,
}

/// Where the text after a line break stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// At the present level.
    Level,
    /// One level further in.
    Continued,
    /// Among the items of the innermost group.
    InGroup,
    /// Beneath the start of that group, as its closing bracket does.
    BeneathGroup,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Group {
    /// Its lines after the first are indented.
    Hanging,
    Flush,
    /// It hangs if it begins in the middle of a line, unless it lies in another such group. So a run
    /// of `let … in` makes no stairs.
    Clauses,
}

/// How much of a group's last item must fit on the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hug {
    /// Its opening bracket.
    Bracket,
    /// All up to its first block, or else all.
    Block,
}

#[derive(Default)]
pub(super) struct Document<'a> {
    pub(super) items: Vec<Item<'a>>,
    /// Whether indentation is syntax, so that [`DEEPEST_LEVEL`] cannot apply.
    pub(super) needs_all_levels: bool,
}

/// The columns that a group needs in order to stay on its line.
const NEVER_FITS: usize = usize::MAX;

/// A line break that is certain.
#[derive(Clone, Copy)]
struct Forced {
    /// The width of all the text before it.
    position: usize,
    /// Whether it lies in a block, with no broken group around that.
    is_in_block: bool,
}

/// A group that is being measured.
struct Measured {
    number: usize,
    start: usize,
    /// The number of blocks around it.
    blocks: usize,
    hug: Option<Hug>,
    /// Where the part ends that must fit, if that is not all.
    hugged_to: Option<usize>,
    first_forced: Option<Forced>,
    is_broken: bool,
}

impl Measured {
    fn meet(&mut self, forced: Forced) {
        self.first_forced.get_or_insert(forced);
        match (self.hug, self.hugged_to) {
            (_, Some(_)) => {}
            (Some(Hug::Block), None) if forced.is_in_block => {
                self.hugged_to = Some(forced.position)
            }
            _ => self.is_broken = true,
        }
    }
}

/// The width of the first line of `text`.
#[inline]
fn width(text: &str) -> usize {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.len();
    }
    text.split(['\n', '\r']).next().unwrap_or_default().width()
}

impl Document<'_> {
    /// The columns that each group needs, in the order in which they open.
    fn measure(&self) -> Vec<usize> {
        let mut needs = Vec::new();
        let mut open = Vec::<Measured>::new();
        // The groups that have closed since the last possible break, each with its start.
        let mut closed = Vec::<(usize, usize)>::new();
        let mut position = 0;
        let mut blocks = 0;
        let end = Item::Hard { has_blank_line: false, place: Place::Level };
        for &item in self.items.iter().chain([&end]) {
            let innermost = open.last_mut();
            let may_break = match (item, innermost) {
                (Item::Text(text), _) => {
                    position += width(text);
                    false
                }
                // A group that hugs keeps its closing bracket on the line, so that must fit too.
                (Item::Soft { place: Place::BeneathGroup, .. }, Some(group)) => group.hug.is_none(),
                (Item::Hard { place: Place::BeneathGroup, .. }, Some(group)) => {
                    group.meet(Forced { position, is_in_block: false });
                    group.is_broken = true;
                    true
                }
                (Item::Hard { .. } | Item::LineEnd(_), Some(group)) => {
                    group.meet(Forced { position, is_in_block: blocks > group.blocks });
                    true
                }
                (Item::Soft { .. } | Item::Hard { .. } | Item::LineEnd(_), _) => true,
                (Item::Hug(hug), Some(group)) => {
                    group.hug = Some(hug);
                    group.hugged_to = (hug == Hug::Bracket).then_some(position + 1);
                    false
                }
                (Item::Open(_), _) => {
                    open.push(Measured {
                        number: needs.len(),
                        start: position,
                        blocks,
                        hug: None,
                        hugged_to: None,
                        first_forced: None,
                        is_broken: false,
                    });
                    needs.push(NEVER_FITS);
                    false
                }
                (Item::Close, _) => {
                    close(&mut open, &mut needs, &mut closed);
                    false
                }
                (Item::Indent, _) => {
                    blocks += 1;
                    false
                }
                (Item::Dedent, _) => {
                    blocks -= 1;
                    false
                }
                (Item::Aside(_) | Item::AsideLine(_) | Item::Hug(_), _) => false,
            };
            if may_break {
                closed.drain(..).for_each(|(number, start)| needs[number] = position - start);
            }
            position += usize::from(matches!(item, Item::Soft { has_space: true, .. }));
        }
        needs
    }

    pub(super) fn print(&self, style: Style, line_break: &str) -> String {
        let mut needs = self.measure().into_iter();
        let deepest = if self.needs_all_levels { usize::MAX } else { DEEPEST_LEVEL };
        let mut page = Page {
            text: String::new(),
            style,
            line_break,
            deepest,
            column: 0,
            indentation: 0..0,
            level: 0,
            empty_line: Some(Place::Level),
            groups: Vec::new(),
        };
        for &item in &self.items {
            match item {
                Item::Text(text) => page.write(text),
                Item::Aside(text) => page.write_aside(text),
                Item::AsideLine(text) => page.write_aside_line(text),
                Item::LineEnd(text) => page.end_line_with(text),
                Item::Soft { place, .. } if page.groups.last().is_some_and(|it| it.is_broken) => {
                    page.break_line(place);
                }
                Item::Soft { has_space, .. } => page.write(if has_space { " " } else { "" }),
                Item::Hard { has_blank_line, place } => {
                    page.break_line(place);
                    page.text += if has_blank_line { line_break } else { "" };
                }
                Item::Open(group) => page.open(group, needs.next().unwrap_or(NEVER_FITS)),
                Item::Close => page.close(),
                Item::Indent => page.level += 1,
                Item::Dedent => page.level -= 1,
                Item::Hug(_) => {}
            }
        }
        page.text
    }
}

fn close(open: &mut Vec<Measured>, needs: &mut [usize], closed: &mut Vec<(usize, usize)>) {
    let Some(group) = open.pop() else { return };
    match group.hugged_to {
        _ if group.is_broken => {}
        Some(end) => needs[group.number] = end - group.start,
        None => closed.push((group.number, group.start)),
    }
    if let (Some(outer), Some(forced)) = (open.last_mut(), group.first_forced) {
        let is_in_block = group.blocks > outer.blocks || (forced.is_in_block && !group.is_broken);
        outer.meet(Forced { is_in_block, ..forced });
    }
}

/// The text so far.
struct Page<'a> {
    text: String,
    style: Style,
    line_break: &'a str,
    deepest: usize,
    column: usize,
    /// Where in the text the indentation of the last line is.
    indentation: Range<usize>,
    level: usize,
    /// If the last line has no text yet, where that will stand. So no line ends in indentation.
    empty_line: Option<Place>,
    groups: Vec<Printed>,
}

/// A group that is being printed.
struct Printed {
    /// The level around it.
    level: usize,
    is_broken: bool,
    /// Whether it hangs, and has had no break of its own yet. So its first item is not indented.
    will_indent: bool,
    has_indented: bool,
    group: Group,
}

impl Page<'_> {
    fn level_at(&self, place: Place) -> usize {
        let level = match place {
            Place::Level | Place::InGroup => self.level,
            Place::Continued => self.level + 1,
            Place::BeneathGroup => self.groups.last().map_or(0, |group| group.level),
        };
        level.min(self.deepest)
    }

    fn open(&mut self, group: Group, need: usize) {
        let indentation = |place| self.level_at(place) * usize::from(self.style.indent);
        let column = self.empty_line.map_or(self.column, indentation);
        let is_broken = need == NEVER_FITS || column + need > self.style.width;
        let is_among_clauses = self.groups.last().is_some_and(|it| it.group == Group::Clauses);
        let will_indent = match group {
            Group::Hanging => true,
            Group::Flush => false,
            Group::Clauses => self.empty_line.is_none() && !is_among_clauses,
        };
        self.groups.push(Printed {
            level: self.level,
            is_broken,
            will_indent,
            has_indented: false,
            group,
        });
    }

    fn close(&mut self) {
        self.level -= usize::from(self.groups.pop().is_some_and(|group| group.has_indented));
    }

    fn indent_group(&mut self) {
        if let Some(group) =
            self.groups.last_mut().filter(|it| it.will_indent && it.level == self.level)
        {
            group.will_indent = false;
            group.has_indented = true;
            self.level += 1;
        }
    }

    fn break_line(&mut self, place: Place) {
        if place == Place::InGroup {
            self.indent_group();
        }
        if self.empty_line.replace(place).is_none() {
            self.text += self.line_break;
        }
    }

    fn end_line_with(&mut self, token: &str) {
        if token.trim_start().is_empty() {
            self.text += token;
        } else {
            self.write(token);
        }
        self.indent_group();
        self.empty_line = Some(Place::Level);
    }

    fn write_aside(&mut self, text: &str) {
        self.write("");
        self.text += text;
    }

    fn write_aside_line(&mut self, text: &str) {
        self.text += self.line_break;
        self.text.extend_from_within(self.indentation.clone());
        self.text.extend([" ", text]);
    }

    #[inline]
    fn write(&mut self, text: &str) {
        if let Some(place) = self.empty_line.take() {
            let level = self.level_at(place);
            self.column = level * usize::from(self.style.indent);
            let (blank, count) =
                if self.style.uses_tabs { ('\t', level) } else { (' ', self.column) };
            self.indentation = self.text.len()..self.text.len() + count;
            self.text.extend(std::iter::repeat_n(blank, count));
        }
        self.text += text;
        match text.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
            Some(last_break) => self.column = width(&text[last_break + 1..]),
            None => self.column += width(text),
        }
    }
}
