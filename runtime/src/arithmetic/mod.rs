//! Interval arithmetic on several boxes at once, one in each lane of a vector.

#[macro_use]
mod site;

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod functions;
mod intervals;
mod lanes;
mod portable;
#[cfg(any(
    all(
        target_arch = "x86_64",
        target_feature = "avx2",
        target_feature = "fma"
    ),
    target_arch = "aarch64"
))]
mod reference;
mod scalar;
mod single;
mod step_outward;
#[cfg(test)]
pub(crate) mod tests;

pub use backend::Backend;
pub(crate) use backend::{Family, LaneVisitor};
pub use functions::{Binary, Unary};
pub use intervals::Intervals;
pub use lanes::Lanes;
pub(crate) use lanes::arithmetic_operators;
pub(crate) use lanes::{ALL_LANES, LANES, lanes_in};
pub(crate) use portable::Portable;
pub(crate) use single::Single;
pub use site::Site;
