//! The shim of one form: it makes the call, or says why it must not.

use proc_macro2::Ident;

use super::Writer;
use crate::model::{Form, Outcome, Passing};
use crate::write::shims;

impl Writer<'_> {
    /// The type of each argument, with the forwarded ones in a form.
    fn types(&self, form: Form) -> Vec<String> {
        let alias: String = form.word()[..1].to_uppercase() + &form.word()[1..];
        let each =
            self.set.parameters.iter().enumerate().map(|(at, parameter)| match parameter.kind {
                Passing::Forwarded(_) => format!("{alias}<A{at}>"),
                Passing::AsWritten(_) => format!("A{at}"),
            });
        each.collect()
    }

    /// What the overload for a form returns.
    fn actual(&self, form: Form) -> String {
        format!("typename Result<Set, List<{}>>::Type", self.types(form).join(", "))
    }

    /// Each condition under which the form is refused, what to assert then, and the message.
    fn refusals(&self, form: Form, outcome: &Outcome) -> Vec<(String, String, String)> {
        let title = self.set.title();
        let word = form.word();
        let the_form: String = format!(
            "the {word} form ({}T{})",
            if form.is_const() { "const " } else { "" },
            if form.is_rvalue() { "&&" } else { "&" }
        );
        let binds = |form: Form| format!("Binds<Set, List<{}>>", self.types(form).join(", "));
        let (never, actual): (&str, String) = ("!std::is_same_v<R, R>", self.actual(form));
        let shown: String = format!("but_the_overload_returns<{actual}>");
        let mut all: Vec<(String, String, String)> = vec![
            (
                format!(
                    "!std::disjunction_v<{}>",
                    [form].into_iter().chain(Form::ALL).map(binds).collect::<Vec<_>>().join(", ")
                ),
                never.to_owned(),
                format!(
                    "C++ has no `{}` that takes the arguments of `{title}`, in {the_form} or any other; check its name, its parameters and its namespace, which a hidden friend shares with an argument's `type`",
                    self.set.cxx_name
                ),
            ),
            (
                format!("!{}::value", binds(form)),
                never.to_owned(),
                format!(
                    "no overload of `{title}` takes {the_form} with these arguments; correct the declaration, or leave the form out with `not({word})`"
                ),
            ),
        ];
        all.extend(self.arguments().map(|at| {
            let name: &Ident = &self.set.parameters[at].name;
            (
                format!("Verdicts::template taking<{at}>() == Taking::converted"),
                never.to_owned(),
                format!("the overload of `{title}` for {the_form} would convert `{name}` to another type; declare the type that it takes, or bind a C++ function that converts it"),
            )
        }));
        let (declared, what): (&str, &str) = if outcome.is_expiring {
            ("std::remove_reference_t<R> &&", "the rvalue reference")
        } else {
            ("R", "the type")
        };
        let mismatch: String = format!(
            "the return type of `{title}` for {the_form} is not {what} that the bridge declares"
        );
        if outcome.is_expiring {
            let result: &str = if form.is_const() { "&…" } else { "keep!(…)" };
            all.push((format!("is_declared<R, {actual}>"), shown.clone(), format!("{mismatch}; it is an lvalue reference, so write `by_form! {{ {word} => {result}, _ => … }}`")));
        }
        all.push((
            format!("!is_declared<{declared}, {actual}>"),
            shown,
            format!("{mismatch}; give that form its own with `by_form!`"),
        ));
        all
    }

    pub(super) fn shim(&self, form: Form, outcome: &Outcome) -> String {
        let (types, title): (Vec<String>, String) = (self.types(form), self.set.title());
        let refusals = self.refusals(form, outcome).into_iter().map(|(condition, assertion, text)| {
            let message: String = self.place.message(&text);
            format!("if constexpr ({condition}) {{\n    static_assert({assertion}, {message});\n    std::terminate();\n  }} else ")
        });
        let call: String = format!(
            "deliver<R, Set>({})",
            self.list(&|at| format!("static_cast<{} &&>(a{at})", types[at]))
        );
        let dangling: String = self.place.message(&format!("`{title}` returned a reference to an argument that is passed by value; pass it by reference, with the result's lifetime"));
        let checks: String = self
            .arguments()
            .map(|at| {
                format!("    check_outlives<A{at}>(std::addressof(result), a{at}, {dangling});\n")
            })
            .collect();
        let arguments = format!("List<{}>", types.join(", "));
        self.place.own(&format!(
            "template <class R, {}>
R {}({}) {{
  {}
  using Verdicts [[maybe_unused]] = Call<Set, Named, {arguments}>;
  {}{{
{}    if constexpr (std::is_reference_v<R>) {{
      R result = {call};
{checks}      return result;
    }} else {{
      return {call};
    }}
  }}
}}",
            self.list(&|at| format!("class A{at}")),
            shims::of_form(self.at, self.set, form),
            self.list(&|at| format!("[[maybe_unused]] A{at} a{at}")),
            self.aliases(&arguments),
            refusals.collect::<String>(),
            self.reports(form, outcome),
        ))
    }
}
