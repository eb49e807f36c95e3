//! From a yacc or Bison file to a `.grammar` file.
//!
//! ```text
//! scan → parse → model → adapt → defaults → write → outlook
//! ```

mod adapt;
mod defaults;
mod dropped;
mod model;
mod outlook;
mod parse;
mod scan;
mod spelling;
mod write;

use crate::diagnostic::{Diagnostic, FileId, Limits, Report};

/// The text of a `.grammar` file with the rules, tokens and precedence of the yacc file `bytes`.
///
/// `report` gets the errors, and warnings for what is dropped and for a result that will not build within
/// `limits`. With `resolve`, each shift/reduce conflict that Bison would settle by default gets a `#[prefer(shift)]`.
/// A file with `%glr-parser` gets `#[fork]` for its conflicts instead, with or without `resolve`.
pub fn import(name: &str, bytes: &[u8], resolve: bool, limits: &Limits, report: &mut Report) -> Option<String> {
    let file = add_source(name, bytes, report);
    let file = report.check(file)?;
    let mut dropped = dropped::Dropped::default();
    let words = report.check(scan::scan(file, &report.sources[file].text))?;
    let parsed = report.check(parse::parse(&words, &report.sources[file].text, &mut dropped))?;
    let mut model = model::Model::new(&parsed, report)?;
    adapt::adapt(&mut model, &mut dropped, report)?;
    report.extend(dropped.warnings(parsed.is_generalized));
    if parsed.is_generalized {
        defaults::mark_forks(&mut model, limits, report)?;
    } else if resolve {
        defaults::prefer_shifts(&mut model, limits, report)?;
    }
    let text = write::write(&model);
    report.extend(outlook::obstacle(&model, &text, resolve, limits));
    Some(text)
}

/// Bison reads bytes, and old files have comments in any code page. Such a byte is read as Latin-1.
fn add_source(name: &str, bytes: &[u8], report: &mut Report) -> Result<FileId, Diagnostic> {
    let is_wide = bytes.iter().take(4).any(|&byte| matches!(byte, 0 | 0xFE | 0xFF));
    if is_wide {
        return report.sources.add_bytes(name, bytes);
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    report.sources.add_bytes(name, text.as_bytes())
}
