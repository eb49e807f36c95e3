//! The report in words.

use super::names::Names;
use super::{Conflicts, Example, Fix, Group, Reading, Verdict};
use crate::automaton::Item;
use crate::collections::Order;
use crate::diagnostic::{Diagnostic, Footer};
use crate::grammar::{Associativity, Choice, Grammar, NonterminalId, Rule, RuleId, Symbol, TerminalId};

/// A longer list ends in "and N more".
const MAX_LISTED: usize = 6;
/// Running text is wrapped here.
const LINE_WIDTH: usize = 90;
/// A longer line of `precedence { }` is cut off.
const MAX_OPERATORS: usize = 60;

impl Conflicts {
    /// An error for each group. The last one ends with the totals.
    pub fn diagnostics(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        if self.groups.is_empty() {
            return Vec::new();
        }
        let writer = Writer { grammar, names: Names::new(grammar) };
        let mut diagnostics: Vec<Diagnostic> = self.groups.iter().map(|group| writer.group(group)).collect();
        if let Some(last) = diagnostics.last_mut() {
            last.footers.extend(self.totals().map(Footer::Note));
        }
        diagnostics
    }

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
    fn group(&self, group: &Group) -> Diagnostic {
        let example = &group.examples[0];
        let mut diagnostic = self.heading(example).note(self.verdict(example));
        diagnostic.footers.extend(self.drawings(example).into_iter().map(Footer::Note));
        let whys = example.readings.iter().filter_map(|reading| self.why(reading, example.clash.token));
        let mut whys: Vec<String> = whys.collect();
        whys.dedup();
        diagnostic.footers.extend(whys.into_iter().chain(self.members(group)).map(Footer::Note));
        for fix in &group.fixes {
            diagnostic = match (fix, self.grammar.lalr_only) {
                (Fix::AllowSplitting, Some(span)) => diagnostic.label(span, "this forbids the splitting of states"),
                (Fix::Associativity(span), _) => diagnostic.label(*span, "this gives no associativity"),
                _ => diagnostic,
            }
            .help(self.fix(fix, group));
        }
        if group.fixes.is_empty() {
            diagnostic = diagnostic.help(match example.verdict {
                Verdict::Ambiguous => "change the rules so that only one of the two trees is possible",
                Verdict::SharedPrefix | Verdict::SeparatePrefixes => {
                    "change the rules so that neither has to end before the token that tells them apart"
                }
            });
        }
        diagnostic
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
            steps.map(|item| format!("`{}` can end `{}`", inner(item), alternative(item))).collect();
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
            let mut tokens: Vec<TerminalId> = group.clashes.iter().map(|clash| clash.token).collect();
            tokens.order();
            tokens.dedup();
            let tokens = tokens.into_iter().map(|token| self.names.token(token)).collect();
            return Some(format!("{heading}, before {}", list(tokens)));
        }
        let line = |example: &Example| match (example.verdict, &example.readings) {
            (Verdict::Ambiguous, [one, _]) => format!("\n  ambiguous: {}", one.sentence),
            (_, [one, other]) => format!("\n  undecided: {}\n     versus: {}", one.sentence, other.sentence),
        };
        Some(heading + &String::from_iter(group.examples.iter().map(line)))
    }

    fn fix(&self, fix: &Fix, group: &Group) -> String {
        let names = |rules: &[NonterminalId]| {
            // The attribute goes on a macro's definition, which has no arguments yet.
            let name = |&left| self.names.symbol(Symbol::Nonterminal(left)).split('<').next().unwrap_or_default();
            let mut names: Vec<String> = rules.iter().map(|left| format!("`{}`", name(left))).collect();
            names.order();
            names.dedup();
            join(names)
        };
        let advice = match fix {
            Fix::Precedence { lines, inline } if inline.is_empty() => self.precedence(lines),
            Fix::Precedence { lines, inline } => {
                format!("put `#[inline]` on {}, and {}", names(inline), self.precedence(lines))
            }
            Fix::Associativity(_) => "write `left` instead of `level`".to_owned(),
            Fix::Prefer(Choice::Shift) => format!("to read on, put `#[prefer(shift)]` on {}", self.alternatives(group)),
            Fix::Prefer(_) => format!("to end it, put `#[prefer(reduce)]` on {}", self.alternatives(group)),
            Fix::Inline(rules) => {
                return format!("put `#[inline]` on {}, so that the parser can choose later", names(rules));
            }
            Fix::AllowSplitting => return "remove `#[LALR]`, so that the parser can keep the two apart".to_owned(),
        };
        match group.examples[0].verdict {
            Verdict::Ambiguous => advice,
            _ => advice + "\nthe parser may then refuse the sentence that needs the other choice",
        }
    }

    /// The alternatives that the conflicts of `group` would reduce.
    fn alternatives(&self, group: &Group) -> String {
        let mut rules: Vec<RuleId> = group.clashes.iter().map(|clash| clash.rule).collect();
        rules.order_by_key(|&rule| (self.grammar.rules[rule].span, rule));
        rules.dedup_by_key(|rule| self.grammar.rules[*rule].span);
        let spell = |rule: RuleId| match &self.grammar.rules[rule] {
            Rule { rhs, inlined, .. } if rhs.is_empty() && inlined.is_empty() => {
                format!("the empty alternative of `{}`", self.names.owner(rule))
            }
            Rule { rhs, .. } => format!("`{}`", self.names.alternative(rule, rhs.len())),
        };
        list(rules.into_iter().map(spell).collect())
    }

    fn precedence(&self, lines: &[(Associativity, Vec<TerminalId>)]) -> String {
        let text: Vec<String> =
            lines.iter().map(|(associativity, tokens)| self.level(*associativity, tokens)).collect();
        let (text, is_first) = (text.join(" "), self.grammar.levels.is_empty());
        let advice = match is_first {
            true => format!("declare how the operators group\n  precedence {{ {text} }}"),
            false => format!("add this at the end of `precedence {{ }}`\n  {text}"),
        };
        match lines {
            [(_, tokens)] if tokens.len() == 1 && is_first => advice,
            _ => advice + "\nthen order the operators: each `left` or `right` binds tighter than the one before",
        }
    }

    fn level(&self, associativity: Associativity, tokens: &[TerminalId]) -> String {
        let mut line = if associativity == Associativity::Left { "left" } else { "right" }.to_owned();
        let mut width = line.len();
        for &token in tokens.iter().take(MAX_OPERATORS) {
            let name = &self.grammar.terminals[token].name;
            width += 1 + name.len();
            if width > LINE_WIDTH {
                line.push_str("\n   ");
                width = name.len();
            }
            line = line + " " + name;
        }
        if tokens.len() > MAX_OPERATORS {
            line += &format!(" /* and {} more */", tokens.len() - MAX_OPERATORS);
        }
        line + ";"
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn list(mut items: Vec<String>) -> String {
    if items.len() > MAX_LISTED {
        let rest = items.split_off(MAX_LISTED - 1);
        items.push(format!("{} more", rest.len()));
    }
    join(items)
}

fn join(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
