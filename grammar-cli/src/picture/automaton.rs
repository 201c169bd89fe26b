//! A small LR automaton, in columns by distance from the start.

use super::svg::{svg, width};
use crate::escape;
use grammar_core::collections::{Id, IdVec};
use grammar_core::lr::{Routes, StateId, Table};
use grammar_core::model::Grammar;

const RADIUS: f64 = 17.0;
const ROW_HEIGHT: usize = 84;

/// All arrows into a state have the same symbol, so it is written once, under the state.
pub(crate) fn automaton(grammar: &Grammar, table: &Table) -> String {
    let routes = Routes::of(grammar, table);
    let label =
        |state| routes.back_from(state).next().map_or("start", |(_, symbol)| grammar.name(symbol));
    let column_width =
        table.rows.ids().map(|state| width(label(state))).max().unwrap_or(0).max(90) + 40;
    let mut heights = Vec::new();
    let place = |state| {
        let column = routes.back_from(state).count();
        heights.resize(heights.len().max(column + 1), 0);
        heights[column] += 1;
        let x = column * column_width + column_width / 2;
        // Every other column sits lower, so that an arrow which skips a column misses its states.
        let y = heights[column] * ROW_HEIGHT - 30 + column % 2 * 24;
        [x as f64, y as f64]
    };
    let places: IdVec<StateId, _> = table.rows.ids().map(place).collect();
    let mut content = "<marker id=\"arrow\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"8\" markerHeight=\"8\" \
        orient=\"auto\"><path d=\"M0 0L8 4L0 8z\"/></marker>".to_owned();
    for (id, row) in table.rows.entries() {
        let [x, y] = places[id];
        let arrows: String = row
            .state
            .transitions()
            .map(|(_, to)| format!("<path class=\"edge\" d=\"{}\"/>", curve([x, y], places[to])))
            .collect();
        let number = id.index();
        let class = if row.conflicts.is_empty() { "" } else { "conflict" };
        content += &format!(
            "<a href=\"#state-{number}\" class=\"{class}\" aria-label=\"State {number}\">{arrows}<circle cx=\"{x}\" cy=\"{y}\" r=\"{RADIUS}\"/>\
             <text x=\"{x}\" y=\"{}\">{number}</text><text class=\"symbol\" x=\"{x}\" y=\"{}\">{}</text></a>",
            y + 4.0,
            y + 32.0,
            escape::html(label(id)),
        );
    }
    svg(
        heights.len() * column_width,
        heights.iter().max().unwrap_or(&0) * ROW_HEIGHT + 40,
        "The LR automaton",
        &content,
    )
}

/// An arrow bends to its left, so that two opposite ones part.
fn curve(from: [f64; 2], to: [f64; 2]) -> String {
    let [[x, y], [to_x, to_y]] = [from, to];
    if from == to {
        return format!("M{} {}c-22 -34 38 -34 16 0", x - 8.0, y - 15.0);
    }
    let bend = [(x + to_x) / 2.0 + (to_y - y) / 6.0, (y + to_y) / 2.0 - (to_x - x) / 8.0];
    let on_rim = |[x, y]: [f64; 2]| {
        let scale = RADIUS / (bend[0] - x).hypot(bend[1] - y);
        format!("{:.0} {:.0}", x + (bend[0] - x) * scale, y + (bend[1] - y) * scale)
    };
    format!("M{}Q{:.0} {:.0} {}", on_rim(from), bend[0], bend[1], on_rim(to))
}
