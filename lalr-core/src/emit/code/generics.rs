//! The grammar's generic parameters, and which items declare them.

use crate::diagnostic::Span;
use crate::lean::{Collection, Gather, Order};
use crate::lower::{Lexer, Program};
use crate::rust::one_line;
use crate::rust::types::Outline;
use crate::syntax::ast::Text;
use syn::spanned::Spanned;
use syn::{GenericParam, TypeParamBound, WherePredicate};

/// A lifetime, a type or a constant.
#[derive(Clone)]
pub(in crate::emit) struct Parameter {
    pub name: String,
    /// The type of a constant.
    pub constant: Option<String>,
    /// As the header declares it, less its default.
    pub with_bounds: String,
    /// The built-in lexer's `'input` need not be written.
    pub span: Option<Span>,
}

/// One bound on one type or lifetime.
#[derive(Clone)]
pub(in crate::emit) struct Bound {
    pub subject: String,
    pub bound: String,
    is_trait: bool,
}

/// Some of the generic parameters, with their bounds.
#[derive(Clone, Default)]
pub(in crate::emit) struct Generics {
    pub parameters: Vec<Parameter>,
    pub bounds: Vec<Bound>,
}

impl Parameter {
    pub fn is_lifetime(&self) -> bool {
        self.name.starts_with('\'')
    }
}

impl Bound {
    fn text(&self) -> String {
        format!("{}: {}", self.subject, self.bound)
    }
}

impl Generics {
    /// Adds the bound `T: 'a` for each type and each lifetime.
    pub fn make_types_outlive(&mut self) {
        let (lifetimes, others): (Vec<_>, Vec<_>) = self.parameters.iter().partition(|own| own.is_lifetime());
        for subject in others.iter().filter(|own| own.constant.is_none()) {
            let outlives =
                |own: &&Parameter| Bound { subject: subject.name.clone(), bound: own.name.clone(), is_trait: false };
            self.bounds.add_all(lifetimes.iter().map(outlives));
        }
    }

    /// All of the grammar's.
    pub fn new(program: &Program) -> Self {
        let (header, mut all) = (&program.interface.header, Self::default());
        if let Some(list) = &header.generics {
            let parsed = syn::parse_str::<syn::Generics>(&list.text).expect("`syntax` has read the generics");
            parsed.params.iter().for_each(|parameter| all.add_parameter(parameter, list));
        }
        if matches!(program.lexer, Lexer::BuiltIn(_)) && !all.parameters.iter().any(|known| known.name == "'input") {
            let name = "'input".to_owned();
            all.parameters.insert(0, Parameter { with_bounds: name.clone(), name, constant: None, span: None });
        }
        all.parameters.order_by_key(|parameter| !parameter.is_lifetime());
        if let Some(clause) = &header.where_clause {
            let parsed = syn::parse_str::<syn::WhereClause>(&clause.text).expect("`syntax` has read the clause");
            parsed.predicates.iter().for_each(|predicate| all.add_predicate(predicate, clause));
        }
        all
    }

    fn add_parameter(&mut self, parameter: &GenericParam, list: &Text) {
        let first_bound = self.bounds.len();
        let (name, constant) = match parameter {
            GenericParam::Lifetime(parameter) => {
                let name = parameter.lifetime.to_string();
                self.add_lifetimes(&name, &parameter.bounds);
                (name, None)
            }
            GenericParam::Type(parameter) => {
                let name = parameter.ident.to_string();
                self.add_bounds(&name, &parameter.bounds, list);
                (name, None)
            }
            GenericParam::Const(parameter) => (parameter.ident.to_string(), Some(source(&parameter.ty, list))),
        };
        let bounds: Vec<_> = self.bounds[first_bound..].iter().map(|own| own.bound.as_str()).gather();
        let with_bounds = match &constant {
            Some(of) => format!("const {name}: {of}"),
            None if bounds.is_empty() => name.clone(),
            None => format!("{name}: {}", bounds.join(" + ")),
        };
        let start = list.span.start + parameter.span().byte_range().start as u32;
        self.parameters.push(Parameter { name, constant, with_bounds, span: Some(Span { start, ..list.span }) });
    }

