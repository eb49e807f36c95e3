//! Random bindings and actions for a sequence.

use super::Maker;
use super::shape::{Effect, Part, Sequence, Type};
use crate::grammar::{ActionFacts, Alternative, Binding, Item, Rule, Symbol};
use crate::tally::Feature;

/// `Debug` ends at tuples of this length.
const LONGEST_TUPLE: usize = 12;

/// What the actions of a rule return.
#[derive(Clone, Copy, PartialEq)]
pub enum Returns {
    Value,
    Pair,
    Triple,
    Unit,
    /// A `Value`, and one of the header's values.
    Generic {
        of_type: &'static str,
        expression: &'static str,
    },
}

impl Returns {
    pub fn declared_type(self) -> String {
        match self {
            Returns::Value => "Value".to_owned(),
            Returns::Pair => "(Value, Value)".to_owned(),
            Returns::Triple => "(Value, (Value, Value))".to_owned(),
            Returns::Unit => "()".to_owned(),
            Returns::Generic { of_type, .. } => format!("(Value, {of_type})"),
        }
    }

    pub fn value(self) -> Type {
        match self {
            Returns::Value => Type::Value,
            Returns::Pair => Type::Pair,
            Returns::Triple => Type::Triple,
            Returns::Unit => Type::Plain,
            Returns::Generic { .. } => Type::Mixed,
        }
    }

    /// Ends an expression of type [`probe::Action`].
    fn finish(self, action: &str) -> String {
        match self {
            Returns::Value => format!("{action}.value()"),
            Returns::Pair => format!("{action}.pair()"),
            Returns::Triple => format!("{action}.triple()"),
            Returns::Unit => format!("{action}.unit()"),
            Returns::Generic { expression, .. } => format!("({action}.value(), {expression})"),
        }
    }
}

/// A sequence with no action.
pub struct Choice {
    pub items: Vec<Item>,
    pub value: Type,
    /// Its effect, if it is inlined.
    pub effect: Effect,
}

