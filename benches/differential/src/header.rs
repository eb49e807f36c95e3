//! The generics and parameters that a grammar may have.

pub struct Header {
    pub generics: &'static [&'static str],
    pub parameters: &'static str,
    pub bounds: Option<&'static str>,
    /// What `parse` is given for the parameters, each followed by a comma.
    pub arguments: &'static str,
    /// Types that use the generics, each with an expression of that type.
    pub values: &'static [(&'static str, &'static str)],
    /// More of them, which name no parameter but need a bound that a parameter's type implies.
    pub bounded_values: &'static [(&'static str, &'static str)],
    /// An expression that changes a parameter.
    pub change: Option<&'static str>,
}

const PLAIN: Header = Header {
    generics: &[],
    parameters: "",
    bounds: None,
    arguments: "",
    values: &[("&'static str", "\"text\"")],
    bounded_values: &[],
    change: None,
};

pub const HEADERS: &[Header] = &[
    PLAIN,
    PLAIN,
    Header {
        parameters: "step: u32, count: &mut u32",
        arguments: "3, &mut 0,",
        values: &[("u32", "step")],
        change: Some("{ *count += step; *count }"),
        ..PLAIN
    },
    Header {
        generics: &["'a"],
        parameters: "arena: &'a Arena<'input>",
        arguments: "&probe::Arena { text: \"arena\" },",
        values: &[("&'a str", "arena.text"), ("&'a Arena<'input>", "arena"), ("Boxed<'a>", "Box::new(arena.text)")],
        bounded_values: &[
            ("&'a str", "identity::<&'input str>(\"text\")"),
            ("Boxed<'a>", "Box::new(None::<&'input str>)"),
        ],
        ..PLAIN
    },
    Header {
        generics: &["'a", "'b"],
        parameters: "names: &'a [&'b str]",
        arguments: "&[\"first\", \"second\"],",
        values: &[("&'a str", "names[0]"), ("&'b str", "names[1]"), ("&'a [&'b str]", "names")],
        bounded_values: &[("&'a str", "identity::<&'b str>(\"text\")")],
        ..PLAIN
    },
    Header {
        generics: &["'a", "T"],
        parameters: "item: &'a T",
        bounds: Some("T: Clone + std::fmt::Debug"),
        arguments: "&1.5,",
        values: &[("T", "item.clone()"), ("&'a T", "item"), ("Boxed<'a>", "Box::new(item.clone())")],
        bounded_values: &[("Boxed<'a>", "Box::new(None::<T>)")],
        ..PLAIN
    },
    Header {
        generics: &["B"],
        parameters: "builder: &mut B",
        bounds: Some("B: Builder"),
        arguments: "&mut 'b',",
        values: &[("B::Node", "builder.node()"), ("Vec<B::Node>", "vec![builder.node()]")],
        ..PLAIN
    },
    Header {
        generics: &["F"],
        parameters: "trim: &F",
        bounds: Some("F: for<'x> Fn(&'x str) -> &'x str"),
        arguments: "&str::trim,",
        values: &[("&'static str", "trim(\" text \")")],
        ..PLAIN
    },
];
