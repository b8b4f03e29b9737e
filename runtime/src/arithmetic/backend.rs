//! Choosing a back end at run time.

use std::fmt;

use super::{Lanes, Portable};

/// The interval arithmetic of the search. All give the same guarantee.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// The fastest that this CPU has.
    #[default]
    Auto,
    /// AVX-512, on x86-64.
    Avx512,
    /// AVX2 with FMA, on x86-64.
    Avx2,
    /// Plain Rust, on any CPU.
    Portable,
    /// The inari crate: the slow reference.
    Inari,
}

/// Work that is generic over the back end.
pub(crate) trait LaneVisitor {
    type Output;

    fn visit<L: Lanes>(self) -> Self::Output;
}

/// Work done ahead of time for each fast back end, without running its instructions.
pub(crate) trait Family {
    fn add<L: Lanes>(&mut self);

    fn add_fast_backends(&mut self) {
        #[cfg(target_arch = "x86_64")]
        self.add::<super::avx512::Avx512>();
        #[cfg(target_arch = "x86_64")]
        self.add::<super::avx2::Avx2>();
        // In a build for AVX2 it only probes and deals shards, for which the interpreter will do.
        #[cfg(not(all(target_feature = "avx2", target_feature = "fma")))]
        self.add::<Portable>();
    }
}

impl Backend {
    /// Every back end but `Auto`, fastest first.
    pub(crate) const CONCRETE: [Self; 4] = [Self::Avx512, Self::Avx2, Self::Portable, Self::Inari];

    /// The back end that this one stands for here, or why it cannot run.
    pub(crate) fn resolve(self) -> Result<Self, String> {
        struct Nothing;
        impl LaneVisitor for Nothing {
            type Output = ();

            fn visit<L: Lanes>(self) {}
        }
        let runs = |backend: &Self| backend.visit(Nothing).is_some();
        match self {
            Self::Auto => Ok(Self::CONCRETE
                .into_iter()
                .find(runs)
                .unwrap_or(Self::Portable)),
            _ if runs(&self) => Ok(self),
            Self::Inari if cfg!(target_arch = "x86_64") => Err(
                "this build has no inari: build it with RUSTFLAGS=\"-Ctarget-cpu=x86-64-v3\""
                    .into(),
            ),
            _ => Err(format!(
                "this CPU cannot run the {self} back end: use `auto`"
            )),
        }
    }

    /// Runs `visitor` on this back end's lanes, if this CPU and this build have them.
    pub(crate) fn visit<V: LaneVisitor>(self, visitor: V) -> Option<V::Output> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 if super::avx512::is_supported() => {
                Some(visitor.visit::<super::avx512::Avx512>())
            }
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 if super::avx2::is_supported() => Some(visitor.visit::<super::avx2::Avx2>()),
            Self::Portable => Some(visitor.visit::<Portable>()),
            #[cfg(any(
                all(
                    target_arch = "x86_64",
                    target_feature = "avx2",
                    target_feature = "fma"
                ),
                target_arch = "aarch64"
            ))]
            Self::Inari => Some(visitor.visit::<super::reference::Reference>()),
            _ => None,
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Portable => "portable",
            Self::Inari => "inari",
        })
    }
}
