//! The patterns of the built-in lexer, from the `match` blocks and from the rules.

use super::attributes::{argument, find, word};
use super::suggestion::suggestion;
use super::terminals::Terminals;
use crate::collections::{IdVec, define_id};
use crate::diagnostic::{Diagnostic, Report, Span};
use crate::grammar::TerminalId;
use crate::lean::{Gather, Order};
use crate::syntax::ast::{Match, MatchEntry, Name, Spelling};

define_id! {
    /// A [`Mode`].
    ModeId
}
define_id! {
    /// A [`Pattern`]. Its number is the first field of the tokens that a parse error shows.
    PatternId
}

impl ModeId {
    /// The mode in which the lexer starts.
    pub const DEFAULT: ModeId = ModeId(0);
}

/// A set of patterns that are active together.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name.
    pub name: String,
    /// Its first `match`, or the grammar's header.
    pub span: Span,
}

/// What a match does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// `#[push(mode)]`.
    Push(ModeId),
    /// `#[pop]`.
    Pop,
}

/// One literal or regex.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// Its text. It is never [`Spelling::Bare`].
    pub spelling: Spelling,
    /// Its entry, or its first use in a rule.
    pub span: Span,
    /// The mode in which it is active.
    pub mode: ModeId,
    /// Of two matches of one length, that with the greater priority wins.
    pub priority: usize,
    /// The token that it yields. Without one, the text is skipped.
    pub terminal: Option<TerminalId>,
    /// `#[push]` or `#[pop]`.
    pub change: ModeChange,
    /// `#[ignore_case]`.
    pub ignores_case: bool,
    /// `#[soft]`.
    pub is_soft: bool,
    /// Whether this is the white space that is skipped for want of any skip rule.
    pub is_implicit: bool,
}

/// What the built-in lexer recognises.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// Whether the input is bytes, not text.
    pub is_bytes: bool,
    /// The modes, `default` first.
    pub modes: IdVec<ModeId, Mode>,
    /// The patterns, by mode, then by ascending priority, then by text.
    pub patterns: IdVec<PatternId, Pattern>,
}

/// Where an entry stands.
#[derive(Clone, Copy)]
struct Site {
    mode: ModeId,
    rung: usize,
    /// Whether its whole `match` is marked `#[soft]`.
    is_soft: bool,
}

impl Site {
    const FIRST: Site = Site { mode: ModeId::DEFAULT, rung: 0, is_soft: false };
}

pub(super) struct LexiconBuilder<'a> {
    matches: &'a [Match],
    header: Span,
    is_bytes: bool,
    modes: IdVec<ModeId, Mode>,
    /// The patterns, with the names of their tokens.
    patterns: Vec<(Pattern, Option<Name>)>,
    /// The patterns with `#[error]`, which yield no token and are not skipped either.
    wrong: Vec<Span>,
    /// The place of each `_`.
    rests: Vec<Site>,
    rungs: usize,
}

pub(super) fn mode_name(block: &Match) -> &str {
    argument(&block.attributes, "mode").map_or("default", word)
}

impl<'a> LexiconBuilder<'a> {
    pub fn new(matches: &'a [Match], header: Span, is_bytes: bool, report: &mut Report) -> Self {
        let mut modes: IdVec<ModeId, Mode> = vec![Mode { name: "default".to_owned(), span: header }].into();
        for block in matches {
            if !modes.iter().any(|mode| mode.name == mode_name(block)) {
                modes.push(Mode { name: mode_name(block).to_owned(), span: block.span });
            }
        }
        let rungs = matches.iter().map(|block| block.rungs.len()).fold(1, usize::max);
        let mut builder = Self {
            matches,
            header,
            is_bytes,
            modes,
            patterns: Vec::new(),
            wrong: Vec::new(),
            rests: Vec::new(),
            rungs,
        };
        for block in matches {
            let mode = builder.mode(mode_name(block)).unwrap_or(ModeId::DEFAULT);
            for (rung, contents) in block.rungs.iter().enumerate() {
                let site = Site { mode, rung, is_soft: find(&block.attributes, "soft").is_some() };
                if contents.rest.is_some() && builder.rests.iter().all(|known| known.mode != mode) {
                    builder.rests.push(site);
                }
                for entry in &contents.entries {
                    report.check(builder.add_entry(entry, site));
                }
            }
        }
        if builder.own_default_block().is_none() && builder.rests.iter().all(|known| known.mode != ModeId::DEFAULT) {
            builder.rests.push(Site::FIRST);
        }
        builder
    }

