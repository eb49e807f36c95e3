//! The report in words.

use super::advice::{Advice, Adviser};
use super::names::Names;
use super::prose::{count, list};
use super::{Conflicts, Example, Group, Reading, Verdict};
use crate::automaton::Item;
use crate::diagnostic::{Diagnostic, Footer};
use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::lean::{Collection, Gather, Order};

/// An error for each group, with its `advice`. The last one ends with the totals.
pub(super) fn diagnostics(grammar: &Grammar, conflicts: &Conflicts, advice: &[Advice]) -> Vec<Diagnostic> {
    let writer = Writer { grammar, names: Names::new(grammar) };
    let groups = conflicts.groups.iter().zip(advice);
    let mut diagnostics: Vec<Diagnostic> = groups.map(|(group, advice)| writer.group(group, advice)).gather();
    if let Some(last) = diagnostics.last_mut() {
        last.footers.add_all(conflicts.totals().map(Footer::Note));
    }
    diagnostics
}

impl Conflicts {
    fn totals(&self) -> Option<String> {
        let shown: usize = self.groups.iter().map(|group| group.clashes.len()).sum();
        let omitted: usize = self.omitted.iter().map(Vec::len).sum();
        let examples = || self.groups.iter().flat_map(|group| &group.examples);
        let (conflicts, causes) = (shown + omitted, self.groups.len() + self.omitted.len());
        let totals = format!("in all, {} with {}", count(conflicts, "conflict"), count(causes, "cause"));
        if omitted > 0 {
            let rest = format!("{} with {}", count(omitted, "more conflict"), count(self.omitted.len(), "cause"));
            Some(format!("{totals}\nnot shown: {rest}; `lalr check --all` shows every one"))
        } else if examples().count() < conflicts {
            (causes > 1).then_some(totals)
        } else {
            let ambiguous = examples().filter(|example| example.verdict == Verdict::Ambiguous).count();
            (conflicts > 1).then(|| format!("{totals}: {ambiguous} proved ambiguous, {} not", conflicts - ambiguous))
        }
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    names: Names<'a>,
}

impl Writer<'_> {
    fn group(&self, group: &Group, advice: &Advice) -> Diagnostic {
        let example = &group.examples[0];
        let mut diagnostic = self.heading(example).note(self.verdict(example));
        diagnostic.footers.add_all(self.drawings(example).into_iter().map(Footer::Note));
        let whys = example.readings.iter().filter_map(|reading| self.why(reading, example.clash.token));
        let mut whys: Vec<String> = whys.gather();
        whys.dedup();
        diagnostic.footers.add_all(whys.into_iter().chain(self.members(group)).map(Footer::Note));
        Adviser { grammar: self.grammar, names: &self.names }.advise(diagnostic, group, advice)
    }

    fn heading(&self, example: &Example) -> Diagnostic {
        let [one, other] = example.readings.each_ref().map(|reading| reading.rule);
        let (token, name, rival) =
            (self.names.token(example.clash.token), self.names.owner(one), self.names.owner(other));
        let (message, label) = match example.clash.rival {
            None if example.clash.token == TerminalId::END => (
                format!("shift/reduce conflict: at {token}, the parser can end `{name}` or stop"),
                "or the input can end after this".to_owned(),
            ),
            None => (
                format!("shift/reduce conflict: before {token}, the parser can end `{name}` or read on"),
                format!("or this can take {token} (shift)"),
            ),
            Some(_) if name == rival => (
                format!("reduce/reduce conflict: before {token}, the parser can end `{name}` in two ways"),
                "and so can this".to_owned(),
            ),
            Some(_) => (
                format!("reduce/reduce conflict: before {token}, the parser can end `{name}` or `{rival}`"),
                "and so can this".to_owned(),
            ),
        };
        let [span, rival_span] = [one, other].map(|rule| self.grammar.rules[rule].span);
        let (diagnostic, ending) = (Diagnostic::error(span, message), format!("this can end before {token}"));
        match (span == rival_span, example.clash.rival) {
            (false, _) => diagnostic.here(format!("{ending} (reduce)")).label(rival_span, label),
            (true, None) => diagnostic.here(format!("{ending} (reduce), or take it (shift)")),
            (true, Some(_)) => diagnostic.here(format!("{ending} in two ways")),
        }
    }

