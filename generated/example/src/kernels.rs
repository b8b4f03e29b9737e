//! The model's operations, on eight boxes at once. Alike conditions share one shape,
//! applied to their own variables `x`, cells `k` and constants `c`.
//!
//! The number in a name is a step. `t` is its value, `w` that before narrowing, `f` its
//! affine form, `r` a variable's radius, `s` its slopes, and `d` the condition's
//! derivative by it.
#![allow(clippy::eq_op, clippy::redundant_locals)]

use csymc_runtime::internal::*;

pub(super) fn compiled() -> CompiledShapes {
    CompiledShapes::default().with::<Shape0>().with::<Shape1>()
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape0;

impl CompiledShape for Shape0 {
    const SHAPE: usize = 0;

    fn project<L: Lanes>(
        block: Arguments<'_>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 1>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = t0.square();
                let w1 = t1;
                let t2 = sides[x[1]];
                let t3 = t2.square();
                let w3 = t3;
                let t4 = t1 + t3;
                let t5 = sides[x[2]];
                let t6 = t5.square();
                let w6 = t6;
                let t7 = t4 + t6;
                let t8 = Intervals::<L>::splat(c[0]);
                let t9 = t7 - t8;
                let t9 = project::condition(t9, Relation::Equal);
                empty |= L::bits(t9.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t7, _] = project::sub(t7, t8, t9);
                let [t4, t6] = project::add(t4, t6, t7);
                let t5 = if project::has_narrowed(t6, w6, alive) {
                    project::square(t5, t6)
                } else {
                    t5
                };
                sides[x[2]] = t5;
                let [t1, t3] = project::add(t1, t3, t4);
                let t2 = if project::has_narrowed(t3, w3, alive) {
                    project::square(t2, t3)
                } else {
                    t2
                };
                sides[x[1]] = t2;
                let t0 = if project::has_narrowed(t1, w1, alive) {
                    project::square(t0, t1)
                } else {
                    t0
                };
                sides[x[0]] = t0;
                empty
            },
        )
    }

    fn relax<L: Lanes>(block: Arguments<'_>, rows: &mut Relaxation<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 1>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, s1) = rows.square(f0, false);
                let (f2, r2) = rows.variables[x[1]];
                let (f3, s3) = rows.square(f2, false);
                let f4 = f1.plus(f3);
                let (f5, r5) = rows.variables[x[2]];
                let (f6, s6) = rows.square(f5, false);
                let f7 = f4.plus(f6);
                let f8 = rows.constant(c[0]);
                let f9 = f7.minus(f8);
                rows.finish_row(0, f9);
                let d9 = L::splat(1.0);
                let d7 = d9;
                let d4 = d7;
                let d6 = d7;
                let d5 = d6 * s6.slopes[0];
                let d1 = d4;
                let d3 = d4;
                let d2 = d3 * s3.slopes[0];
                let d0 = d1 * s1.slopes[0];
                rows.entries[0] = d5 * r5;
                rows.entries[1] = d2 * r2;
                rows.entries[2] = d0 * r0;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 1>();
                let t0 = rows.sides[x[0]];
                let t1 = t0.square();
                let t2 = rows.sides[x[1]];
                let t3 = t2.square();
                let t4 = t1 + t3;
                let t5 = rows.sides[x[2]];
                let t6 = t5.square();
                let t7 = t4 + t6;
                let t8 = Intervals::<L>::splat(c[0]);
                let t9 = t7 - t8;
                rows.values[0] = t9;
                let d5 = t5.doubled();
                let d2 = t2.doubled();
                let d0 = t0.doubled();
                rows.entries[0] = d5;
                rows.entries[1] = d2;
                rows.entries[2] = d0;
            },
        );
    }
}

/// 1 condition(s), in 3 place(s) of the model.
struct Shape1;

impl CompiledShape for Shape1 {
    const SHAPE: usize = 1;

    fn project<L: Lanes>(
        block: Arguments<'_>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<2, 2>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = t1.scale(c[0]);
                let t3 = t0 - t2;
                let t3 = project::condition(t3, Relation::AtMost);
                empty |= L::bits(t3.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t0, t2] = project::sub(t0, t2, t3);
                let t1 = project::scale(t1, c[1], t2);
                sides[x[1]] = t1;
                sides[x[0]] = t0;
                empty
            },
        )
    }

    fn relax<L: Lanes>(block: Arguments<'_>, rows: &mut Relaxation<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<2, 2>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let f2 = rows.scale(f1, c[0]);
                let f3 = f0.minus(f2);
                rows.finish_row(0, f3);
                let d3 = L::splat(1.0);
                let d0 = d3;
                let d2 = -d3;
                let d1 = d2 * L::splat(c[0].high);
                rows.entries[0] = d1 * r1;
                rows.entries[1] = d0 * r0;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<2, 2>();
                let t0 = rows.sides[x[0]];
                let t1 = rows.sides[x[1]];
                let t2 = t1.scale(c[0]);
                let t3 = t0 - t2;
                rows.values[0] = t3;
                let d3 = Intervals::<L>::one();
                let d0 = d3;
                let d2 = -d3;
                let d1 = d2.scale(c[0]);
                rows.entries[0] = d1;
                rows.entries[1] = d0;
            },
        );
    }
}
