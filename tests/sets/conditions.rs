//! An attribute survives on whatever replaces its node.

use fwd_core::{Frozen, forwarding};

use crate::values::Unique;

struct Trio(Unique, Unique, Vec<Unique>);

fn trio() -> Trio {
    Trio(Unique(1), Unique(2), vec![Unique(3)])
}

impl Trio {
    #[forwarding(owned)]
    fn listed_mut(&mut self) -> Vec<&mut Unique> {
        Vec::from([
            #[cfg(not(test))]
            &mut self.0,
            #[cfg(test)]
            &mut self.1,
            #[cfg(not(test))]
            self.2.first_mut().unwrap(),
        ])
    }

    #[forwarding(all)]
    fn chosen_mut(&mut self) -> &mut Unique {
        #[cfg(test)]
        {
            &mut self.2[0]
        }
        #[cfg(not(test))]
        {
            &mut self.0
        }
    }
}

#[test]
fn an_element_that_is_configured_out_is_in_no_form() {
    assert_eq!((trio().listed_mut().len(), trio().listed().len()), (1, 1));
    assert_eq!((trio().into_listed(), trio().0), (vec![Unique(2)], Unique(1)));
}

#[test]
fn each_conditional_tail_is_a_result() {
    assert_eq!((trio().chosen_mut().0, trio().chosen().0), (3, 3));
    assert_eq!(trio().into_chosen_frozen(), Frozen::new(trio().into_chosen()));
}
