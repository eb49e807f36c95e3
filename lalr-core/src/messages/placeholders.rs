//! `#[placeholder]`: an action must be able to count on its token's text.

use super::Subject;
use super::samples::tokens_of;
use crate::diagnostic::Diagnostic;
use crate::lower::Lexer;

pub(super) fn faults(Subject { program, scanner, .. }: Subject<'_>) -> Vec<Diagnostic> {
    let (Lexer::BuiltIn(lexicon), Some(scanner)) = (&program.lexer, scanner) else { return Vec::new() };
    let (rules, mut faults) = (program.lexer_rules(lexicon), Vec::new());
    for (id, pattern) in lexicon.patterns.entries() {
        let Some(((text, span), terminal)) = rules.of[id].placeholder.zip(pattern.terminal) else { continue };
        let is_match = |text: &str| tokens_of(scanner, lexicon, pattern.mode, text).contains(&terminal);
        // A token with a closer only begins with its match.
        let mut ends = text.char_indices().map(|(at, _)| at).filter(|_| rules.of[id].goes_on());
        if !is_match(text) && !ends.any(|end| is_match(&text[..end])) {
            let name = &program.grammar.terminals[terminal].name;
            let error = Diagnostic::error(span, format!("this placeholder is not a `{name}`"));
            faults.push(error.label(pattern.span, "the lexer must read it by this pattern"));
        }
    }
    faults
}
