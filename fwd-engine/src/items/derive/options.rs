//! The options of `#[accessors(…)]`.

use crate::vocabulary::names;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Visibility};

use crate::input::attrs::Attr;
use crate::input::error::{self, Errors};
use crate::input::list::{assigned, core_path, crate_path, form_name, listed, parse_list};
use crate::input::tokens::{Code, to_stream};
use crate::vocabulary::form::Form;

/// An option that is on or off. Its word turns it on, and `not(word)` off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flag {
    Form(Form),
    Skip,
    Const,
    Copy,
    Deref,
    Option,
    Set,
    With,
    Take,
    Clone,
    OptionMut,
    DerefMut,
    Into,
    Some,
    Unwrap,
    Is,
    /// Its setting has a value too.
    Prefix,
}

const FLAGS: [(Flag, &str); 21] = [
    (Flag::Form(Form::Shared), "shared"),
    (Flag::Form(Form::Mutable), "mutable"),
    (Flag::Form(Form::Owned), "owned"),
    (Flag::Form(Form::Frozen), "frozen"),
    (Flag::Form(Form::Pinned), "pinned"),
    (Flag::Skip, "skip"),
    (Flag::Const, "const"),
    (Flag::Copy, "copy"),
    (Flag::Deref, "deref"),
    (Flag::Option, "option"),
    (Flag::Set, "set"),
    (Flag::With, "with"),
    (Flag::Take, "take"),
    (Flag::Clone, "clone"),
    (Flag::OptionMut, "option_mut"),
    (Flag::DerefMut, "deref_mut"),
    (Flag::Into, "into"),
    (Flag::Some, "some"),
    (Flag::Unwrap, "unwrap"),
    (Flag::Is, "is"),
    (Flag::Prefix, "prefix"),
];

/// The flags that shape the shared form.
pub(super) const VIEWS: [Flag; 4] = [Flag::Copy, Flag::Clone, Flag::Deref, Flag::Option];
/// The flags that shape the mutable form.
pub(super) const MUTABLE_VIEWS: [Flag; 2] = [Flag::DerefMut, Flag::OptionMut];
/// The flags that shape a setter's parameter.
const CONVERSIONS: [Flag; 2] = [Flag::Into, Flag::Some];
/// The flags that ask for a way to change a member.
pub(super) const WRITES: [Flag; 5] =
    [Flag::Form(Form::Mutable), Flag::Form(Form::Pinned), Flag::Set, Flag::With, Flag::Take];

impl Flag {
    pub(super) fn word(self) -> &'static str {
        FLAGS.iter().find(|it| it.0 == self).map_or("", |it| it.1)
    }
}

#[derive(Clone, Copy)]
struct Setting {
    flag: Flag,
    is_on: bool,
    span: Span,
    /// It comes from the type, not from the member.
    is_default: bool,
}

#[derive(Clone, Default)]
pub(super) struct Options {
    /// The first setting of a flag is the one that counts.
    settings: Vec<Setting>,
    pub(super) rename: Option<Ident>,
    pub(super) vis: Option<Visibility>,
    /// The fields that every variant has.
    pub(super) common: Vec<Ident>,
    prefix: Option<Ident>,
    core: Option<syn::Path>,
}

