//! Properties of conflict reports on random grammars, cyclic ones included.

use crate::notation::{analyse, find_symbol};
use crate::random_grammar::{Shape, describe, random_grammar, seeds};
use lalr_core::analysis::Analysis;
use lalr_core::automaton::StateId;
use lalr_core::collections::Id;
use lalr_core::conflict::{Clash, Conflicts, Derivation, Example, Findings, Fix, Node, NodeId, Reading, Verdict};
use lalr_core::diagnostic::{Footer, Limits, Report, Span};
use lalr_core::grammar::{Associativity, Choice, Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lalr_core::table::{Action, Conflict};
use lalr_core::{Options, check, read_text};
use std::collections::{BTreeSet, HashSet};

/// What a parser does to build a tree.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Move {
    Shift(Symbol),
    Vanish(NonterminalId),
    Reduce(RuleId),
}

/// A derivation that has been checked against the grammar.
#[derive(Default)]
struct Parse {
    moves: Vec<Move>,
    /// The position of the move in conflict.
    choice: Option<usize>,
}

impl Parse {
    fn of(grammar: &Grammar, analysis: &Analysis, derivation: &Derivation) -> Self {
        let mut parse = Self::default();
        let root = parse.visit(grammar, analysis, derivation, derivation.root);
        assert_eq!(root, Symbol::Nonterminal(NonterminalId::ACCEPT));
        parse
    }

    fn visit(&mut self, grammar: &Grammar, analysis: &Analysis, tree: &Derivation, id: NodeId) -> Symbol {
        let (symbol, step) = match &tree.nodes[id] {
            Node::Leaf(symbol) => (*symbol, Move::Shift(*symbol)),
            Node::Vanished(left) => {
                assert!(analysis.first.is_nullable(Symbol::Nonterminal(*left)));
                (Symbol::Nonterminal(*left), Move::Vanish(*left))
            }
            Node::Rule(rule, children) => {
                let rhs: Vec<_> = children.iter().map(|&child| self.visit(grammar, analysis, tree, child)).collect();
                assert_eq!(rhs, grammar.rules[*rule].rhs);
                (Symbol::Nonterminal(grammar.rules[*rule].lhs), Move::Reduce(*rule))
            }
        };
        if id == tree.action {
            self.choice = Some(self.moves.len());
        }
        self.moves.push(step);
        symbol
    }

    /// The symbols read before the choice, and from it on.
    fn sentence(&self) -> [Vec<Symbol>; 2] {
        let (before, after) = self.moves.split_at(self.choice.unwrap());
        let symbol = |step: &Move| if let Move::Shift(symbol) = step { Some(*symbol) } else { None };
        [before, after].map(|moves| moves.iter().filter_map(symbol).collect())
    }
}

/// Checks that `reading` meets `clash` and takes `action` there.
fn check_reading(grammar: &Grammar, analysis: &Analysis, clash: Clash, action: Move, reading: &Reading) -> Parse {
    let parse = Parse::of(grammar, analysis, &reading.derivation);
    let [before, after] = parse.sentence();
    assert_eq!(parse.moves[before.len()], action);
    assert_eq!(after[0], Symbol::Terminal(clash.token));
    let Node::Rule(accept, _) = reading.derivation.nodes[reading.derivation.root] else { panic!("no root rule") };
    let start = Id::new(grammar.entries.iter().position(|entry| entry.rule == accept).unwrap());
    let machine = analysis.machine();
    let reached = before.iter().try_fold(start, |state, &symbol| machine.automaton.states[state].after(symbol));
    assert_eq!(reached, Some(clash.state));
    assert_eq!(reading.derivation.leaves(), (before, after));

    let Move::Reduce(rule) = action else { return parse };
    let lookahead = &machine.lookahead;
    let path: Vec<u32> = reading.why.iter().map(|link| link.transition.0).collect();
    let reduction = lookahead.numbering.reduction(&machine.automaton, clash.state, rule).unwrap();
    assert!(lookahead.looks_back.row(reduction.index()).contains(&path[0]));
    assert!(path.windows(2).all(|step| lookahead.includes.row(step[0] as usize).contains(&step[1])));
    assert!(lookahead.direct.contains(path[path.len() - 1] as usize, clash.token.index()));
    parse
}

