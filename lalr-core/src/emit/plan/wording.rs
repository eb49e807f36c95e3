//! The messages' facts, for the states that a generated parser has.

use super::chains::{RunState, RunStateId};
use super::encode::Numbers;
use crate::collections::{Id, IdVec, Interner};
use crate::lean::{Gather, Order};
use crate::messages::{Messages, PhraseId};
use lalr_runtime::generated::{self as runtime, COMPLETE, Example, Noun, Phrase, Role, Situation, Terminal};

/// The runtime's `Wording`.
pub(in crate::emit) struct Wording {
    messages: Messages,
    numbers: Numbers,
    states: Vec<u32>,
    situations: Vec<(Role, Vec<usize>)>,
    /// The phrases that some state has, each with its tokens.
    phrases: Vec<(PhraseId, Vec<u32>)>,
    /// The states of each example.
    examples: Vec<Vec<usize>>,
}

impl Wording {
    pub(super) fn new(messages: Messages, states: &IdVec<RunStateId, RunState>, numbers: Numbers) -> Self {
        let mut used = Interner::<usize, PhraseId>::default();
        let mut situations = Interner::<usize, (Role, Vec<usize>)>::default();
        let situation = |state: &RunState| {
            let role = state.parts.iter().map(|&part| messages.roles[part]).find(|&role| role != Role::Plain);
            let mut phrases = Vec::new();
            state.parts.iter().for_each(|&part| phrases.extend_from_slice(&messages.phrases.of_states[part]));
            if state.parts.len() > 1 {
                phrases.order();
                phrases.dedup();
            }
            situations.intern(&(role.unwrap_or(Role::Plain), phrases.iter().map(|id| used.intern(id)).gather())) as u32
        };
        let indices = states.iter().map(situation).gather();
        let with_tokens = |&id: &PhraseId| {
            let halves = messages.phrases.all[id]
                .first
                .row()
                .words()
                .iter()
                .flat_map(|&word| [word as u32, (word >> 32) as u32]);
            let mut words: Vec<_> = halves.gather();
            words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
            (id, words)
        };
        let phrases = used.values().iter().map(with_tokens).gather();
        let examples = messages.examples.iter().map(|example| {
            let alike =
                states.entries().filter(|(_, state)| state.parts.iter().any(|part| example.states.contains(part)));
            if example.states.is_empty() {
                vec![COMPLETE]
            } else {
                alike.map(|(id, _)| numbers.state(id.index())).gather()
            }
        });
        let (examples, situations) = (examples.gather(), situations.into_values().into_vec());
        Self { messages, numbers, states: indices, situations, phrases, examples }
    }

    /// Calls `run` with it, as the runtime takes it.
    pub fn with_view<T>(&self, run: impl FnOnce(&runtime::Wording<'_>) -> T) -> T {
        let Messages { nouns, comment, phrases, examples, .. } = &self.messages;
        let situations = self.situations.iter().map(|(role, phrases)| Situation(*role, phrases));
        let phrases = self.phrases.iter().map(|(id, first)| Phrase {
            rule: &phrases.all[*id].rule,
            text: &phrases.all[*id].text,
            is_label: phrases.all[*id].is_label,
            first,
        });
        let nouns = nouns.iter().map(|noun| Noun {
            terminal: Terminal(noun.terminal.index()),
            text: &noun.text,
            class: noun.class,
        });
        let examples = examples.iter().zip(&self.examples).map(|(example, states)| Example {
            terminal: Terminal(example.terminal.index()),
            states,
            message: &example.message,
        });
        run(&runtime::Wording {
            first_state: self.numbers.first_state,
            spacing: self.numbers.spacing,
            states: &self.states,
            situations: &situations.gather::<Vec<_>>(),
            phrases: &phrases.gather::<Vec<_>>(),
            nouns: &nouns.gather::<Vec<_>>(),
            comment,
            examples: &examples.gather::<Vec<_>>(),
        })
    }
}
