//! The model's operations, on eight boxes at once. Alike conditions share one shape,
//! applied to their own variables `x` and constants `c`.
//!
//! The number in a name is a step. `t` is its value, `f` its affine form, `r` a
//! variable's radius, `s` its slopes, and `d` the condition's derivative by it.
#![allow(clippy::eq_op, clippy::redundant_locals)]

use csymc_runtime::internal::*;

pub(super) fn compiled() -> CompiledShapes {
    CompiledShapes::default()
        .with::<Shape0>()
        .with::<Shape1>()
        .with::<Shape2>()
        .with::<Shape3>()
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape0;

impl CompiledShape for Shape0 {
    const SHAPE: usize = 0;

    fn project<L: Lanes>(block: Arguments<'_>, sides: &mut [Intervals<L>]) -> u8 {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, _c) = block.sized::<5, 0>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = t0 + t1;
                let t3 = sides[x[2]];
                let t4 = t2 + t3;
                let t5 = sides[x[3]];
                let t6 = t4 + t5;
                let t7 = sides[x[4]];
                let t8 = t6 + t7;
                let t8 = project::condition(t8, Relation::Equal);
                empty |= L::bits(t8.is_empty());
                if empty == u8::MAX {
                    return empty;
                }
                let [t6, t7] = project::add(t6, t7, t8);
                sides[x[4]] = t7;
                let [t4, t5] = project::add(t4, t5, t6);
                sides[x[3]] = t5;
                let [t2, t3] = project::add(t2, t3, t4);
                sides[x[2]] = t3;
                let [t0, t1] = project::add(t0, t1, t2);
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
                let (x, _c) = block.sized::<5, 0>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let f2 = f0.plus(f1);
                let (f3, r3) = rows.variables[x[2]];
                let f4 = f2.plus(f3);
                let (f5, r5) = rows.variables[x[3]];
                let f6 = f4.plus(f5);
                let (f7, r7) = rows.variables[x[4]];
                let f8 = f6.plus(f7);
                rows.finish_row(0, f8);
                let d8 = L::splat(1.0);
                let d6 = d8;
                let d7 = d8;
                let d4 = d6;
                let d5 = d6;
                let d2 = d4;
                let d3 = d4;
                let d0 = d2;
                let d1 = d2;
                rows.entries[0] = d7 * r7;
                rows.entries[1] = d5 * r5;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d1 * r1;
                rows.entries[4] = d0 * r0;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, _c) = block.sized::<5, 0>();
                let t0 = rows.sides[x[0]];
                let t1 = rows.sides[x[1]];
                let t2 = t0 + t1;
                let t3 = rows.sides[x[2]];
                let t4 = t2 + t3;
                let t5 = rows.sides[x[3]];
                let t6 = t4 + t5;
                let t7 = rows.sides[x[4]];
                let t8 = t6 + t7;
                rows.values[0] = t8;
                let d8 = Intervals::<L>::one();
                let d6 = d8;
                let d7 = d8;
                let d4 = d6;
                let d5 = d6;
                let d2 = d4;
                let d3 = d4;
                let d0 = d2;
                let d1 = d2;
                rows.entries[0] = d7;
                rows.entries[1] = d5;
                rows.entries[2] = d3;
                rows.entries[3] = d1;
                rows.entries[4] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape1;

impl CompiledShape for Shape1 {
    const SHAPE: usize = 1;

    fn project<L: Lanes>(block: Arguments<'_>, sides: &mut [Intervals<L>]) -> u8 {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, _c) = block.sized::<5, 0>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = sides[x[2]];
                let t3 = t1 + t2;
                let t4 = t0 * t3;
                let t5 = sides[x[3]];
                let t6 = sides[x[4]];
                let t7 = t1 + t6;
                let t8 = t5 * t7;
                let t9 = t4 + t8;
                let t10 = t6 * t2;
                let t11 = t9 + t10;
                let t11 = project::condition(t11, Relation::Equal);
                empty |= L::bits(t11.is_empty());
                if empty == u8::MAX {
                    return empty;
                }
                let [t9, t10] = project::add(t9, t10, t11);
                let [t6, t2] = project::mul(t6, t2, t10);
                let [t4, t8] = project::add(t4, t8, t9);
                let [t5, t7] = project::mul(t5, t7, t8);
                let [t1, t6] = project::add(t1, t6, t7);
                sides[x[4]] = t6;
                sides[x[3]] = t5;
                let [t0, t3] = project::mul(t0, t3, t4);
                let [t1, t2] = project::add(t1, t2, t3);
                sides[x[2]] = t2;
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
                let (x, _c) = block.sized::<5, 0>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let (f2, r2) = rows.variables[x[2]];
                let f3 = f1.plus(f2);
                let (f4, s4) = rows.mul(f0, f3, false);
                let (f5, r5) = rows.variables[x[3]];
                let (f6, r6) = rows.variables[x[4]];
                let f7 = f1.plus(f6);
                let (f8, s8) = rows.mul(f5, f7, false);
                let f9 = f4.plus(f8);
                let (f10, s10) = rows.mul(f6, f2, true);
                let f11 = f9.plus(f10);
                rows.finish_row(0, f11);
                let d11 = L::splat(1.0);
                let d9 = d11;
                let d10 = d11;
                let d6 = d10 * s10.slopes[0];
                let d2 = d10 * s10.slopes[1];
                let d4 = d9;
                let d8 = d9;
                let d5 = d8 * s8.slopes[0];
                let d7 = d8 * s8.slopes[1];
                let d1 = d7;
                let d6 = d6 + d7;
                let d0 = d4 * s4.slopes[0];
                let d3 = d4 * s4.slopes[1];
                let d1 = d1 + d3;
                let d2 = d2 + d3;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d5 * r5;
                rows.entries[2] = d2 * r2;
                rows.entries[3] = d1 * r1;
                rows.entries[4] = d0 * r0;
                rows.entries[5] = d10 * s10.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, _c) = block.sized::<5, 0>();
                let t0 = rows.sides[x[0]];
                let t1 = rows.sides[x[1]];
                let t2 = rows.sides[x[2]];
                let t3 = t1 + t2;
                let t4 = t0 * t3;
                let t5 = rows.sides[x[3]];
                let t6 = rows.sides[x[4]];
                let t7 = t1 + t6;
                let t8 = t5 * t7;
                let t9 = t4 + t8;
                let t10 = t6 * t2;
                let t11 = t9 + t10;
                rows.values[0] = t11;
                let d6 = t2;
                let d2 = t6;
                let d5 = t7;
                let d7 = t5;
                let d1 = d7;
                let d6 = d6 + d7;
                let d0 = t3;
                let d3 = t0;
                let d1 = d1 + d3;
                let d2 = d2 + d3;
                rows.entries[0] = d6;
                rows.entries[1] = d5;
                rows.entries[2] = d2;
                rows.entries[3] = d1;
                rows.entries[4] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape2;

impl CompiledShape for Shape2 {
    const SHAPE: usize = 2;

    fn project<L: Lanes>(block: Arguments<'_>, sides: &mut [Intervals<L>]) -> u8 {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, _c) = block.sized::<5, 0>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = sides[x[2]];
                let t3 = sides[x[3]];
                let t4 = t2 + t3;
                let t5 = t1 * t4;
                let t6 = sides[x[4]];
                let t7 = t6 * t3;
                let t8 = t5 + t7;
                let t9 = t0 * t8;
                let t10 = t1 + t3;
                let t11 = t6 * t10;
                let t12 = t2 * t11;
                let t13 = t9 + t12;
                let t13 = project::condition(t13, Relation::Equal);
                empty |= L::bits(t13.is_empty());
                if empty == u8::MAX {
                    return empty;
                }
                let [t9, t12] = project::add(t9, t12, t13);
                let [t2, t11] = project::mul(t2, t11, t12);
                let [t6, t10] = project::mul(t6, t10, t11);
                let [t1, t3] = project::add(t1, t3, t10);
                let [t0, t8] = project::mul(t0, t8, t9);
                let [t5, t7] = project::add(t5, t7, t8);
                let [t6, t3] = project::mul(t6, t3, t7);
                sides[x[4]] = t6;
                let [t1, t4] = project::mul(t1, t4, t5);
                let [t2, t3] = project::add(t2, t3, t4);
                sides[x[3]] = t3;
                sides[x[2]] = t2;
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
                let (x, _c) = block.sized::<5, 0>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let (f2, r2) = rows.variables[x[2]];
                let (f3, r3) = rows.variables[x[3]];
                let f4 = f2.plus(f3);
                let (f5, s5) = rows.mul(f1, f4, false);
                let (f6, r6) = rows.variables[x[4]];
                let (f7, s7) = rows.mul(f6, f3, true);
                let f8 = f5.plus(f7);
                let (f9, s9) = rows.mul(f0, f8, false);
                let f10 = f1.plus(f3);
                let (f11, s11) = rows.mul(f6, f10, false);
                let (f12, s12) = rows.mul(f2, f11, false);
                let f13 = f9.plus(f12);
                rows.finish_row(0, f13);
                let d13 = L::splat(1.0);
                let d9 = d13;
                let d12 = d13;
                let d2 = d12 * s12.slopes[0];
                let d11 = d12 * s12.slopes[1];
                let d6 = d11 * s11.slopes[0];
                let d10 = d11 * s11.slopes[1];
                let d1 = d10;
                let d3 = d10;
                let d0 = d9 * s9.slopes[0];
                let d8 = d9 * s9.slopes[1];
                let d5 = d8;
                let d7 = d8;
                let d6 = d7.mul_add(s7.slopes[0], d6);
                let d3 = d7.mul_add(s7.slopes[1], d3);
                let d1 = d5.mul_add(s5.slopes[0], d1);
                let d4 = d5 * s5.slopes[1];
                let d2 = d2 + d4;
                let d3 = d3 + d4;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d2 * r2;
                rows.entries[3] = d1 * r1;
                rows.entries[4] = d0 * r0;
                rows.entries[5] = d7 * s7.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, _c) = block.sized::<5, 0>();
                let t0 = rows.sides[x[0]];
                let t1 = rows.sides[x[1]];
                let t2 = rows.sides[x[2]];
                let t3 = rows.sides[x[3]];
                let t4 = t2 + t3;
                let t5 = t1 * t4;
                let t6 = rows.sides[x[4]];
                let t7 = t6 * t3;
                let t8 = t5 + t7;
                let t9 = t0 * t8;
                let t10 = t1 + t3;
                let t11 = t6 * t10;
                let t12 = t2 * t11;
                let t13 = t9 + t12;
                rows.values[0] = t13;
                let d2 = t11;
                let d11 = t2;
                let d6 = d11 * t10;
                let d10 = d11 * t6;
                let d1 = d10;
                let d3 = d10;
                let d0 = t8;
                let d8 = t0;
                let d5 = d8;
                let d7 = d8;
                let d6 = d6 + d7 * t3;
                let d3 = d3 + d7 * t6;
                let d1 = d1 + d5 * t4;
                let d4 = d5 * t1;
                let d2 = d2 + d4;
                let d3 = d3 + d4;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d2;
                rows.entries[3] = d1;
                rows.entries[4] = d0;
            },
        );
    }
}

