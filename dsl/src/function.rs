//! The functions of one argument. Each is one row of the table here: its names, its domain, its
//! parity, and an argument at which its value is an integer.
//!
//! Its values are the runtime's, under the same name, and its derivative is in `graph/derivative`.

use csymc_runtime::internal as runtime;

/// Where a function has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// At every number.
    All,
    /// At every positive number, but not at every other.
    Positives,
    /// Only at some numbers, and not at every positive one.
    Part,
}

/// What negating the argument does to the value. An even or odd function's domain is symmetric.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// Nothing.
    Even,
    /// It is negated.
    Odd,
    /// Something else.
    Neither,
}

/// The functions of one name, by their order.
pub(crate) type Family = fn(u8) -> Unary;

struct Facts {
    domain: Domain,
    parity: Parity,
    exact: Option<[i64; 2]>,
}

/// The rows after the semicolon are functions with an order, `n`.
macro_rules! functions {
    (
        $($plain:ident [$($name:literal)*] $domain:expr, $parity:expr, $exact:expr;)*
        ;
        $($family:ident($n:ident) [$($title:literal)*] $domains:expr, $parities:expr, $exacts:expr;)*
    ) => {
        /// The functions of one argument, each on its usual real domain. `Sign` of 0 is 0.
        /// `Saw` is the argument less its nearest integer. A tie goes toward zero, so it is odd.
        /// `Polygamma` and `Sinc` are the derivatives of that order of digamma and of `sin(x)/x`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(missing_docs)]
        pub enum Unary {
            $($plain,)*
            $($family(u8),)*
        }

        impl Unary {
            pub(crate) const NAMED: &[(&str, Self)] = &[$($(($name, Self::$plain),)*)*];
            pub(crate) const FAMILIES: &[(&str, Family)] = &[$($(($title, Self::$family),)*)*];

            /// The same function in the runtime.
            pub fn in_runtime(self) -> runtime::Unary {
                match self {
                    $(Self::$plain => runtime::Unary::$plain,)*
                    $(Self::$family(order) => runtime::Unary::$family(order),)*
                }
            }

            /// A number for this function alone. Files store it, so new rows go last in their part.
            pub fn code(self) -> u64 {
                enum Plain { $($plain,)* }
                enum WithOrder { $($family,)* }
                match self {
                    $(Self::$plain => Plain::$plain as u64,)*
                    $(Self::$family(order) => {
                        ((WithOrder::$family as u64 + 1) << 32) | u64::from(order)
                    })*
                }
            }

            fn facts(self) -> Facts {
                use {Domain::*, Parity::*};
                let (domain, parity, exact) = match self {
                    $(Self::$plain => ($domain, $parity, $exact),)*
                    $(Self::$family($n) => ($domains, $parities, $exacts),)*
                };
                Facts { domain, parity, exact }
            }
        }
    };
}

functions! {
    Sqrt ["sqrt"] Positives, Neither, None;
    Exp ["exp"] All, Neither, Some([0, 1]);
    Log ["log" "ln"] Positives, Neither, Some([1, 0]);
    Sin ["sin"] All, Odd, Some([0, 0]);
    Cos ["cos"] All, Even, Some([0, 1]);
    Tan ["tan"] Part, Odd, Some([0, 0]);
    Asin ["asin"] Part, Odd, Some([0, 0]);
    Acos ["acos"] Part, Neither, Some([1, 0]);
    Atan ["atan"] All, Odd, Some([0, 0]);
    Sinh ["sinh"] All, Odd, Some([0, 0]);
    Cosh ["cosh"] All, Even, Some([0, 1]);
    Tanh ["tanh"] All, Odd, Some([0, 0]);
    Asinh ["asinh"] All, Odd, Some([0, 0]);
    Acosh ["acosh"] Part, Neither, Some([1, 0]);
    Atanh ["atanh"] Part, Odd, Some([0, 0]);
    Abs ["abs"] All, Even, None;
    Sign ["sign" "sgn"] All, Odd, None;
    Saw [] All, Odd, None;
    Floor ["floor"] All, Neither, None;
    Ceil ["ceil"] All, Neither, None;
    Cbrt ["cbrt"] All, Odd, None;
    Expm1 ["expm1"] All, Neither, Some([0, 0]);
    Log1p ["log1p"] Positives, Neither, Some([0, 0]);
    Erf ["erf"] All, Odd, Some([0, 0]);
    Erfc ["erfc"] All, Neither, Some([0, 1]);
    Gamma ["gamma"] Positives, Neither, None;
    Lgamma ["lgamma"] Positives, Neither, Some([1, 0]);
    LambertW ["lambertw"] Positives, Neither, Some([0, 0]);
    ;
    Polygamma(_n) ["polygamma"] Positives, Neither, None;
    Sinc(n) [] All, like_power(n), (n == 0).then_some([0, 1]);
    BesselJ(n) ["besselj"] All, like_power(n), Some([0, i64::from(n == 0)]);
    BesselY(_n) ["bessely"] Positives, Neither, None;
    BesselI(n) ["besseli"] All, like_power(n), Some([0, i64::from(n == 0)]);
    BesselK(_n) ["besselk"] Positives, Neither, None;
}

fn like_power(n: u8) -> Parity {
    match n % 2 {
        0 => Parity::Even,
        _ => Parity::Odd,
    }
}

impl Unary {
    /// Where it has a value.
    pub fn domain(self) -> Domain {
        self.facts().domain
    }

    /// What negating its argument does.
    pub fn parity(self) -> Parity {
        self.facts().parity
    }

    /// Its value at `argument`, if the table has that.
    pub(crate) fn exact_value(self, argument: i64) -> Option<i64> {
        let [at, value] = self.facts().exact?;
        (at == argument).then_some(value)
    }

    /// Whether a variable or a constant of the same name hides it.
    pub(crate) fn gives_way(self) -> bool {
        self > Self::Ceil
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use csymc_runtime::Interval;

    #[test]
    fn every_row_agrees_with_the_runtime() {
        let families = Unary::FAMILIES.iter().map(|&(_, family)| family);
        let with_orders = (families.chain([Unary::Sinc as Family])).flat_map(|of| (0..4).map(of));
        for function in Unary::NAMED.iter().map(|row| row.1).chain(with_orders) {
            let node = runtime::Node::Unary(function.in_runtime(), 0);
            let on = |low, high| runtime::enclose(node, |_| Interval::new(low, high));
            let domain = match [-1e9, 1e-9].map(|low| on(low, 1e9).1) {
                [true, _] => Domain::All,
                [false, true] => Domain::Positives,
                _ => Domain::Part,
            };
            assert_eq!(function.domain(), domain, "{function:?}");

            let [(right, _), (left, is_defined)] = [0.7, -0.7].map(|x| on(x, x));
            let mirrors = |sign: f64| is_defined && left.contains(sign * right.midpoint());
            let parity = match [mirrors(1.0), mirrors(-1.0)] {
                [true, _] => Parity::Even,
                [_, true] => Parity::Odd,
                _ => Parity::Neither,
            };
            assert_eq!(function.parity(), parity, "{function:?}");

            if let Some([at, value]) = function.facts().exact {
                let (range, is_defined) = on(at as f64, at as f64);
                assert!(is_defined && range.contains(value as f64), "{function:?}");
            }
        }
    }
}
