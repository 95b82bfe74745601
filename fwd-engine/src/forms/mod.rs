//! What each form makes of the syntax that does not stay. A form is one file or folder, and one
//! line of [`rules`].

mod frozen;
pub(crate) mod lifetimes;
mod owned;
mod pinned;
pub(crate) mod results;
mod shared;

use crate::facts::naming::Naming;
use crate::vocabulary::form::Form;
use crate::walk::rules::Rules;

pub(crate) fn rules(naming: &Naming<'_>) -> Box<dyn Rules> {
    match naming.form {
        Form::Mutable => Box::new(Written),
        Form::Shared => Box::<shared::Shared>::default(),
        Form::Owned | Form::Frozen if naming.sets_only => Box::new(owned::Reborrowed),
        Form::Owned | Form::Frozen => Box::<owned::Owned>::default(),
        Form::Pinned => Box::new(pinned::Pinned),
    }
}

struct Written;

impl Rules for Written {}
