//! Counts of what a run has done.

use std::collections::BTreeMap;

/// Declares an enum of things to count, with the words for each.
macro_rules! counted {
    ($(#[$attribute:meta])* $name:ident { $($variant:ident: $text:literal,)* }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name {
            $($variant,)*
        }

        impl Counted for $name {
            const ALL: &[Self] = &[$(Self::$variant,)*];

            fn text(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

pub trait Counted: Copy + 'static {
    const ALL: &[Self];

    fn text(self) -> &'static str;
}

counted! {
    /// What became of a grammar.
    Fate {
        Compared: "built by both, compiled and run",
        RefusedByBoth: "refused by both",
        RefusedByLalrpop: "built by lalr alone",
        LalrpopDoesNotCompile: "LALRPOP's parser does not compile",
        Failed: "failed",
    }
}

counted! {
    /// Something that a grammar has.
    Feature {
        BuiltInLexer: "the built-in lexer",
        MatchBlock: "a match block",
        ExternTokens: "extern tokens with locations",
        ExternTokensWithoutLocations: "extern tokens without locations",
        Parameters: "parameters",
        Generics: "generics",
        ImpliedBounds: "implied bounds",
        Macros: "macros",
        Conditions: "conditions",
        Inlining: "#[inline]",
        Groups: "groups",
        Repeats: "? * +",
        ManyOptionals: "6 to 8 optional parts in an alternative",
        Tiers: "tiers",
        Locations: "@L or @R",
        FallibleActions: "=>?",
        Recovery: "!",
        TuplePatterns: "tuple patterns",
        SeveralEntryPoints: "several entry points",
        SplitStates: "a rule that is LR(1) but not LALR(1)",
    }
}

counted! {
    /// Something that was the same in both parses of an input.
    Agreement {
        Value: "values",
        Location: "values with locations",
        UnexpectedToken: "errors at a token",
        UnexpectedEnd: "errors at the end of the input",
        InvalidToken: "errors of the built-in lexer",
        UserError: "errors of =>? or of an extern lexer",
        Recovery: "values with a recovered error",
        DroppedTokens: "values with tokens that recovery dropped",
        DropsInSentence: "logs with a drop before an action, in a sentence",
        DropsInRecovery: "logs with drops, in a parse that recovered",
        DropsAtError: "logs with drops, in a parse that failed",
    }
}

counted! {
    /// A difference between two parses that docs/migration.md lists.
    Excuse {
        ExtraToken: "ExtraToken for UnrecognizedToken",
        FailureBeforeError: "a =>? that fails before a syntax error",
        ActionsBeforeError: "the actions before a syntax error",
        InlinedOrder: "the order of several inlined rules",
        FailureAmongInlined: "the same, when one of them fails",
    }
}

#[derive(Default)]
pub struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    pub fn add(&mut self, what: impl Counted) {
        *self.0.entry(what.text()).or_default() += 1;
    }

    pub fn merge(&mut self, other: Tally) {
        for (text, count) in other.0 {
            *self.0.entry(text).or_default() += count;
        }
    }

    pub fn get(&self, what: impl Counted) -> usize {
        self.0.get(what.text()).copied().unwrap_or_default()
    }

    pub fn print(&self) {
        self.print_section::<Fate>("Grammars");
        self.print_section::<Feature>("Grammars that were run, with");
        self.print_section::<Agreement>("Parses that agree in");
        self.print_section::<Excuse>("Parses that differ as they are meant to, in");
    }

    /// The features and comparisons that never came up.
    pub fn gaps(&self) -> Vec<&'static str> {
        let wanted = Feature::ALL.iter().map(|what| what.text()).chain(Agreement::ALL.iter().map(|what| what.text()));
        wanted.filter(|text| !self.0.contains_key(text)).collect()
    }

    fn print_section<T: Counted>(&self, title: &str) {
        println!("{title}");
        for &what in T::ALL {
            println!("{:>9}  {}", self.get(what), what.text());
        }
    }
}
