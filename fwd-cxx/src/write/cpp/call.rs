//! The call that a set makes, and the probes that show how its overload takes each argument.

use super::Writer;
use crate::model::{Form, Model};
use crate::read::types;

impl Writer<'_> {
    /// A hidden friend is found only by a call with no namespace. That could also find a namesake in
    /// the namespace of an argument, so it is made only where the two namespaces are one.
    fn may_be_friend(&self, model: &Model) -> bool {
        let words =
            self.set.parameters.iter().flat_map(|it| types::words(&it.in_form(Form::Shared)));
        let is_beside = |word: String| {
            model.own_types.get(&word).is_some_and(|it| it.namespace == self.set.namespace)
        };
        self.set.class.is_none()
            && !self.set.cxx_name.contains("::")
            && words.into_iter().any(is_beside)
    }

    /// The call, with one argument replaced if that is given.
    fn call(&self, model: &Model, replaced: Option<(usize, &str)>) -> String {
        let passed = |at: usize| match replaced {
            Some((own, text)) if own == at => text.to_owned(),
            _ => format!("static_cast<FwdA{at} &&>(fwd_{at})"),
        };
        let (name, arguments): (&str, String) =
            (&self.set.cxx_name, self.arguments().map(passed).collect::<Vec<_>>().join(", "));
        let is_operator: bool = name.strip_prefix("operator").is_some_and(|rest| {
            rest.chars().all(|it| "<>=- ".contains(it))
                || (rest.starts_with(' ') && rest.trim_start().starts_with(char::is_alphabetic))
        });
        let is_template: bool =
            name.ends_with('>') && !is_operator && !name.starts_with("template ");
        match &self.set.class {
            Some(_) => format!(
                "{}.{}{name}({arguments})",
                passed(0),
                if is_template { "template " } else { "" }
            ),
            None if self.may_be_friend(model) => format!("{name}({arguments})"),
            None => format!("{}({arguments})", self.set.qualified()),
        }
    }

    /// The struct that `prelude.h` calls a set. It stands in the function's namespace.
    pub(super) fn caller(&self, model: &Model) -> String {
        let (types, parameters) = (
            self.list(&|at| format!("class FwdA{at}")),
            self.list(&|at| format!("[[maybe_unused]] FwdA{at} &&fwd_{at}")),
        );
        let call: String = self.call(model, None);
        let mut members: String = format!(
            "  template <{types}> static auto fwd_call({parameters}) -> decltype({call}) {{ return {call}; }}\n"
        );
        for at in self.arguments() {
            let other: &str = "static_cast<FwdOther &&>(fwd_other)";
            for (position, text) in
                [(at.to_string(), other.to_owned()), (format!("-1 - {at}"), format!("{{{other}}}"))]
            {
                let probe: String = self.call(model, Some((at, &text)));
                members += &format!(
                    "  template <class FwdOther, {types}> static auto fwd_probe(::std::integral_constant<int, {position}>, FwdOther &&fwd_other, {parameters}) -> decltype(static_cast<void>({probe}), ::std::true_type());\n"
                );
            }
        }
        members +=
            "  template <class... FwdAny> static ::std::false_type fwd_probe(FwdAny &&...);\n";
        let code: String = format!("struct {} {{\n{members}}};", self.name);
        self.place.own(
            &self
                .scope(model)
                .iter()
                .rev()
                .fold(code, |inner, part| format!("namespace {part} {{\n{inner}\n}}")),
        )
    }

    pub(super) fn scope(&self, model: &Model) -> &[String] {
        if self.may_be_friend(model) { &self.set.namespace } else { &[] }
    }
}
