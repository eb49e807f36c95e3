//! The built-in lexer: from patterns to a minimal DFA.
//!
//! The DFA goes into [tables](Scanner::tables), which decide every case. For speed, a second,
//! smaller automaton per mode becomes [direct code](Direct) for the common cases.

mod alphabet;
mod determinize;
mod direct;
mod extras;
mod keywords;
mod minimize;
mod nfa;
mod parts;
mod perfect_hash;
mod probes;
mod ranks;
pub(crate) mod regex;
mod rivals;
mod swallowed;
mod tables;
mod view;

pub use direct::{Accept, Direct, DirectId, DirectState, Move};
pub(crate) use extras::{OwnedDemands, OwnedExtent, OwnedExtras};
pub use keywords::Keyword;
pub use perfect_hash::KeywordTable;

use crate::collections::IdVec;
use crate::diagnostic::{Diagnostic, Limit, Limits, Report};
use crate::grammar::Grammar;
use crate::lean::{Collection, Gather};
use crate::lower::{Flags, LexerRules, Lexicon, ModeId, Pattern, PatternId};
use alphabet::Alphabet;
use determinize::{Dfa, determinize};
use lalr_runtime::generated::LexerTables;
use nfa::{Nfa, Node, Reading, Regex, can_be_empty};
use parts::Parts;
use ranks::Ranks;
use regex_syntax::hir::Hir;
use rivals::TakesBoth;
use tables::{Outcomes, OwnedTables};

/// A lexer's automata.
#[derive(Clone, Debug)]
pub struct Scanner {
    tables: OwnedTables,
    /// What only some lexers have.
    pub(crate) extras: Option<OwnedExtras>,
    /// For each mode, the automaton for direct code, if it is small enough.
    pub direct: IdVec<ModeId, Option<Direct>>,
}

impl Scanner {
    /// Builds the automata, and reports patterns that overlap or lose their text. Gives nothing after an error.
    pub fn new(lexicon: &Lexicon, grammar: &Grammar, limits: &Limits, report: &mut Report) -> Option<Self> {
        Self::with_rules(lexicon, &LexerRules::none(lexicon), (grammar, &|_, _| true), limits, report)
    }

    /// [`new`](Self::new), with all that the grammar says of its lexer, and with what its parser takes.
    pub(crate) fn with_rules(
        lexicon: &Lexicon,
        rules: &LexerRules<'_>,
        (grammar, takes_both): (&Grammar, TakesBoth<'_>),
        limits: &Limits,
        report: &mut Report,
    ) -> Option<Self> {
        let (regexes, are_sound) = regexes(lexicon, rules, limits, report);
        let nfa = Nfa::new(&regexes, lexicon.is_bytes, limits, report).filter(|_| are_sound);
        let is_empty_token =
            |&id: &PatternId| lexicon.patterns[id].terminal.is_some() && can_be_empty(&regexes[id].tree);
        let empty_tokens: Vec<_> = lexicon.patterns.ids().filter(is_empty_token).gather();
        report.extend(empty_tokens.iter().map(|&id| empty_token(&lexicon.patterns[id])));
        let nfa = &nfa?;
        let (alphabet, ranks) = (&Alphabet::new(nfa.sets.values(), lexicon.is_bytes), &Ranks::new(lexicon, rules));
        let outcomes = Outcomes::new(lexicon, rules, ranks, grammar);
        let parts = Parts { nfa, alphabet, lexicon, rules, ranks, outcomes: &outcomes };

        let groups: IdVec<ModeId, _> = lexicon.modes.ids().map(|mode| ranks.groups(lexicon, mode)).gather();
        let roots = roots(&parts, &groups);
        let too_large = |culprit: PatternId| {
            let what = "this pattern makes the lexer's automaton too large";
            limits.exceeded(Limit::LexerStates, lexicon.patterns[culprit].span, what)
        };
        let dfa = determinize(nfa, alphabet, &ranks.of, &roots, limits.get(Limit::LexerStates));
        let dfa: Dfa = report.check(dfa.map_err(too_large))?;
        rivals::check(&dfa, &parts, takes_both, &empty_tokens, report)?;
        report.extend(swallowed::warnings(&dfa, alphabet, lexicon));
        report.extend(unbroken_lines(&parts));

        let has_extras = outcomes.is_own.contains(&true) || !rules.may_end.is_empty() || rules.layout.is_some();
        let extras =
            if has_extras { Some(OwnedExtras::new(&parts, (&dfa, &regexes), &groups, limits, report)?) } else { None };
        let direct = lexicon.modes.ids().map(|mode| Direct::new(&parts, &roots[mode.0 as usize * 2])).gather();
        Some(Self { tables: OwnedTables::new(&dfa, alphabet, outcomes), extras, direct })
    }

    /// The tables, as the runtime's lexer reads them.
    pub fn tables(&self) -> LexerTables<'_, u32> {
        self.tables.view()
    }
}