impl Maker<'_> {
    /// Marks some symbols with `<…>`, or none.
    pub fn choose_values(&mut self, sequence: &Sequence) -> Choice {
        let mut chosen = Vec::new();
        for part in &sequence.parts {
            chosen.push(if part.value == Type::Plain {
                self.chance(30)
            } else {
                !self.may_drop_silently || self.chance(60)
            });
        }
        self.choice(sequence, &chosen)
    }

    pub fn choice(&mut self, sequence: &Sequence, chosen: &[bool]) -> Choice {
        self.note_failures(sequence);
        let takes_all = !chosen.contains(&true);
        let mut effect = sequence.effect().max(Effect::Builds);
        let mut types = Vec::new();
        let mut items = Vec::new();
        for (part, &is_chosen) in sequence.parts.iter().zip(chosen) {
            if is_chosen || takes_all {
                types.push(part.value);
            } else if part.value != Type::Plain {
                self.grammar.facts.drops_silently = true;
                effect = effect.max(Effect::Logs);
            }
            items.push(item(part, if is_chosen { Binding::Chosen } else { Binding::None }));
        }
        let value = match types[..] {
            [only] => only,
            [Type::Value, Type::Value] => Type::Pair,
            [Type::Value, Type::Pair] => Type::Triple,
            _ => Type::holding(&types),
        };
        Choice { items, value, effect }
    }

    /// The next alternative of `rule`, and its effect if it is inlined.
    pub fn alternative(&mut self, rule: &Rule, returns: Returns, sequence: &Sequence) -> (Alternative, Effect) {
        if let Some(Choice { items, effect, .. }) = self.without_action(returns, sequence) {
            return (Alternative { items, ..Alternative::default() }, effect);
        }
        self.note_failures(sequence);
        let label = format!("{}.{}", rule.name, rule.alternatives.len());
        let uses_names = sequence.parts.len() > LONGEST_TUPLE || sequence.parts.is_empty() || self.chance(75);
        let (items, calls) = if uses_names { self.named(sequence) } else { self.unnamed(sequence) };
        let mut code = format!("act({label:?}){calls}");
        // A change must not let values show the order of inlined actions, or which actions ran before a recovery.
        let may_change = !rule.is_inline && !self.recovers;
        if let Some(change) = self.grammar.header.change.filter(|_| may_change && self.chance(50)) {
            code += &format!(".see(&{change})");
        }
        let (action, effect) = if self.chance(15) {
            self.note(Feature::FallibleActions);
            let error = if rule.is_inline { "INLINED_FAILURE".to_owned() } else { format!("{label:?}") };
            (format!("=>? Ok({})", returns.finish(&format!("{code}.check({error})?"))), Effect::MayFail)
        } else {
            (format!("=> {}", returns.finish(&code)), sequence.effect().max(Effect::Logs))
        };
        let facts = ActionFacts {
            is_inlined: rule.is_inline,
            follows_several_inlined: sequence.count(Effect::Logs) > 1,
            recovers: sequence.recovers(),
        };
        self.grammar.facts.actions.insert(label, facts);
        (Alternative { items, action: Some(action), ..Alternative::default() }, effect)
    }

    /// Sometimes an alternative hands on a value of the rule's type, or is `()` by that type.
    fn without_action(&mut self, returns: Returns, sequence: &Sequence) -> Option<Choice> {
        if sequence.parts.is_empty() || sequence.recovers() || sequence.count(Effect::Logs) > 1 || self.chance(65) {
            return None;
        }
        let values = sequence.parts.iter().filter(|part| part.value != Type::Plain).count();
        match returns {
            Returns::Unit if values == 0 || self.may_drop_silently => {
                let mut choice = self.choice(sequence, &vec![false; sequence.parts.len()]);
                if values > 0 {
                    self.grammar.facts.drops_silently = true;
                    choice.effect = choice.effect.max(Effect::Logs);
                }
                Some(choice)
            }
            Returns::Value | Returns::Pair | Returns::Triple if values == 1 || self.may_drop_silently => {
                let fitting = (0..sequence.parts.len()).filter(|&place| sequence.parts[place].value == returns.value());
                let handed_on = self.rng.choice(fitting.collect::<Vec<_>>())?;
                let chosen: Vec<_> = (0..sequence.parts.len()).map(|place| place == handed_on).collect();
                Some(self.choice(sequence, &chosen))
            }
            _ => None,
        }
    }

    /// Symbols for `<>`, and the call that takes them.
    fn unnamed(&mut self, sequence: &Sequence) -> (Vec<Item>, String) {
        let mut items = Vec::new();
        let mut chosen = Vec::new();
        for part in &sequence.parts {
            if self.chance(50) {
                chosen.push(part.value);
                items.push(item(part, Binding::Chosen));
            } else {
                items.push(item(part, Binding::None));
            }
        }
        let call = match self.rng.u8(..8) {
            0 => "",
            _ if Type::holding(&chosen).is_owned() => ".keep((<>,))",
            _ => ".consume((<>,))",
        };
        (items, call.to_owned())
    }

    /// Symbols with names, and the calls that use them, in a random order.
    fn named(&mut self, sequence: &Sequence) -> (Vec<Item>, String) {
        let mut items = Vec::new();
        let mut calls = Vec::new();
        for (place, part) in sequence.parts.iter().enumerate() {
            let name = format!("v{place}");
            let is_matched = matches!(part.symbol, Symbol::Rule(_) | Symbol::Macro { .. } | Symbol::Group(_));
            let binding = match (&part.symbol, part.value) {
                (Symbol::Start | Symbol::End, _) => {
                    calls.push(format!(".at(&{name})"));
                    Binding::Pattern(name)
                }
                (Symbol::Terminal(_), _) if self.chance(50) => Binding::None,
                _ if self.chance(15) => Binding::None,
                (_, Type::Pair | Type::Triple) if is_matched && self.chance(70) => {
                    Binding::Pattern(self.tuple_pattern(&name, part.value, &mut calls))
                }
                _ if self.chance(10) => {
                    calls.push(format!(".change(&mut {name})"));
                    Binding::Pattern(format!("mut {name}"))
                }
                _ => {
                    calls.push(self.use_of(&name, part.value));
                    Binding::Pattern(name)
                }
            };
            items.push(item(part, binding));
        }
        self.rng.shuffle(&mut calls);
        (items, calls.concat())
    }

    fn tuple_pattern(&mut self, name: &str, value: Type, calls: &mut Vec<String>) -> String {
        self.note(Feature::TuplePatterns);
        let first = format!("{name}a");
        let mut second = format!("{name}b");
        calls.push(self.use_of(&first, Type::Value));
        if value == Type::Triple && self.chance(70) {
            second = self.tuple_pattern(&second, Type::Pair, calls);
        } else {
            calls.push(self.use_of(&second, Type::Owned));
        }
        format!("({first}, {second})")
    }

    fn use_of(&mut self, name: &str, value: Type) -> String {
        match self.rng.u8(..10) {
            0 => String::new(),
            1 | 2 => format!(".consume({name})"),
            3..7 if value.is_owned() => format!(".keep({name})"),
            _ => format!(".see(&{name})"),
        }
    }

    fn note_failures(&mut self, sequence: &Sequence) {
        if sequence.effect() == Effect::MayFail && sequence.count(Effect::Builds) > 1 {
            self.grammar.facts.fails_among_inlined = true;
        }
    }
}

fn item(part: &Part, binding: Binding) -> Item {
    Item { binding, symbol: part.symbol.clone() }
}
