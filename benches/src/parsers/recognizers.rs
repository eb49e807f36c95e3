//! Parsers without actions, beside Bison with re2c.

#[cfg(not(has_bison))]
pub fn run(_: &[(String, String)], _: &str) {
    eprintln!("no recognizers: `bison` and `re2c` were missing when this was built");
}

#[cfg(has_bison)]
pub fn run(documents: &[(String, String)], script: &str) {
    use crate::table::{Unit, race, row, time};
    use std::ffi::{CString, c_char, c_int};

    lalr_runtime::lalr_mod!(json_count_recognizer);
    lalr_runtime::lalr_mod!(sql_recognizer);
    unsafe extern "C" {
        fn json_count_recognize(text: *const c_char) -> c_int;
        fn sql_recognize(text: *const c_char) -> c_int;
    }

    let compare =
        |name: &str, text: &str, ours: fn(&str) -> bool, peer: unsafe extern "C" fn(*const c_char) -> c_int| {
            let terminated = CString::new(text).unwrap();
            // SAFETY: the recognizer reads up to the string's zero, and no further.
            let peer = |text: &CString| unsafe { peer(text.as_ptr()) } != 0;
            let broken = format!("{text},");
            assert!(ours(text) && peer(&terminated) && !ours(&broken) && !peer(&CString::new(broken).unwrap()));
            let [ours, peer] = race([&mut || time(|| ours(text)), &mut || time(|| peer(&terminated))]);
            row(&format!("recognizer, {name}"), Unit::Throughput(text.len()), &ours, ("Bison, re2c", &peer));
        };
    for (name, text) in documents {
        compare(name, text, |text| json_count_recognizer::JsonParser::new().parse(text).is_ok(), json_count_recognize);
    }
    compare("SQL", script, |text| sql_recognizer::ScriptParser::new().parse(text).is_ok(), sql_recognize);
}
