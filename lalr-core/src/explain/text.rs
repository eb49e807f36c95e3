//! The whole computation as labelled tables, in the order of the paper.

use super::layout::{Entry, Page};
use super::lists::{Lists, Members, numbers};
use super::state::{actions, contests, write_items};
use super::subject::{Subject, sorted_row, star_row};
use crate::algebra::{BitMatrix, SparseMatrix};
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::collections::Id;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::lean::{Collection, Gather};
use crate::table::Action;

/// A longer list is named, and written once at the end.
const LONGEST_LIST: usize = 32;
/// The most items that are shown for a state's closure.
const MOST_PREDICTED: usize = 40;
/// No more columns than this can fit a line.
const MOST_COLUMNS: usize = 40;
/// `M*` can have the square of the entries of `M`. Past this many, it is left out.
const MOST_STAR_ENTRIES: usize = 200_000;

/// Every step from the rule automata to the action and goto table.
pub fn text(grammar: &Grammar, analysis: &Analysis) -> String {
    Subject::new(grammar, analysis).text()
}

impl Subject<'_> {
    /// See [`text`].
    pub fn text(&self) -> String {
        let mut report = Writer { subject: self, page: Page::default(), lists: Lists::new(self, LONGEST_LIST) };
        report.page.line(&self.summary());
        report.rule_automata();
        report.first();
        report.states();
        report.follow();
        report.lookahead();
        report.table();
        let appendix = report.lists.appendix();
        if !appendix.is_empty() {
            report.page.heading("Lists", "The long lists that are named above.");
            report.page.list(&appendix);
        }
        report.page.text
    }
}

/// A Boolean matrix: the label and the true columns of each row.
type Rows = Vec<(String, Vec<u32>)>;

fn dense_rows(labels: &[String], matrix: &BitMatrix) -> Rows {
    labels.iter().enumerate().map(|(row, label)| (label.clone(), numbers(matrix.row(row)))).gather()
}

fn sparse_rows(labels: &[String], matrix: &SparseMatrix) -> Rows {
    labels.iter().enumerate().map(|(row, label)| (label.clone(), sorted_row(matrix, row))).gather()
}

struct Writer<'a> {
    subject: &'a Subject<'a>,
    page: Page,
    lists: Lists<'a>,
}