/// The regex of each pattern, and whether all are sound. One that is not matches nothing.
fn regexes(
    lexicon: &Lexicon,
    rules: &LexerRules<'_>,
    limits: &Limits,
    report: &mut Report,
) -> (IdVec<PatternId, Regex>, bool) {
    let mut are_sound = true;
    let regexes = lexicon.patterns.map(|Pattern { spelling, span, ignores_case, .. }| {
        let flags = Flags { is_bytes: lexicon.is_bytes, ignores_case: *ignores_case };
        let tree = report.check(regex::parse(spelling, *span, &rules.pieces, flags, limits));
        are_sound &= tree.is_some();
        Regex { tree: tree.unwrap_or_else(Hir::fail), span: *span, reading: Reading::Token }
    });
    (regexes, are_sound)
}

/// The patterns of each start, in the order of [`LexerTables::starts`].
fn roots(parts: &Parts<'_>, groups: &IdVec<ModeId, Vec<Vec<PatternId>>>) -> Vec<Vec<PatternId>> {
    let (mut of_modes, mut of_groups) = (Vec::new(), Vec::new());
    for (mode, groups) in groups.entries() {
        let all: Vec<_> = parts.lexicon.patterns.ids().filter(|&id| parts.lexicon.patterns[id].mode == mode).gather();
        let hard: Vec<_> = all.iter().copied().filter(|&id| !parts.ranks.is_conditional(id)).gather();
        of_groups.add_all(groups.iter().map(|group| [&hard[..], group].concat()));
        of_modes.add_all([all, hard]);
    }
    [of_modes, of_groups].concat()
}

fn empty_token(pattern: &Pattern) -> Diagnostic {
    Diagnostic::warning(pattern.span, format!("the token `{}` can be empty", pattern.spelling))
        .note("the lexer never finds an empty token, so a rule that has this one needs some text for it")
        .help("make it match at least one character, and make its use optional with `?`")
}

/// The error for a `layout` that can never see a line break.
fn unbroken_lines(Parts { nfa, lexicon, rules, .. }: &Parts<'_>) -> Option<Diagnostic> {
    let span = rules.layout.as_ref()?.span;
    let breaks = |(low, high): &(u32, u32)| ['\n', '\r'].iter().any(|&c| (*low..=*high).contains(&c.into()));
    let skips_break = |(id, node): (_, &Node)| {
        let (owner, &Node::Unit(set, _)) = (nfa.owner(id), node) else { return false };
        lexicon.patterns[owner].terminal.is_none()
            && !rules.of[owner].joins
            && rules.of[owner].error.is_none()
            && nfa.sets.values()[set].iter().any(breaks)
    };
    let error = Diagnostic::error(span, "no skipped text has a line break, so `layout` would see no lines");
    (!nfa.nodes.entries().any(skips_break)).then(|| error.help(r#"skip them: `match { r"\s+" => { }, _ }`"#))
}