/// 2 condition(s), in 1 place(s) of the model.
struct Shape3;

impl CompiledShape for Shape3 {
    const SHAPE: usize = 3;

    fn project<L: Lanes>(block: Arguments<'_>, sides: &mut [Intervals<L>]) -> u8 {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<5, 1>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = sides[x[2]];
                let t3 = sides[x[3]];
                let t4 = sides[x[4]];
                let t5 = t3 + t4;
                let t6 = t2 * t5;
                let t7 = t3 * t4;
                let t8 = t6 + t7;
                let t9 = t1 * t8;
                let t10 = t7 * t2;
                let t11 = t9 + t10;
                let t12 = t0 * t11;
                let t13 = t10 * t1;
                let t14 = t12 + t13;
                let t15 = t13 * t0;
                let t16 = Intervals::<L>::splat(c[0]);
                let t17 = t15 - t16;
                let t14 = project::condition(t14, Relation::Equal);
                empty |= L::bits(t14.is_empty());
                let t17 = project::condition(t17, Relation::Equal);
                empty |= L::bits(t17.is_empty());
                if empty == u8::MAX {
                    return empty;
                }
                let [t15, _] = project::sub(t15, t16, t17);
                let [t13, t0] = project::mul(t13, t0, t15);
                let [t12, t13] = project::add(t12, t13, t14);
                let [t10, t1] = project::mul(t10, t1, t13);
                let [t0, t11] = project::mul(t0, t11, t12);
                let [t9, t10] = project::add(t9, t10, t11);
                let [t7, t2] = project::mul(t7, t2, t10);
                let [t1, t8] = project::mul(t1, t8, t9);
                let [t6, t7] = project::add(t6, t7, t8);
                let [t3, t4] = project::mul(t3, t4, t7);
                let [t2, t5] = project::mul(t2, t5, t6);
                let [t3, t4] = project::add(t3, t4, t5);
                sides[x[4]] = t4;
                sides[x[3]] = t3;
                sides[x[2]] = t2;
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
                let (x, c) = block.sized::<5, 1>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let (f2, r2) = rows.variables[x[2]];
                let (f3, r3) = rows.variables[x[3]];
                let (f4, r4) = rows.variables[x[4]];
                let f5 = f3.plus(f4);
                let (f6, s6) = rows.mul(f2, f5, false);
                let (f7, s7) = rows.mul(f3, f4, true);
                let f8 = f6.plus(f7);
                let (f9, s9) = rows.mul(f1, f8, false);
                let (f10, s10) = rows.mul(f7, f2, true);
                let f11 = f9.plus(f10);
                let (f12, s12) = rows.mul(f0, f11, false);
                let (f13, s13) = rows.mul(f10, f1, true);
                let f14 = f12.plus(f13);
                let (f15, s15) = rows.mul(f13, f0, false);
                let f16 = rows.constant(c[0]);
                let f17 = f15.minus(f16);
                rows.finish_row(0, f14);
                let d14 = L::splat(1.0);
                let d12 = d14;
                let d13 = d14;
                let d10 = d13 * s13.slopes[0];
                let d1 = d13 * s13.slopes[1];
                let d0 = d12 * s12.slopes[0];
                let d11 = d12 * s12.slopes[1];
                let d9 = d11;
                let d10 = d10 + d11;
                let d7 = d10 * s10.slopes[0];
                let d2 = d10 * s10.slopes[1];
                let d1 = d9.mul_add(s9.slopes[0], d1);
                let d8 = d9 * s9.slopes[1];
                let d6 = d8;
                let d7 = d7 + d8;
                let d3 = d7 * s7.slopes[0];
                let d4 = d7 * s7.slopes[1];
                let d2 = d6.mul_add(s6.slopes[0], d2);
                let d5 = d6 * s6.slopes[1];
                let d3 = d3 + d5;
                let d4 = d4 + d5;
                rows.entries[0] = d4 * r4;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d2 * r2;
                rows.entries[3] = d1 * r1;
                rows.entries[4] = d0 * r0;
                rows.entries[5] = d13 * s13.error;
                rows.entries[6] = d10 * s10.error;
                rows.entries[7] = d7 * s7.error;
                rows.finish_row(1, f17);
                let d17 = L::splat(1.0);
                let d15 = d17;
                let d13 = d15 * s15.slopes[0];
                let d0 = d15 * s15.slopes[1];
                let d10 = d13 * s13.slopes[0];
                let d1 = d13 * s13.slopes[1];
                let d7 = d10 * s10.slopes[0];
                let d2 = d10 * s10.slopes[1];
                let d3 = d7 * s7.slopes[0];
                let d4 = d7 * s7.slopes[1];
                rows.entries[8] = d4 * r4;
                rows.entries[9] = d3 * r3;
                rows.entries[10] = d2 * r2;
                rows.entries[11] = d1 * r1;
                rows.entries[12] = d0 * r0;
                rows.entries[13] = d13 * s13.error;
                rows.entries[14] = d10 * s10.error;
                rows.entries[15] = d7 * s7.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<5, 1>();
                let t0 = rows.sides[x[0]];
                let t1 = rows.sides[x[1]];
                let t2 = rows.sides[x[2]];
                let t3 = rows.sides[x[3]];
                let t4 = rows.sides[x[4]];
                let t5 = t3 + t4;
                let t6 = t2 * t5;
                let t7 = t3 * t4;
                let t8 = t6 + t7;
                let t9 = t1 * t8;
                let t10 = t7 * t2;
                let t11 = t9 + t10;
                let t12 = t0 * t11;
                let t13 = t10 * t1;
                let t14 = t12 + t13;
                let t15 = t13 * t0;
                let t16 = Intervals::<L>::splat(c[0]);
                let t17 = t15 - t16;
                rows.values[0] = t14;
                let d10 = t1;
                let d1 = t10;
                let d0 = t11;
                let d11 = t0;
                let d9 = d11;
                let d10 = d10 + d11;
                let d7 = d10 * t2;
                let d2 = d10 * t7;
                let d1 = d1 + d9 * t8;
                let d8 = d9 * t1;
                let d6 = d8;
                let d7 = d7 + d8;
                let d3 = d7 * t4;
                let d4 = d7 * t3;
                let d2 = d2 + d6 * t5;
                let d5 = d6 * t2;
                let d3 = d3 + d5;
                let d4 = d4 + d5;
                rows.entries[0] = d4;
                rows.entries[1] = d3;
                rows.entries[2] = d2;
                rows.entries[3] = d1;
                rows.entries[4] = d0;
                rows.values[1] = t17;
                let d13 = t0;
                let d0 = t13;
                let d10 = d13 * t1;
                let d1 = d13 * t10;
                let d7 = d10 * t2;
                let d2 = d10 * t7;
                let d3 = d7 * t4;
                let d4 = d7 * t3;
                rows.entries[5] = d4;
                rows.entries[6] = d3;
                rows.entries[7] = d2;
                rows.entries[8] = d1;
                rows.entries[9] = d0;
            },
        );
    }
}
