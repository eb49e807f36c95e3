//! The remedies in words.

use super::edit::Edit;
use super::fix::Remedy;
use super::fork::Site;
use super::names::Names;
use super::prose::{join, list};
use super::{Fix, Group, Verdict};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Associativity, Choice, Grammar, NonterminalId, Origin, Rule, RuleId, Symbol, TerminalId};
use crate::lean::{Collection, Gather, Order, Set};

/// Running text is wrapped here.
const LINE_WIDTH: usize = 90;
/// A longer line of `precedence { }` is cut off.
const MAX_OPERATORS: usize = 60;

/// What to do about one group.
#[doc(hidden)]
pub struct Advice {
    pub remedies: Vec<Remedy>,
    /// Where `#[fork]` would leave the group to be decided at run time. Without any, it would not.
    pub forks: Vec<Site>,
}

pub(super) struct Adviser<'a> {
    pub grammar: &'a Grammar,
    pub names: &'a Names<'a>,
}

impl Adviser<'_> {
    /// Adds a help for each remedy, and then one for a fork, which alone costs time when the parser runs.
    pub fn advise(&self, mut diagnostic: Diagnostic, group: &Group, Advice { remedies, forks }: &Advice) -> Diagnostic {
        for remedy in remedies {
            for edit in &remedy.edits {
                diagnostic = match (&edit.fix, self.grammar.lalr_only) {
                    (Fix::AllowSplitting, Some(span)) => diagnostic.label(span, "this forbids the splitting of states"),
                    (Fix::Associativity(span), _) => diagnostic.label(*span, "this gives no associativity"),
                    _ => diagnostic,
                };
            }
            diagnostic = diagnostic.help(self.remedy(remedy, group));
        }
        if remedies.is_empty() {
            diagnostic = diagnostic.help(match group.examples[0].verdict {
                Verdict::Ambiguous => "change the rules so that only one of the two trees is possible",
                Verdict::SharedPrefix | Verdict::SeparatePrefixes => {
                    "change the rules so that neither has to end before the token that tells them apart"
                }
            });
        }
        if forks.is_empty() { diagnostic } else { diagnostic.help(self.fork(forks, group)) }
    }

    fn fork(&self, sites: &[Site], group: &Group) -> String {
        let (mut spans, mut places) = (Vec::new(), Vec::new());
        for &site in sites {
            match site {
                Site::Alternative(span) => spans.push(span),
                Site::List(list) => {
                    let list = self.names.symbol(Symbol::Nonterminal(list));
                    places.push(format!("an alternative in which `{list}` is written"));
                }
                Site::Tiers(tier) => {
                    let place = format!("any alternative of `{}`", self.definition(tier));
                    if !places.contains(&place) {
                        places.push(place);
                    }
                }
            }
        }
        if !spans.is_empty() {
            places.insert(0, self.alternatives(&spans, group));
        }
        format!(
            "or put `#[fork]` on {}\nthe parser then reads ahead until one choice is left, which is slower",
            join(places)
        )
    }

    fn remedy(&self, Remedy { edits, lost }: &Remedy, group: &Group) -> String {
        let advice = match &edits[..] {
            [only] => self.edit(only, group),
            _ => edits.iter().fold("make both of these changes".to_owned(), |text, edit| {
                text + "\n- " + &self.edit(edit, group).replace('\n', "\n  ")
            }),
        };
        let chooses = edits.iter().any(|edit| !matches!(edit.fix, Fix::Inline(_) | Fix::AllowSplitting));
        match lost {
            Some(tokens) if tokens.is_empty() => advice + "\nthe parser then refuses the empty input",
            Some(tokens) => {
                let words: Vec<&str> = tokens.iter().map(|&token| self.names.symbol(Symbol::Terminal(token))).gather();
                format!("{advice}\nthe parser then refuses this sentence of the grammar\n  {}", words.join(" "))
            }
            None if chooses && group.examples[0].verdict != Verdict::Ambiguous => {
                advice + "\nthe parser may then refuse the sentence that needs the other choice"
            }
            None => advice,
        }
    }

    fn edit(&self, Edit { fix, alternatives }: &Edit, group: &Group) -> String {
        let names = |rules: &[NonterminalId]| {
            let mut names: Vec<String> = rules.iter().map(|&left| format!("`{}`", self.definition(left))).gather();
            names.order();
            names.dedup();
            join(names)
        };
        let alternatives = || self.alternatives(alternatives, group);
        match fix {
            Fix::Precedence { lines, inline } if inline.is_empty() => self.precedence(lines),
            Fix::Precedence { lines, inline } => {
                format!("put `#[inline]` on {}, and {}", names(inline), self.precedence(lines))
            }
            Fix::Associativity(_) => "write `left` instead of `level`".to_owned(),
            Fix::Prefer(Choice::Shift) => format!("to read on, put `#[prefer(shift)]` on {}", alternatives()),
            Fix::Prefer(_) => format!("to end it, put `#[prefer(reduce)]` on {}", alternatives()),
            Fix::Inline(rules) => format!("put `#[inline]` on {}, so that the parser can choose later", names(rules)),
            Fix::AllowSplitting => "remove `#[LALR]`, so that the parser can keep the two apart".to_owned(),
        }
    }

    /// The name by which `left` is defined, and so gets an attribute. A macro has no arguments there.
    fn definition(&self, left: NonterminalId) -> &str {
        self.names.symbol(Symbol::Nonterminal(left)).split('<').next().unwrap_or_default()
    }

    /// The alternatives at `spans`. Of the rules that one has become, a rule that `group` reduces stands for it.
    fn alternatives(&self, spans: &[Span], group: &Group) -> String {
        let (wanted, mut spelled): (Set<Span>, Set<Span>) = (spans.iter().copied().gather(), Set::default());
        let mut rules: Vec<RuleId> = group.clashes.iter().map(|clash| clash.rule).gather();
        rules.order();
        rules.add_all(self.grammar.rules.ids());
        // A list that is a whole alternative has the same span as that.
        rules.retain(|&rule| self.grammar.nonterminals[self.grammar.rules[rule].lhs].origin != Origin::Repetition);
        rules.retain(|&rule| {
            let span = self.grammar.rules[rule].span;
            wanted.contains(&span) && spelled.insert(span)
        });
        rules.order_by_key(|&rule| self.grammar.rules[rule].span);
        let spell = |rule: RuleId| match &self.grammar.rules[rule] {
            Rule { rhs, inlined, .. } if rhs.is_empty() && inlined.is_empty() => {
                format!("the empty alternative of `{}`", self.names.owner(rule))
            }
            Rule { rhs, .. } => format!("`{}`", self.names.alternative(rule, rhs.len())),
        };
        list(rules.into_iter().map(spell).gather())
    }

    fn precedence(&self, lines: &[(Associativity, Vec<TerminalId>)]) -> String {
        let text: Vec<String> = lines.iter().map(|(associativity, tokens)| self.level(*associativity, tokens)).gather();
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