impl Writer<'_> {
    fn rule_automata(&mut self) {
        let Subject { grammar, analysis, .. } = *self.subject;
        self.page.heading(
            "Rule automata",
            "The numbered rules of X form the automaton of X. Its states, in brackets, are the LR(0) items.",
        );
        let mut entries = Vec::new();
        for &rule in grammar.nonterminals.iter().flat_map(|nonterminal| &nonterminal.rules) {
            let item = |dot: usize| format!("[{}]", analysis.automata.item(rule, dot).0);
            let mut words = vec![item(0)];
            for (before, &symbol) in grammar.rules[rule].rhs.iter().enumerate() {
                words.push(format!("{} {}", self.subject.name(symbol), item(before + 1)));
            }
            let lhs = &self.subject.nonterminals[grammar.rules[rule].lhs];
            entries.push((format!("{:>1$}  {lhs} →", rule.0, grammar.rules.len().to_string().len()), words));
        }
        self.page.list(&entries);
    }

    fn first(&mut self) {
        let (Analysis { first, leftmost, .. }, names) = (self.subject.analysis, &*self.subject.nonterminals);
        self.page.heading("Nullable", "The nonterminals that derive the empty string.");
        let nullable = self.lists.spell(Members::Nonterminals, &numbers(first.nullable.row()));
        self.page.list(&[if nullable.is_empty() { ("none".into(), nullable) } else { ("γ".into(), nullable) }]);
        self.page.heading("Γ", "Γ[X,Y]: Y can begin X, after nullable symbols.");
        self.matrix(sparse_rows(names, &first.begins), names, Members::Nonterminals);
        self.page.heading("Γ*", "The reflexive and transitive closure of Γ.");
        self.star(&first.begins, names, Members::Nonterminals);
        self.page.heading("First = Γ* d", "Here d[X] is the tokens that begin a rule of X, after nullable symbols.");
        self.sets(dense_rows(names, &first.sets), Members::Terminals);
        self.page.heading("Lmost = Γ'* d'", "Γ'[X,Y]: Y is the very first symbol of a rule of X. d' is Γ' as sets.");
        self.sets(dense_rows(names, &leftmost.sets), Members::Nonterminals);
    }

    fn states(&mut self) {
        let title = if self.subject.analysis.split.is_some() { "LR(0) states, some split" } else { "LR(0) states" };
        self.page.heading(title, "A move on s gives the kernel J = I ∂s A. Its closure is J H Γ'* D.");
        for state in self.subject.machine.automaton.states.ids() {
            if state != StateId(0) {
                self.page.line("");
            }
            write_items(&mut self.page, self.subject, &mut self.lists, state, MOST_PREDICTED);
        }
    }

    fn transition_labels(&self) -> Vec<String> {
        self.subject.machine.lookahead.numbering.transitions.ids().map(|id| self.subject.transition(id)).gather()
    }

    fn follow(&mut self) {
        let (lookahead, labels) = (&self.subject.machine.lookahead, &self.transition_labels());
        self.page.heading("d", "d[(I,X)]: the First of what stands after X in the items of I.");
        self.sets(dense_rows(labels, &lookahead.direct), Members::Terminals);
        self.page
            .heading("Θ", "Θ[(I,X),(J,Y)]: a rule of Y, begun in J, reaches I and ends with X and nullable symbols.");
        self.matrix(sparse_rows(labels, &lookahead.includes), labels, Members::Transitions);
        self.page.heading("Θ*", "The reflexive and transitive closure of Θ.");
        self.star(&lookahead.includes, labels, Members::Transitions);
        self.page.heading("Follow = Θ* d", "The tokens that can follow each transition.");
        let follow = dense_rows(labels, &lookahead.follow);
        let fits = labels.len() <= MOST_COLUMNS
            && self.side_by_side(
                "transition",
                &[
                    ("d", Members::Terminals, &dense_rows(labels, &lookahead.direct)),
                    ("includes (Θ)", Members::Transitions, &sparse_rows(labels, &lookahead.includes)),
                    ("Follow", Members::Terminals, &follow),
                ],
            );
        if !fits {
            self.sets(follow, Members::Terminals);
        }
    }

    fn lookahead(&mut self) {
        let (subject, transitions) = (self.subject, self.transition_labels());
        let lookahead = &subject.machine.lookahead;
        let (mut looks_back, mut sets) = (Rows::new(), Rows::new());
        for (id, _) in lookahead.numbering.reductions.entries().filter(|(_, each)| !subject.accepts(each.rule)) {
            looks_back.push((subject.reduction(id), sorted_row(&lookahead.looks_back, id)));
            sets.push((subject.reduction(id), numbers(lookahead.sets.row(id.index()))));
        }
        self.page.heading("Δ", "Δ[(I, X → α),(J,X)]: reading α from J leads to I.");
        self.matrix(looks_back.clone(), &transitions, Members::Transitions);
        self.page.heading("Look-ahead = Δ Θ* d", "The tokens on which each reduction applies, before precedence.");
        let columns =
            [("looks back to (Δ)", Members::Transitions, &looks_back), ("look-ahead", Members::Terminals, &sets)];
        if !(transitions.len() <= MOST_COLUMNS && self.side_by_side("reduction", &columns)) {
            self.sets(sets, Members::Terminals);
        }
    }

    fn table(&mut self) {
        let (subject, states) = (self.subject, &self.subject.machine.automaton.states);
        let (terminals, nonterminals) = (subject.terminals.ids(), subject.nonterminals.ids().skip(1));
        let symbols: Vec<Symbol> =
            terminals.map(Symbol::Terminal).chain(nonterminals.map(Symbol::Nonterminal)).gather();
        let mut grid = Page::default();
        let is_grid = symbols.len() <= MOST_COLUMNS && {
            let header = std::iter::once("").chain(symbols.iter().map(|&symbol| subject.name(symbol)));
            let mut rows = vec![header.map(str::to_owned).gather::<Vec<_>>()];
            for state in states.ids() {
                let cells = symbols.iter().map(|&symbol| self.cell(state, symbol));
                rows.push(std::iter::once(format!("I{}", state.0)).chain(cells).gather());
            }
            grid.grid(&rows)
        };
        let meaning = match is_grid {
            true => "s4: shift and enter I4. r2: reduce rule 2. acc: accept. 4: go to I4. ·: a syntax error.",
            false => "What the parser does in each state. Any other token is a syntax error.",
        };
        self.page.heading("Action and goto table", meaning);
        self.page.text += &grid.text;
        for state in states.ids() {
            let entries = if is_grid { contests(subject, state) } else { actions(subject, &mut self.lists, state) };
            if !entries.is_empty() {
                let gap = if is_grid || state != StateId(0) { "\n" } else { "" };
                self.page.line(&format!("{gap}I{}", state.0));
                self.page.list(&entries);
            }
        }
    }

    /// Every action on `symbol`: more than one in a conflict or a fork.
    fn cell(&self, state: StateId, symbol: Symbol) -> String {
        let (machine, mut parts) = (self.subject.machine, Vec::new());
        match symbol {
            Symbol::Terminal(token) => parts = self.token_actions(state, token),
            _ => parts.add_all(machine.automaton.states[state].after(symbol).map(|target| target.0.to_string())),
        }
        if parts.is_empty() { "·".to_owned() } else { parts.join("/") }
    }

    fn token_actions(&self, state: StateId, token: TerminalId) -> Vec<String> {
        let row = &self.subject.machine.table.rows[state];
        let shift = match row.action(token) {
            Some(Action::Shift(target)) => Some(format!("s{}", target.0)),
            Some(Action::Accept) => Some("acc".to_owned()),
            Some(Action::Reduce(_)) | None => None,
        };
        let reductions = row.reductions.iter().filter(|(_, tokens)| tokens.contains(token.index()));
        shift.into_iter().chain(reductions.map(|(rule, _)| format!("r{}", rule.0))).gather()
    }

    fn sets(&mut self, rows: Rows, members: Members) {
        let entries: Vec<Entry> = rows.into_iter().map(|(label, row)| (label, self.lists.words(members, row))).gather();
        self.page.list(&entries);
    }

    /// A grid if it fits, or else the true columns of each row that has any.
    fn matrix(&mut self, mut rows: Rows, columns: &[String], members: Members) {
        if columns.len() <= MOST_COLUMNS {
            let mut grid = vec![[&[String::new()], columns].concat()];
            for (label, ones) in &rows {
                let cell = |column| if ones.contains(&(column as u32)) { "1" } else { "·" }.to_owned();
                grid.push(std::iter::once(label.clone()).chain((0..columns.len()).map(cell)).gather());
            }
            if self.page.grid(&grid) {
                return;
            }
        }
        rows.retain(|(_, ones)| !ones.is_empty());
        if rows.is_empty() {
            self.page.line("  Every entry is false.");
        }
        self.sets(rows, members);
    }

    fn star(&mut self, matrix: &SparseMatrix, labels: &[String], members: Members) {
        let (mut rows, mut entries) = (Rows::new(), 0);
        for (row, label) in labels.iter().enumerate() {
            let ones = star_row(matrix, row);
            entries += ones.len();
            if entries > MOST_STAR_ENTRIES {
                self.page.line(&format!("  Not listed: more than {MOST_STAR_ENTRIES} entries are true."));
                self.page.line("  `lalr explain --format html` shows any row.");
                return;
            }
            rows.push((label.clone(), ones));
        }
        self.matrix(rows, labels, members);
    }

    /// Writes matrices that have the same rows as the columns of one table, if that fits.
    fn side_by_side(&mut self, corner: &str, columns: &[(&str, Members, &Rows)]) -> bool {
        let mut grid = vec![vec![corner.to_owned()]];
        grid.add_all(columns[0].2.iter().map(|(label, _)| vec![label.clone()]));
        for &(title, members, rows) in columns {
            grid[0].push(title.to_owned());
            for (line, (_, ones)) in grid[1..].iter_mut().zip(rows) {
                line.push(self.lists.spell(members, ones).join(" "));
            }
        }
        self.page.grid(&grid)
    }
}
