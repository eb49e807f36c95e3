//! The head of an action's function.

use crate::emit::code::Writer;
use crate::emit::print::{INDENT, WIDTH};
use crate::lean::Gather;
use crate::lower::{ActionId, TypeId};
use crate::rust::Mentions;

/// `fn name<'a>(parameters) -> Result where …`, in three pieces.
pub(super) struct Head {
    start: String,
    parameters: Vec<String>,
    end: String,
}

impl Head {
    pub fn of_action(writer: &Writer<'_>, id: ActionId) -> Self {
        let (signature, action) = (&writer.signature, &writer.program.semantics.actions[id]);
        let mut parameters = Vec::new();
        for parameter in signature.action_parameters[id].iter().map(|&position| &signature.parameters[position]) {
            let name = if action.variables.contains(&parameter.name) { "_" } else { &parameter.name };
            parameters.push(format!("{name}: {}", parameter.written_type));
        }
        let mentions = Mentions::new(&action.code.text);
        for (pattern, of) in &action.parameters {
            // A variable that is only there in case a macro makes up its name.
            let is_idle =
                |name: &String| pattern.split(['(', ')', ',', ' ']).any(|word| word == name) && !mentions.uses(name);
            let may_warn = signature.parameters.is_empty()
                && action.code.text.contains('!')
                && action.variables.iter().any(is_idle);
            let attribute = if may_warn { "#[allow(unused_mut, unused_variables)] " } else { "" };
            parameters.push(format!("{attribute}{pattern}: {}", signature.type_texts[*of]));
        }
        let result = &signature.type_texts[action.result];
        let result = match action.result {
            _ if action.is_fallible => format!(" -> __rt::Result<{result}, {}>", writer.error_text()),
            TypeId::UNIT => String::new(),
            _ => format!(" -> {result}"),
        };
        Self::new(writer, &writer.names.actions[id], parameters, &result)
    }

    /// A function that only has rustc look at some types.
    pub fn of_types<'a>(writer: &Writer<'_>, name: &str, types: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(writer, name, types.into_iter().map(|text| format!("_: {text}")).gather(), "")
    }

    fn new(writer: &Writer<'_>, name: &str, parameters: Vec<String>, result: &str) -> Self {
        let lent = &writer.signature.lent;
        Self {
            start: format!("fn {name}{}(", lent.declarations_text()),
            parameters,
            end: format!("){result}{}", lent.where_text()),
        }
    }

    pub fn on_one_line(&self) -> String {
        format!("{}{}{}", self.start, self.parameters.join(", "), self.end)
    }

    /// As it stands in an `impl`, with a line for each parameter if one is too short for all.
    pub fn indented(&self) -> String {
        let line = format!("{INDENT}{}", self.on_one_line());
        if line.len() + " {".len() <= WIDTH || self.parameters.is_empty() {
            return line;
        }
        let parameters = self.parameters.iter().map(|parameter| format!("{INDENT}{INDENT}{parameter},\n"));
        format!("{INDENT}{}\n{}{INDENT}{}", self.start, parameters.gather::<String>(), self.end)
    }
}
