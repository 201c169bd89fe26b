//! One long random expression.

use crate::random::Random;

pub fn generate(bytes: usize) -> String {
    let (mut text, mut random) = (String::from("0"), Random(2));
    while text.len() < bytes {
        operator(&mut text, &mut random);
        operand(&mut text, &mut random, 0);
    }
    text
}

fn operator(text: &mut String, random: &mut Random) {
    let space = random.pick(&[" ", " ", " ", ""]);
    text.push_str(if random.below(16) == 0 { "\n" } else { space });
    text.push(random.pick(&['+', '-', '*']));
    text.push_str(space);
}

fn operand(text: &mut String, random: &mut Random, depth: usize) {
    if random.below(12) == 0 {
        text.push('-');
    }
    if depth > 12 || random.below(4) > 0 {
        *text += &random.number(6).to_string();
        return;
    }
    text.push('(');
    operand(text, random, depth + 1);
    for _ in 0..=random.below(3) {
        operator(text, random);
        operand(text, random, depth + 1);
    }
    text.push(')');
}
