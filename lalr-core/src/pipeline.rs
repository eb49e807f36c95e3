//! The stages in order: [`read`], [`check`], [`emit`].

use crate::analysis::Analysis;
use crate::collections::IdVec;
use crate::conflict::Findings;
use crate::diagnostic::{Diagnostic, Limits, Report, Sources, Span};
use crate::emit::{self, Layout, Output};
use crate::grammar::RuleId;
use crate::lower::{self, Lexer, Program};
use crate::messages::{self, Subject};
use crate::scanner::Scanner;
use crate::soundness;
use crate::stack::{on_large_stack, on_large_stack_beside};
use crate::syntax::{self, InputFile, Loader, NoImports};
use crate::table::Forks;
use crate::tree;
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::OnceLock;

/// The settings of one run.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    /// The features that `#[cfg]` finds. Case does not count, and `-` is the same as `_`. An entry `!name` keeps
    /// exactly that spelling off, for a package that has both `a-b` and `a_b`.
    pub features: BTreeSet<String>,
    /// What a grammar may cost.
    pub limits: Limits,
    /// The name under which generated code finds `lalr-runtime`.
    pub runtime_crate: String,
    /// Whether to report every conflict, not only the first few.
    pub all_conflicts: bool,
}

impl Default for Options {
    fn default() -> Self {
        let runtime_crate = "lalr_runtime".to_owned();
        Self { features: BTreeSet::new(), limits: Limits::default(), runtime_crate, all_conflicts: false }
    }
}

/// What a file turns out to be.
#[derive(Debug)]
pub enum Document {
    /// A grammar, with all that it imports.
    Grammar(Box<Program>),
    /// A file with no `grammar` line, for a grammar to import.
    Part,
}

/// Parses and lowers `file`. Gives nothing after an error.
pub fn read(file: InputFile, loader: &mut dyn Loader, options: &Options, report: &mut Report) -> Option<Document> {
    on_large_stack(&options.limits, || {
        let mut document = syntax::load(&file, loader, &options.limits, report)?;
        let Some(header) = document.header.take() else { return Some(Document::Part) };
        let program =
            report.abridged(|report| lower::lower(header, document, &options.features, &options.limits, report))?;
        Some(Document::Grammar(Box::new(program)))
    })
}

/// [`read`] for a grammar in a string, which imports nothing.
pub fn read_text(name: &str, text: &str, options: &Options, report: &mut Report) -> Option<Program> {
    let file = InputFile { name: name.to_owned(), identity: name.to_owned(), bytes: text.into() };
    let start = Span { file: report.sources.files().next_id(), ..Span::START };
    match read(file, &mut NoImports, options, report)? {
        Document::Grammar(program) => Some(*program),
        Document::Part => {
            report.push(Diagnostic::error(start, "this file has no `grammar;` line"));
            None
        }
    }
}

/// A grammar with its automata.
#[derive(Clone, Debug)]
pub struct Checked {
    /// The grammar.
    pub program: Program,
    /// Its parser.
    pub analysis: Analysis,
    /// Its lexer, unless its tokens are `extern` or its patterns are at fault.
    pub scanner: Option<Scanner>,
}

impl Checked {
    /// The same with the states that a parser really has. They are more only in a grammar with `!` and several
    /// entry points, and no report has a use for the copies. The states of entry point `first` keep their numbers.
    pub(crate) fn to_run(&self, first: usize) -> Cow<'_, Checked> {
        let mut checked = Cow::Borrowed(self);
        if let Some(machine) =
            self.analysis.machine_for_recovery(&self.program.grammar, &self.program.forking_rules(), first)
        {
            checked.to_mut().analysis.split = Some(machine);
        }
        checked
    }

    /// What `#[fork]` leaves to be decided at run time.
    pub(crate) fn forks(&self) -> Forks {
        let Self { program, analysis, .. } = self;
        let has_marks = program.annotated::<RuleId>("fork").next().is_some();
        let all = if has_marks { analysis.machine().table.forks(&program.grammar) } else { IdVec::new() };
        Forks { all, keywords: program.forking_keywords(), guarded: program.guarded_tokens() }
    }
}

/// Builds the automata, and reports conflicts and all other faults that only they show.
///
/// A grammar with such faults is still returned, to be explained. Nothing is, past a limit.
pub fn check(program: Program, options: &Options, report: &mut Report) -> Option<Checked> {
    Some(check_with_findings(program, options, report)?.0)
}

/// [`check`], with what was found out about the conflicts, if there are any.
pub(crate) fn check_with_findings(
    program: Program,
    options: &Options,
    report: &mut Report,
) -> Option<(Checked, Option<Findings>)> {
    // The lexer is built beside the parser, and waits for it only where soft tokens tie.
    let analysis = OnceLock::new();
    let analyse = || analysis.get_or_init(|| program.analyse(&options.limits));
    let start_analysis = || _ = analyse();
    let takes_both =
        |one, other| analyse().as_ref().is_ok_and(|analysis| analysis.machine().table.takes_both(one, other));
    let scanner = match &program.lexer {
        Lexer::BuiltIn(lexicon) => on_large_stack_beside(&options.limits, &start_analysis, || {
            let (rules, parser) = (program.lexer_rules(lexicon), (&program.grammar, &takes_both as _));
            report.abridged(|report| Scanner::with_rules(lexicon, &rules, parser, &options.limits, report))
        }),
        Lexer::External(_) => None,
    };
    // With `extern` tokens, nothing has started it.
    let analysis = report.check(analysis.into_inner().unwrap_or_else(|| program.analyse(&options.limits)))?;
    let checked = Checked { program, analysis, scanner };
    report.extend(tree::check(&checked.program));
    let findings = check_table(&checked, options, report);
    if !report.has_errors() {
        let (Checked { program, analysis, scanner }, forks) = (&checked, &checked.forks());
        messages::check(Subject { program, analysis, forks, scanner: scanner.as_ref() }, report);
    }
    Some((checked, findings))
}

/// Writes the parser of a grammar for which [`check`] reported no error.
pub fn emit(checked: &Checked, sources: &Sources, options: &Options, layout: &Layout) -> Output {
    let checked = checked.to_run(0);
    let Checked { program, analysis, scanner } = &*checked;
    let (scanner, runtime_crate) = (scanner.as_ref(), &options.runtime_crate);
    let input = emit::Input {
        program,
        analysis,
        forks: checked.forks(),
        scanner,
        sources,
        runtime_crate,
        limits: &options.limits,
    };
    on_large_stack(&options.limits, || emit::emit(input, layout))
}

/// Reports cycles, or else conflicts, or else loops: each check counts on the one before it.
fn check_table(checked: &Checked, options: &Options, report: &mut Report) -> Option<Findings> {
    let (program @ Program { grammar, .. }, analysis) = (&checked.program, &checked.analysis);
    let cycles = soundness::derivation_cycles(grammar, &analysis.first);
    if !cycles.is_empty() {
        report.extend(cycles);
        return None;
    }
    let table = &analysis.machine().table;
    if table.conflicts.is_empty() {
        report.extend(soundness::endless_reductions_of(program, analysis));
        // While conflicts remain, an idle declaration may be half of their fix.
        report.extend(soundness::idle_declarations(grammar, table, &report.sources));
        report.extend(soundness::idle_attributes(program, analysis));
        None
    } else {
        let forking = program.forking_rules();
        let findings = Findings::with_forks(grammar, &forking, analysis, &options.limits, options.all_conflicts);
        report.extend(findings.diagnostics(grammar));
        Some(findings)
    }
}