    /// The grammar's own `match` for the default mode. A part's does not take away the implied `_`.
    fn own_default_block(&self) -> Option<&'a Match> {
        let mut blocks = self.matches.iter().filter(|block| !block.rungs.is_empty());
        blocks.find(|block| block.span.file == self.header.file && mode_name(block) == "default")
    }

    fn mode(&self, name: &str) -> Option<ModeId> {
        self.modes.ids().find(|&id| self.modes[id].name == name)
    }

    fn pattern(&self, name: &Name, Site { mode, rung, is_soft }: Site) -> Pattern {
        Pattern {
            spelling: name.spelling.clone(),
            span: name.span,
            mode,
            priority: (self.rungs - rung) * 2 + usize::from(matches!(name.spelling, Spelling::Literal(_))),
            terminal: None,
            change: ModeChange::Stay,
            ignores_case: false,
            is_soft,
            is_implicit: false,
        }
    }

    fn add_entry(&mut self, entry: &MatchEntry, site: Site) -> Result<(), Diagnostic> {
        let has = |name| find(&entry.attributes, name);
        let change = match (argument(&entry.attributes, "push"), has("pop")) {
            (Some(_), Some(pop)) => {
                return Err(Diagnostic::error(pop.span, "an entry cannot both push and pop a mode"));
            }
            (Some(target), None) => ModeChange::Push(self.mode(word(target)).ok_or_else(|| {
                let name = word(target);
                let help = suggestion(name, self.modes.iter().map(|mode| mode.name.as_str()));
                Diagnostic::error(target.span, format!("no lexer mode is called `{name}`"))
                    .help(help.unwrap_or_else(|| format!("define it with `#[mode({name})] match {{ … }}`")))
            })?),
            (None, Some(_)) => ModeChange::Pop,
            (None, None) => ModeChange::Stay,
        };
        let is_soft = has("soft").is_some() || site.is_soft && entry.name.is_some();
        check_combination(entry, is_soft)?;
        if has("error").is_some() {
            self.wrong.push(entry.pattern.span);
        }
        let ignores_case = has("ignore_case").is_some();
        let pattern = Pattern { change, ignores_case, is_soft, ..self.pattern(&entry.pattern, site) };
        self.patterns.push((pattern, entry.name.clone()));
        Ok(())
    }

    /// Adds a token that a rule uses and no entry names.
    pub fn add_unlisted(&mut self, name: &Name) -> Result<(), Diagnostic> {
        if self.rests.is_empty() {
            let error = Diagnostic::error(name.span, format!("no `match` entry yields the token `{}`", name.spelling));
            let block = self.own_default_block().map_or(self.header, |block| block.span);
            return Err(error.label(block, "list it here, or add `_` for all unlisted tokens"));
        }
        for &site in &self.rests {
            self.patterns.push((self.pattern(name, site), Some(name.clone())));
        }
        Ok(())
    }

    /// Numbers the terminals in the order in which LALRPOP lists them in an error.
    pub fn finish(mut self, terminals: &mut Terminals, report: &mut Report) -> Lexicon {
        let in_default = |pattern: &Pattern| pattern.mode == ModeId::DEFAULT;
        let skips = |(pattern, name): &(Pattern, Option<Name>)| name.is_none() && !self.wrong.contains(&pattern.span);
        if !self.patterns.iter().any(|one| in_default(&one.0) && skips(one)) {
            let space = Name { spelling: Spelling::Regex(r"\s+".to_owned()), span: self.header };
            let pattern = Pattern { priority: usize::MAX, is_implicit: true, ..self.pattern(&space, Site::FIRST) };
            self.patterns.push((pattern, None));
        }
        for (id, mode) in self.modes.entries().skip(1) {
            if !self.patterns.iter().any(|(pattern, _)| pattern.change == ModeChange::Push(id)) {
                report.push(Diagnostic::warning(mode.span, format!("no entry pushes the mode `{}`", mode.name)));
            }
        }
        self.patterns
            .order_by(|(a, _), (b, _)| (a.mode, a.priority, &a.spelling).cmp(&(b.mode, b.priority, &b.spelling)));
        let number = |(pattern, name): (Pattern, Option<Name>)| Pattern {
            terminal: name.map(|name| terminals.add(&name)),
            ..pattern
        };
        Lexicon { is_bytes: self.is_bytes, modes: self.modes, patterns: self.patterns.into_iter().map(number).gather() }
    }
}

/// Refuses the attributes that do not go with each other, or with what the entry yields.
fn check_combination(entry: &MatchEntry, is_soft: bool) -> Result<(), Diagnostic> {
    let (has, is_skipped) = (|name| find(&entry.attributes, name), entry.name.is_none());
    if let Some(error) = has("error") {
        let others = ["soft", "fork", "push", "pop", "until", "scan", "join", "label", "placeholder"];
        if let Some(other) =
            others.into_iter().find_map(has).map(|other| other.span).or(entry.guard().map(|guard| guard.span))
        {
            return Err(Diagnostic::error(other, "text that is always wrong cannot have this")
                .label(error.span, "this makes it so"));
        }
    }
    if let Some(placeholder) = has("placeholder") {
        let is_literal =
            matches!(entry.pattern.spelling, Spelling::Literal(_)) && has("until").or(has("scan")).is_none();
        if is_skipped || is_literal {
            let note =
                if is_skipped { "a repair never inserts skipped text" } else { "a repair inserts a literal as it is" };
            return Err(
                Diagnostic::error(placeholder.span, "only a token with many texts has a placeholder").note(note)
            );
        }
    }
    if let Some(soft) = has("soft").filter(|_| is_skipped) {
        return Err(Diagnostic::error(soft.span, "skipped text cannot be soft").note("the parser never takes it"));
    }
    if let Some(guard) = entry.guard().filter(|_| is_skipped) {
        let help = "make it a token, and let a rule pass over it";
        return Err(Diagnostic::error(guard.span, "skipped text cannot have a guard").help(help));
    }
    if let Some(join) = has("join").filter(|_| !is_skipped) {
        let note = "a line break inside a token never ends a line";
        return Err(Diagnostic::error(join.span, "only skipped text can join lines").note(note));
    }
    if let Some(fork) = has("fork").filter(|_| !is_soft) {
        return Err(Diagnostic::error(fork.span, "only a soft token can fork")
            .note("a token that is not soft is taken wherever it is the best match")
            .help("add `#[soft]`, or put `#[fork]` on an alternative"));
    }
    if let Some((until, scan)) = has("until").zip(has("scan")) {
        let error = Diagnostic::error(scan.span, "an entry cannot have both `#[scan]` and `#[until]`");
        return Err(error.label(until.span, "this says where the token ends too"));
    }
    Ok(())
}
