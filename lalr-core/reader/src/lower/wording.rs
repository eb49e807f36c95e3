//! The author's own words for messages: `#[label]`, `#[placeholder]` and `errors { }`.

use super::annotations::flag;
use super::attributes::{find, text_of, word};
use super::expand::Expansion;
use super::lexicon::PatternId;
use super::program::{Lexer, Program};
use crate::collections::IdVec;
use crate::grammar::{Inlined, RuleId, TerminalId};
use crate::lean::{Collection, Gather, Map};
use crate::syntax::Example;
use crate::syntax::ast::{Attribute, Extern, Text};

/// Stands around the label of a rule. No attribute that a grammar can write has this name.
const RULE_LABEL: &str = "a rule's label";
/// On a rule, it has the positions and the name of an inline rule with a label.
const STRETCH: &str = "a labelled stretch";

impl Program {
    /// The labels of `match` entries are among the lexer's annotations.
    pub(super) fn keep_labels(&mut self, expansion: &Expansion<'_>, externs: &[Extern]) {
        for rule in expansion.definitions.iter().filter_map(|definition| definition.rule) {
            if let Some(label) = find(&rule.attributes, "label") {
                let value = Some(Text { text: rule.name.text.clone(), span: label.span });
                let outer = Attribute { value, arguments: vec![label.clone()], ..flag(RULE_LABEL, label.span) };
                self.interface.header.attributes.push(outer);
            }
        }
        let Lexer::External(tokens) = &self.lexer else { return };
        let terminals: Vec<_> = tokens.iter().map(|token| token.terminal).gather();
        let conversions = externs.iter().filter_map(|block| block.tokens.as_ref()).flat_map(|(_, all)| all);
        for (conversion, terminal) in conversions.zip(terminals) {
            if let Some(label) = find(&conversion.attributes, "label") {
                self.annotate(terminal, label.clone());
            }
        }
    }

    pub(super) fn keep_labelled_stretch(&mut self, rule: RuleId, Inlined { name, symbols }: Inlined) {
        let span = self.grammar.rules[rule].span;
        let value = Some(Text { text: format!("{} {} {name}", symbols.start, symbols.end), span });
        self.annotate(rule, Attribute { value, ..flag(STRETCH, span) });
    }

    /// Where inline rules with a label have gone, also inside groups.
    #[doc(hidden)]
    pub fn labelled_stretches(&self) -> Vec<(RuleId, Inlined)> {
        let stretch = |(rule, attribute): (RuleId, &Attribute)| {
            let mut parts = attribute.value.as_ref()?.text.splitn(3, ' ');
            let symbols = parts.next()?.parse().ok()?..parts.next()?.parse().ok()?;
            Some((rule, Inlined { name: parts.next()?.to_owned(), symbols }))
        };
        self.annotated(STRETCH).filter_map(stretch).gather()
    }

    pub(super) fn keep_examples(&mut self, examples: Vec<Example>) {
        self.interface.header.attributes.add_all(examples.into_iter().map(Example::into_attribute));
    }

    #[doc(hidden)]
    pub fn examples(&self) -> Vec<Example> {
        self.interface.header.attributes.iter().filter_map(Example::from_attribute).gather()
    }

    /// The label of each rule or macro that has one, by its name.
    #[doc(hidden)]
    pub fn rule_labels(&self) -> Map<&str, &str> {
        let outers = self.interface.header.attributes.iter().filter(|outer| word(outer) == RULE_LABEL);
        outers.filter_map(|outer| Some((outer.value.as_ref()?.text.as_str(), text_of(&outer.arguments[0])?))).gather()
    }

    /// The label of each token, and that of skipped text.
    #[doc(hidden)]
    pub fn token_labels(&self) -> (IdVec<TerminalId, Option<&str>>, Option<&str>) {
        let (mut labels, mut of_skipped) = (self.grammar.terminals.map(|_| None), None);
        self.annotated::<TerminalId>("label").for_each(|(terminal, label)| labels[terminal] = text_of(label));
        if let Lexer::BuiltIn(lexicon) = &self.lexer {
            for (pattern, label) in self.annotated::<PatternId>("label") {
                let slot = lexicon.patterns[pattern].terminal.map_or(&mut of_skipped, |terminal| &mut labels[terminal]);
                *slot = slot.or(text_of(label));
            }
        }
        (labels, of_skipped)
    }
}
