//! Random programs of the script language, and edits that break them.

use fastrand::Rng;

const NAMES: &[&str] = &["count", "total", "items", "i", "x", "name", "limit", "result", "print", "len"];
const NUMBERS: &[&str] = &["0", "1", "2", "10", "255", "3.5"];
const TEXTS: &[&str] = &["value: ", "done", "the result is ", ", ", "\\n"];
const BINARY: &[&str] = &["+", "-", "*", "/", "%", "&&", "||"];
const COMPARISONS: &[&str] = &["==", "!=", "<", "<=", ">", ">=", ".."];
/// What an edit may put in: each token that stands outside strings.
const VOCABULARY: &str =
    "let fn return while for in if else true false nil _ x 7 || && == != < <= > >= .. + - * / % ! ( ) [ ] { } , ; =";

#[derive(Clone, Copy)]
struct Token {
    text: &'static str,
    /// Whether it is a string's quote, text or brace. An edit to one would change how the rest is
    /// split into tokens, and the two parsers are to get the same tokens.
    is_fixed: bool,
    /// Whether the lexer meets it in a string's text.
    is_in_text: bool,
    is_in_interpolation: bool,
}

#[derive(Clone)]
pub struct Program(Vec<Token>);

impl Program {
    pub fn random(random: &mut Rng) -> Self {
        let mut writer = Writer { random, tokens: Vec::new(), interpolations: 0 };
        for _ in 0..writer.random.usize(5..20) {
            writer.statement(3);
        }
        Self(writer.tokens)
    }

    pub fn tokens(&self) -> usize {
        self.0.len()
    }

    /// Inserts, deletes or replaces one token.
    pub fn edit(&mut self, random: &mut Rng) {
        let vocabulary: Vec<_> = VOCABULARY.split(' ').collect();
        loop {
            let (at, text) = (random.usize(..self.0.len()), vocabulary[random.usize(..vocabulary.len())]);
            let (old, kind) = (self.0[at], random.u8(..3));
            let new = Token { text, is_fixed: false, ..old };
            let fits = !(old.is_in_text || old.is_in_interpolation && ["{", "}"].contains(&text));
            match kind {
                0 if fits => self.0.insert(at, new),
                1 if !old.is_fixed => _ = self.0.remove(at),
                2 if fits && !old.is_fixed && text != old.text => self.0[at] = new,
                _ => continue,
            }
            return;
        }
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for token in &self.0 {
            let ends_line = !token.is_in_interpolation && !token.is_fixed && [";", "{", "}"].contains(&token.text);
            text.extend([if token.is_in_text { "" } else { " " }, token.text, if ends_line { "\n" } else { "" }]);
        }
        text
    }
}

struct Writer<'a> {
    random: &'a mut Rng,
    tokens: Vec<Token>,
    interpolations: usize,
}

impl Writer<'_> {
    fn push(&mut self, text: &'static str, is_fixed: bool, is_in_text: bool) {
        self.tokens.push(Token { text, is_fixed, is_in_text, is_in_interpolation: self.interpolations > 0 });
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    /// Writes the words of `form`. One in capitals stands for a random part, nested at most `depth` deep.
    fn write(&mut self, form: &'static str, depth: usize) {
        for word in form.split_whitespace() {
            let choices = match word {
                "NAME" => NAMES,
                "NUMBER" => NUMBERS,
                "BINARY" => BINARY,
                "COMPARISON" => COMPARISONS,
                "EXPRESSION" | "OPERAND" | "BLOCK" | "STRING" => {
                    self.part(word, depth);
                    continue;
                }
                _ => &[word],
            };
            let text = self.pick(choices);
            self.push(text, false, false);
        }
    }

    fn part(&mut self, name: &str, depth: usize) {
        match name {
            "EXPRESSION" => self.expression(depth),
            "OPERAND" => self.operand(depth),
            "STRING" => self.string(depth),
            _ => {
                self.push("{", false, false);
                (0..self.random.usize(1..4)).for_each(|_| self.statement(depth - 1));
                self.push("}", false, false);
            }
        }
    }

    fn statement(&mut self, depth: usize) {
        let forms = [
            "let NAME = EXPRESSION ;",
            "let NAME = EXPRESSION ;",
            "NAME = EXPRESSION ;",
            "NAME ( EXPRESSION ) ;",
            "NAME ( STRING ) ;",
            "return EXPRESSION ;",
            "if EXPRESSION BLOCK",
            "if EXPRESSION BLOCK else BLOCK",
            "if EXPRESSION BLOCK else if EXPRESSION BLOCK",
            "while EXPRESSION BLOCK",
            "for NAME in EXPRESSION BLOCK",
            "fn NAME ( NAME ) BLOCK",
            "fn NAME ( NAME , NAME ) BLOCK",
        ];
        let form = self.pick(if depth > 1 { &forms } else { &forms[..6] });
        self.write(form, depth);
    }

    fn expression(&mut self, depth: usize) {
        let form = self.pick(&[
            "OPERAND",
            "OPERAND",
            "OPERAND BINARY OPERAND",
            "OPERAND COMPARISON OPERAND",
            "OPERAND BINARY OPERAND COMPARISON OPERAND",
        ]);
        self.write(form, depth.min(2));
    }

    fn operand(&mut self, depth: usize) {
        let leaves = ["NAME", "NAME", "NAME", "NAME", "NUMBER", "NUMBER", "- NAME", "! NAME", "true", "false", "nil"];
        let nested = [
            "( EXPRESSION )",
            "NAME ( )",
            "NAME ( EXPRESSION )",
            "NAME ( EXPRESSION , EXPRESSION )",
            "NAME [ EXPRESSION ]",
            "[ OPERAND , OPERAND , OPERAND ]",
            "STRING",
        ];
        let is_nested = depth > 0 && self.random.u8(..3) == 0;
        let form = self.pick(if is_nested { &nested } else { &leaves });
        self.write(form, depth.saturating_sub(1));
    }

    fn string(&mut self, depth: usize) {
        self.push("\"", true, false);
        let text = self.pick(TEXTS);
        self.push(text, true, true);
        if self.random.bool() {
            self.push("{", true, true);
            self.interpolations += 1;
            self.operand(depth.min(1));
            self.push("}", true, false);
            self.interpolations -= 1;
        }
        self.push("\"", true, true);
    }
}