fn check_example(grammar: &Grammar, analysis: &Analysis, example: &Example) {
    let Example { clash, verdict, readings: [one, other] } = example;
    let rival = clash.rival.map_or(Move::Shift(Symbol::Terminal(clash.token)), Move::Reduce);
    let one_parse = check_reading(grammar, analysis, *clash, Move::Reduce(clash.rule), one);
    let other_parse = check_reading(grammar, analysis, *clash, rival, other);
    assert_ne!(one_parse.moves, other_parse.moves);
    assert_ne!(one.sketch.draw(), other.sketch.draw());
    match verdict {
        Verdict::Ambiguous => {
            assert_eq!(one_parse.sentence(), other_parse.sentence());
            assert_eq!(one_parse.moves.last(), other_parse.moves.last());
            assert_eq!(one.sentence, other.sentence);
        }
        Verdict::SharedPrefix => {
            assert_eq!(one_parse.sentence()[0], other_parse.sentence()[0]);
            assert_ne!(one_parse.sentence()[1], other_parse.sentence()[1]);
        }
        Verdict::SeparatePrefixes => assert_ne!(one_parse.sentence()[0], other_parse.sentence()[0]),
    }
}

#[test]
fn every_conflict_has_two_valid_derivations_that_differ() {
    let mut verdicts = [0; 3];
    for seed in seeds(250) {
        let shape = Shape { declarations: seed % 3 == 0, several_entries: seed % 5 == 0, twins: seed % 2 == 0 };
        let mut grammar = random_grammar(seed, shape);
        grammar.lalr_only = (seed % 4 == 0).then_some(Span::START);
        let analysis = analyse(&grammar);
        let table = &analysis.machine().table;
        if table.conflicts.len() > 12 {
            continue;
        }
        println!("seed {seed}\n{}", describe(&grammar));
        let conflicts = Conflicts::new(&grammar, &analysis, &Limits::default(), true);
        let examples: Vec<&Example> = conflicts.groups.iter().flat_map(|group| &group.examples).collect();
        for conflict in &table.conflicts {
            let is_here =
                |example: &&&Example| (example.clash.state, example.clash.token) == (conflict.state, conflict.token);
            let counted = conflict.contest.rules.len() + usize::from(conflict.contest.shift) - 1;
            assert_eq!(examples.iter().filter(is_here).count(), counted.max(1));
        }
        for example in examples {
            check_example(&grammar, &analysis, example);
            verdicts[example.verdict as usize] += 1;
        }
        assert_eq!(conflicts.diagnostics(&grammar).len(), conflicts.groups.len());
    }
    assert!(verdicts.iter().all(|&count| count >= 5), "{verdicts:?}");
}

/// `grammar` as a file, with `fix` made on it as a user would make it.
fn write(grammar: &Grammar, fix: Option<&Fix>, clashes: &[Clash]) -> String {
    let is_lalr = grammar.lalr_only.is_some() && fix != Some(&Fix::AllowSplitting);
    let mut text = format!("{}grammar;\n", if is_lalr { "#[LALR] " } else { "" });
    if let Some(Fix::Precedence { lines, .. }) = fix {
        let line = |(associativity, tokens): &(Associativity, Vec<TerminalId>)| {
            let names: Vec<&str> = tokens.iter().map(|&token| grammar.terminals[token].name.as_str()).collect();
            format!("{} {};", format!("{associativity:?}").to_lowercase(), names.join(" "))
        };
        text += &format!("precedence {{ {} }}\n", lines.iter().map(line).collect::<String>());
    }
    for (id, nonterminal) in grammar.nonterminals.entries().skip(1) {
        if matches!(fix, Some(Fix::Inline(inline) | Fix::Precedence { inline, .. }) if inline.contains(&id)) {
            text += "#[inline] ";
        }
        text += if grammar.entries[0].nonterminal == id { "pub " } else { "" };
        text += &format!("{}: () = {{\n", nonterminal.name);
        for &rule in &nonterminal.rules {
            text += match fix.filter(|_| clashes.iter().any(|clash| clash.rule == rule)) {
                Some(Fix::Prefer(Choice::Shift)) => "#[prefer(shift)] ",
                Some(Fix::Prefer(_)) => "#[prefer(reduce)] ",
                _ => "",
            };
            text.extend(grammar.rules[rule].rhs.iter().map(|&symbol| format!("{} ", grammar.name(symbol))));
            text += "=> (),\n";
        }
        text += "};\n";
    }
    text
}

