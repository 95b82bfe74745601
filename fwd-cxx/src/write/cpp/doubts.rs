//! The warnings that only the C++ compiler has the facts for.
//!
//! Each is the use of a deprecated function, which `cc` passes on to Cargo. The use is in a template
//! that all forms share, so that it is reported once.

use super::Writer;
use crate::model::{Form, Outcome, Passing};
use crate::read::types;
use crate::warning;

/// A condition on the call of one form, and what to say if it holds.
struct Doubt {
    condition: String,
    text: String,
}

impl Writer<'_> {
    /// The same doubts in the same order for every form.
    fn doubts(&self, form: Form, outcome: &Outcome) -> Vec<Doubt> {
        let title = self.set.title();
        let borrows = outcome.ty.as_ref().is_some_and(|ty| !types::lifetimes(ty).is_empty());
        let mut all = vec![Doubt {
            condition: if borrows {
                "Verdicts::may_return_default(typename Verdicts::Best())".to_owned()
            } else {
                "false".to_owned()
            },
            text: format!(
                "the result of `{title}` must not point into a default argument, which ends with the call; declare that parameter too"
            ),
        }];
        if self.may_be_friend() {
            all.push(Doubt {
                condition: "Found::may_run_namesake()".to_owned(),
                text: format!(
                    "`{title}` must not run the `{}` in the namespace of another argument; declare the hidden friend outside its class too",
                    self.set.cxx_name
                ),
            });
        }
        for at in self.arguments() {
            let name = &self.set.parameters[at].name;
            all.push(Doubt {
                condition: format!("Verdicts::template may_convert<{at}, {borrows}>()"),
                text: format!(
                    "`{title}` must not convert `{name}`, and no overload has exactly these parameters; declare all of them, with the types that C++ has"
                ),
            });
            all.push(Doubt {
                condition: format!(
                    "Verdicts::template may_outlive<{at}, {borrows}>(typename Verdicts::Best())"
                ),
                text: format!(
                    "`{title}` must not keep or return a pointer into `{name}`, which C++ may only borrow and which ends with the call; pass it by reference"
                ),
            });
        }
        for (at, parameter) in self.set.parameters.iter().enumerate() {
            if let Passing::Forwarded(borrow) = &parameter.kind
                && self.model.holds(&borrow.target, &|ty| self.model.is_alias(ty))
                && let Some(class) = types::name(&borrow.target)
            {
                all.push(Doubt {
                    condition: format!("{} && may_hold_box<Bare<A{at}>>", form == Form::Owned),
                    text: format!(
                        "`{class}` must not hold a `Box`, which the owned form of `{title}` would leave null; leave that form out"
                    ),
                });
            }
        }
        all
    }

    /// The template that reports each doubt.
    pub(super) fn reporters(&self) -> String {
        let Some((form, outcome)) = self.set.results.first().filter(|_| !self.set.is_checked)
        else {
            return String::new();
        };
        let reporter = |(at, doubt): (usize, Doubt)| {
            let name = format!("doubt_{}_{at}", self.at);
            let message = self.place.message(&warning::with_way_out(&doubt.text));
            format!(
                "template <class> struct {name} {{ [[deprecated({message})]] static void unproved() {{}} }};
template <class T> void report_{name}() {{ {name}<T>::unproved(); }}\n"
            )
        };
        let doubts = self.doubts(*form, outcome).into_iter().enumerate();
        self.place.own(&doubts.map(reporter).collect::<String>())
    }

    /// The statements of a shim that report the doubts which hold.
    pub(super) fn reports(&self, form: Form, outcome: &Outcome) -> String {
        let report = |(at, Doubt { condition, .. }): (usize, Doubt)| {
            let is_constant = condition.starts_with("false");
            // A discarded statement instantiates nothing only if it depends on the shim's parameters.
            let call = format!("report_doubt_{}_{at}<typename Verdicts::Nothing>()", self.at);
            (!is_constant).then(|| format!("    if constexpr ({condition}) {call};\n"))
        };
        let doubts = self.doubts(form, outcome).into_iter().filter(|_| !self.set.is_checked);
        doubts.enumerate().filter_map(report).collect()
    }
}
