//! The automaton of a token, with its states in a row. An arrow to a later state arches above the
//! row, and one to an earlier state below it, the higher the further it goes.

use super::svg::{svg, width};
use crate::escape;
use crate::working::lexer::TokenAutomaton;

const RADIUS: usize = 17;
/// How far a loop and its label reach above the row.
const LOOP_HEIGHT: usize = 66;
/// How much higher an arch is for each state that it passes.
const RISE: usize = 22;

pub(crate) fn pattern(automaton: &TokenAutomaton) -> String {
    let states = automaton.states.iter().enumerate();
    let arrows: Vec<_> = states
        .flat_map(|(from, state)| state.transitions.iter().map(move |(on, to)| (from, on, *to)))
        .collect();
    let widest = arrows.iter().map(|(_, on, _)| width(on)).max().unwrap_or(0);
    let spacing = widest.max(3 * RADIUS) + 3 * RADIUS;
    let x_of = |state: usize| spacing * state + spacing / 2 + RADIUS;
    let above = |from: usize, to: usize| LOOP_HEIGHT + RISE * to.saturating_sub(from + 1);
    let below = |from: usize, to: usize| RADIUS + RISE * from.saturating_sub(to);
    let y = arrows.iter().map(|&(from, _, to)| above(from, to)).max().unwrap_or(RADIUS) + RISE;
    let bottom = y + arrows.iter().map(|&(from, _, to)| below(from, to)).max().unwrap_or(RADIUS);

    let mut content =
        "<marker id=\"head\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"8\" \
        markerHeight=\"8\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\"/></marker>"
            .to_owned();
    content += &arrow(&format!("M{} {y}h{RADIUS}", x_of(0) - 2 * RADIUS));
    for &(from, on, to) in &arrows {
        let [left, right] = [from, to].map(x_of);
        // The middle of such a curve lies half way to its control point.
        let arch = |rim: usize, peak: usize| {
            let control = 2 * peak as isize - rim as isize;
            format!("M{left} {rim}Q{} {control} {right} {rim}", (left + right) / 2)
        };
        let (path, label_y) = if to == from {
            (format!("M{} {}c-22 -40 38 -40 16 0", left - 8, y - 15), y - 50)
        } else if to == from + 1 {
            (format!("M{} {y}H{}", left + RADIUS, right - RADIUS), y - 6)
        } else if to > from {
            (arch(y - RADIUS, y - above(from, to)), y - above(from, to) - 5)
        } else {
            (arch(y + RADIUS, y + below(from, to)), y + below(from, to) + 14)
        };
        content += &arrow(&path);
        content += &text((left + right) / 2, label_y, on);
    }
    for (number, state) in automaton.states.iter().enumerate() {
        let x = x_of(number);
        for radius in [RADIUS].into_iter().chain(state.accepts.then_some(RADIUS - 4)) {
            content += &format!(
                "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" fill=\"none\" stroke=\"currentColor\"/>"
            );
        }
        content += &text(x, y + 4, &number.to_string());
    }
    svg(spacing * automaton.states.len() + RADIUS, bottom + RISE, "The token's automaton", &content)
}

fn arrow(path: &str) -> String {
    format!("<path d=\"{path}\" fill=\"none\" stroke=\"currentColor\" marker-end=\"url(#head)\"/>")
}

fn text(x: usize, y: usize, label: &str) -> String {
    format!("<text x=\"{x}\" y=\"{y}\">{}</text>", escape::html(label))
}