#[test]
fn every_fix_removes_its_conflicts_when_written_into_the_file() {
    let read = |text: &str| read_text("random", text, &Options::default(), &mut Report::default()).unwrap().grammar;
    // Splitting makes the number of conflicts depend on the states, so distinct pairs of actions are counted.
    let distinct = |grammar: &Grammar| {
        let mut pairs = BTreeSet::new();
        for Conflict { token, contest, .. } in &analyse(grammar).machine().table.conflicts {
            for (at, &rule) in contest.rules.iter().enumerate() {
                let rivals = contest.rules[..at].iter().copied().map(Some).chain(contest.shift.then_some(None));
                pairs.extend(rivals.map(|rival| (*token, rule, rival)));
            }
        }
        pairs.len()
    };
    let mut kinds = HashSet::new();
    for seed in seeds(300) {
        let mut drawn = random_grammar(seed, Shape { twins: seed % 2 == 0, ..Shape::default() });
        drawn.lalr_only = (seed % 4 == 0).then_some(Span::START);
        let grammar = read(&write(&drawn, None, &[]));
        let analysis = analyse(&grammar);
        if analysis.machine().table.conflicts.len() > 4 {
            continue;
        }
        for group in Conflicts::new(&grammar, &analysis, &Limits::default(), false).groups {
            for fix in &group.fixes {
                let text = write(&grammar, Some(fix), &group.clashes);
                assert!(distinct(&read(&text)) < distinct(&grammar), "seed {seed}: {fix:?}\n{text}");
                kinds.insert(std::mem::discriminant(fix));
            }
        }
    }
    assert_eq!(kinds.len(), 4);
}

/// `grammar` as a file, with the attributes that `help` asks for in words.
fn follow(grammar: &Grammar, help: &str) -> String {
    let line = |start: &str| help.lines().find(|line| line.contains(start)).unwrap_or_default();
    let is_lalr = grammar.lalr_only.is_some() && line("remove `#[LALR]`").is_empty();
    let mut text = format!("{}grammar;\n", if is_lalr { "#[LALR] " } else { "" });
    for (id, nonterminal) in grammar.nonterminals.entries().skip(1) {
        let name = &nonterminal.name;
        text += if line("#[inline]").contains(&format!("`{name}`")) { "#[inline] " } else { "" };
        text += &format!("{}{name}: () = {{\n", if grammar.entries[0].nonterminal == id { "pub " } else { "" });
        for &rule in &nonterminal.rules {
            let words: Vec<&str> = grammar.rules[rule].rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
            let symbols = words.join(" ");
            let spelled =
                if words.is_empty() { format!("alternative of `{name}`") } else { format!("`{name} = {symbols}`") };
            for attribute in ["#[prefer(shift)]", "#[prefer(reduce)]", "#[fork]"] {
                text += if line(attribute).contains(&spelled) { attribute } else { "" };
            }
            text += &format!("{symbols} => (),\n");
        }
        text += "};\n";
    }
    text
}