    fn verdict(&self, example: &Example) -> String {
        let [one, other] = example.readings.each_ref().map(|reading| &reading.sentence);
        match example.verdict {
            Verdict::Ambiguous => format!("the grammar is ambiguous: this sentence has two trees\n  {one}"),
            Verdict::SharedPrefix => format!(
                "no ambiguity found, but these sentences need different choices at •, and one token\n\
                 of look-ahead does not tell them apart\n  {one}\n  {other}"
            ),
            Verdict::SeparatePrefixes => format!(
                "no ambiguity found, but these sentences need different choices at •, and the parser\n\
                 no longer knows there how they began\n  {one}\n  {other}"
            ),
        }
    }

    fn drawings(&self, example: &Example) -> Vec<String> {
        let draw = |reading: &Reading, action: String| {
            let lines = reading.sketch.draw().into_iter().map(|line| format!("\n  {line}"));
            format!("if the parser {action} at •{}", String::from_iter(lines))
        };
        let [one, other] = &example.readings;
        let [name, rival] = [one, other].map(|reading| self.names.owner(reading.rule));
        let [rule, rival_rule] = [one, other].map(|reading| &self.grammar.rules[reading.rule]);
        if one.sketch == other.sketch && example.verdict == Verdict::Ambiguous {
            let difference = match rule.span == rival_rule.span {
                true => "its inlined parts can match these symbols in two ways",
                false => "the two alternatives that are underlined match the same symbols",
            };
            return vec![
                draw(one, format!("ends `{name}`")),
                format!("the other tree has the same shape: {difference}"),
            ];
        }
        let second = match example.clash.rival {
            None => "reads on".to_owned(),
            Some(_) if name == rival => format!("ends `{rival}` in the other way"),
            Some(_) => format!("ends `{rival}`"),
        };
        vec![draw(one, format!("ends `{name}`")), draw(other, second)]
    }

    /// The path through `Δ` and `Θ`: a line for each rule on it.
    fn why(&self, reading: &Reading, token: TerminalId) -> Option<String> {
        let (source, steps) = reading.why.split_last()?;
        let (name, token) = (self.names.owner(reading.rule), self.names.token(token));
        let inner = |item: Item| self.names.symbol(self.grammar.rules[item.rule].rhs[item.dot]);
        let alternative = |item: Item| self.names.alternative(item.rule, item.dot);
        // Steps inside one of the user's rules, as between its `#[precedence]` levels, say nothing to the user.
        let is_tail = |item: Item| self.grammar.tail_text(self.grammar.rules[item.rule].rhs[item.dot]).is_some();
        let steps = steps.iter().map(|link| link.item);
        let steps = steps.filter(|&item| inner(item) != self.names.owner(item.rule) && !is_tail(item));
        let mut lines: Vec<String> =
            steps.map(|item| format!("`{}` can end `{}`", inner(item), alternative(item))).gather();
        if lines.len() > 3 {
            let skipped = lines.len() - 2;
            lines.splice(1..=skipped, [format!("and so on, through {}", count(skipped, "more rule"))]);
        }
        let last = inner(source.item);
        let place = match self.grammar.rules[source.item.rule].lhs {
            NonterminalId::ACCEPT => format!("`{last}`, which is an entry point"),
            _ => format!("`{last}` in `{}`", alternative(source.item)),
        };
        Some(match lines.is_empty() {
            true => format!("{token} can follow {place}"),
            false => {
                format!("{token} can follow `{name}`, because\n  {}\n  and it can follow {place}", lines.join("\n  "))
            }
        })
    }

    /// The other conflicts of the group: their tokens, or their examples if each has one.
    fn members(&self, group: &Group) -> Option<String> {
        if group.clashes.len() == 1 {
            return None;
        }
        let heading = format!("{} conflicts have this cause", group.clashes.len());
        if group.examples.len() < group.clashes.len() {
            let mut tokens: Vec<TerminalId> = group.clashes.iter().map(|clash| clash.token).gather();
            tokens.order();
            tokens.dedup();
            let tokens = tokens.into_iter().map(|token| self.names.token(token)).gather();
            return Some(format!("{heading}, before {}", list(tokens)));
        }
        let line = |example: &Example| match (example.verdict, &example.readings) {
            (Verdict::Ambiguous, [one, _]) => format!("\n  ambiguous: {}", one.sentence),
            (_, [one, other]) => format!("\n  undecided: {}\n     versus: {}", one.sentence, other.sentence),
        };
        Some(heading + &String::from_iter(group.examples.iter().map(line)))
    }
}
