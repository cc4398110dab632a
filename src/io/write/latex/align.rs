//! Equations as a paper displays them. TeX breaks no line of an `align`, so that is done here.

use itertools::Itertools;

/// How many letters fit after the = in the narrowest text that the output is made for.
const LETTERS_IN_A_LINE: usize = 40;

/// A heading, equations in an `align` of which the last few are numbered, and a sentence of remarks.
/// The heading is LaTeX's text, and all else its mathematics.
pub fn theorem(heading: &str, equations: &[String], numbered: usize, remarks: &[String]) -> String {
    let plain = |source: &str| source.replace(r"\allowbreak\ ", " ").replace(r"\allowbreak", "");
    let row = |(place, equation): (usize, &String)| {
        let equation = plain(equation);
        let (left, right) = equation.split_once(" = ").expect("it is an equation");
        let tag = if place + numbered < equations.len() { r" \notag" } else { "" };
        format!("{left} &= {}{tag}", broken(right).join(" \\notag \\\\\n  &\\qquad "))
    };
    let rows = equations.iter().enumerate().map(row).join(" \\\\\n");
    let clauses = remarks.iter().flat_map(|remark| remark.split(r";\quad\allowbreak "));
    let clauses = clauses.map(|clause| in_prose(&plain(clause))).join(";\n");
    format!(
        "{{\\raggedright\\noindent\\textbf{{{heading}}}\n\\begin{{align}}\n{rows}\n\\end{{align}}\n\
         Here {clauses}.\\par}}\\medskip\n"
    )
}

/// Mathematics with `\text` in it, as text with mathematics in it, which TeX can break.
fn in_prose(source: &str) -> String {
    let mut parts = source.split(r"\text{");
    let math = |part: &str| format!("${}$", part.trim());
    let first = math(parts.next().unwrap_or_default());
    parts.fold(first, |prose, part| match part.split_once('}').expect("the text ends") {
        (words, "") => prose + words,
        (words, rest) => prose + words + &math(rest),
    })
}

/// Cuts a formula into lines: after a comma or before a sign, and within as few brackets as can be.
fn broken(formula: &str) -> Vec<&str> {
    if width(formula) <= LETTERS_IN_A_LINE {
        return vec![formula];
    }
    let (mut brackets, mut braces, mut places) = (0, 0, Vec::new());
    for (at, sign) in formula.char_indices() {
        brackets += i32::from(sign == '(') - i32::from(sign == ')');
        braces += i32::from(sign == '{') - i32::from(sign == '}');
        let (before, rest) = formula.split_at(at);
        let is_gap = before.ends_with(',') || rest.starts_with(" + ") || rest.starts_with(" - ");
        if is_gap
            && braces == 0
            && (LETTERS_IN_A_LINE / 3..=LETTERS_IN_A_LINE).contains(&width(before))
        {
            places.push((2 * brackets - i32::from(before.ends_with(',')), at));
        }
    }
    match places.into_iter().rev().min_by_key(|&(depth, _)| depth) {
        Some((_, at)) => [vec![&formula[..at]], broken(formula[at..].trim_start())].concat(),
        None => vec![formula],
    }
}

/// About how many letters wide it is. A command counts as one, and a sign with its spaces as two.
fn width(source: &str) -> usize {
    let mut is_command = false;
    let width = |sign: char| {
        let is_in_name = is_command && sign.is_ascii_alphabetic();
        is_command = is_in_name || sign == '\\';
        match sign {
            _ if is_in_name => 0,
            '{' | '}' | '_' | '^' | ' ' => 0,
            '+' | '-' => 2,
            _ => 1,
        }
    };
    source.chars().map(width).sum()
}
