//! The reader for editors, beside the one for builds.
#![cfg(feature = "tools")]

use lalr_core::diagnostic::{Limits, Report};
use lalr_core::syntax::{load, load_salvaged};
use lalr_core::{InputFile, NoImports};
use std::fs;
use std::path::PathBuf;

#[test]
fn a_sound_file_is_read_the_same_by_both() {
    let mut pending =
        ["examples", "tests"].map(|name| PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..").join(name)).to_vec();
    let mut texts = vec![
        r##"grammar<'a>; pub `a b`: &'a u8 = { "x"r"y"B b"z" @LC <r#type:D> => f('"', '\'', b'\\', 1.5e3, br#"(""#, "two
            lines" /* " /* */ */), };"##
            .into(),
    ];
    while let Some(path) = pending.pop() {
        pending.extend(fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        if path.extension().is_some_and(|extension| extension == "grammar") {
            texts.push(fs::read(path).unwrap());
        }
    }
    let mut compared = 0;
    for (position, bytes) in texts.into_iter().enumerate() {
        // Only the reader for builds makes odd spaces plain, for rustc's sake.
        let plain = |c: char| if c.is_whitespace() && !c.is_ascii() { ' ' } else { c };
        let bytes = String::from_utf8(bytes)
            .map_or_else(|other| other.into_bytes(), |text| text.chars().map(plain).collect::<String>().into());
        let (file, limits) = (InputFile { name: String::new(), identity: String::new(), bytes }, Limits::default());
        let strict = load(&file, &mut NoImports, &limits, &mut Report::default());
        assert!(strict.is_some() || position > 0);
        if let Some(strict) = strict.filter(|document| document.header.is_some()) {
            let salvaged = load_salvaged(&file, &mut NoImports, &limits, &mut Report::default()).unwrap();
            assert_eq!(format!("{salvaged:?}"), format!("{strict:?}"));
            compared += 1;
        }
    }
    assert!(compared > 20, "{compared}");
}
