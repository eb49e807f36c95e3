//! A [`Sketch`] as text: its leaves on one line, and beneath them a bracket for each rule.

use super::{Role, Sketch};
use unicode_width::UnicodeWidthStr;

/// The corners of a bracket, and one column of line at each side of its label.
const BRACKET_MARGIN: usize = 4;

impl Sketch {
    /// The lines of the drawing. The competing alternative has a double line.
    pub fn draw(&self) -> Vec<String> {
        let mut lines = vec![String::new(); self.height() + 1];
        self.place(0, self.width(), &mut lines);
        lines
    }

    fn width(&self) -> usize {
        match self.children.len() {
            0 => self.label.width(),
            _ => self.children_width().max(self.label.width() + BRACKET_MARGIN),
        }
    }

    fn children_width(&self) -> usize {
        self.children.iter().map(|child| child.width() + 1).sum::<usize>() - 1
    }

    /// Draws the node into the `width` columns from `start`.
    fn place(&self, start: usize, width: usize, lines: &mut [String]) {
        if self.children.is_empty() {
            return write_at(&mut lines[0], start + (width - self.label.width()) / 2, &self.label);
        }
        if let [only] = &self.children[..] {
            only.place(start, width, lines);
        } else {
            let mut column = start + (width - self.children_width()) / 2;
            for child in &self.children {
                child.place(column, child.width(), lines);
                column += child.width() + 1;
            }
        }
        let (left, line, right) =
            if self.role == Role::Competing { ('╚', "═", '╝') } else { ('└', "─", '┘') };
        let spare = width - self.label.width() - 2;
        let label = if spare >= BRACKET_MARGIN { format!(" {} ", self.label) } else { self.label.clone() };
        let spare = width - label.width() - 2;
        let bracket = format!("{left}{}{label}{}{right}", line.repeat(spare / 2), line.repeat(spare - spare / 2));
        write_at(&mut lines[self.height()], start, &bracket);
    }
}

fn write_at(line: &mut String, column: usize, text: &str) {
    line.push_str(&" ".repeat(column.saturating_sub(line.width())));
    line.push_str(text);
}
