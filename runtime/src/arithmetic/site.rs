//! Compiling a piece of generic code with a back end's instructions, under its own name.
//!
//! Vector instructions are allowed only in a function that asks for them. One such function for
//! all the code would show as one name in a profiler, so each place that needs one declares its
//! own: hot code in `Propagator::settle` then shows as `Propagator::settle::avx512`.

/// A place in the code, with a function for each instruction set. `site!` declares one.
///
/// Each function only calls the closure that it is given. Calling it needs a CPU with those
/// instructions, which is for the back end to know.
pub trait Site {
    #[cfg(target_arch = "x86_64")]
    fn avx512<R, F: FnOnce() -> R>() -> unsafe fn(F) -> R;
    #[cfg(target_arch = "x86_64")]
    fn avx2<R, F: FnOnce() -> R>() -> unsafe fn(F) -> R;
    fn portable<R, F: FnOnce() -> R>() -> fn(F) -> R;
}

/// Declares a [`Site`] of this name, inside the function that it is to be named after.
#[doc(hidden)]
#[macro_export]
macro_rules! site {
    ($name:ident) => {
        struct $name;

        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f,avx512dq")]
        #[inline(never)]
        fn avx512<R, F: FnOnce() -> R>(work: F) -> R {
            work()
        }

        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,fma")]
        #[inline(never)]
        fn avx2<R, F: FnOnce() -> R>(work: F) -> R {
            work()
        }

        #[inline(never)]
        fn portable<R, F: FnOnce() -> R>(work: F) -> R {
            work()
        }

        impl $crate::internal::Site for $name {
            #[cfg(target_arch = "x86_64")]
            #[inline(always)]
            fn avx512<R, F: FnOnce() -> R>() -> unsafe fn(F) -> R {
                avx512::<R, F>
            }

            #[cfg(target_arch = "x86_64")]
            #[inline(always)]
            fn avx2<R, F: FnOnce() -> R>() -> unsafe fn(F) -> R {
                avx2::<R, F>
            }

            #[inline(always)]
            fn portable<R, F: FnOnce() -> R>() -> fn(F) -> R {
                portable::<R, F>
            }
        }
    };
}

/// Evaluates an expression in a function of its own, compiled for the back end `L`.
macro_rules! outlined {
    ($work:expr $(,)?) => {{
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || $work,
        )
    }};
}