/// Whether the entry point derives `words`, by the stretches that each nonterminal can cover.
fn derives(grammar: &Grammar, words: &[&str]) -> bool {
    let mut covers = BTreeSet::new();
    loop {
        let known = covers.len();
        for (rule, start) in grammar.rules.iter().flat_map(|rule| (0..=words.len()).map(move |start| (rule, start))) {
            let mut ends = vec![start];
            for &symbol in &rule.rhs {
                let fits = |from: usize, to: usize| match symbol {
                    Symbol::Terminal(_) => to == from + 1 && words[from] == grammar.name(symbol),
                    Symbol::Nonterminal(left) => covers.contains(&(left, from, to)),
                };
                ends = (0..=words.len()).filter(|&to| ends.iter().any(|&from| fits(from, to))).collect();
            }
            covers.extend(ends.into_iter().map(|end| (rule.lhs, start, end)));
        }
        if covers.len() == known {
            return covers.contains(&(grammar.entries[0].nonterminal, 0, words.len()));
        }
    }
}

/// Whether the table of `grammar`, which has no conflict, accepts `words`.
fn accepts(grammar: &Grammar, analysis: &Analysis, mut words: &[&str]) -> bool {
    let (machine, mut stack) = (analysis.machine(), vec![StateId(0)]);
    // A preference can make the parser reduce for ever.
    for _ in 0..10_000 {
        let name = words.first().copied().unwrap_or("$end");
        let Some(Symbol::Terminal(token)) = find_symbol(grammar, name) else { return false };
        match machine.table.rows[stack[stack.len() - 1]].action(token) {
            None => return false,
            Some(Action::Accept) => return true,
            Some(Action::Shift(state)) => {
                stack.push(state);
                words = &words[1..];
            }
            Some(Action::Reduce(rule)) => {
                let rule = &grammar.rules[rule];
                stack.truncate(stack.len() - rule.rhs.len());
                stack.extend(machine.automaton.states[stack[stack.len() - 1]].after(Symbol::Nonterminal(rule.lhs)));
            }
        }
    }
    false
}

#[test]
fn advice_in_words_removes_the_conflicts_and_loses_the_sentence_that_it_shows() {
    let read = |text: &str| read_text("random", text, &Options::default(), &mut Report::default()).unwrap().grammar;
    let (mut pairs, mut losses, mut forks) = (0, 0, 0);
    for seed in seeds(500) {
        let mut drawn = random_grammar(seed, Shape { twins: seed % 2 == 0, ..Shape::default() });
        drawn.lalr_only = (seed % 4 == 0).then_some(Span::START);
        // Words cannot tell two like alternatives apart.
        let distinct: HashSet<_> = drawn.rules.iter().map(|rule| (rule.lhs, &rule.rhs)).collect();
        if distinct.len() < drawn.rules.len() || !(1..4).contains(&analyse(&drawn).machine().table.conflicts.len()) {
            continue;
        }
        let grammar = read(&follow(&drawn, ""));
        let findings = Findings::new(&grammar, &analyse(&grammar), &Limits::default(), false);
        let [diagnostic] = &findings.diagnostics(&grammar)[..] else { continue };
        for footer in &diagnostic.footers {
            let Footer::Help(help) = footer else { continue };
            if help.contains("precedence") || help.contains('…') || help.starts_with("change the rules") {
                continue;
            }
            let text = follow(&grammar, help);
            let (mended, case) = (read(&text), format!("seed {seed}: {help}\n{text}"));
            if help.contains("#[fork]") {
                let (options, mut report) = (Options::default(), Report::default());
                check(read_text("random", &text, &options, &mut report).unwrap(), &options, &mut report);
                assert!(!report.has_errors(), "{case}{}", report.render(false));
                forks += 1;
                continue;
            }
            let analysis = analyse(&mended);
            assert!(analysis.machine().table.conflicts.is_empty(), "{case}");
            pairs += usize::from(help.starts_with("make both"));
            if let Some((_, lost)) = help.split_once("then refuses") {
                let words: Vec<&str> = lost.lines().skip(1).flat_map(str::split_whitespace).collect();
                assert!(derives(&grammar, &words) && !accepts(&mended, &analysis, &words), "{case}");
                losses += 1;
            }
        }
    }
    assert!(pairs >= 2 && losses >= 5 && forks >= 5, "{pairs}, {losses} and {forks}");
}