impl Options {
    pub(super) fn of_type(attrs: &[Attr<'_>], errors: &mut Errors) -> Self {
        let mut options = Self::parse(attrs, errors).unwrap_or_default();
        if let Some(name) = options.rename.take() {
            errors.add(name.span(), "`rename` names one member; put it on a field or variant");
        }
        options.check_conflicts(errors);
        options
    }

    /// Refuses a default that shapes setters, where no member has one.
    pub(super) fn check_setters(&self, has_setters: bool, errors: &mut Errors) {
        if !has_setters {
            self.clone().rule_out(&CONVERSIONS, "a type with no `set` or `with`", errors);
        }
    }

    /// The defaults for a field that `common` names, and so asks for.
    pub(super) fn for_common(&self) -> Self {
        let mut options: Self = self.clone();
        options.settings.retain(|setting| setting.flag != Flag::Skip);
        options
    }

    /// `None` if the member is skipped.
    pub(super) fn of_member(
        attrs: &[Attr<'_>],
        defaults: &Self,
        errors: &mut Errors,
    ) -> Option<Self> {
        let own = Self::parse(attrs, errors);
        let inherited =
            defaults.settings.iter().map(|setting| Setting { is_default: true, ..*setting });
        let Some(mut options) = own else {
            return (!defaults.has(Flag::Skip))
                .then(|| Self { settings: inherited.collect(), ..defaults.clone() });
        };
        if let Some(span) = options.span(Flag::Skip) {
            if options.settings.len() > 1
                || options.rename.is_some()
                || options.vis.is_some()
                || options.core.is_some()
            {
                errors.add(span, "a skipped member has no accessors for its other options to shape; remove them or `skip`");
            }
            return None;
        }
        if let Some(name) = std::mem::take(&mut options.common).first() {
            errors.add(name.span(), "`common` speaks of every variant; put it on the enum");
        }
        // A member with options of its own wants accessors, whatever the type's default.
        options.settings.extend(inherited.filter(|setting| setting.flag != Flag::Skip));
        options.vis = options.vis.or_else(|| defaults.vis.clone());
        options.core = options.core.or_else(|| defaults.core.clone());
        options.prefix = options.prefix.or_else(|| defaults.prefix.clone());
        options.check_conflicts(errors);
        Some(options)
    }

    fn check_conflicts(&mut self, errors: &mut Errors) {
        if self.has(Flag::Const) {
            self.rule_out(&WRITES, "a `const` member, which cannot change", errors);
        }
        if !self.has(Flag::Form(Form::Shared)) {
            self.rule_out(&VIEWS, "a member with no shared form", errors);
        }
        if self.has(Flag::Clone) && self.has(Flag::Copy) {
            // A member's own choice goes before the type's.
            let (loser, here): (Flag, &str) = if self.is_own(Flag::Copy) {
                (Flag::Clone, "a member that `copy` gives by value already")
            } else {
                (Flag::Copy, "a member that `clone` gives by value already")
            };
            self.rule_out(&[loser], here, errors);
        }
    }

    /// Rules out the options that shape a method which a member turns out not to have.
    pub(super) fn settle(&mut self, errors: &mut Errors) {
        if self.settings.is_empty() {
            return;
        }
        let has = |form: Form| self.has(Flag::Form(form));
        let (is_read, is_written, is_moved) =
            (has(Form::Shared), has(Form::Mutable), has(Form::Owned));
        if !is_written {
            self.rule_out(&MUTABLE_VIEWS, "a member with no mutable form", errors);
        }
        if !is_written && !is_read {
            self.rule_out(&[Flag::Prefix], "a member with no shared or mutable form", errors);
        }
        if !is_moved {
            self.rule_out(&[Flag::Unwrap], "a member with no owned form", errors);
        }
        if !self.has(Flag::Set) && !self.has(Flag::With) {
            self.rule_out(&CONVERSIONS, "a member with no `set` or `with`", errors);
        }
    }

    /// Refuses `is` and `unwrap`, on or off, where there is no variant.
    pub(super) fn refuse_for_variants(&self, errors: &mut Errors) {
        for setting in self
            .settings
            .iter()
            .filter(|it| !it.is_default && matches!(it.flag, Flag::Is | Flag::Unwrap))
        {
            errors.add(
                setting.span,
                format!("`{}` is for the variants of an enum; remove it", setting.flag.word()),
            );
        }
    }

    /// What goes before the name of a form.
    pub(super) fn prefix(&self, form: Form) -> Option<String> {
        let prefix: &Ident = self.prefix.as_ref()?;
        (matches!(form, Form::Shared | Form::Mutable) && self.has(Flag::Prefix))
            .then(|| names::text(prefix))
    }

    fn parse(attrs: &[Attr<'_>], errors: &mut Errors) -> Option<Self> {
        let mut options: Option<Self> = None;
        for attr in attrs.iter().filter(|attr| attr.meta.name == "accessors") {
            let options = options.get_or_insert_default();
            parse_list(to_stream(attr.meta.arguments()), errors, &mut |input| {
                options.parse_one(input)
            });
        }
        options
    }

    fn parse_one(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let word = input.call(Ident::parse_any).map_err(|error| {
            Error::new(error.span(), "expected an option, such as `copy` or `rename = name`")
        })?;
        let (text, span) = (word.to_string(), word.span());
        let usage = |example: &str| Error::new(span, format!("write this as `{example}`"));
        let was_given = match text.as_str() {
            "rename" => self.rename.replace(form_name(input, "rename", span)?).is_some(),
            "prefix" => {
                self.prefix =
                    Some(form_name(input, "prefix", span).map_err(|_| usage("prefix = get_"))?);
                return self.set(&word, true);
            }
            "common" => {
                for name in listed(input, &|it| it.parse::<Ident>())
                    .map_err(|_| usage("common(id, name)"))?
                {
                    if self.common.contains(&name) {
                        return Err(error::repeated(&name.to_string(), name.span()));
                    }
                    self.common.push(name);
                }
                false
            }
            "crate" => self.core.replace(crate_path(input, span)?).is_some(),
            "vis" => {
                let vis = assigned(input).ok().filter(|vis| !matches!(vis, Visibility::Inherited));
                self.vis
                    .replace(vis.ok_or_else(|| {
                        usage("vis = pub(crate)`, or for private methods `vis = pub(self)")
                    })?)
                    .is_some()
            }
            "not" => {
                let words =
                    listed(input, &Ident::parse_any).map_err(|_| usage("not(mutable, owned)"))?;
                return words.iter().try_for_each(|word| self.set(word, false));
            }
            _ => return self.set(&word, true),
        };
        if was_given { Err(error::repeated(&text, span)) } else { Ok(()) }
    }

    fn set(&mut self, word: &Ident, is_on: bool) -> syn::Result<()> {
        let (text, span) = (word.to_string(), word.span());
        let Some((flag, _)) = FLAGS.into_iter().find(|it| it.1 == text) else {
            let others: &[&str] =
                if is_on { &["rename", "vis", "crate", "not", "common"] } else { &[] };
            return Err(error::unknown(
                "option",
                &text,
                span,
                &[&FLAGS.map(|it| it.1), others].concat(),
            ));
        };
        if self.setting(flag).is_some() {
            return Err(error::repeated(&text, span));
        }
        self.settings.push(Setting { flag, is_on, span, is_default: false });
        Ok(())
    }

    fn setting(&self, flag: Flag) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.flag == flag)
    }

    pub(super) fn has(&self, flag: Flag) -> bool {
        match self.setting(flag) {
            Some(setting) => setting.is_on,
            None => {
                matches!(flag, Flag::Form(Form::Shared | Form::Mutable | Form::Owned) | Flag::Is)
            }
        }
    }

    /// Where the flag was turned on.
    pub(super) fn span(&self, flag: Flag) -> Option<Span> {
        self.setting(flag).filter(|setting| setting.is_on).map(|setting| setting.span)
    }

    /// Whether the member itself turns the flag on.
    pub(super) fn is_own(&self, flag: Flag) -> bool {
        self.setting(flag).is_some_and(|setting| setting.is_on && !setting.is_default)
    }

    /// Turns off flags that cannot apply here. A default gives way, but to ask for one is an error.
    pub(super) fn rule_out(&mut self, flags: &[Flag], here: &str, errors: &mut Errors) {
        for &flag in flags {
            if let Some(span) = self.span(flag).filter(|_| self.is_own(flag)) {
                errors.add(span, format!("`{}` cannot apply to {here}; remove it", flag.word()));
            }
            self.settings.insert(
                0,
                Setting { flag, is_on: false, span: Span::call_site(), is_default: true },
            );
        }
    }

    pub(super) fn core(&self) -> Code {
        Code::of(&core_path(self.core.as_ref()))
    }
}

pub(super) fn refuse_misplaced(attrs: &[Attr<'_>], place: &str, errors: &mut Errors) {
    for attr in attrs.iter().filter(|attr| attr.meta.name == "accessors") {
        errors
            .add(attr.meta.span(), format!("`#[accessors]` has no effect here; put it on {place}"));
    }
}
