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
        .with_algebra::<Algebra>()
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

/// The normal equations of Newton's step, for this model's pattern.
struct Algebra;

const SAME_TAPE: &str = "the code was generated from this tape";

impl CompiledAlgebra for Algebra {

    fn factor<L: Lanes>(operands: Operands<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let entries: &[L; 33] = operands.entries.first_chunk().expect(SAME_TAPE);
                let factors: &mut [L; 15] = operands
                    .factors
                    .first_chunk_mut()
                    .expect(SAME_TAPE);
                let slacks: &[L; 5] = operands.slacks.first_chunk().expect(SAME_TAPE);
                let weights: &[L; 13] = operands.weights.first_chunk().expect(SAME_TAPE);
                let v83 = L::mul(entries[0], weights[0]);
                let v84 = L::mul_add(v83, entries[0], L::splat(0.0));
                let v85 = L::mul(entries[1], weights[0]);
                let v86 = L::mul_add(v85, entries[0], L::splat(0.0));
                let v87 = L::mul_add(v85, entries[1], L::splat(0.0));
                let v88 = L::mul(entries[2], weights[0]);
                let v89 = L::mul_add(v88, entries[0], L::splat(0.0));
                let v90 = L::mul_add(v88, entries[1], L::splat(0.0));
                let v91 = L::mul_add(v88, entries[2], L::splat(0.0));
                let v92 = L::mul(entries[3], weights[0]);
                let v93 = L::mul_add(v92, entries[0], L::splat(0.0));
                let v94 = L::mul_add(v92, entries[1], L::splat(0.0));
                let v95 = L::mul_add(v92, entries[2], L::splat(0.0));
                let v96 = L::mul_add(v92, entries[3], L::splat(0.0));
                let v97 = L::mul(entries[4], weights[0]);
                let v98 = L::mul_add(v97, entries[0], L::splat(0.0));
                let v99 = L::mul_add(v97, entries[1], L::splat(0.0));
                let v100 = L::mul_add(v97, entries[2], L::splat(0.0));
                let v101 = L::mul_add(v97, entries[3], L::splat(0.0));
                let v102 = L::mul_add(v97, entries[4], L::splat(0.0));
                let v103 = L::mul(entries[5], weights[1]);
                let v104 = L::mul_add(v103, entries[5], v84);
                let v105 = L::mul(entries[6], weights[1]);
                let v106 = L::mul_add(v105, entries[5], v86);
                let v107 = L::mul_add(v105, entries[6], v87);
                let v108 = L::mul(entries[7], weights[1]);
                let v109 = L::mul_add(v108, entries[5], v89);
                let v110 = L::mul_add(v108, entries[6], v90);
                let v111 = L::mul_add(v108, entries[7], v91);
                let v112 = L::mul(entries[8], weights[1]);
                let v113 = L::mul_add(v112, entries[5], v93);
                let v114 = L::mul_add(v112, entries[6], v94);
                let v115 = L::mul_add(v112, entries[7], v95);
                let v116 = L::mul_add(v112, entries[8], v96);
                let v117 = L::mul(entries[9], weights[1]);
                let v118 = L::mul_add(v117, entries[5], v98);
                let v119 = L::mul_add(v117, entries[6], v99);
                let v120 = L::mul_add(v117, entries[7], v100);
                let v121 = L::mul_add(v117, entries[8], v101);
                let v122 = L::mul_add(v117, entries[9], v102);
                let v123 = L::mul(entries[10], weights[2]);
                let v124 = L::mul_add(v123, entries[10], v104);
                let v125 = L::mul(entries[11], weights[2]);
                let v126 = L::mul_add(v125, entries[10], v106);
                let v127 = L::mul_add(v125, entries[11], v107);
                let v128 = L::mul(entries[12], weights[2]);
                let v129 = L::mul_add(v128, entries[10], v109);
                let v130 = L::mul_add(v128, entries[11], v110);
                let v131 = L::mul_add(v128, entries[12], v111);
                let v132 = L::mul(entries[13], weights[2]);
                let v133 = L::mul_add(v132, entries[10], v113);
                let v134 = L::mul_add(v132, entries[11], v114);
                let v135 = L::mul_add(v132, entries[12], v115);
                let v136 = L::mul_add(v132, entries[13], v116);
                let v137 = L::mul(entries[14], weights[2]);
                let v138 = L::mul_add(v137, entries[10], v118);
                let v139 = L::mul_add(v137, entries[11], v119);
                let v140 = L::mul_add(v137, entries[12], v120);
                let v141 = L::mul_add(v137, entries[13], v121);
                let v142 = L::mul_add(v137, entries[14], v122);
                let v143 = L::mul(entries[15], weights[3]);
                let v144 = L::mul_add(v143, entries[15], v124);
                let v145 = L::mul(entries[16], weights[3]);
                let v146 = L::mul_add(v145, entries[15], v126);
                let v147 = L::mul_add(v145, entries[16], v127);
                let v148 = L::mul(entries[17], weights[3]);
                let v149 = L::mul_add(v148, entries[15], v129);
                let v150 = L::mul_add(v148, entries[16], v130);
                let v151 = L::mul_add(v148, entries[17], v131);
                let v152 = L::mul(entries[18], weights[3]);
                let v153 = L::mul_add(v152, entries[15], v133);
                let v154 = L::mul_add(v152, entries[16], v134);
                let v155 = L::mul_add(v152, entries[17], v135);
                let v156 = L::mul_add(v152, entries[18], v136);
                let v157 = L::mul(entries[19], weights[3]);
                let v158 = L::mul_add(v157, entries[15], v138);
                let v159 = L::mul_add(v157, entries[16], v139);
                let v160 = L::mul_add(v157, entries[17], v140);
                let v161 = L::mul_add(v157, entries[18], v141);
                let v162 = L::mul_add(v157, entries[19], v142);
                let v163 = L::mul(entries[20], weights[4]);
                let v164 = L::mul_add(v163, entries[20], v144);
                let v165 = L::mul(entries[21], weights[4]);
                let v166 = L::mul_add(v165, entries[20], v146);
                let v167 = L::mul_add(v165, entries[21], v147);
                let v168 = L::mul(entries[22], weights[4]);
                let v169 = L::mul_add(v168, entries[20], v149);
                let v170 = L::mul_add(v168, entries[21], v150);
                let v171 = L::mul_add(v168, entries[22], v151);
                let v172 = L::mul(entries[23], weights[4]);
                let v173 = L::mul_add(v172, entries[20], v153);
                let v174 = L::mul_add(v172, entries[21], v154);
                let v175 = L::mul_add(v172, entries[22], v155);
                let v176 = L::mul_add(v172, entries[23], v156);
                let v177 = L::mul(entries[24], weights[4]);
                let v178 = L::mul_add(v177, entries[20], v158);
                let v179 = L::mul_add(v177, entries[21], v159);
                let v180 = L::mul_add(v177, entries[22], v160);
                let v181 = L::mul_add(v177, entries[23], v161);
                let v182 = L::mul_add(v177, entries[24], v162);
                let v183 = L::mul(entries[25], weights[5]);
                let v184 = L::mul_add(v183, entries[25], v176);
                let v185 = L::mul(entries[26], weights[5]);
                let v186 = L::mul_add(v185, entries[25], v181);
                let v187 = L::mul_add(v185, entries[26], v182);
                let v188 = L::mul(entries[27], weights[6]);
                let v189 = L::mul_add(v188, entries[27], v184);
                let v190 = L::mul(entries[28], weights[6]);
                let v191 = L::mul_add(v190, entries[27], v186);
                let v192 = L::mul_add(v190, entries[28], v187);
                let v193 = L::mul(entries[29], weights[7]);
                let v194 = L::mul_add(v193, entries[29], v167);
                let v195 = L::mul(entries[30], weights[7]);
                let v196 = L::mul_add(v195, entries[29], v170);
                let v197 = L::mul_add(v195, entries[30], v171);
                let v198 = L::mul(entries[31], weights[7]);
                let v199 = L::mul_add(v198, entries[29], v174);
                let v200 = L::mul_add(v198, entries[30], v175);
                let v201 = L::mul_add(v198, entries[31], v189);
                let v202 = L::mul(entries[32], weights[7]);
                let v203 = L::mul_add(v202, entries[29], v179);
                let v204 = L::mul_add(v202, entries[30], v180);
                let v205 = L::mul_add(v202, entries[31], v191);
                let v206 = L::mul_add(v202, entries[32], v192);
                let v207 = L::mul(slacks[0], weights[8]);
                let v208 = L::mul_add(v207, slacks[0], v164);
                let v209 = L::mul(slacks[1], weights[9]);
                let v210 = L::mul_add(v209, slacks[1], v194);
                let v211 = L::mul(slacks[2], weights[10]);
                let v212 = L::mul_add(v211, slacks[2], v197);
                let v213 = L::mul(slacks[3], weights[11]);
                let v214 = L::mul_add(v213, slacks[3], v201);
                let v215 = L::mul(slacks[4], weights[12]);
                let v216 = L::mul_add(v215, slacks[4], v206);
                let v219 = L::mul(v208, L::splat(1e-15));
                let v220 = L::max(v208, v219);
                let v221 = L::div(L::splat(1.0), v220);
                let v222 = L::mul(v166, v221);
                let v223 = L::neg(v166);
                let v224 = L::mul_add(v223, v222, v210);
                let v227 = L::mul(v210, L::splat(1e-15));
                let v228 = L::max(v224, v227);
                let v229 = L::div(L::splat(1.0), v228);
                let v231 = L::mul_add(v169, v222, L::splat(0.0));
                let v232 = L::sub(v196, v231);
                let v233 = L::mul(v169, v221);
                let v234 = L::neg(v169);
                let v235 = L::mul_add(v234, v233, v212);
                let v236 = L::mul(v232, v229);
                let v237 = L::neg(v232);
                let v238 = L::mul_add(v237, v236, v235);
                let v241 = L::mul(v212, L::splat(1e-15));
                let v242 = L::max(v238, v241);
                let v243 = L::div(L::splat(1.0), v242);
                let v245 = L::mul_add(v173, v222, L::splat(0.0));
                let v246 = L::sub(v199, v245);
                let v248 = L::mul_add(v173, v233, L::splat(0.0));
                let v249 = L::mul_add(v246, v236, v248);
                let v250 = L::sub(v200, v249);
                let v251 = L::mul(v173, v221);
                let v252 = L::neg(v173);
                let v253 = L::mul_add(v252, v251, v214);
                let v254 = L::mul(v246, v229);
                let v255 = L::neg(v246);
                let v256 = L::mul_add(v255, v254, v253);
                let v257 = L::mul(v250, v243);
                let v258 = L::neg(v250);
                let v259 = L::mul_add(v258, v257, v256);
                let v262 = L::mul(v214, L::splat(1e-15));
                let v263 = L::max(v259, v262);
                let v264 = L::div(L::splat(1.0), v263);
                let v266 = L::mul_add(v178, v222, L::splat(0.0));
                let v267 = L::sub(v203, v266);
                let v269 = L::mul_add(v178, v233, L::splat(0.0));
                let v270 = L::mul_add(v267, v236, v269);
                let v271 = L::sub(v204, v270);
                let v273 = L::mul_add(v178, v251, L::splat(0.0));
                let v274 = L::mul_add(v267, v254, v273);
                let v275 = L::mul_add(v271, v257, v274);
                let v276 = L::sub(v205, v275);
                let v277 = L::mul(v178, v221);
                let v278 = L::neg(v178);
                let v279 = L::mul_add(v278, v277, v216);
                let v280 = L::mul(v267, v229);
                let v281 = L::neg(v267);
                let v282 = L::mul_add(v281, v280, v279);
                let v283 = L::mul(v271, v243);
                let v284 = L::neg(v271);
                let v285 = L::mul_add(v284, v283, v282);
                let v286 = L::mul(v276, v264);
                let v287 = L::neg(v276);
                let v288 = L::mul_add(v287, v286, v285);
                let v291 = L::mul(v216, L::splat(1e-15));
                let v292 = L::max(v288, v291);
                let v293 = L::div(L::splat(1.0), v292);
                factors[0] = v221;
                factors[1] = v222;
                factors[2] = v229;
                factors[3] = v233;
                factors[4] = v236;
                factors[5] = v243;
                factors[6] = v251;
                factors[7] = v254;
                factors[8] = v257;
                factors[9] = v264;
                factors[10] = v277;
                factors[11] = v280;
                factors[12] = v283;
                factors[13] = v286;
                factors[14] = v293;
            },
        );
    }

    fn solve<L: Lanes>(operands: Operands<'_, L>) -> [L; 2] {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let centres: &[L; 5] = operands.centres.first_chunk().expect(SAME_TAPE);
                let coefficients: &mut [L; 8] = operands
                    .coefficients
                    .first_chunk_mut()
                    .expect(SAME_TAPE);
                let entries: &[L; 33] = operands.entries.first_chunk().expect(SAME_TAPE);
                let factors: &[L; 15] = operands.factors.first_chunk().expect(SAME_TAPE);
                let multipliers: &mut [L; 5] = operands
                    .multipliers
                    .first_chunk_mut()
                    .expect(SAME_TAPE);
                let slacks: &[L; 5] = operands.slacks.first_chunk().expect(SAME_TAPE);
                let v82 = L::neg(factors[1]);
                let v83 = L::mul_add(v82, multipliers[0], multipliers[1]);
                let v84 = L::neg(factors[3]);
                let v85 = L::mul_add(v84, multipliers[0], multipliers[2]);
                let v86 = L::neg(factors[4]);
                let v87 = L::mul_add(v86, v83, v85);
                let v88 = L::neg(factors[6]);
                let v89 = L::mul_add(v88, multipliers[0], multipliers[3]);
                let v90 = L::neg(factors[7]);
                let v91 = L::mul_add(v90, v83, v89);
                let v92 = L::neg(factors[8]);
                let v93 = L::mul_add(v92, v87, v91);
                let v94 = L::neg(factors[10]);
                let v95 = L::mul_add(v94, multipliers[0], multipliers[4]);
                let v96 = L::neg(factors[11]);
                let v97 = L::mul_add(v96, v83, v95);
                let v98 = L::neg(factors[12]);
                let v99 = L::mul_add(v98, v87, v97);
                let v100 = L::neg(factors[13]);
                let v101 = L::mul_add(v100, v93, v99);
                let v102 = L::mul(multipliers[0], factors[0]);
                let v103 = L::mul(v83, factors[2]);
                let v104 = L::mul(v87, factors[5]);
                let v105 = L::mul(v93, factors[9]);
                let v106 = L::mul(v101, factors[14]);
                let v107 = L::neg(factors[10]);
                let v108 = L::mul_add(v107, v106, v102);
                let v109 = L::neg(factors[11]);
                let v110 = L::mul_add(v109, v106, v103);
                let v111 = L::neg(factors[12]);
                let v112 = L::mul_add(v111, v106, v104);
                let v113 = L::neg(factors[13]);
                let v114 = L::mul_add(v113, v106, v105);
                let v115 = L::neg(factors[6]);
                let v116 = L::mul_add(v115, v114, v108);
                let v117 = L::neg(factors[7]);
                let v118 = L::mul_add(v117, v114, v110);
                let v119 = L::neg(factors[8]);
                let v120 = L::mul_add(v119, v114, v112);
                let v121 = L::neg(factors[3]);
                let v122 = L::mul_add(v121, v120, v116);
                let v123 = L::neg(factors[4]);
                let v124 = L::mul_add(v123, v120, v118);
                let v125 = L::neg(factors[1]);
                let v126 = L::mul_add(v125, v124, v122);
                let v129 = L::mul_add(v126, centres[0], L::splat(0.0));
                let v130 = L::abs(v126);
                let v131 = L::mul_add(v130, slacks[0], L::splat(1e-280));
                let v132 = L::mul_add(v124, centres[1], v129);
                let v133 = L::abs(v124);
                let v134 = L::mul_add(v133, slacks[1], v131);
                let v135 = L::mul_add(v120, centres[2], v132);
                let v136 = L::abs(v120);
                let v137 = L::mul_add(v136, slacks[2], v134);
                let v138 = L::mul_add(v114, centres[3], v135);
                let v139 = L::abs(v114);
                let v140 = L::mul_add(v139, slacks[3], v137);
                let v141 = L::mul_add(v106, centres[4], v138);
                let v142 = L::abs(v106);
                let v143 = L::mul_add(v142, slacks[4], v140);
                let v145 = L::mul_add(v126, entries[0], L::splat(0.0));
                let v146 = L::mul_add(v124, entries[1], v145);
                let v147 = L::mul_add(v120, entries[2], v146);
                let v148 = L::mul_add(v114, entries[3], v147);
                let v149 = L::mul_add(v106, entries[4], v148);
                let v150 = L::abs(v149);
                let v151 = L::add(v143, v150);
                let v153 = L::mul_add(v126, entries[5], L::splat(0.0));
                let v154 = L::mul_add(v124, entries[6], v153);
                let v155 = L::mul_add(v120, entries[7], v154);
                let v156 = L::mul_add(v114, entries[8], v155);
                let v157 = L::mul_add(v106, entries[9], v156);
                let v158 = L::abs(v157);
                let v159 = L::add(v151, v158);
                let v161 = L::mul_add(v126, entries[10], L::splat(0.0));
                let v162 = L::mul_add(v124, entries[11], v161);
                let v163 = L::mul_add(v120, entries[12], v162);
                let v164 = L::mul_add(v114, entries[13], v163);
                let v165 = L::mul_add(v106, entries[14], v164);
                let v166 = L::abs(v165);
                let v167 = L::add(v159, v166);
                let v169 = L::mul_add(v126, entries[15], L::splat(0.0));
                let v170 = L::mul_add(v124, entries[16], v169);
                let v171 = L::mul_add(v120, entries[17], v170);
                let v172 = L::mul_add(v114, entries[18], v171);
                let v173 = L::mul_add(v106, entries[19], v172);
                let v174 = L::abs(v173);
                let v175 = L::add(v167, v174);
                let v177 = L::mul_add(v126, entries[20], L::splat(0.0));
                let v178 = L::mul_add(v124, entries[21], v177);
                let v179 = L::mul_add(v120, entries[22], v178);
                let v180 = L::mul_add(v114, entries[23], v179);
                let v181 = L::mul_add(v106, entries[24], v180);
                let v182 = L::abs(v181);
                let v183 = L::add(v175, v182);
                let v185 = L::mul_add(v114, entries[25], L::splat(0.0));
                let v186 = L::mul_add(v106, entries[26], v185);
                let v187 = L::abs(v186);
                let v188 = L::add(v183, v187);
                let v190 = L::mul_add(v114, entries[27], L::splat(0.0));
                let v191 = L::mul_add(v106, entries[28], v190);
                let v192 = L::abs(v191);
                let v193 = L::add(v188, v192);
                let v195 = L::mul_add(v124, entries[29], L::splat(0.0));
                let v196 = L::mul_add(v120, entries[30], v195);
                let v197 = L::mul_add(v114, entries[31], v196);
                let v198 = L::mul_add(v106, entries[32], v197);
                let v199 = L::abs(v198);
                let v200 = L::add(v193, v199);
                multipliers[0] = v126;
                multipliers[1] = v124;
                multipliers[2] = v120;
                multipliers[3] = v114;
                multipliers[4] = v106;
                coefficients[0] = v149;
                coefficients[1] = v157;
                coefficients[2] = v165;
                coefficients[3] = v173;
                coefficients[4] = v181;
                coefficients[5] = v186;
                coefficients[6] = v191;
                coefficients[7] = v198;
                [v141, v200]
            },
        )
    }
}