    fn add_predicate(&mut self, predicate: &WherePredicate, clause: &Text) {
        if let WherePredicate::Lifetime(predicate) = predicate {
            self.add_lifetimes(&predicate.lifetime.to_string(), &predicate.bounds);
        } else if let WherePredicate::Type(predicate) = predicate {
            let binder = predicate.lifetimes.as_ref().map(|lifetimes| source(lifetimes, clause) + " ");
            let subject = binder.unwrap_or_default() + &source(&predicate.bounded_ty, clause);
            self.add_bounds(&subject, &predicate.bounds, clause);
        }
    }

    fn add_lifetimes<'a>(&mut self, subject: &str, lifetimes: impl IntoIterator<Item = &'a syn::Lifetime>) {
        for lifetime in lifetimes {
            self.bounds.push(Bound { subject: subject.to_owned(), bound: lifetime.to_string(), is_trait: false });
        }
    }

    fn add_bounds<'a>(&mut self, subject: &str, bounds: impl IntoIterator<Item = &'a TypeParamBound>, text: &Text) {
        for bound in bounds {
            let is_trait = !matches!(bound, TypeParamBound::Lifetime(_));
            self.bounds.push(Bound { subject: subject.to_owned(), bound: source(bound, text), is_trait });
        }
    }

    /// Those that the struct of values declares, and those that each of its methods does: the lifetimes that no value
    /// depends on. On the struct, the `'a` of a parameter `&'a mut T` would be fixed, and only one action could borrow it.
    pub fn split(&self, types: &[Outline]) -> (Self, Self) {
        let traits = self.bounds.iter().filter(|bound| bound.is_trait);
        let traits: Vec<_> = traits.map(|bound| Outline::new(&bound.text())).gather();
        let is_held = |parameter: &Parameter| {
            !parameter.is_lifetime() || types.iter().chain(&traits).any(|outline| outline.has(&parameter.name))
        };
        let (held, lent): (Vec<_>, Vec<_>) = self.parameters.iter().cloned().partition(is_held);
        let (lent_bounds, held_bounds) = self.bounds.iter().cloned().partition(|bound| {
            let outline = Outline::new(&bound.text());
            lent.iter().any(|lifetime| outline.has(&lifetime.name))
        });
        (Self { parameters: held, bounds: held_bounds }, Self { parameters: lent, bounds: lent_bounds })
    }

    /// Those that `types` name, and those that the bounds on them bring in.
    pub fn needed_by(&self, types: &[&Outline]) -> Self {
        let outlines = |bound: &Bound| (Outline::new(&bound.subject), Outline::new(&bound.text()));
        let bounds: Vec<_> = self.bounds.iter().map(outlines).gather();
        let named_by = |outline: &Outline| {
            Vec::from_iter(self.parameters.iter().map(|one| one.name.as_str()).filter(|name| outline.has(name)))
        };
        let mut names: Vec<&str> = types.iter().flat_map(|outline| named_by(outline)).gather();
        let mut is_kept = vec![false; bounds.len()];
        while let Some(next) =
            (0..bounds.len()).find(|&at| !is_kept[at] && names.iter().any(|name| bounds[at].0.has(name)))
        {
            is_kept[next] = true;
            names.add_all(named_by(&bounds[next].1));
        }
        Self {
            parameters: self.parameters.iter().filter(|one| names.contains(&one.name.as_str())).cloned().gather(),
            bounds: self
                .bounds
                .iter()
                .zip(is_kept)
                .filter(|(_, is_kept)| *is_kept)
                .map(|(bound, _)| bound.clone())
                .gather(),
        }
    }

    /// `<'a, T, const N: usize>`, or nothing.
    pub fn declarations_text(&self) -> String {
        self.list(|parameter| if parameter.constant.is_some() { &parameter.with_bounds } else { &parameter.name })
    }

    /// `<'a, T, N>`, or nothing.
    pub fn arguments_text(&self) -> String {
        self.list(|parameter| &parameter.name)
    }

    /// ` where T: Bound`, or nothing.
    pub fn where_text(&self) -> String {
        let bounds: Vec<_> = self.bounds.iter().map(Bound::text).gather();
        if bounds.is_empty() { String::new() } else { format!(" where {}", bounds.join(", ")) }
    }

    fn list(&self, text: impl Fn(&Parameter) -> &str) -> String {
        let texts: Vec<_> = self.parameters.iter().map(text).gather();
        if texts.is_empty() { String::new() } else { format!("<{}>", texts.join(", ")) }
    }
}

/// The text of a `node` that was parsed from `whole`.
fn source(node: &impl Spanned, whole: &Text) -> String {
    one_line(&whole.text[node.span().byte_range()])
}
