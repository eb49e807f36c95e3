//! Random rules of each kind.

use super::actions::Returns;
use super::shape::{Edges, Effect, Part, Sequence, Token, Tokens, Type, clash};
use super::symbols::Ending;
use super::{Callee, Maker, START};
use crate::grammar::{Alternative, Binding, Condition, Item, Repeat, Rule, Symbol, Terminal};
use crate::tally::Feature;

/// How deep groups and macros' arguments nest.
const DEPTH: usize = 2;

/// A rule that is being made.
struct Draft {
    rule: Rule,
    returns: Returns,
    value: Type,
    edges: Edges,
    /// This and `expansions` count if it is inlined.
    effect: Effect,
    expansions: usize,
}

impl Draft {
    /// The rule within itself, where new keywords beside it make its edges of no account.
    fn itself(&self) -> Part {
        Part { value: self.value, ..Part::plain(Symbol::Rule(self.rule.name.clone()), Edges::default()) }
    }
}

impl Maker<'_> {
    pub fn rules(&mut self) {
        let count = self.rng.usize(3..=6);
        for position in 0..count {
            let draft = match self.rng.u8(..20) {
                _ if position == 0 => self.ordinary_rule(),
                0..2 => self.tiers(),
                2..6 => self.macro_rule(),
                6 => self.list_macro(),
                7..9 => self.inferred_rule(0),
                9 => self.rule_beyond_lalr(),
                _ => self.ordinary_rule(),
            };
            self.finish(draft);
        }
        if self.chance(12) {
            let mut draft = self.draft(false);
            let mut sequence = Sequence::default();
            self.extend_with_optionals(&mut sequence);
            self.add_distinct(&mut draft, sequence);
            self.finish(draft);
        }
        self.start_rule();
    }

    /// It has an alternative for each rule that nothing else uses.
    fn start_rule(&mut self) {
        let mut draft = self.draft_of(Returns::Value, false);
        draft.rule.name = START.to_owned();
        draft.rule.is_public = true;
        while let Some(position) = self.callees.iter().rposition(|callee| !callee.is_used) {
            let mut part = self.call(position, DEPTH);
            if self.chance(40) {
                let repeat = self.pick(&[Repeat::Any, Repeat::Many]);
                part = self.repeat(part, repeat);
            }
            let mut sequence = Sequence { parts: vec![part] };
            let length = self.rng.usize(..3);
            self.extend(&mut sequence, length, DEPTH, Ending::Action);
            self.add_distinct(&mut draft, sequence);
        }
        self.maybe_recovery(&mut draft, &Sequence::default());
        self.finish(draft);
    }

    fn ordinary_rule(&mut self) -> Draft {
        let is_inline = self.chance(35);
        let mut draft = self.draft(is_inline);
        self.alternatives(&mut draft);
        if !is_inline && self.chance(8) {
            self.note(Feature::SeveralEntryPoints);
            draft.rule.is_public = true;
        }
        draft
    }

    fn alternatives(&mut self, draft: &mut Draft) {
        let mut last = Sequence::default();
        let length = self.rng.usize(1..=3);
        self.extend(&mut last, length, DEPTH, Ending::Action);
        last = self.add_distinct(draft, last);
        for _ in 0..self.rng.usize(..=if draft.rule.is_inline { 1 } else { 3 }) {
            let may_recur = !draft.rule.is_inline && draft.rule.parameters == 0;
            let mut sequence = Sequence::default();
            let length = self.rng.usize(1..=3);
            match self.rng.u8(..10) {
                0 if !draft.edges.is_nullable => {
                    self.maybe_location(&mut sequence, 40);
                    self.add(draft, &sequence);
                }
                1 => {
                    sequence = self.branch_off(draft, &last);
                    self.extend(&mut sequence, length - 1, DEPTH, Ending::Action);
                    self.add(draft, &sequence);
                }
                2 if may_recur => {
                    sequence.parts = vec![draft.itself(), self.continuation(draft)];
                    self.extend(&mut sequence, length - 1, DEPTH, Ending::Action);
                    self.add(draft, &sequence);
                }
                3 if may_recur => {
                    self.extend(&mut sequence, length - 1, DEPTH, Ending::Action);
                    sequence.parts.extend([self.new_keyword(), draft.itself()]);
                    self.add_distinct(draft, sequence);
                }
                4 => {
                    let start = Part::plain(Symbol::Rule(START.to_owned()), Edges::default());
                    sequence.parts = vec![self.new_keyword(), Part { value: Type::Value, ..start }, self.new_keyword()];
                    self.add(draft, &sequence);
                }
                _ => {
                    self.extend(&mut sequence, length, DEPTH, Ending::Action);
                    last = self.add_distinct(draft, sequence);
                }
            }
        }
        self.maybe_recovery(draft, &last);
    }

    /// The start of another alternative, and then a new keyword.
    fn branch_off(&mut self, draft: &mut Draft, other: &Sequence) -> Sequence {
        let mut parts = other.parts[..self.rng.usize(..=other.parts.len())].to_vec();
        parts.push(self.continuation(draft));
        Sequence { parts }
    }

    /// A new keyword that may come where the rule could also end.
    fn continuation(&mut self, draft: &mut Draft) -> Part {
        let keyword = self.new_keyword();
        draft.edges.tail.extend(&keyword.edges.first);
        if draft.edges.is_nullable {
            draft.edges.first.extend(&keyword.edges.first);
        }
        keyword
    }

    fn maybe_recovery(&mut self, draft: &mut Draft, other: &Sequence) {
        if !self.recovers || self.chance(50) {
            return;
        }
        let shares_start = self.chance(40);
        let mut sequence = if shares_start { self.branch_off(draft, other) } else { Sequence::default() };
        self.maybe_location(&mut sequence, 50);
        sequence.parts.push(self.error());
        self.maybe_location(&mut sequence, 50);
        let length = self.rng.usize(..2);
        self.extend(&mut sequence, length, 1, Ending::Action);
        if shares_start {
            self.add(draft, &sequence);
        } else {
            self.add_distinct(draft, sequence);
        }
    }

    fn tiers(&mut self) -> Draft {
        self.note(Feature::Tiers);
        let mut draft = self.draft(false);
        let mut atom = Sequence::default();
        self.extend(&mut atom, 1, 1, Ending::Action);
        if atom.edges().is_nullable {
            atom.parts.push(self.new_keyword());
        }
        self.add(&mut draft, &atom).attributes = "#[precedence(level = \"0\")] ".to_owned();
        self.maybe_recovery(&mut draft, &atom);
        let mut level = 0;
        for _ in 0..self.rng.usize(1..=3) {
            level += self.rng.usize(1..=4);
            // In a form, `e` is the rule and `o` an operator.
            let (form, side) = self.pick(&[
                ("eoe", "left"),
                ("eoe", "left"),
                ("eoe", "right"),
                ("eoe", "none"),
                ("oe", "all"),
                ("eo", "all"),
                ("eoeoe", "right"),
            ]);
            // The second alternative of a level inherits them.
            let mut attributes = format!("#[precedence(level = \"{level}\")] #[assoc(side = \"{side}\")] ");
            for _ in 0..self.rng.usize(1..=2) {
                let mut sequence = Sequence::default();
                for letter in form.chars() {
                    self.maybe_location(&mut sequence, 15);
                    sequence.parts.push(if letter == 'e' { draft.itself() } else { self.continuation(&mut draft) });
                }
                self.maybe_location(&mut sequence, 15);
                self.add(&mut draft, &sequence).attributes = std::mem::take(&mut attributes);
            }
        }
        draft
    }

    fn macro_rule(&mut self) -> Draft {
        let parameters = self.rng.usize(1..=2);
        self.open_macro(parameters);
        if self.chance(25) {
            return self.inferred_rule(parameters);
        }
        let is_inline = self.chance(30);
        let mut draft = self.draft(is_inline);
        draft.rule.parameters = parameters;
        self.alternatives(&mut draft);
        for alternative in &mut draft.rule.alternatives[1..] {
            if self.chance(60) {
                self.note(Feature::Conditions);
                let test = self.pick(&[Condition::Equals, Condition::Differs, Condition::Contains, Condition::Lacks]);
                alternative.condition = Some(test(self.pick(&["a", "b"])));
                draft.rule.has_mode = true;
            }
        }
        draft
    }

    /// A list with separators, whose type names its parameter.
    fn list_macro(&mut self) -> Draft {
        self.open_macro(1);
        self.parameters[0].effect = Effect::None;
        let separator = self.new_keyword();
        let separated = Symbol::Group(vec![
            Item { binding: Binding::Chosen, symbol: Symbol::Parameter(0) },
            Item { binding: Binding::None, symbol: separator.symbol },
        ]);
        let repeated = |pattern: &str, symbol, repeat| Item {
            binding: Binding::Pattern(pattern.to_owned()),
            symbol: Symbol::Repeat(Box::new(symbol), repeat),
        };
        let mut draft = self.draft_of(Returns::Value, false);
        draft.rule.parameters = 1;
        draft.rule.declared_type = Some("Vec<X>".to_owned());
        draft.rule.alternatives.push(Alternative {
            items: vec![
                repeated("mut list", separated, Repeat::Any),
                repeated("last", Symbol::Parameter(0), Repeat::Optional),
            ],
            action: Some("=> { list.extend(last); list }".to_owned()),
            ..Alternative::default()
        });
        let first = Tokens::from([Token::Argument]);
        draft.edges = Edges { tail: &first | &separator.edges.first, first, is_nullable: true };
        Draft { value: Type::Mixed, ..draft }
    }

    fn open_macro(&mut self, parameters: usize) {
        self.note(Feature::Macros);
        let effect = self.pick(&[Effect::Builds, Effect::Logs, Effect::MayFail]);
        let edges = Edges { tail: [Token::Argument].into(), ..Edges::token(Token::Argument) };
        let parameter =
            |position| Part { value: Type::Mixed, effect, ..Part::plain(Symbol::Parameter(position), edges.clone()) };
        self.parameters = (0..parameters).map(parameter).collect();
    }

    /// One alternative, with no type and no action.
    fn inferred_rule(&mut self, parameters: usize) -> Draft {
        let mut sequence = Sequence::default();
        let length = self.rng.usize(1..=3);
        self.extend(&mut sequence, length, DEPTH, Ending::NoAction);
        self.mark_uses(&sequence);
        let choice = self.choose_values(&sequence);
        let is_inline = self.chance(35);
        let draft = self.draft_of(Returns::Value, is_inline);
        let alternatives = vec![Alternative { items: choice.items, ..Alternative::default() }];
        Draft {
            rule: Rule { parameters, declared_type: None, alternatives, ..draft.rule },
            value: choice.value,
            edges: sequence.edges(),
            effect: choice.effect,
            expansions: sequence.expansions(),
            ..draft
        }
    }

    /// Two rules with one sentence, which only the tokens on both sides of it tell apart.
    fn rule_beyond_lalr(&mut self) -> Draft {
        self.note(Feature::SplitStates);
        let mut twins = Vec::new();
        for _ in 0..2 {
            let mut twin = self.draft(false);
            self.add(&mut twin, &Sequence { parts: vec![Part::terminal(Terminal::Number)] });
            twins.push(self.finish(twin));
        }
        let before = [self.new_keyword(), self.new_keyword()];
        let after = [self.new_keyword(), self.new_keyword()];
        let mut draft = self.draft(false);
        for (opener, twin) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let parts = vec![before[opener].clone(), twins[twin].clone(), after[opener ^ twin].clone()];
            self.add(&mut draft, &Sequence { parts });
        }
        draft
    }

    fn draft(&mut self, is_inline: bool) -> Draft {
        let returns = match self.rng.u8(..12) {
            0 | 1 => Returns::Pair,
            2 => Returns::Triple,
            3 => Returns::Unit,
            4..7 => {
                let header = self.grammar.header;
                let needs_bound = !header.bounded_values.is_empty() && self.chance(50);
                if needs_bound {
                    self.note(Feature::ImpliedBounds);
                }
                let (of_type, expression) = self.pick(if needs_bound { header.bounded_values } else { header.values });
                Returns::Generic { of_type, expression }
            }
            _ => Returns::Value,
        };
        self.draft_of(returns, is_inline)
    }

    fn draft_of(&mut self, returns: Returns, is_inline: bool) -> Draft {
        if is_inline {
            self.note(Feature::Inlining);
        }
        // LALRPOP inlines in the order of names, which `@L` and `@R` can show. A tier is a name and then a number.
        let name = format!("{}{}r", self.rng.char('A'..='R'), self.grammar.rules.len());
        let rule = Rule { name, is_inline, declared_type: Some(returns.declared_type()), ..Rule::default() };
        Draft { rule, returns, value: returns.value(), edges: Edges::default(), effect: Effect::Builds, expansions: 0 }
    }

    /// Adds the sequence, behind a new keyword if it could be taken for an earlier alternative.
    fn add_distinct(&mut self, draft: &mut Draft, mut sequence: Sequence) -> Sequence {
        let edges = sequence.edges();
        if clash(&edges.first, &draft.edges.first) || (edges.is_nullable && draft.edges.is_nullable) {
            sequence.parts.insert(0, self.new_keyword());
        }
        self.add(draft, &sequence);
        sequence
    }

    fn add<'a>(&mut self, draft: &'a mut Draft, sequence: &Sequence) -> &'a mut Alternative {
        self.mark_uses(sequence);
        let (alternative, effect) = self.alternative(&draft.rule, draft.returns, sequence);
        draft.edges.add_alternative(&sequence.edges());
        draft.effect = draft.effect.max(effect);
        draft.expansions += sequence.expansions();
        draft.rule.alternatives.push(alternative);
        draft.rule.alternatives.last_mut().expect("one has been added")
    }

    fn mark_uses(&mut self, sequence: &Sequence) {
        let mut symbols: Vec<_> = sequence.parts.iter().map(|part| &part.symbol).collect();
        while let Some(symbol) = symbols.pop() {
            match symbol {
                Symbol::Rule(name) | Symbol::Macro { name, .. } => {
                    if let Some(callee) = self.callees.iter_mut().find(|callee| callee.name == *name) {
                        callee.is_used = true;
                    }
                }
                Symbol::Group(items) => symbols.extend(items.iter().map(|item| &item.symbol)),
                Symbol::Repeat(operand, _) => symbols.push(operand),
                _ => {}
            }
        }
    }

    fn finish(&mut self, draft: Draft) -> Part {
        let mut part = Part { edges: draft.edges.clone(), ..draft.itself() };
        if draft.rule.is_inline {
            part.effect = draft.effect;
            part.expansions = draft.expansions;
        }
        self.callees.push(Callee {
            name: draft.rule.name.clone(),
            part: part.clone(),
            parameters: draft.rule.parameters,
            has_mode: draft.rule.has_mode,
            argument_effect: self.parameters.first().map_or(Effect::None, |parameter| parameter.effect),
            is_used: false,
        });
        self.parameters.clear();
        self.grammar.rules.push(draft.rule);
        part
    }
}
