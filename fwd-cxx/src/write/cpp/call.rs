//! The structs that make the call of a set, take the addresses of its overloads, and probe it.

use super::Writer;
use crate::model::{Form, Parameter, Passing};
use crate::read::types;

impl Writer<'_> {
    /// Whether a parameter's type names a class in the namespace of the set.
    fn is_near(&self, parameter: &Parameter) -> bool {
        let words = types::words(&parameter.in_form(Form::Shared));
        let mut classes = words.iter().filter_map(|word| self.model.own_types.get(word));
        classes.any(|class| class.namespace == self.set.namespace)
    }

    /// Whether the name is that of a class, so that the call is to a constructor, which has no address.
    fn constructs(&self) -> bool {
        let mut classes = self.model.own_types.values();
        self.set.class.is_none()
            && classes.any(|it| it.cxx_name == self.stem() && it.namespace == self.set.namespace)
    }

    pub(super) fn may_be_friend(&self) -> bool {
        self.set.class.is_none()
            && !self.set.cxx_name.contains("::")
            && !self.constructs()
            && self.set.parameters.iter().any(|it| self.is_near(it))
    }

    fn has_template_arguments(&self) -> bool {
        let name = &self.set.cxx_name;
        let is_operator = name.strip_prefix("operator").is_some_and(|rest| {
            rest.chars().all(|it| "<>=- ".contains(it))
                || (rest.starts_with(' ') && rest.trim_start().starts_with(char::is_alphabetic))
        });
        name.ends_with('>') && !is_operator
    }

    /// The C++ name, less its template arguments.
    fn stem(&self) -> &str {
        let name = &self.set.cxx_name;
        let symbol = name.strip_prefix("operator").map_or(name.as_str(), |rest| {
            rest.trim_start_matches(|it: char| it.is_ascii_punctuation() && it != '_')
        });
        let end = match symbol.find('<') {
            _ if !self.has_template_arguments() => None,
            Some(at) => Some(name.len() - symbol.len() + at),
            None => name.rfind('<'),
        };
        &name[..end.unwrap_or(name.len())]
    }

    /// The name of a method, as it follows `.` or `::`.
    fn member(&self) -> String {
        let name = &self.set.cxx_name;
        let needs_keyword = self.has_template_arguments() && !name.starts_with("template ");
        if needs_keyword { format!("template {name}") } else { name.clone() }
    }

    /// The `Origin` of `lookup.h` for an argument.
    fn origin(&self, at: usize) -> &'static str {
        let parameter = &self.set.parameters[at];
        match parameter.kind {
            _ if self.is_near(parameter) => "near",
            Passing::Forwarded(_) => "far",
            Passing::AsWritten(_) => "braced",
        }
    }

    /// A call of `function`, or of the method, with these arguments after the receiver.
    fn call(&self, function: &str, arguments: impl Iterator<Item = String>) -> String {
        let arguments = arguments.collect::<Vec<_>>().join(", ");
        match self.set.class {
            Some(_) => format!("{}.{}({arguments})", passed(0), self.member()),
            None => format!("{function}({arguments})"),
        }
    }

    /// A member template that takes the arguments of the set, after `tag`.
    fn member_function(&self, name: &str, tag: &str, call: &str) -> String {
        let types = self.list(&|at| format!("class FwdA{at}"));
        let parameters = self.list(&|at| format!("[[maybe_unused]] FwdA{at} &&fwd_{at}"));
        format!("  template <{types}> static auto {name}({tag}{parameters}) -> decltype({call})")
    }

    fn call_member(&self, function: &str) -> String {
        let call = self.call(function, self.arguments().map(passed));
        format!("{} {{ return {call}; }}\n", self.member_function("fwd_call", "", &call))
    }

    /// The calls that `probes.h` and `lookup.h` try.
    fn probe_members(&self, function: &str) -> String {
        let probe = |tag: &str, arguments: &mut dyn Iterator<Item = String>| {
            let call = self.call(function, arguments);
            self.member_function("fwd_probe", &format!("::fwd_cxx::{tag}, "), &call) + ";\n"
        };
        let mut members = String::new();
        for at in self.arguments() {
            let own = passed(at);
            // A call that depends on no argument would be checked where it is written.
            let empty = (self.set.parameters.len() > 1).then(|| ("Empty", "{}".to_owned()));
            let filled =
                [("Braced", format!("{{{own}}}")), ("Listed", format!("{{{own}, {own}, {own}}}"))];
            for (tag, text) in filled.into_iter().chain(empty) {
                let each = |other: usize| if other == at { text.clone() } else { passed(other) };
                members += &probe(&format!("{tag}<{at}>"), &mut self.arguments().map(each));
            }
        }
        for (tag, extra) in [("Empty", "{}"), ("Wild", "::fwd_cxx::Wildcard()")] {
            let mut arguments = self.arguments().map(passed).chain([extra.to_owned()]);
            members += &probe(&format!("{tag}<{}>", self.set.parameters.len()), &mut arguments);
        }
        if self.may_be_friend() {
            let each = |at: usize| match self.origin(at) {
                "braced" => format!("{{{}}}", passed(at)),
                _ => passed(at),
            };
            members += &probe("Apart", &mut self.arguments().map(each));
        }
        members
    }

    /// The struct that names the function in full, or the method.
    pub(super) fn named(&self) -> String {
        let function = self.set.qualified();
        let is_method = self.set.class.is_some();
        let mut members = format!(
            "  static constexpr bool fwd_is_method = {is_method}, fwd_is_template = {};\n",
            self.has_template_arguments()
        );
        if !self.constructs() {
            let name =
                if is_method { format!("FwdClass::{}", self.member()) } else { function.clone() };
            let of = if self.has_template_arguments() { "of_template" } else { "of" };
            members += &format!(
                "  template <class FwdShape, class FwdClass> static auto fwd_address() -> decltype(FwdShape::{of}(&{name}));\n"
            );
        }
        members += &(self.call_member(&function) + &self.probe_members(&function));
        self.in_scope(&format!("struct {} {{\n{members}}};", self.name))
    }

    /// The structs that call the function by its bare name: `Open` and `Rival` in `lookup.h`.
    pub(super) fn open(&self) -> String {
        let Self { name, set, .. } = self;
        let call = self.call_member(&set.cxx_name);
        let mut code =
            format!("struct {name}_open {{\n{call}{}}};", self.probe_members(&set.cxx_name));
        if !self.has_template_arguments() {
            code += &format!(
                "\nnamespace {name}_rival {{\ntemplate <{}> ::fwd_cxx::Absent {}({});\nstruct Set {{\n{call}}};\n}}",
                self.list(&|at| format!("class FwdA{at}")),
                set.cxx_name,
                self.list(&|at| format!("FwdA{at} &&")),
            );
        }
        self.in_scope(&code)
    }

    /// Lets the full name compile where only hidden friends have it. Qualified lookup follows the
    /// directive only if the namespace itself lacks the name.
    pub(super) fn placeholder(&self) -> String {
        let template = if self.has_template_arguments() { "template <class...> " } else { "" };
        let parameters = self.list(&|_| "::fwd_cxx::Absent".to_owned());
        let declaration = format!("{template}void {}({parameters});", self.stem());
        self.place.own(&format!("namespace fwd_cxx_absent {{ {declaration} }}"))
            + &self.in_scope("using namespace ::fwd_cxx_absent;")
    }

    /// Declares `Named`, and as `Set` the struct that makes the call with these arguments.
    pub(super) fn aliases(&self, arguments: &str) -> String {
        let scope: String = self.scope().iter().map(|part| format!("::{part}")).collect();
        let named = format!("{scope}::{}", self.name);
        if !self.may_be_friend() {
            return format!("using Named = {named};\n  using Set = Named;");
        }
        let rival = if self.has_template_arguments() {
            "void".to_owned()
        } else {
            format!("{named}_rival::Set")
        };
        let origins = self.list(&|at| format!("Origin::{}", self.origin(at)));
        format!(
            "using Named = {named};
  using Found = Lookup<{named}_open, Named, {rival}, {arguments}, {origins}>;
  using Set = Chosen<Found, {named}_open, Named>;"
        )
    }

    /// Names in template arguments are looked up from here.
    fn scope(&self) -> &[String] {
        let is_beside = self.set.class.is_none()
            && !self.set.cxx_name.contains("::")
            && self.set.parameters.iter().any(|it| self.is_near(it));
        if is_beside { &self.set.namespace } else { &[] }
    }

    fn in_scope(&self, code: &str) -> String {
        let wrap = |inner: String, part: &String| format!("namespace {part} {{\n{inner}\n}}");
        self.place.own(&self.scope().iter().rev().fold(code.to_owned(), wrap))
    }
}

fn passed(at: usize) -> String {
    format!("static_cast<FwdA{at} &&>(fwd_{at})")
}
