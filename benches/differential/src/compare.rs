//! Compares two parses of one input. Each difference that is let through is a line of docs/migration.md.

use crate::grammar::{ActionFacts, Facts};
use crate::tally::{Agreement, Excuse, Tally};
use probe::{Event, INLINED_FAILURE, Run};

pub struct Parses<'a> {
    pub facts: &'a Facts,
    pub ours: &'a Run,
    pub theirs: &'a Run,
    /// Whether the input has a syntax error, by [`meets_syntax_error`].
    pub has_syntax_error: bool,
}

/// Whether a parse in which no action failed may have met a syntax error.
pub fn meets_syntax_error(facts: &Facts, run: &Run) -> bool {
    let is_reported = run.result.starts_with("Err(Unrecognized") || run.result.starts_with("Err(ExtraToken");
    // An error of the lexer can end a recovery before the log shows it.
    let may_be_hidden = run.result.starts_with("Err") && facts.actions.values().any(|action| action.recovers);
    is_reported || may_be_hidden || recovered(facts, run)
}

impl Parses<'_> {
    /// The error names what differs.
    pub fn compare(&self, tally: &mut Tally) -> Result<(), &'static str> {
        if self.ours.result != self.theirs.result {
            tally.add(self.excuse_for_results().ok_or("the results differ")?);
            return Ok(());
        }
        self.count_result(tally);
        if self.ours.events == self.theirs.events {
            self.count_events(tally);
        } else {
            tally.add(self.excuse_for_events().ok_or("the logs of actions and drops differ")?);
        }
        Ok(())
    }

    fn excuse_for_results(&self) -> Option<Excuse> {
        if self.theirs.result.replacen("Err(ExtraToken", "Err(UnrecognizedToken", 1) == self.ours.result {
            return Some(Excuse::ExtraToken);
        }
        // An action that only one of the two ran has failed.
        let fails_alone = |one: &Run, other: &Run| {
            one.result.starts_with("Err(User") && !is_subsequence(&self.actions(one), &self.actions(other))
        };
        let is_early = fails_alone(self.ours, self.theirs) || fails_alone(self.theirs, self.ours);
        (self.has_syntax_error && is_early).then_some(Excuse::FailureBeforeError)
    }

    fn excuse_for_events(&self) -> Option<Excuse> {
        if self.with_inlined_sorted(self.ours) == self.with_inlined_sorted(self.theirs) {
            return Some(Excuse::InlinedOrder);
        }
        if self.facts.fails_among_inlined && self.ours.result.contains(INLINED_FAILURE) {
            let before_failure = |run| {
                let mut events = self.with_inlined_sorted(run);
                events.truncate(events.iter().rposition(|event| self.starts_reduction(event)).unwrap_or(0));
                events
            };
            if before_failure(self.ours) == before_failure(self.theirs) {
                return Some(Excuse::FailureAmongInlined);
            }
        }
        let ours = self.actions(self.ours);
        let theirs = self.actions(self.theirs);
        let one_reduced_more = if ours == theirs {
            self.facts.drops_silently
        } else {
            is_subsequence(&ours, &theirs) || is_subsequence(&theirs, &ours)
        };
        (self.has_syntax_error && one_reduced_more).then_some(Excuse::ActionsBeforeError)
    }

    /// The log, in which the events that lead up to an action with several inlined symbols are sorted.
    fn with_inlined_sorted(&self, run: &Run) -> Vec<Event> {
        let mut events = run.events.clone();
        let mut start = 0;
        for place in 0..events.len() {
            if action_facts(self.facts, &events[place]).is_some_and(|action| action.follows_several_inlined) {
                events[start..place].sort();
            }
            if self.starts_reduction(&events[place]) {
                start = place + 1;
            }
        }
        events
    }

    fn starts_reduction(&self, event: &Event) -> bool {
        action_facts(self.facts, event).is_some_and(|action| !action.is_inlined)
    }

    fn actions(&self, run: &Run) -> Vec<Event> {
        self.with_inlined_sorted(run).into_iter().filter(|event| matches!(event, Event::Action(_))).collect()
    }

    fn count_result(&self, tally: &mut Tally) {
        let result = &self.ours.result;
        for (start, agreement) in [
            ("Ok(", Agreement::Value),
            ("Err(UnrecognizedToken", Agreement::UnexpectedToken),
            ("Err(UnrecognizedEof", Agreement::UnexpectedEnd),
            ("Err(InvalidToken", Agreement::InvalidToken),
            ("Err(User", Agreement::UserError),
        ] {
            if result.starts_with(start) {
                tally.add(agreement);
            }
        }
        for (mark, agreement) in [
            ("@", Agreement::Location),
            ("ErrorRecovery", Agreement::Recovery),
            ("dropped_tokens: [(", Agreement::DroppedTokens),
        ] {
            if result.contains(mark) {
                tally.add(agreement);
            }
        }
    }

    fn count_events(&self, tally: &mut Tally) {
        let during_parse = self.ours.events.iter().take_while(|&event| *event != Event::Return);
        let mut from_first_drop = during_parse.skip_while(|event| !matches!(event, Event::Drop(_)));
        if from_first_drop.next().is_none() {
            return;
        }
        if self.ours.result.starts_with("Err") {
            tally.add(Agreement::DropsAtError);
        } else if recovered(self.facts, self.ours) {
            tally.add(Agreement::DropsInRecovery);
        } else if from_first_drop.any(|event| matches!(event, Event::Action(_))) {
            tally.add(Agreement::DropsInSentence);
        }
    }
}

fn action_facts(facts: &Facts, event: &Event) -> Option<ActionFacts> {
    let Event::Action(label) = event else { return None };
    Some(facts.actions.get(label).copied().unwrap_or_default())
}

fn recovered(facts: &Facts, run: &Run) -> bool {
    run.events.iter().filter_map(|event| action_facts(facts, event)).any(|action| action.recovers)
}

fn is_subsequence(short: &[Event], long: &[Event]) -> bool {
    let mut rest = long.iter();
    short.iter().all(|event| rest.any(|other| other == event))
}
