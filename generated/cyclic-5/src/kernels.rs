//! The model's operations, on eight boxes at once. Alike conditions share one shape,
//! applied to their own variables `x`, cells `k` and constants `c`.
//!
//! The number in a name is a step. `t` is its value, `w` that before narrowing, `f` its
//! affine form, `r` a variable's radius, `s` its slopes, and `d` the condition's
//! derivative by it.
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
                let alive = alive & !empty;
                if alive == 0 {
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
                let (x, _c) = block.sized::<5, 0>();
                let k = block.cells::<3>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = sides[x[2]];
                let t3 = t1 + t2;
                let t4 = project::cell(t3, sides[k[0]]);
                empty |= L::bits(t4.is_empty());
                let t5 = t0 * t4;
                let w5 = t5;
                let t6 = sides[x[3]];
                let t7 = sides[x[4]];
                let t8 = t1 + t7;
                let t9 = project::cell(t8, sides[k[1]]);
                empty |= L::bits(t9.is_empty());
                let t10 = t6 * t9;
                let w10 = t10;
                let t11 = t5 + t10;
                let t12 = t7 * t2;
                let w12 = t12;
                let t13 = project::cell(t12, sides[k[2]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t11 + t13;
                let t14 = project::condition(t14, Relation::Equal);
                empty |= L::bits(t14.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t11, t13] = project::add(t11, t13, t14);
                sides[k[2]] = t13;
                let t12 = t12.intersect(t13);
                let [t7, t2] = if project::has_narrowed(t12, w12, alive) {
                    project::mul(t7, t2, t12)
                } else {
                    [t7, t2]
                };
                let [t5, t10] = project::add(t5, t10, t11);
                let [t6, t9] = if project::has_narrowed(t10, w10, alive) {
                    project::mul(t6, t9, t10)
                } else {
                    [t6, t9]
                };
                sides[k[1]] = t9;
                let t8 = t8.intersect(t9);
                let [t1, t7] = project::add(t1, t7, t8);
                sides[x[4]] = t7;
                sides[x[3]] = t6;
                let [t0, t4] = if project::has_narrowed(t5, w5, alive) {
                    project::mul(t0, t4, t5)
                } else {
                    [t0, t4]
                };
                sides[k[0]] = t4;
                let t3 = t3.intersect(t4);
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
                let k = block.cells::<3>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let (f2, r2) = rows.variables[x[2]];
                let f3 = f1.plus(f2);
                let f4 = f3.within(rows.sides[k[0]]);
                let (f5, s5) = rows.mul(f0, f4, false);
                let (f6, r6) = rows.variables[x[3]];
                let (f7, r7) = rows.variables[x[4]];
                let f8 = f1.plus(f7);
                let f9 = f8.within(rows.sides[k[1]]);
                let (f10, s10) = rows.mul(f6, f9, false);
                let f11 = f5.plus(f10);
                let (f12, s12) = rows.mul(f7, f2, true);
                let f13 = f12.within(rows.sides[k[2]]);
                let f14 = f11.plus(f13);
                rows.finish_row(0, f14);
                let d14 = L::splat(1.0);
                let d11 = d14;
                let d13 = d14;
                let d12 = d13;
                let d7 = d12 * s12.slopes[0];
                let d2 = d12 * s12.slopes[1];
                let d5 = d11;
                let d10 = d11;
                let d6 = d10 * s10.slopes[0];
                let d9 = d10 * s10.slopes[1];
                let d8 = d9;
                let d1 = d8;
                let d7 = d7 + d8;
                let d0 = d5 * s5.slopes[0];
                let d4 = d5 * s5.slopes[1];
                let d3 = d4;
                let d1 = d1 + d3;
                let d2 = d2 + d3;
                rows.entries[0] = d7 * r7;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d2 * r2;
                rows.entries[3] = d1 * r1;
                rows.entries[4] = d0 * r0;
                rows.entries[5] = d12 * s12.error;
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
                let t4 = t3;
                let t5 = t0 * t4;
                let t6 = rows.sides[x[3]];
                let t7 = rows.sides[x[4]];
                let t8 = t1 + t7;
                let t9 = t8;
                let t10 = t6 * t9;
                let t11 = t5 + t10;
                let t12 = t7 * t2;
                let t13 = t12;
                let t14 = t11 + t13;
                rows.values[0] = t14;
                let d7 = t2;
                let d2 = t7;
                let d6 = t9;
                let d9 = t6;
                let d8 = d9;
                let d1 = d8;
                let d7 = d7 + d8;
                let d0 = t4;
                let d4 = t0;
                let d3 = d4;
                let d1 = d1 + d3;
                let d2 = d2 + d3;
                rows.entries[0] = d7;
                rows.entries[1] = d6;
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
                let (x, _c) = block.sized::<5, 0>();
                let k = block.cells::<5>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = sides[x[2]];
                let t3 = sides[x[3]];
                let t4 = t2 + t3;
                let t5 = project::cell(t4, sides[k[0]]);
                empty |= L::bits(t5.is_empty());
                let t6 = t1 * t5;
                let w6 = t6;
                let t7 = sides[x[4]];
                let t8 = t7 * t3;
                let w8 = t8;
                let t9 = project::cell(t8, sides[k[1]]);
                empty |= L::bits(t9.is_empty());
                let t10 = t6 + t9;
                let t11 = project::cell(t10, sides[k[2]]);
                empty |= L::bits(t11.is_empty());
                let t12 = t0 * t11;
                let w12 = t12;
                let t13 = t1 + t3;
                let t14 = project::cell(t13, sides[k[3]]);
                empty |= L::bits(t14.is_empty());
                let t15 = t7 * t14;
                let w15 = t15;
                let t16 = project::cell(t15, sides[k[4]]);
                empty |= L::bits(t16.is_empty());
                let t17 = t2 * t16;
                let w17 = t17;
                let t18 = t12 + t17;
                let t18 = project::condition(t18, Relation::Equal);
                empty |= L::bits(t18.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t12, t17] = project::add(t12, t17, t18);
                let [t2, t16] = if project::has_narrowed(t17, w17, alive) {
                    project::mul(t2, t16, t17)
                } else {
                    [t2, t16]
                };
                sides[k[4]] = t16;
                let t15 = t15.intersect(t16);
                let [t7, t14] = if project::has_narrowed(t15, w15, alive) {
                    project::mul(t7, t14, t15)
                } else {
                    [t7, t14]
                };
                sides[k[3]] = t14;
                let t13 = t13.intersect(t14);
                let [t1, t3] = project::add(t1, t3, t13);
                let [t0, t11] = if project::has_narrowed(t12, w12, alive) {
                    project::mul(t0, t11, t12)
                } else {
                    [t0, t11]
                };
                sides[k[2]] = t11;
                let t10 = t10.intersect(t11);
                let [t6, t9] = project::add(t6, t9, t10);
                sides[k[1]] = t9;
                let t8 = t8.intersect(t9);
                let [t7, t3] = if project::has_narrowed(t8, w8, alive) {
                    project::mul(t7, t3, t8)
                } else {
                    [t7, t3]
                };
                sides[x[4]] = t7;
                let [t1, t5] = if project::has_narrowed(t6, w6, alive) {
                    project::mul(t1, t5, t6)
                } else {
                    [t1, t5]
                };
                sides[k[0]] = t5;
                let t4 = t4.intersect(t5);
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
                let k = block.cells::<5>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let (f2, r2) = rows.variables[x[2]];
                let (f3, r3) = rows.variables[x[3]];
                let f4 = f2.plus(f3);
                let f5 = f4.within(rows.sides[k[0]]);
                let (f6, s6) = rows.mul(f1, f5, false);
                let (f7, r7) = rows.variables[x[4]];
                let (f8, s8) = rows.mul(f7, f3, true);
                let f9 = f8.within(rows.sides[k[1]]);
                let f10 = f6.plus(f9);
                let f11 = f10.within(rows.sides[k[2]]);
                let (f12, s12) = rows.mul(f0, f11, false);
                let f13 = f1.plus(f3);
                let f14 = f13.within(rows.sides[k[3]]);
                let (f15, s15) = rows.mul(f7, f14, false);
                let f16 = f15.within(rows.sides[k[4]]);
                let (f17, s17) = rows.mul(f2, f16, false);
                let f18 = f12.plus(f17);
                rows.finish_row(0, f18);
                let d18 = L::splat(1.0);
                let d12 = d18;
                let d17 = d18;
                let d2 = d17 * s17.slopes[0];
                let d16 = d17 * s17.slopes[1];
                let d15 = d16;
                let d7 = d15 * s15.slopes[0];
                let d14 = d15 * s15.slopes[1];
                let d13 = d14;
                let d1 = d13;
                let d3 = d13;
                let d0 = d12 * s12.slopes[0];
                let d11 = d12 * s12.slopes[1];
                let d10 = d11;
                let d6 = d10;
                let d9 = d10;
                let d8 = d9;
                let d7 = d8.mul_add(s8.slopes[0], d7);
                let d3 = d8.mul_add(s8.slopes[1], d3);
                let d1 = d6.mul_add(s6.slopes[0], d1);
                let d5 = d6 * s6.slopes[1];
                let d4 = d5;
                let d2 = d2 + d4;
                let d3 = d3 + d4;
                rows.entries[0] = d7 * r7;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d2 * r2;
                rows.entries[3] = d1 * r1;
                rows.entries[4] = d0 * r0;
                rows.entries[5] = d8 * s8.error;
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
                let t5 = t4;
                let t6 = t1 * t5;
                let t7 = rows.sides[x[4]];
                let t8 = t7 * t3;
                let t9 = t8;
                let t10 = t6 + t9;
                let t11 = t10;
                let t12 = t0 * t11;
                let t13 = t1 + t3;
                let t14 = t13;
                let t15 = t7 * t14;
                let t16 = t15;
                let t17 = t2 * t16;
                let t18 = t12 + t17;
                rows.values[0] = t18;
                let d2 = t16;
                let d16 = t2;
                let d15 = d16;
                let d7 = d15 * t14;
                let d14 = d15 * t7;
                let d13 = d14;
                let d1 = d13;
                let d3 = d13;
                let d0 = t11;
                let d11 = t0;
                let d10 = d11;
                let d6 = d10;
                let d9 = d10;
                let d8 = d9;
                let d7 = d7 + d8 * t3;
                let d3 = d3 + d8 * t7;
                let d1 = d1 + d6 * t5;
                let d5 = d6 * t1;
                let d4 = d5;
                let d2 = d2 + d4;
                let d3 = d3 + d4;
                rows.entries[0] = d7;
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
                let (x, c) = block.sized::<5, 1>();
                let k = block.cells::<6>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = sides[x[1]];
                let t2 = sides[x[2]];
                let t3 = sides[x[3]];
                let t4 = sides[x[4]];
                let t5 = t3 + t4;
                let t6 = project::cell(t5, sides[k[0]]);
                empty |= L::bits(t6.is_empty());
                let t7 = t2 * t6;
                let w7 = t7;
                let t8 = t3 * t4;
                let w8 = t8;
                let t9 = project::cell(t8, sides[k[1]]);
                empty |= L::bits(t9.is_empty());
                let t10 = t7 + t9;
                let t11 = project::cell(t10, sides[k[2]]);
                empty |= L::bits(t11.is_empty());
                let t12 = t1 * t11;
                let w12 = t12;
                let t13 = t9 * t2;
                let w13 = t13;
                let t14 = project::cell(t13, sides[k[3]]);
                empty |= L::bits(t14.is_empty());
                let t15 = t12 + t14;
                let t16 = project::cell(t15, sides[k[4]]);
                empty |= L::bits(t16.is_empty());
                let t17 = t0 * t16;
                let w17 = t17;
                let t18 = t14 * t1;
                let w18 = t18;
                let t19 = project::cell(t18, sides[k[5]]);
                empty |= L::bits(t19.is_empty());
                let t20 = t17 + t19;
                let t21 = t19 * t0;
                let w21 = t21;
                let t22 = Intervals::<L>::splat(c[0]);
                let t23 = t21 - t22;
                let t20 = project::condition(t20, Relation::Equal);
                empty |= L::bits(t20.is_empty());
                let t23 = project::condition(t23, Relation::Equal);
                empty |= L::bits(t23.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t21, _] = project::sub(t21, t22, t23);
                let [t19, t0] = if project::has_narrowed(t21, w21, alive) {
                    project::mul(t19, t0, t21)
                } else {
                    [t19, t0]
                };
                let [t17, t19] = project::add(t17, t19, t20);
                sides[k[5]] = t19;
                let t18 = t18.intersect(t19);
                let [t14, t1] = if project::has_narrowed(t18, w18, alive) {
                    project::mul(t14, t1, t18)
                } else {
                    [t14, t1]
                };
                let [t0, t16] = if project::has_narrowed(t17, w17, alive) {
                    project::mul(t0, t16, t17)
                } else {
                    [t0, t16]
                };
                sides[k[4]] = t16;
                let t15 = t15.intersect(t16);
                let [t12, t14] = project::add(t12, t14, t15);
                sides[k[3]] = t14;
                let t13 = t13.intersect(t14);
                let [t9, t2] = if project::has_narrowed(t13, w13, alive) {
                    project::mul(t9, t2, t13)
                } else {
                    [t9, t2]
                };
                let [t1, t11] = if project::has_narrowed(t12, w12, alive) {
                    project::mul(t1, t11, t12)
                } else {
                    [t1, t11]
                };
                sides[k[2]] = t11;
                let t10 = t10.intersect(t11);
                let [t7, t9] = project::add(t7, t9, t10);
                sides[k[1]] = t9;
                let t8 = t8.intersect(t9);
                let [t3, t4] = if project::has_narrowed(t8, w8, alive) {
                    project::mul(t3, t4, t8)
                } else {
                    [t3, t4]
                };
                let [t2, t6] = if project::has_narrowed(t7, w7, alive) {
                    project::mul(t2, t6, t7)
                } else {
                    [t2, t6]
                };
                sides[k[0]] = t6;
                let t5 = t5.intersect(t6);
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
                let k = block.cells::<6>();
                let (f0, r0) = rows.variables[x[0]];
                let (f1, r1) = rows.variables[x[1]];
                let (f2, r2) = rows.variables[x[2]];
                let (f3, r3) = rows.variables[x[3]];
                let (f4, r4) = rows.variables[x[4]];
                let f5 = f3.plus(f4);
                let f6 = f5.within(rows.sides[k[0]]);
                let (f7, s7) = rows.mul(f2, f6, false);
                let (f8, s8) = rows.mul(f3, f4, true);
                let f9 = f8.within(rows.sides[k[1]]);
                let f10 = f7.plus(f9);
                let f11 = f10.within(rows.sides[k[2]]);
                let (f12, s12) = rows.mul(f1, f11, false);
                let (f13, s13) = rows.mul(f9, f2, true);
                let f14 = f13.within(rows.sides[k[3]]);
                let f15 = f12.plus(f14);
                let f16 = f15.within(rows.sides[k[4]]);
                let (f17, s17) = rows.mul(f0, f16, false);
                let (f18, s18) = rows.mul(f14, f1, true);
                let f19 = f18.within(rows.sides[k[5]]);
                let f20 = f17.plus(f19);
                let (f21, s21) = rows.mul(f19, f0, false);
                let f22 = rows.constant(c[0]);
                let f23 = f21.minus(f22);
                rows.finish_row(0, f20);
                let d20 = L::splat(1.0);
                let d17 = d20;
                let d19 = d20;
                let d18 = d19;
                let d14 = d18 * s18.slopes[0];
                let d1 = d18 * s18.slopes[1];
                let d0 = d17 * s17.slopes[0];
                let d16 = d17 * s17.slopes[1];
                let d15 = d16;
                let d12 = d15;
                let d14 = d14 + d15;
                let d13 = d14;
                let d9 = d13 * s13.slopes[0];
                let d2 = d13 * s13.slopes[1];
                let d1 = d12.mul_add(s12.slopes[0], d1);
                let d11 = d12 * s12.slopes[1];
                let d10 = d11;
                let d7 = d10;
                let d9 = d9 + d10;
                let d8 = d9;
                let d3 = d8 * s8.slopes[0];
                let d4 = d8 * s8.slopes[1];
                let d2 = d7.mul_add(s7.slopes[0], d2);
                let d6 = d7 * s7.slopes[1];
                let d5 = d6;
                let d3 = d3 + d5;
                let d4 = d4 + d5;
                rows.entries[0] = d4 * r4;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d2 * r2;
                rows.entries[3] = d1 * r1;
                rows.entries[4] = d0 * r0;
                rows.entries[5] = d18 * s18.error;
                rows.entries[6] = d13 * s13.error;
                rows.entries[7] = d8 * s8.error;
                rows.finish_row(1, f23);
                let d23 = L::splat(1.0);
                let d21 = d23;
                let d19 = d21 * s21.slopes[0];
                let d0 = d21 * s21.slopes[1];
                let d18 = d19;
                let d14 = d18 * s18.slopes[0];
                let d1 = d18 * s18.slopes[1];
                let d13 = d14;
                let d9 = d13 * s13.slopes[0];
                let d2 = d13 * s13.slopes[1];
                let d8 = d9;
                let d3 = d8 * s8.slopes[0];
                let d4 = d8 * s8.slopes[1];
                rows.entries[8] = d4 * r4;
                rows.entries[9] = d3 * r3;
                rows.entries[10] = d2 * r2;
                rows.entries[11] = d1 * r1;
                rows.entries[12] = d0 * r0;
                rows.entries[13] = d18 * s18.error;
                rows.entries[14] = d13 * s13.error;
                rows.entries[15] = d8 * s8.error;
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
                let t6 = t5;
                let t7 = t2 * t6;
                let t8 = t3 * t4;
                let t9 = t8;
                let t10 = t7 + t9;
                let t11 = t10;
                let t12 = t1 * t11;
                let t13 = t9 * t2;
                let t14 = t13;
                let t15 = t12 + t14;
                let t16 = t15;
                let t17 = t0 * t16;
                let t18 = t14 * t1;
                let t19 = t18;
                let t20 = t17 + t19;
                let t21 = t19 * t0;
                let t22 = Intervals::<L>::splat(c[0]);
                let t23 = t21 - t22;
                rows.values[0] = t20;
                let d14 = t1;
                let d1 = t14;
                let d0 = t16;
                let d16 = t0;
                let d15 = d16;
                let d12 = d15;
                let d14 = d14 + d15;
                let d13 = d14;
                let d9 = d13 * t2;
                let d2 = d13 * t9;
                let d1 = d1 + d12 * t11;
                let d11 = d12 * t1;
                let d10 = d11;
                let d7 = d10;
                let d9 = d9 + d10;
                let d8 = d9;
                let d3 = d8 * t4;
                let d4 = d8 * t3;
                let d2 = d2 + d7 * t6;
                let d6 = d7 * t2;
                let d5 = d6;
                let d3 = d3 + d5;
                let d4 = d4 + d5;
                rows.entries[0] = d4;
                rows.entries[1] = d3;
                rows.entries[2] = d2;
                rows.entries[3] = d1;
                rows.entries[4] = d0;
                rows.values[1] = t23;
                let d19 = t0;
                let d0 = t19;
                let d18 = d19;
                let d14 = d18 * t1;
                let d1 = d18 * t14;
                let d13 = d14;
                let d9 = d13 * t2;
                let d2 = d13 * t9;
                let d8 = d9;
                let d3 = d8 * t4;
                let d4 = d8 * t3;
                rows.entries[5] = d4;
                rows.entries[6] = d3;
                rows.entries[7] = d2;
                rows.entries[8] = d1;
                rows.entries[9] = d0;
            },
        );
    }
}
