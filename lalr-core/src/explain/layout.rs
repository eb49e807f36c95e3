//! Headings, grids and wrapped lists in plain text.

use unicode_width::UnicodeWidthStr;

/// The columns of a line.
const WIDTH: usize = 120;
/// A longer label pushes its list to the next line, so that one long name does not indent all.
const WIDEST_LABEL: usize = 44;

/// The columns that `text` takes on a terminal. Measuring is slow unoptimised, and most names are ASCII.
fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// A label, and the words that follow it.
pub(super) type Entry = (String, Vec<String>);

/// Text under construction.
#[derive(Default)]
pub(super) struct Page {
    pub text: String,
}

impl Page {
    pub fn line(&mut self, line: &str) {
        self.text += line.trim_end();
        self.text.push('\n');
    }

    /// A title, and the sentence that says what stands below it.
    pub fn heading(&mut self, title: &str, meaning: &str) {
        self.line(&format!("\n{title}\n{}\n{meaning}", "─".repeat(width(title))));
        self.line("");
    }

    /// Writes aligned columns if no line gets too long, and returns whether it did.
    pub fn grid(&mut self, rows: &[Vec<String>]) -> bool {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in rows {
            widths.iter_mut().zip(row).for_each(|(widest, cell)| *widest = width(cell).max(*widest));
        }
        let fits = widths.iter().map(|column| column + 2).sum::<usize>() <= WIDTH;
        for row in rows.iter().filter(|_| fits) {
            let pad = |(cell, column): (&String, &usize)| format!("  {cell}{}", " ".repeat(column - width(cell)));
            self.line(&row.iter().zip(&widths).map(pad).collect::<String>());
        }
        fits
    }

    /// Writes each label with its words, which wrap beneath the first.
    pub fn list(&mut self, entries: &[Entry]) {
        let labels = entries.iter().map(|(label, _)| width(label));
        let margin = labels.filter(|&label| label <= WIDEST_LABEL).max().unwrap_or(0) + 3;
        for (label, words) in entries {
            self.text += "  ";
            self.text += label;
            let mut column = 2 + width(label);
            for (nth, word) in words.iter().enumerate() {
                let needed = 1 + width(word);
                if if nth == 0 { column >= margin } else { column + needed > WIDTH } {
                    self.text.push('\n');
                    column = 0;
                }
                if column < margin {
                    self.text += &" ".repeat(margin - column);
                    column = margin;
                }
                self.text.push(' ');
                self.text += word;
                column += needed;
            }
            self.text.push('\n');
        }
    }
}
