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
        .with::<Shape4>()
        .with::<Shape5>()
        .with::<Shape6>()
        .with::<Shape7>()
        .with::<Shape8>()
        .with::<Shape9>()
        .with::<Shape10>()
        .with::<Shape11>()
        .with::<Shape12>()
        .with::<Shape13>()
        .with::<Shape14>()
}

/// 1 condition(s), in 3 place(s) of the model.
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
                let (x, c) = block.sized::<3, 24>();
                let k = block.cells::<3>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let w12 = t12;
                let t13 = t5.scale(c[6]);
                let t14 = t12 + t13;
                let t15 = t9 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = project::cell(t17, sides[k[0]]);
                empty |= L::bits(t18.is_empty());
                let t19 = t5 * t18;
                let w19 = t19;
                let t20 = t2.scale(c[9]);
                let t21 = t19 + t20;
                let t22 = t8.scale(c[11]);
                let t23 = t21 - t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = project::cell(t25, sides[k[1]]);
                empty |= L::bits(t26.is_empty());
                let t27 = t2 * t26;
                let w27 = t27;
                let t28 = t5.scale(c[14]);
                let t29 = t28 - t22;
                let t30 = Intervals::<L>::splat(c[16]);
                let t31 = t29 + t30;
                let t32 = project::cell(t31, sides[k[2]]);
                empty |= L::bits(t32.is_empty());
                let t33 = t5 * t32;
                let w33 = t33;
                let t34 = t27 + t33;
                let t35 = Intervals::<L>::splat(c[17]);
                let t36 = t8 - t35;
                let t37 = t36.square();
                let w37 = t37;
                let t38 = Intervals::<L>::splat(c[18]);
                let t39 = t37 - t38;
                let t40 = t39.scale(c[19]);
                let t41 = t8.scale(c[21]);
                let t42 = t40 - t41;
                let t43 = t34 + t42;
                let t44 = Intervals::<L>::splat(c[23]);
                let t45 = t43 + t44;
                let t45 = project::condition(t45, Relation::Equal);
                empty |= L::bits(t45.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t43, _] = project::add(t43, t44, t45);
                let [t34, t42] = project::add(t34, t42, t43);
                let [t40, t41] = project::sub(t40, t41, t42);
                let t8 = project::scale(t8, c[22], t41);
                let t39 = project::scale(t39, c[20], t40);
                let [t37, _] = project::sub(t37, t38, t39);
                let t36 = if project::has_narrowed(t37, w37, alive) {
                    project::square(t36, t37)
                } else {
                    t36
                };
                let [t8, _] = project::sub(t8, t35, t36);
                let [t27, t33] = project::add(t27, t33, t34);
                let [t5, t32] = if project::has_narrowed(t33, w33, alive) {
                    project::mul(t5, t32, t33)
                } else {
                    [t5, t32]
                };
                sides[k[2]] = t32;
                let t31 = t31.intersect(t32);
                let [t29, _] = project::add(t29, t30, t31);
                let [t28, t22] = project::sub(t28, t22, t29);
                let t5 = project::scale(t5, c[15], t28);
                let [t2, t26] = if project::has_narrowed(t27, w27, alive) {
                    project::mul(t2, t26, t27)
                } else {
                    [t2, t26]
                };
                sides[k[1]] = t26;
                let t25 = t25.intersect(t26);
                let [t23, _] = project::add(t23, t24, t25);
                let [t21, t22] = project::sub(t21, t22, t23);
                let t8 = project::scale(t8, c[12], t22);
                let [t19, t20] = project::add(t19, t20, t21);
                let t2 = project::scale(t2, c[10], t20);
                let [t5, t18] = if project::has_narrowed(t19, w19, alive) {
                    project::mul(t5, t18, t19)
                } else {
                    [t5, t18]
                };
                sides[k[0]] = t18;
                let t17 = t17.intersect(t18);
                let [t15, _] = project::sub(t15, t16, t17);
                let [t9, t14] = project::sub(t9, t14, t15);
                let [t12, t13] = project::add(t12, t13, t14);
                let t5 = project::scale(t5, c[7], t13);
                let [t2, t11] = if project::has_narrowed(t12, w12, alive) {
                    project::mul(t2, t11, t12)
                } else {
                    [t2, t11]
                };
                let [t5, _] = project::add(t5, t10, t11);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 24>();
                let k = block.cells::<3>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = rows.constant(c[5]);
                let f11 = f5.plus(f10);
                let (f12, s12) = rows.mul(f2, f11, false);
                let f13 = rows.scale(f5, c[6]);
                let f14 = f12.plus(f13);
                let f15 = f9.minus(f14);
                let f16 = rows.constant(c[8]);
                let f17 = f15.minus(f16);
                let f18 = f17.within(rows.sides[k[0]]);
                let (f19, s19) = rows.mul(f5, f18, false);
                let f20 = rows.scale(f2, c[9]);
                let f21 = f19.plus(f20);
                let f22 = rows.scale(f8, c[11]);
                let f23 = f21.minus(f22);
                let f24 = rows.constant(c[13]);
                let f25 = f23.plus(f24);
                let f26 = f25.within(rows.sides[k[1]]);
                let (f27, s27) = rows.mul(f2, f26, false);
                let f28 = rows.scale(f5, c[14]);
                let f29 = f28.minus(f22);
                let f30 = rows.constant(c[16]);
                let f31 = f29.plus(f30);
                let f32 = f31.within(rows.sides[k[2]]);
                let (f33, s33) = rows.mul(f5, f32, false);
                let f34 = f27.plus(f33);
                let f35 = rows.constant(c[17]);
                let f36 = f8.minus(f35);
                let (f37, s37) = rows.square(f36, false);
                let f38 = rows.constant(c[18]);
                let f39 = f37.minus(f38);
                let f40 = rows.scale(f39, c[19]);
                let f41 = rows.scale(f8, c[21]);
                let f42 = f40.minus(f41);
                let f43 = f34.plus(f42);
                let f44 = rows.constant(c[23]);
                let f45 = f43.plus(f44);
                rows.finish_row(0, f45);
                let d45 = L::splat(1.0);
                let d43 = d45;
                let d34 = d43;
                let d42 = d43;
                let d40 = d42;
                let d41 = -d42;
                let d8 = d41 * L::splat(c[21].high);
                let d39 = d40 * L::splat(c[19].high);
                let d37 = d39;
                let d36 = d37 * s37.slopes[0];
                let d8 = d8 + d36;
                let d27 = d34;
                let d33 = d34;
                let d5 = d33 * s33.slopes[0];
                let d32 = d33 * s33.slopes[1];
                let d31 = d32;
                let d29 = d31;
                let d28 = d29;
                let d22 = -d29;
                let d5 = d28.mul_add(L::splat(c[14].high), d5);
                let d2 = d27 * s27.slopes[0];
                let d26 = d27 * s27.slopes[1];
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = d22 - d23;
                let d8 = d22.mul_add(L::splat(c[11].high), d8);
                let d19 = d21;
                let d20 = d21;
                let d2 = d20.mul_add(L::splat(c[9].high), d2);
                let d5 = d19.mul_add(s19.slopes[0], d5);
                let d18 = d19 * s19.slopes[1];
                let d17 = d18;
                let d15 = d17;
                let d9 = d15;
                let d14 = -d15;
                let d12 = d14;
                let d13 = d14;
                let d5 = d13.mul_add(L::splat(c[6].high), d5);
                let d2 = d12.mul_add(s12.slopes[0], d2);
                let d11 = d12 * s12.slopes[1];
                let d5 = d5 + d11;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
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
                let (x, c) = block.sized::<3, 24>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let t13 = t5.scale(c[6]);
                let t14 = t12 + t13;
                let t15 = t9 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = t17;
                let t19 = t5 * t18;
                let t20 = t2.scale(c[9]);
                let t21 = t19 + t20;
                let t22 = t8.scale(c[11]);
                let t23 = t21 - t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = t25;
                let t27 = t2 * t26;
                let t28 = t5.scale(c[14]);
                let t29 = t28 - t22;
                let t30 = Intervals::<L>::splat(c[16]);
                let t31 = t29 + t30;
                let t32 = t31;
                let t33 = t5 * t32;
                let t34 = t27 + t33;
                let t35 = Intervals::<L>::splat(c[17]);
                let t36 = t8 - t35;
                let t37 = t36.square();
                let t38 = Intervals::<L>::splat(c[18]);
                let t39 = t37 - t38;
                let t40 = t39.scale(c[19]);
                let t41 = t8.scale(c[21]);
                let t42 = t40 - t41;
                let t43 = t34 + t42;
                let t44 = Intervals::<L>::splat(c[23]);
                let t45 = t43 + t44;
                rows.values[0] = t45;
                let d45 = Intervals::<L>::one();
                let d43 = d45;
                let d42 = d43;
                let d40 = d42;
                let d41 = -d42;
                let d8 = d41.scale(c[21]);
                let d39 = d40.scale(c[19]);
                let d37 = d39;
                let d36 = d37 * t36.doubled();
                let d8 = d8 + d36;
                let d5 = t32;
                let d32 = t5;
                let d31 = d32;
                let d29 = d31;
                let d28 = d29;
                let d22 = -d29;
                let d5 = d5 + d28.scale(c[14]);
                let d2 = t26;
                let d26 = t2;
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = d22 + -d23;
                let d8 = d8 + d22.scale(c[11]);
                let d19 = d21;
                let d20 = d21;
                let d2 = d2 + d20.scale(c[9]);
                let d5 = d5 + d19 * t18;
                let d18 = d19 * t5;
                let d17 = d18;
                let d15 = d17;
                let d9 = d15;
                let d14 = -d15;
                let d12 = d14;
                let d13 = d14;
                let d5 = d5 + d13.scale(c[6]);
                let d2 = d2 + d12 * t11;
                let d11 = d12 * t2;
                let d5 = d5 + d11;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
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
                let (x, c) = block.sized::<3, 35>();
                let k = block.cells::<6>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = project::cell(t12, sides[k[0]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t5 * t13;
                let w14 = t14;
                let t15 = t8.scale(c[6]);
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t8 - t16;
                let t18 = t17.square();
                let w18 = t18;
                let t19 = Intervals::<L>::splat(c[9]);
                let t20 = t18 - t19;
                let t21 = t15 - t20;
                let t22 = t14 + t21;
                let t23 = Intervals::<L>::splat(c[10]);
                let t24 = t22 + t23;
                let t25 = project::cell(t24, sides[k[1]]);
                empty |= L::bits(t25.is_empty());
                let t26 = t2 * t25;
                let w26 = t26;
                let t27 = t8.scale(c[11]);
                let t28 = t5.scale(c[13]);
                let t29 = t27 - t28;
                let t30 = Intervals::<L>::splat(c[15]);
                let t31 = t29 + t30;
                let t32 = project::cell(t31, sides[k[2]]);
                empty |= L::bits(t32.is_empty());
                let t33 = t5 * t32;
                let w33 = t33;
                let t34 = t26 + t33;
                let t35 = Intervals::<L>::splat(c[16]);
                let t36 = t8 - t35;
                let t37 = t36.square();
                let w37 = t37;
                let t38 = Intervals::<L>::splat(c[17]);
                let t39 = t37 - t38;
                let t40 = t39.scale(c[18]);
                let t41 = t8.scale(c[20]);
                let t42 = t40 + t41;
                let t43 = t34 - t42;
                let t44 = Intervals::<L>::splat(c[22]);
                let t45 = t43 + t44;
                let t46 = project::cell(t45, sides[k[3]]);
                empty |= L::bits(t46.is_empty());
                let t47 = t2 * t46;
                let w47 = t47;
                let t48 = t5.scale(c[23]);
                let t49 = t8.scale(c[25]);
                let t50 = t48 - t49;
                let t51 = Intervals::<L>::splat(c[27]);
                let t52 = t50 + t51;
                let t53 = project::cell(t52, sides[k[4]]);
                empty |= L::bits(t53.is_empty());
                let t54 = t5 * t53;
                let w54 = t54;
                let t55 = t47 + t54;
                let t56 = Intervals::<L>::splat(c[28]);
                let t57 = t8 + t56;
                let t58 = t57.square();
                let w58 = t58;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 - t59;
                let t61 = t60.scale(c[30]);
                let t62 = t8.scale(c[32]);
                let t63 = t61 + t62;
                let t64 = project::cell(t63, sides[k[5]]);
                empty |= L::bits(t64.is_empty());
                let t65 = t55 + t64;
                let t66 = Intervals::<L>::splat(c[34]);
                let t67 = t65 + t66;
                let t67 = project::condition(t67, Relation::Equal);
                empty |= L::bits(t67.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t65, _] = project::add(t65, t66, t67);
                let [t55, t64] = project::add(t55, t64, t65);
                sides[k[5]] = t64;
                let t63 = t63.intersect(t64);
                let [t61, t62] = project::add(t61, t62, t63);
                let t8 = project::scale(t8, c[33], t62);
                let t60 = project::scale(t60, c[31], t61);
                let [t58, _] = project::sub(t58, t59, t60);
                let t57 = if project::has_narrowed(t58, w58, alive) {
                    project::square(t57, t58)
                } else {
                    t57
                };
                let [t8, _] = project::add(t8, t56, t57);
                let [t47, t54] = project::add(t47, t54, t55);
                let [t5, t53] = if project::has_narrowed(t54, w54, alive) {
                    project::mul(t5, t53, t54)
                } else {
                    [t5, t53]
                };
                sides[k[4]] = t53;
                let t52 = t52.intersect(t53);
                let [t50, _] = project::add(t50, t51, t52);
                let [t48, t49] = project::sub(t48, t49, t50);
                let t8 = project::scale(t8, c[26], t49);
                let t5 = project::scale(t5, c[24], t48);
                let [t2, t46] = if project::has_narrowed(t47, w47, alive) {
                    project::mul(t2, t46, t47)
                } else {
                    [t2, t46]
                };
                sides[k[3]] = t46;
                let t45 = t45.intersect(t46);
                let [t43, _] = project::add(t43, t44, t45);
                let [t34, t42] = project::sub(t34, t42, t43);
                let [t40, t41] = project::add(t40, t41, t42);
                let t8 = project::scale(t8, c[21], t41);
                let t39 = project::scale(t39, c[19], t40);
                let [t37, _] = project::sub(t37, t38, t39);
                let t36 = if project::has_narrowed(t37, w37, alive) {
                    project::square(t36, t37)
                } else {
                    t36
                };
                let [t8, _] = project::sub(t8, t35, t36);
                let [t26, t33] = project::add(t26, t33, t34);
                let [t5, t32] = if project::has_narrowed(t33, w33, alive) {
                    project::mul(t5, t32, t33)
                } else {
                    [t5, t32]
                };
                sides[k[2]] = t32;
                let t31 = t31.intersect(t32);
                let [t29, _] = project::add(t29, t30, t31);
                let [t27, t28] = project::sub(t27, t28, t29);
                let t5 = project::scale(t5, c[14], t28);
                let t8 = project::scale(t8, c[12], t27);
                let [t2, t25] = if project::has_narrowed(t26, w26, alive) {
                    project::mul(t2, t25, t26)
                } else {
                    [t2, t25]
                };
                sides[k[1]] = t25;
                let t24 = t24.intersect(t25);
                let [t22, _] = project::add(t22, t23, t24);
                let [t14, t21] = project::add(t14, t21, t22);
                let [t15, t20] = project::sub(t15, t20, t21);
                let [t18, _] = project::sub(t18, t19, t20);
                let t17 = if project::has_narrowed(t18, w18, alive) {
                    project::square(t17, t18)
                } else {
                    t17
                };
                let [t8, _] = project::sub(t8, t16, t17);
                let t8 = project::scale(t8, c[7], t15);
                let [t5, t13] = if project::has_narrowed(t14, w14, alive) {
                    project::mul(t5, t13, t14)
                } else {
                    [t5, t13]
                };
                sides[k[0]] = t13;
                let t12 = t12.intersect(t13);
                let [t10, _] = project::add(t10, t11, t12);
                let [t9, t5] = project::sub(t9, t5, t10);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 35>();
                let k = block.cells::<6>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = f9.minus(f5);
                let f11 = rows.constant(c[5]);
                let f12 = f10.plus(f11);
                let f13 = f12.within(rows.sides[k[0]]);
                let (f14, s14) = rows.mul(f5, f13, false);
                let f15 = rows.scale(f8, c[6]);
                let f16 = rows.constant(c[8]);
                let f17 = f8.minus(f16);
                let (f18, s18) = rows.square(f17, false);
                let f19 = rows.constant(c[9]);
                let f20 = f18.minus(f19);
                let f21 = f15.minus(f20);
                let f22 = f14.plus(f21);
                let f23 = rows.constant(c[10]);
                let f24 = f22.plus(f23);
                let f25 = f24.within(rows.sides[k[1]]);
                let (f26, s26) = rows.mul(f2, f25, false);
                let f27 = rows.scale(f8, c[11]);
                let f28 = rows.scale(f5, c[13]);
                let f29 = f27.minus(f28);
                let f30 = rows.constant(c[15]);
                let f31 = f29.plus(f30);
                let f32 = f31.within(rows.sides[k[2]]);
                let (f33, s33) = rows.mul(f5, f32, false);
                let f34 = f26.plus(f33);
                let f35 = rows.constant(c[16]);
                let f36 = f8.minus(f35);
                let (f37, s37) = rows.square(f36, false);
                let f38 = rows.constant(c[17]);
                let f39 = f37.minus(f38);
                let f40 = rows.scale(f39, c[18]);
                let f41 = rows.scale(f8, c[20]);
                let f42 = f40.plus(f41);
                let f43 = f34.minus(f42);
                let f44 = rows.constant(c[22]);
                let f45 = f43.plus(f44);
                let f46 = f45.within(rows.sides[k[3]]);
                let (f47, s47) = rows.mul(f2, f46, false);
                let f48 = rows.scale(f5, c[23]);
                let f49 = rows.scale(f8, c[25]);
                let f50 = f48.minus(f49);
                let f51 = rows.constant(c[27]);
                let f52 = f50.plus(f51);
                let f53 = f52.within(rows.sides[k[4]]);
                let (f54, s54) = rows.mul(f5, f53, false);
                let f55 = f47.plus(f54);
                let f56 = rows.constant(c[28]);
                let f57 = f8.plus(f56);
                let (f58, s58) = rows.square(f57, true);
                let f59 = rows.constant(c[29]);
                let f60 = f58.minus(f59);
                let f61 = rows.scale(f60, c[30]);
                let f62 = rows.scale(f8, c[32]);
                let f63 = f61.plus(f62);
                let f64 = f63.within(rows.sides[k[5]]);
                let f65 = f55.plus(f64);
                let f66 = rows.constant(c[34]);
                let f67 = f65.plus(f66);
                rows.finish_row(0, f67);
                let d67 = L::splat(1.0);
                let d65 = d67;
                let d55 = d65;
                let d64 = d65;
                let d63 = d64;
                let d61 = d63;
                let d62 = d63;
                let d8 = d62 * L::splat(c[32].high);
                let d60 = d61 * L::splat(c[30].high);
                let d58 = d60;
                let d57 = d58 * s58.slopes[0];
                let d8 = d8 + d57;
                let d47 = d55;
                let d54 = d55;
                let d5 = d54 * s54.slopes[0];
                let d53 = d54 * s54.slopes[1];
                let d52 = d53;
                let d50 = d52;
                let d48 = d50;
                let d49 = -d50;
                let d8 = d49.mul_add(L::splat(c[25].high), d8);
                let d5 = d48.mul_add(L::splat(c[23].high), d5);
                let d2 = d47 * s47.slopes[0];
                let d46 = d47 * s47.slopes[1];
                let d45 = d46;
                let d43 = d45;
                let d34 = d43;
                let d42 = -d43;
                let d40 = d42;
                let d41 = d42;
                let d8 = d41.mul_add(L::splat(c[20].high), d8);
                let d39 = d40 * L::splat(c[18].high);
                let d37 = d39;
                let d36 = d37 * s37.slopes[0];
                let d8 = d8 + d36;
                let d26 = d34;
                let d33 = d34;
                let d5 = d33.mul_add(s33.slopes[0], d5);
                let d32 = d33 * s33.slopes[1];
                let d31 = d32;
                let d29 = d31;
                let d27 = d29;
                let d28 = -d29;
                let d5 = d28.mul_add(L::splat(c[13].high), d5);
                let d8 = d27.mul_add(L::splat(c[11].high), d8);
                let d2 = d26.mul_add(s26.slopes[0], d2);
                let d25 = d26 * s26.slopes[1];
                let d24 = d25;
                let d22 = d24;
                let d14 = d22;
                let d21 = d22;
                let d15 = d21;
                let d20 = -d21;
                let d18 = d20;
                let d17 = d18 * s18.slopes[0];
                let d8 = d8 + d17;
                let d8 = d15.mul_add(L::splat(c[6].high), d8);
                let d5 = d14.mul_add(s14.slopes[0], d5);
                let d13 = d14 * s14.slopes[1];
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 - d10;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d0 * r0;
                rows.entries[3] = d58 * s58.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 35>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = t12;
                let t14 = t5 * t13;
                let t15 = t8.scale(c[6]);
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t8 - t16;
                let t18 = t17.square();
                let t19 = Intervals::<L>::splat(c[9]);
                let t20 = t18 - t19;
                let t21 = t15 - t20;
                let t22 = t14 + t21;
                let t23 = Intervals::<L>::splat(c[10]);
                let t24 = t22 + t23;
                let t25 = t24;
                let t26 = t2 * t25;
                let t27 = t8.scale(c[11]);
                let t28 = t5.scale(c[13]);
                let t29 = t27 - t28;
                let t30 = Intervals::<L>::splat(c[15]);
                let t31 = t29 + t30;
                let t32 = t31;
                let t33 = t5 * t32;
                let t34 = t26 + t33;
                let t35 = Intervals::<L>::splat(c[16]);
                let t36 = t8 - t35;
                let t37 = t36.square();
                let t38 = Intervals::<L>::splat(c[17]);
                let t39 = t37 - t38;
                let t40 = t39.scale(c[18]);
                let t41 = t8.scale(c[20]);
                let t42 = t40 + t41;
                let t43 = t34 - t42;
                let t44 = Intervals::<L>::splat(c[22]);
                let t45 = t43 + t44;
                let t46 = t45;
                let t47 = t2 * t46;
                let t48 = t5.scale(c[23]);
                let t49 = t8.scale(c[25]);
                let t50 = t48 - t49;
                let t51 = Intervals::<L>::splat(c[27]);
                let t52 = t50 + t51;
                let t53 = t52;
                let t54 = t5 * t53;
                let t55 = t47 + t54;
                let t56 = Intervals::<L>::splat(c[28]);
                let t57 = t8 + t56;
                let t58 = t57.square();
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 - t59;
                let t61 = t60.scale(c[30]);
                let t62 = t8.scale(c[32]);
                let t63 = t61 + t62;
                let t64 = t63;
                let t65 = t55 + t64;
                let t66 = Intervals::<L>::splat(c[34]);
                let t67 = t65 + t66;
                rows.values[0] = t67;
                let d67 = Intervals::<L>::one();
                let d65 = d67;
                let d64 = d65;
                let d63 = d64;
                let d61 = d63;
                let d62 = d63;
                let d8 = d62.scale(c[32]);
                let d60 = d61.scale(c[30]);
                let d58 = d60;
                let d57 = d58 * t57.doubled();
                let d8 = d8 + d57;
                let d5 = t53;
                let d53 = t5;
                let d52 = d53;
                let d50 = d52;
                let d48 = d50;
                let d49 = -d50;
                let d8 = d8 + d49.scale(c[25]);
                let d5 = d5 + d48.scale(c[23]);
                let d2 = t46;
                let d46 = t2;
                let d45 = d46;
                let d43 = d45;
                let d34 = d43;
                let d42 = -d43;
                let d40 = d42;
                let d41 = d42;
                let d8 = d8 + d41.scale(c[20]);
                let d39 = d40.scale(c[18]);
                let d37 = d39;
                let d36 = d37 * t36.doubled();
                let d8 = d8 + d36;
                let d26 = d34;
                let d33 = d34;
                let d5 = d5 + d33 * t32;
                let d32 = d33 * t5;
                let d31 = d32;
                let d29 = d31;
                let d27 = d29;
                let d28 = -d29;
                let d5 = d5 + d28.scale(c[13]);
                let d8 = d8 + d27.scale(c[11]);
                let d2 = d2 + d26 * t25;
                let d25 = d26 * t2;
                let d24 = d25;
                let d22 = d24;
                let d14 = d22;
                let d21 = d22;
                let d15 = d21;
                let d20 = -d21;
                let d18 = d20;
                let d17 = d18 * t17.doubled();
                let d8 = d8 + d17;
                let d8 = d8 + d15.scale(c[6]);
                let d5 = d5 + d14 * t13;
                let d13 = d14 * t5;
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 + -d10;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<8>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t5 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = project::cell(t15, sides[k[0]]);
                empty |= L::bits(t16.is_empty());
                let t17 = t8 * t16;
                let w17 = t17;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t5;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t2 * t22;
                let w23 = t23;
                let t24 = t17 + t23;
                let t25 = t5.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t11.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = project::cell(t30, sides[k[2]]);
                empty |= L::bits(t31.is_empty());
                let t32 = t5 * t31;
                let w32 = t32;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t11;
                let t35 = t2 * t34;
                let w35 = t35;
                let t36 = t8.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t11.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = project::cell(t41, sides[k[3]]);
                empty |= L::bits(t42.is_empty());
                let t43 = t11 * t42;
                let w43 = t43;
                let t44 = t32 + t43;
                let t45 = t8.scale(c[21]);
                let t46 = t44 - t45;
                let t47 = t2.scale(c[23]);
                let t48 = t46 + t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = project::cell(t50, sides[k[4]]);
                empty |= L::bits(t51.is_empty());
                let t52 = t2 * t51;
                let w52 = t52;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t8 * t54;
                let w55 = t55;
                let t56 = t25 - t55;
                let t57 = t11.scale(c[27]);
                let t58 = t56 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = project::cell(t60, sides[k[5]]);
                empty |= L::bits(t61.is_empty());
                let t62 = t5 * t61;
                let w62 = t62;
                let t63 = t8.scale(c[30]);
                let t64 = t62 + t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 - t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = project::cell(t68, sides[k[6]]);
                empty |= L::bits(t69.is_empty());
                let t70 = t8 * t69;
                let w70 = t70;
                let t71 = t52 + t70;
                let t72 = t5.scale(c[35]);
                let t73 = t11.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 + t75;
                let t77 = project::cell(t76, sides[k[7]]);
                empty |= L::bits(t77.is_empty());
                let t78 = t5 * t77;
                let w78 = t78;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t11 - t80;
                let t82 = t81.square();
                let w82 = t82;
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t11.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t79 + t87;
                let t89 = Intervals::<L>::splat(c[46]);
                let t90 = t88 + t89;
                let t90 = project::condition(t90, Relation::Equal);
                empty |= L::bits(t90.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t88, _] = project::add(t88, t89, t90);
                let [t79, t87] = project::add(t79, t87, t88);
                let [t85, t86] = project::sub(t85, t86, t87);
                let t11 = project::scale(t11, c[45], t86);
                let t84 = project::scale(t84, c[43], t85);
                let [t82, _] = project::sub(t82, t83, t84);
                let t81 = if project::has_narrowed(t82, w82, alive) {
                    project::square(t81, t82)
                } else {
                    t81
                };
                let [t11, _] = project::sub(t11, t80, t81);
                let [t71, t78] = project::add(t71, t78, t79);
                let [t5, t77] = if project::has_narrowed(t78, w78, alive) {
                    project::mul(t5, t77, t78)
                } else {
                    [t5, t77]
                };
                sides[k[7]] = t77;
                let t76 = t76.intersect(t77);
                let [t74, _] = project::add(t74, t75, t76);
                let [t72, t73] = project::sub(t72, t73, t74);
                let t11 = project::scale(t11, c[38], t73);
                let t5 = project::scale(t5, c[36], t72);
                let [t52, t70] = project::add(t52, t70, t71);
                let [t8, t69] = if project::has_narrowed(t70, w70, alive) {
                    project::mul(t8, t69, t70)
                } else {
                    [t8, t69]
                };
                sides[k[6]] = t69;
                let t68 = t68.intersect(t69);
                let [t66, _] = project::sub(t66, t67, t68);
                let [t64, t65] = project::sub(t64, t65, t66);
                let t11 = project::scale(t11, c[33], t65);
                let [t62, t63] = project::add(t62, t63, t64);
                let t8 = project::scale(t8, c[31], t63);
                let [t5, t61] = if project::has_narrowed(t62, w62, alive) {
                    project::mul(t5, t61, t62)
                } else {
                    [t5, t61]
                };
                sides[k[5]] = t61;
                let t60 = t60.intersect(t61);
                let [t58, _] = project::add(t58, t59, t60);
                let [t56, t57] = project::sub(t56, t57, t58);
                let t11 = project::scale(t11, c[28], t57);
                let [t25, t55] = project::sub(t25, t55, t56);
                let [t8, t54] = if project::has_narrowed(t55, w55, alive) {
                    project::mul(t8, t54, t55)
                } else {
                    [t8, t54]
                };
                let [t5, _] = project::add(t5, t53, t54);
                let [t2, t51] = if project::has_narrowed(t52, w52, alive) {
                    project::mul(t2, t51, t52)
                } else {
                    [t2, t51]
                };
                sides[k[4]] = t51;
                let t50 = t50.intersect(t51);
                let [t48, _] = project::add(t48, t49, t50);
                let [t46, t47] = project::add(t46, t47, t48);
                let t2 = project::scale(t2, c[24], t47);
                let [t44, t45] = project::sub(t44, t45, t46);
                let t8 = project::scale(t8, c[22], t45);
                let [t32, t43] = project::add(t32, t43, t44);
                let [t11, t42] = if project::has_narrowed(t43, w43, alive) {
                    project::mul(t11, t42, t43)
                } else {
                    [t11, t42]
                };
                sides[k[3]] = t42;
                let t41 = t41.intersect(t42);
                let [t39, _] = project::add(t39, t40, t41);
                let [t37, t38] = project::add(t37, t38, t39);
                let t11 = project::scale(t11, c[19], t38);
                let [t35, t36] = project::sub(t35, t36, t37);
                let t8 = project::scale(t8, c[17], t36);
                let [t2, t34] = if project::has_narrowed(t35, w35, alive) {
                    project::mul(t2, t34, t35)
                } else {
                    [t2, t34]
                };
                let [_, t11] = project::sub(t33, t11, t34);
                let [t5, t31] = if project::has_narrowed(t32, w32, alive) {
                    project::mul(t5, t31, t32)
                } else {
                    [t5, t31]
                };
                sides[k[2]] = t31;
                let t30 = t30.intersect(t31);
                let [t28, _] = project::add(t28, t29, t30);
                let [t26, t27] = project::add(t26, t27, t28);
                let t11 = project::scale(t11, c[13], t27);
                let [t24, t25] = project::add(t24, t25, t26);
                let t5 = project::scale(t5, c[11], t25);
                let [t17, t23] = project::add(t17, t23, t24);
                let [t2, t22] = if project::has_narrowed(t23, w23, alive) {
                    project::mul(t2, t22, t23)
                } else {
                    [t2, t22]
                };
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t19, _] = project::add(t19, t20, t21);
                let [t18, t5] = project::sub(t18, t5, t19);
                let t11 = project::scale(t11, c[8], t18);
                let [t8, t16] = if project::has_narrowed(t17, w17, alive) {
                    project::mul(t8, t16, t17)
                } else {
                    [t8, t16]
                };
                sides[k[0]] = t16;
                let t15 = t15.intersect(t16);
                let [t13, _] = project::add(t13, t14, t15);
                let t12 = project::scale(t12, c[5], t13);
                let [t5, t11] = project::sub(t5, t11, t12);
                let [t9, _] = project::sub(t9, t10, t11);
                sides[x[3]] = t9;
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<8>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let (f9, r9) = rows.variables[x[3]];
                let f10 = rows.constant(c[3]);
                let f11 = f9.minus(f10);
                let f12 = f5.minus(f11);
                let f13 = rows.scale(f12, c[4]);
                let f14 = rows.constant(c[6]);
                let f15 = f13.plus(f14);
                let f16 = f15.within(rows.sides[k[0]]);
                let (f17, s17) = rows.mul(f8, f16, false);
                let f18 = rows.scale(f11, c[7]);
                let f19 = f18.minus(f5);
                let f20 = rows.constant(c[9]);
                let f21 = f19.plus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let (f23, s23) = rows.mul(f2, f22, false);
                let f24 = f17.plus(f23);
                let f25 = rows.scale(f5, c[10]);
                let f26 = f24.plus(f25);
                let f27 = rows.scale(f11, c[12]);
                let f28 = f26.plus(f27);
                let f29 = rows.constant(c[14]);
                let f30 = f28.plus(f29);
                let f31 = f30.within(rows.sides[k[2]]);
                let (f32, s32) = rows.mul(f5, f31, false);
                let f33 = rows.constant(c[15]);
                let f34 = f33.minus(f11);
                let (f35, s35) = rows.mul(f2, f34, false);
                let f36 = rows.scale(f8, c[16]);
                let f37 = f35.minus(f36);
                let f38 = rows.scale(f11, c[18]);
                let f39 = f37.plus(f38);
                let f40 = rows.constant(c[20]);
                let f41 = f39.plus(f40);
                let f42 = f41.within(rows.sides[k[3]]);
                let (f43, s43) = rows.mul(f11, f42, false);
                let f44 = f32.plus(f43);
                let f45 = rows.scale(f8, c[21]);
                let f46 = f44.minus(f45);
                let f47 = rows.scale(f2, c[23]);
                let f48 = f46.plus(f47);
                let f49 = rows.constant(c[25]);
                let f50 = f48.plus(f49);
                let f51 = f50.within(rows.sides[k[4]]);
                let (f52, s52) = rows.mul(f2, f51, false);
                let f53 = rows.constant(c[26]);
                let f54 = f5.plus(f53);
                let (f55, s55) = rows.mul(f8, f54, false);
                let f56 = f25.minus(f55);
                let f57 = rows.scale(f11, c[27]);
                let f58 = f56.minus(f57);
                let f59 = rows.constant(c[29]);
                let f60 = f58.plus(f59);
                let f61 = f60.within(rows.sides[k[5]]);
                let (f62, s62) = rows.mul(f5, f61, false);
                let f63 = rows.scale(f8, c[30]);
                let f64 = f62.plus(f63);
                let f65 = rows.scale(f11, c[32]);
                let f66 = f64.minus(f65);
                let f67 = rows.constant(c[34]);
                let f68 = f66.minus(f67);
                let f69 = f68.within(rows.sides[k[6]]);
                let (f70, s70) = rows.mul(f8, f69, false);
                let f71 = f52.plus(f70);
                let f72 = rows.scale(f5, c[35]);
                let f73 = rows.scale(f11, c[37]);
                let f74 = f72.minus(f73);
                let f75 = rows.constant(c[39]);
                let f76 = f74.plus(f75);
                let f77 = f76.within(rows.sides[k[7]]);
                let (f78, s78) = rows.mul(f5, f77, false);
                let f79 = f71.plus(f78);
                let f80 = rows.constant(c[40]);
                let f81 = f11.minus(f80);
                let (f82, s82) = rows.square(f81, false);
                let f83 = rows.constant(c[41]);
                let f84 = f82.minus(f83);
                let f85 = rows.scale(f84, c[42]);
                let f86 = rows.scale(f11, c[44]);
                let f87 = f85.minus(f86);
                let f88 = f79.plus(f87);
                let f89 = rows.constant(c[46]);
                let f90 = f88.plus(f89);
                rows.finish_row(0, f90);
                let d90 = L::splat(1.0);
                let d88 = d90;
                let d79 = d88;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d11 = d86 * L::splat(c[44].high);
                let d84 = d85 * L::splat(c[42].high);
                let d82 = d84;
                let d81 = d82 * s82.slopes[0];
                let d11 = d11 + d81;
                let d71 = d79;
                let d78 = d79;
                let d5 = d78 * s78.slopes[0];
                let d77 = d78 * s78.slopes[1];
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d11 = d73.mul_add(L::splat(c[37].high), d11);
                let d5 = d72.mul_add(L::splat(c[35].high), d5);
                let d52 = d71;
                let d70 = d71;
                let d8 = d70 * s70.slopes[0];
                let d69 = d70 * s70.slopes[1];
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = -d66;
                let d11 = d65.mul_add(L::splat(c[32].high), d11);
                let d62 = d64;
                let d63 = d64;
                let d8 = d63.mul_add(L::splat(c[30].high), d8);
                let d5 = d62.mul_add(s62.slopes[0], d5);
                let d61 = d62 * s62.slopes[1];
                let d60 = d61;
                let d58 = d60;
                let d56 = d58;
                let d57 = -d58;
                let d11 = d57.mul_add(L::splat(c[27].high), d11);
                let d25 = d56;
                let d55 = -d56;
                let d8 = d55.mul_add(s55.slopes[0], d8);
                let d54 = d55 * s55.slopes[1];
                let d5 = d5 + d54;
                let d2 = d52 * s52.slopes[0];
                let d51 = d52 * s52.slopes[1];
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = d48;
                let d2 = d47.mul_add(L::splat(c[23].high), d2);
                let d44 = d46;
                let d45 = -d46;
                let d8 = d45.mul_add(L::splat(c[21].high), d8);
                let d32 = d44;
                let d43 = d44;
                let d11 = d43.mul_add(s43.slopes[0], d11);
                let d42 = d43 * s43.slopes[1];
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d11 = d38.mul_add(L::splat(c[18].high), d11);
                let d35 = d37;
                let d36 = -d37;
                let d8 = d36.mul_add(L::splat(c[16].high), d8);
                let d2 = d35.mul_add(s35.slopes[0], d2);
                let d34 = d35 * s35.slopes[1];
                let d11 = d11 - d34;
                let d5 = d32.mul_add(s32.slopes[0], d5);
                let d31 = d32 * s32.slopes[1];
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d11 = d27.mul_add(L::splat(c[12].high), d11);
                let d24 = d26;
                let d25 = d25 + d26;
                let d5 = d25.mul_add(L::splat(c[10].high), d5);
                let d17 = d24;
                let d23 = d24;
                let d2 = d23.mul_add(s23.slopes[0], d2);
                let d22 = d23 * s23.slopes[1];
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d5 = d5 - d19;
                let d11 = d18.mul_add(L::splat(c[7].high), d11);
                let d8 = d17.mul_add(s17.slopes[0], d8);
                let d16 = d17 * s17.slopes[1];
                let d15 = d16;
                let d13 = d15;
                let d12 = d13 * L::splat(c[4].high);
                let d5 = d5 + d12;
                let d11 = d11 - d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9 * r9;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d0 * r0;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<4, 47>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = rows.sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t5 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = t15;
                let t17 = t8 * t16;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t5;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = t21;
                let t23 = t2 * t22;
                let t24 = t17 + t23;
                let t25 = t5.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t11.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = t30;
                let t32 = t5 * t31;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t11;
                let t35 = t2 * t34;
                let t36 = t8.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t11.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = t41;
                let t43 = t11 * t42;
                let t44 = t32 + t43;
                let t45 = t8.scale(c[21]);
                let t46 = t44 - t45;
                let t47 = t2.scale(c[23]);
                let t48 = t46 + t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = t50;
                let t52 = t2 * t51;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t8 * t54;
                let t56 = t25 - t55;
                let t57 = t11.scale(c[27]);
                let t58 = t56 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = t60;
                let t62 = t5 * t61;
                let t63 = t8.scale(c[30]);
                let t64 = t62 + t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 - t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = t68;
                let t70 = t8 * t69;
                let t71 = t52 + t70;
                let t72 = t5.scale(c[35]);
                let t73 = t11.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 + t75;
                let t77 = t76;
                let t78 = t5 * t77;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t11 - t80;
                let t82 = t81.square();
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t11.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t79 + t87;
                let t89 = Intervals::<L>::splat(c[46]);
                let t90 = t88 + t89;
                rows.values[0] = t90;
                let d90 = Intervals::<L>::one();
                let d88 = d90;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d11 = d86.scale(c[44]);
                let d84 = d85.scale(c[42]);
                let d82 = d84;
                let d81 = d82 * t81.doubled();
                let d11 = d11 + d81;
                let d5 = t77;
                let d77 = t5;
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d11 = d11 + d73.scale(c[37]);
                let d5 = d5 + d72.scale(c[35]);
                let d8 = t69;
                let d69 = t8;
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = -d66;
                let d11 = d11 + d65.scale(c[32]);
                let d62 = d64;
                let d63 = d64;
                let d8 = d8 + d63.scale(c[30]);
                let d5 = d5 + d62 * t61;
                let d61 = d62 * t5;
                let d60 = d61;
                let d58 = d60;
                let d56 = d58;
                let d57 = -d58;
                let d11 = d11 + d57.scale(c[27]);
                let d25 = d56;
                let d55 = -d56;
                let d8 = d8 + d55 * t54;
                let d54 = d55 * t8;
                let d5 = d5 + d54;
                let d2 = t51;
                let d51 = t2;
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = d48;
                let d2 = d2 + d47.scale(c[23]);
                let d44 = d46;
                let d45 = -d46;
                let d8 = d8 + d45.scale(c[21]);
                let d32 = d44;
                let d43 = d44;
                let d11 = d11 + d43 * t42;
                let d42 = d43 * t11;
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d11 = d11 + d38.scale(c[18]);
                let d35 = d37;
                let d36 = -d37;
                let d8 = d8 + d36.scale(c[16]);
                let d2 = d2 + d35 * t34;
                let d34 = d35 * t2;
                let d11 = d11 + -d34;
                let d5 = d5 + d32 * t31;
                let d31 = d32 * t5;
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d11 = d11 + d27.scale(c[12]);
                let d24 = d26;
                let d25 = d25 + d26;
                let d5 = d5 + d25.scale(c[10]);
                let d17 = d24;
                let d23 = d24;
                let d2 = d2 + d23 * t22;
                let d22 = d23 * t2;
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d5 = d5 + -d19;
                let d11 = d11 + d18.scale(c[7]);
                let d8 = d8 + d17 * t16;
                let d16 = d17 * t8;
                let d15 = d16;
                let d13 = d15;
                let d12 = d13.scale(c[4]);
                let d5 = d5 + d12;
                let d11 = d11 + -d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9;
                rows.entries[1] = d6;
                rows.entries[2] = d3;
                rows.entries[3] = d0;
            },
        );
    }
}

/// 1 condition(s), in 2 place(s) of the model.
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
                let (x, c) = block.sized::<3, 35>();
                let k = block.cells::<8>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = project::cell(t12, sides[k[0]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t5 * t13;
                let w14 = t14;
                let t15 = t8.scale(c[6]);
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t8 - t16;
                let t18 = t17.square();
                let w18 = t18;
                let t19 = Intervals::<L>::splat(c[9]);
                let t20 = t18 - t19;
                let t21 = t15 - t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t14 + t22;
                let t24 = Intervals::<L>::splat(c[10]);
                let t25 = t23 + t24;
                let t26 = project::cell(t25, sides[k[2]]);
                empty |= L::bits(t26.is_empty());
                let t27 = t2 * t26;
                let w27 = t27;
                let t28 = t8.scale(c[11]);
                let t29 = t5.scale(c[13]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[15]);
                let t32 = t30 + t31;
                let t33 = project::cell(t32, sides[k[3]]);
                empty |= L::bits(t33.is_empty());
                let t34 = t5 * t33;
                let w34 = t34;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[16]);
                let t37 = t8 - t36;
                let t38 = t37.square();
                let w38 = t38;
                let t39 = Intervals::<L>::splat(c[17]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[18]);
                let t42 = t8.scale(c[20]);
                let t43 = t41 + t42;
                let t44 = project::cell(t43, sides[k[4]]);
                empty |= L::bits(t44.is_empty());
                let t45 = t35 - t44;
                let t46 = Intervals::<L>::splat(c[22]);
                let t47 = t45 + t46;
                let t48 = project::cell(t47, sides[k[5]]);
                empty |= L::bits(t48.is_empty());
                let t49 = t2 * t48;
                let w49 = t49;
                let t50 = t5.scale(c[23]);
                let t51 = t8.scale(c[25]);
                let t52 = t50 - t51;
                let t53 = Intervals::<L>::splat(c[27]);
                let t54 = t52 + t53;
                let t55 = project::cell(t54, sides[k[6]]);
                empty |= L::bits(t55.is_empty());
                let t56 = t5 * t55;
                let w56 = t56;
                let t57 = t49 + t56;
                let t58 = Intervals::<L>::splat(c[28]);
                let t59 = t8 + t58;
                let t60 = t59.square();
                let w60 = t60;
                let t61 = Intervals::<L>::splat(c[29]);
                let t62 = t60 - t61;
                let t63 = t62.scale(c[30]);
                let t64 = t8.scale(c[32]);
                let t65 = t63 + t64;
                let t66 = project::cell(t65, sides[k[7]]);
                empty |= L::bits(t66.is_empty());
                let t67 = t57 + t66;
                let t68 = Intervals::<L>::splat(c[34]);
                let t69 = t67 + t68;
                let t69 = project::condition(t69, Relation::Equal);
                empty |= L::bits(t69.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t67, _] = project::add(t67, t68, t69);
                let [t57, t66] = project::add(t57, t66, t67);
                sides[k[7]] = t66;
                let t65 = t65.intersect(t66);
                let [t63, t64] = project::add(t63, t64, t65);
                let t8 = project::scale(t8, c[33], t64);
                let t62 = project::scale(t62, c[31], t63);
                let [t60, _] = project::sub(t60, t61, t62);
                let t59 = if project::has_narrowed(t60, w60, alive) {
                    project::square(t59, t60)
                } else {
                    t59
                };
                let [t8, _] = project::add(t8, t58, t59);
                let [t49, t56] = project::add(t49, t56, t57);
                let [t5, t55] = if project::has_narrowed(t56, w56, alive) {
                    project::mul(t5, t55, t56)
                } else {
                    [t5, t55]
                };
                sides[k[6]] = t55;
                let t54 = t54.intersect(t55);
                let [t52, _] = project::add(t52, t53, t54);
                let [t50, t51] = project::sub(t50, t51, t52);
                let t8 = project::scale(t8, c[26], t51);
                let t5 = project::scale(t5, c[24], t50);
                let [t2, t48] = if project::has_narrowed(t49, w49, alive) {
                    project::mul(t2, t48, t49)
                } else {
                    [t2, t48]
                };
                sides[k[5]] = t48;
                let t47 = t47.intersect(t48);
                let [t45, _] = project::add(t45, t46, t47);
                let [t35, t44] = project::sub(t35, t44, t45);
                sides[k[4]] = t44;
                let t43 = t43.intersect(t44);
                let [t41, t42] = project::add(t41, t42, t43);
                let t8 = project::scale(t8, c[21], t42);
                let t40 = project::scale(t40, c[19], t41);
                let [t38, _] = project::sub(t38, t39, t40);
                let t37 = if project::has_narrowed(t38, w38, alive) {
                    project::square(t37, t38)
                } else {
                    t37
                };
                let [t8, _] = project::sub(t8, t36, t37);
                let [t27, t34] = project::add(t27, t34, t35);
                let [t5, t33] = if project::has_narrowed(t34, w34, alive) {
                    project::mul(t5, t33, t34)
                } else {
                    [t5, t33]
                };
                sides[k[3]] = t33;
                let t32 = t32.intersect(t33);
                let [t30, _] = project::add(t30, t31, t32);
                let [t28, t29] = project::sub(t28, t29, t30);
                let t5 = project::scale(t5, c[14], t29);
                let t8 = project::scale(t8, c[12], t28);
                let [t2, t26] = if project::has_narrowed(t27, w27, alive) {
                    project::mul(t2, t26, t27)
                } else {
                    [t2, t26]
                };
                sides[k[2]] = t26;
                let t25 = t25.intersect(t26);
                let [t23, _] = project::add(t23, t24, t25);
                let [t14, t22] = project::add(t14, t22, t23);
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t15, t20] = project::sub(t15, t20, t21);
                let [t18, _] = project::sub(t18, t19, t20);
                let t17 = if project::has_narrowed(t18, w18, alive) {
                    project::square(t17, t18)
                } else {
                    t17
                };
                let [t8, _] = project::sub(t8, t16, t17);
                let t8 = project::scale(t8, c[7], t15);
                let [t5, t13] = if project::has_narrowed(t14, w14, alive) {
                    project::mul(t5, t13, t14)
                } else {
                    [t5, t13]
                };
                sides[k[0]] = t13;
                let t12 = t12.intersect(t13);
                let [t10, _] = project::add(t10, t11, t12);
                let [t9, t5] = project::sub(t9, t5, t10);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 35>();
                let k = block.cells::<8>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = f9.minus(f5);
                let f11 = rows.constant(c[5]);
                let f12 = f10.plus(f11);
                let f13 = f12.within(rows.sides[k[0]]);
                let (f14, s14) = rows.mul(f5, f13, false);
                let f15 = rows.scale(f8, c[6]);
                let f16 = rows.constant(c[8]);
                let f17 = f8.minus(f16);
                let (f18, s18) = rows.square(f17, true);
                let f19 = rows.constant(c[9]);
                let f20 = f18.minus(f19);
                let f21 = f15.minus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let f23 = f14.plus(f22);
                let f24 = rows.constant(c[10]);
                let f25 = f23.plus(f24);
                let f26 = f25.within(rows.sides[k[2]]);
                let (f27, s27) = rows.mul(f2, f26, false);
                let f28 = rows.scale(f8, c[11]);
                let f29 = rows.scale(f5, c[13]);
                let f30 = f28.minus(f29);
                let f31 = rows.constant(c[15]);
                let f32 = f30.plus(f31);
                let f33 = f32.within(rows.sides[k[3]]);
                let (f34, s34) = rows.mul(f5, f33, false);
                let f35 = f27.plus(f34);
                let f36 = rows.constant(c[16]);
                let f37 = f8.minus(f36);
                let (f38, s38) = rows.square(f37, true);
                let f39 = rows.constant(c[17]);
                let f40 = f38.minus(f39);
                let f41 = rows.scale(f40, c[18]);
                let f42 = rows.scale(f8, c[20]);
                let f43 = f41.plus(f42);
                let f44 = f43.within(rows.sides[k[4]]);
                let f45 = f35.minus(f44);
                let f46 = rows.constant(c[22]);
                let f47 = f45.plus(f46);
                let f48 = f47.within(rows.sides[k[5]]);
                let (f49, s49) = rows.mul(f2, f48, false);
                let f50 = rows.scale(f5, c[23]);
                let f51 = rows.scale(f8, c[25]);
                let f52 = f50.minus(f51);
                let f53 = rows.constant(c[27]);
                let f54 = f52.plus(f53);
                let f55 = f54.within(rows.sides[k[6]]);
                let (f56, s56) = rows.mul(f5, f55, false);
                let f57 = f49.plus(f56);
                let f58 = rows.constant(c[28]);
                let f59 = f8.plus(f58);
                let (f60, s60) = rows.square(f59, true);
                let f61 = rows.constant(c[29]);
                let f62 = f60.minus(f61);
                let f63 = rows.scale(f62, c[30]);
                let f64 = rows.scale(f8, c[32]);
                let f65 = f63.plus(f64);
                let f66 = f65.within(rows.sides[k[7]]);
                let f67 = f57.plus(f66);
                let f68 = rows.constant(c[34]);
                let f69 = f67.plus(f68);
                rows.finish_row(0, f69);
                let d69 = L::splat(1.0);
                let d67 = d69;
                let d57 = d67;
                let d66 = d67;
                let d65 = d66;
                let d63 = d65;
                let d64 = d65;
                let d8 = d64 * L::splat(c[32].high);
                let d62 = d63 * L::splat(c[30].high);
                let d60 = d62;
                let d59 = d60 * s60.slopes[0];
                let d8 = d8 + d59;
                let d49 = d57;
                let d56 = d57;
                let d5 = d56 * s56.slopes[0];
                let d55 = d56 * s56.slopes[1];
                let d54 = d55;
                let d52 = d54;
                let d50 = d52;
                let d51 = -d52;
                let d8 = d51.mul_add(L::splat(c[25].high), d8);
                let d5 = d50.mul_add(L::splat(c[23].high), d5);
                let d2 = d49 * s49.slopes[0];
                let d48 = d49 * s49.slopes[1];
                let d47 = d48;
                let d45 = d47;
                let d35 = d45;
                let d44 = -d45;
                let d43 = d44;
                let d41 = d43;
                let d42 = d43;
                let d8 = d42.mul_add(L::splat(c[20].high), d8);
                let d40 = d41 * L::splat(c[18].high);
                let d38 = d40;
                let d37 = d38 * s38.slopes[0];
                let d8 = d8 + d37;
                let d27 = d35;
                let d34 = d35;
                let d5 = d34.mul_add(s34.slopes[0], d5);
                let d33 = d34 * s34.slopes[1];
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d29.mul_add(L::splat(c[13].high), d5);
                let d8 = d28.mul_add(L::splat(c[11].high), d8);
                let d2 = d27.mul_add(s27.slopes[0], d2);
                let d26 = d27 * s27.slopes[1];
                let d25 = d26;
                let d23 = d25;
                let d14 = d23;
                let d22 = d23;
                let d21 = d22;
                let d15 = d21;
                let d20 = -d21;
                let d18 = d20;
                let d17 = d18 * s18.slopes[0];
                let d8 = d8 + d17;
                let d8 = d15.mul_add(L::splat(c[6].high), d8);
                let d5 = d14.mul_add(s14.slopes[0], d5);
                let d13 = d14 * s14.slopes[1];
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 - d10;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d0 * r0;
                rows.entries[3] = d60 * s60.error;
                rows.entries[4] = d38 * s38.error;
                rows.entries[5] = d18 * s18.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 35>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = t12;
                let t14 = t5 * t13;
                let t15 = t8.scale(c[6]);
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t8 - t16;
                let t18 = t17.square();
                let t19 = Intervals::<L>::splat(c[9]);
                let t20 = t18 - t19;
                let t21 = t15 - t20;
                let t22 = t21;
                let t23 = t14 + t22;
                let t24 = Intervals::<L>::splat(c[10]);
                let t25 = t23 + t24;
                let t26 = t25;
                let t27 = t2 * t26;
                let t28 = t8.scale(c[11]);
                let t29 = t5.scale(c[13]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[15]);
                let t32 = t30 + t31;
                let t33 = t32;
                let t34 = t5 * t33;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[16]);
                let t37 = t8 - t36;
                let t38 = t37.square();
                let t39 = Intervals::<L>::splat(c[17]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[18]);
                let t42 = t8.scale(c[20]);
                let t43 = t41 + t42;
                let t44 = t43;
                let t45 = t35 - t44;
                let t46 = Intervals::<L>::splat(c[22]);
                let t47 = t45 + t46;
                let t48 = t47;
                let t49 = t2 * t48;
                let t50 = t5.scale(c[23]);
                let t51 = t8.scale(c[25]);
                let t52 = t50 - t51;
                let t53 = Intervals::<L>::splat(c[27]);
                let t54 = t52 + t53;
                let t55 = t54;
                let t56 = t5 * t55;
                let t57 = t49 + t56;
                let t58 = Intervals::<L>::splat(c[28]);
                let t59 = t8 + t58;
                let t60 = t59.square();
                let t61 = Intervals::<L>::splat(c[29]);
                let t62 = t60 - t61;
                let t63 = t62.scale(c[30]);
                let t64 = t8.scale(c[32]);
                let t65 = t63 + t64;
                let t66 = t65;
                let t67 = t57 + t66;
                let t68 = Intervals::<L>::splat(c[34]);
                let t69 = t67 + t68;
                rows.values[0] = t69;
                let d69 = Intervals::<L>::one();
                let d67 = d69;
                let d66 = d67;
                let d65 = d66;
                let d63 = d65;
                let d64 = d65;
                let d8 = d64.scale(c[32]);
                let d62 = d63.scale(c[30]);
                let d60 = d62;
                let d59 = d60 * t59.doubled();
                let d8 = d8 + d59;
                let d5 = t55;
                let d55 = t5;
                let d54 = d55;
                let d52 = d54;
                let d50 = d52;
                let d51 = -d52;
                let d8 = d8 + d51.scale(c[25]);
                let d5 = d5 + d50.scale(c[23]);
                let d2 = t48;
                let d48 = t2;
                let d47 = d48;
                let d45 = d47;
                let d35 = d45;
                let d44 = -d45;
                let d43 = d44;
                let d41 = d43;
                let d42 = d43;
                let d8 = d8 + d42.scale(c[20]);
                let d40 = d41.scale(c[18]);
                let d38 = d40;
                let d37 = d38 * t37.doubled();
                let d8 = d8 + d37;
                let d27 = d35;
                let d34 = d35;
                let d5 = d5 + d34 * t33;
                let d33 = d34 * t5;
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d5 + d29.scale(c[13]);
                let d8 = d8 + d28.scale(c[11]);
                let d2 = d2 + d27 * t26;
                let d26 = d27 * t2;
                let d25 = d26;
                let d23 = d25;
                let d14 = d23;
                let d22 = d23;
                let d21 = d22;
                let d15 = d21;
                let d20 = -d21;
                let d18 = d20;
                let d17 = d18 * t17.doubled();
                let d8 = d8 + d17;
                let d8 = d8 + d15.scale(c[6]);
                let d5 = d5 + d14 * t13;
                let d13 = d14 * t5;
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 + -d10;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape4;

impl CompiledShape for Shape4 {
    const SHAPE: usize = 4;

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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<9>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t5 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = project::cell(t15, sides[k[0]]);
                empty |= L::bits(t16.is_empty());
                let t17 = t8 * t16;
                let w17 = t17;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t5;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t2 * t22;
                let w23 = t23;
                let t24 = t17 + t23;
                let t25 = t5.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t11.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = project::cell(t30, sides[k[2]]);
                empty |= L::bits(t31.is_empty());
                let t32 = t5 * t31;
                let w32 = t32;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t11;
                let t35 = t2 * t34;
                let w35 = t35;
                let t36 = t8.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t11.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = project::cell(t41, sides[k[3]]);
                empty |= L::bits(t42.is_empty());
                let t43 = t11 * t42;
                let w43 = t43;
                let t44 = t32 + t43;
                let t45 = t8.scale(c[21]);
                let t46 = t44 - t45;
                let t47 = t2.scale(c[23]);
                let t48 = t46 + t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = project::cell(t50, sides[k[4]]);
                empty |= L::bits(t51.is_empty());
                let t52 = t2 * t51;
                let w52 = t52;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t8 * t54;
                let w55 = t55;
                let t56 = t25 - t55;
                let t57 = t11.scale(c[27]);
                let t58 = t56 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = project::cell(t60, sides[k[5]]);
                empty |= L::bits(t61.is_empty());
                let t62 = t5 * t61;
                let w62 = t62;
                let t63 = t8.scale(c[30]);
                let t64 = t62 + t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 - t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = project::cell(t68, sides[k[6]]);
                empty |= L::bits(t69.is_empty());
                let t70 = t8 * t69;
                let w70 = t70;
                let t71 = t52 + t70;
                let t72 = t5.scale(c[35]);
                let t73 = t11.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 + t75;
                let t77 = project::cell(t76, sides[k[7]]);
                empty |= L::bits(t77.is_empty());
                let t78 = t5 * t77;
                let w78 = t78;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t11 - t80;
                let t82 = t81.square();
                let w82 = t82;
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t11.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = project::cell(t87, sides[k[8]]);
                empty |= L::bits(t88.is_empty());
                let t89 = t79 + t88;
                let t90 = Intervals::<L>::splat(c[46]);
                let t91 = t89 + t90;
                let t91 = project::condition(t91, Relation::Equal);
                empty |= L::bits(t91.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t89, _] = project::add(t89, t90, t91);
                let [t79, t88] = project::add(t79, t88, t89);
                sides[k[8]] = t88;
                let t87 = t87.intersect(t88);
                let [t85, t86] = project::sub(t85, t86, t87);
                let t11 = project::scale(t11, c[45], t86);
                let t84 = project::scale(t84, c[43], t85);
                let [t82, _] = project::sub(t82, t83, t84);
                let t81 = if project::has_narrowed(t82, w82, alive) {
                    project::square(t81, t82)
                } else {
                    t81
                };
                let [t11, _] = project::sub(t11, t80, t81);
                let [t71, t78] = project::add(t71, t78, t79);
                let [t5, t77] = if project::has_narrowed(t78, w78, alive) {
                    project::mul(t5, t77, t78)
                } else {
                    [t5, t77]
                };
                sides[k[7]] = t77;
                let t76 = t76.intersect(t77);
                let [t74, _] = project::add(t74, t75, t76);
                let [t72, t73] = project::sub(t72, t73, t74);
                let t11 = project::scale(t11, c[38], t73);
                let t5 = project::scale(t5, c[36], t72);
                let [t52, t70] = project::add(t52, t70, t71);
                let [t8, t69] = if project::has_narrowed(t70, w70, alive) {
                    project::mul(t8, t69, t70)
                } else {
                    [t8, t69]
                };
                sides[k[6]] = t69;
                let t68 = t68.intersect(t69);
                let [t66, _] = project::sub(t66, t67, t68);
                let [t64, t65] = project::sub(t64, t65, t66);
                let t11 = project::scale(t11, c[33], t65);
                let [t62, t63] = project::add(t62, t63, t64);
                let t8 = project::scale(t8, c[31], t63);
                let [t5, t61] = if project::has_narrowed(t62, w62, alive) {
                    project::mul(t5, t61, t62)
                } else {
                    [t5, t61]
                };
                sides[k[5]] = t61;
                let t60 = t60.intersect(t61);
                let [t58, _] = project::add(t58, t59, t60);
                let [t56, t57] = project::sub(t56, t57, t58);
                let t11 = project::scale(t11, c[28], t57);
                let [t25, t55] = project::sub(t25, t55, t56);
                let [t8, t54] = if project::has_narrowed(t55, w55, alive) {
                    project::mul(t8, t54, t55)
                } else {
                    [t8, t54]
                };
                let [t5, _] = project::add(t5, t53, t54);
                let [t2, t51] = if project::has_narrowed(t52, w52, alive) {
                    project::mul(t2, t51, t52)
                } else {
                    [t2, t51]
                };
                sides[k[4]] = t51;
                let t50 = t50.intersect(t51);
                let [t48, _] = project::add(t48, t49, t50);
                let [t46, t47] = project::add(t46, t47, t48);
                let t2 = project::scale(t2, c[24], t47);
                let [t44, t45] = project::sub(t44, t45, t46);
                let t8 = project::scale(t8, c[22], t45);
                let [t32, t43] = project::add(t32, t43, t44);
                let [t11, t42] = if project::has_narrowed(t43, w43, alive) {
                    project::mul(t11, t42, t43)
                } else {
                    [t11, t42]
                };
                sides[k[3]] = t42;
                let t41 = t41.intersect(t42);
                let [t39, _] = project::add(t39, t40, t41);
                let [t37, t38] = project::add(t37, t38, t39);
                let t11 = project::scale(t11, c[19], t38);
                let [t35, t36] = project::sub(t35, t36, t37);
                let t8 = project::scale(t8, c[17], t36);
                let [t2, t34] = if project::has_narrowed(t35, w35, alive) {
                    project::mul(t2, t34, t35)
                } else {
                    [t2, t34]
                };
                let [_, t11] = project::sub(t33, t11, t34);
                let [t5, t31] = if project::has_narrowed(t32, w32, alive) {
                    project::mul(t5, t31, t32)
                } else {
                    [t5, t31]
                };
                sides[k[2]] = t31;
                let t30 = t30.intersect(t31);
                let [t28, _] = project::add(t28, t29, t30);
                let [t26, t27] = project::add(t26, t27, t28);
                let t11 = project::scale(t11, c[13], t27);
                let [t24, t25] = project::add(t24, t25, t26);
                let t5 = project::scale(t5, c[11], t25);
                let [t17, t23] = project::add(t17, t23, t24);
                let [t2, t22] = if project::has_narrowed(t23, w23, alive) {
                    project::mul(t2, t22, t23)
                } else {
                    [t2, t22]
                };
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t19, _] = project::add(t19, t20, t21);
                let [t18, t5] = project::sub(t18, t5, t19);
                let t11 = project::scale(t11, c[8], t18);
                let [t8, t16] = if project::has_narrowed(t17, w17, alive) {
                    project::mul(t8, t16, t17)
                } else {
                    [t8, t16]
                };
                sides[k[0]] = t16;
                let t15 = t15.intersect(t16);
                let [t13, _] = project::add(t13, t14, t15);
                let t12 = project::scale(t12, c[5], t13);
                let [t5, t11] = project::sub(t5, t11, t12);
                let [t9, _] = project::sub(t9, t10, t11);
                sides[x[3]] = t9;
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<9>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let (f9, r9) = rows.variables[x[3]];
                let f10 = rows.constant(c[3]);
                let f11 = f9.minus(f10);
                let f12 = f5.minus(f11);
                let f13 = rows.scale(f12, c[4]);
                let f14 = rows.constant(c[6]);
                let f15 = f13.plus(f14);
                let f16 = f15.within(rows.sides[k[0]]);
                let (f17, s17) = rows.mul(f8, f16, false);
                let f18 = rows.scale(f11, c[7]);
                let f19 = f18.minus(f5);
                let f20 = rows.constant(c[9]);
                let f21 = f19.plus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let (f23, s23) = rows.mul(f2, f22, false);
                let f24 = f17.plus(f23);
                let f25 = rows.scale(f5, c[10]);
                let f26 = f24.plus(f25);
                let f27 = rows.scale(f11, c[12]);
                let f28 = f26.plus(f27);
                let f29 = rows.constant(c[14]);
                let f30 = f28.plus(f29);
                let f31 = f30.within(rows.sides[k[2]]);
                let (f32, s32) = rows.mul(f5, f31, false);
                let f33 = rows.constant(c[15]);
                let f34 = f33.minus(f11);
                let (f35, s35) = rows.mul(f2, f34, false);
                let f36 = rows.scale(f8, c[16]);
                let f37 = f35.minus(f36);
                let f38 = rows.scale(f11, c[18]);
                let f39 = f37.plus(f38);
                let f40 = rows.constant(c[20]);
                let f41 = f39.plus(f40);
                let f42 = f41.within(rows.sides[k[3]]);
                let (f43, s43) = rows.mul(f11, f42, false);
                let f44 = f32.plus(f43);
                let f45 = rows.scale(f8, c[21]);
                let f46 = f44.minus(f45);
                let f47 = rows.scale(f2, c[23]);
                let f48 = f46.plus(f47);
                let f49 = rows.constant(c[25]);
                let f50 = f48.plus(f49);
                let f51 = f50.within(rows.sides[k[4]]);
                let (f52, s52) = rows.mul(f2, f51, false);
                let f53 = rows.constant(c[26]);
                let f54 = f5.plus(f53);
                let (f55, s55) = rows.mul(f8, f54, false);
                let f56 = f25.minus(f55);
                let f57 = rows.scale(f11, c[27]);
                let f58 = f56.minus(f57);
                let f59 = rows.constant(c[29]);
                let f60 = f58.plus(f59);
                let f61 = f60.within(rows.sides[k[5]]);
                let (f62, s62) = rows.mul(f5, f61, false);
                let f63 = rows.scale(f8, c[30]);
                let f64 = f62.plus(f63);
                let f65 = rows.scale(f11, c[32]);
                let f66 = f64.minus(f65);
                let f67 = rows.constant(c[34]);
                let f68 = f66.minus(f67);
                let f69 = f68.within(rows.sides[k[6]]);
                let (f70, s70) = rows.mul(f8, f69, false);
                let f71 = f52.plus(f70);
                let f72 = rows.scale(f5, c[35]);
                let f73 = rows.scale(f11, c[37]);
                let f74 = f72.minus(f73);
                let f75 = rows.constant(c[39]);
                let f76 = f74.plus(f75);
                let f77 = f76.within(rows.sides[k[7]]);
                let (f78, s78) = rows.mul(f5, f77, false);
                let f79 = f71.plus(f78);
                let f80 = rows.constant(c[40]);
                let f81 = f11.minus(f80);
                let (f82, s82) = rows.square(f81, true);
                let f83 = rows.constant(c[41]);
                let f84 = f82.minus(f83);
                let f85 = rows.scale(f84, c[42]);
                let f86 = rows.scale(f11, c[44]);
                let f87 = f85.minus(f86);
                let f88 = f87.within(rows.sides[k[8]]);
                let f89 = f79.plus(f88);
                let f90 = rows.constant(c[46]);
                let f91 = f89.plus(f90);
                rows.finish_row(0, f91);
                let d91 = L::splat(1.0);
                let d89 = d91;
                let d79 = d89;
                let d88 = d89;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d11 = d86 * L::splat(c[44].high);
                let d84 = d85 * L::splat(c[42].high);
                let d82 = d84;
                let d81 = d82 * s82.slopes[0];
                let d11 = d11 + d81;
                let d71 = d79;
                let d78 = d79;
                let d5 = d78 * s78.slopes[0];
                let d77 = d78 * s78.slopes[1];
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d11 = d73.mul_add(L::splat(c[37].high), d11);
                let d5 = d72.mul_add(L::splat(c[35].high), d5);
                let d52 = d71;
                let d70 = d71;
                let d8 = d70 * s70.slopes[0];
                let d69 = d70 * s70.slopes[1];
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = -d66;
                let d11 = d65.mul_add(L::splat(c[32].high), d11);
                let d62 = d64;
                let d63 = d64;
                let d8 = d63.mul_add(L::splat(c[30].high), d8);
                let d5 = d62.mul_add(s62.slopes[0], d5);
                let d61 = d62 * s62.slopes[1];
                let d60 = d61;
                let d58 = d60;
                let d56 = d58;
                let d57 = -d58;
                let d11 = d57.mul_add(L::splat(c[27].high), d11);
                let d25 = d56;
                let d55 = -d56;
                let d8 = d55.mul_add(s55.slopes[0], d8);
                let d54 = d55 * s55.slopes[1];
                let d5 = d5 + d54;
                let d2 = d52 * s52.slopes[0];
                let d51 = d52 * s52.slopes[1];
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = d48;
                let d2 = d47.mul_add(L::splat(c[23].high), d2);
                let d44 = d46;
                let d45 = -d46;
                let d8 = d45.mul_add(L::splat(c[21].high), d8);
                let d32 = d44;
                let d43 = d44;
                let d11 = d43.mul_add(s43.slopes[0], d11);
                let d42 = d43 * s43.slopes[1];
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d11 = d38.mul_add(L::splat(c[18].high), d11);
                let d35 = d37;
                let d36 = -d37;
                let d8 = d36.mul_add(L::splat(c[16].high), d8);
                let d2 = d35.mul_add(s35.slopes[0], d2);
                let d34 = d35 * s35.slopes[1];
                let d11 = d11 - d34;
                let d5 = d32.mul_add(s32.slopes[0], d5);
                let d31 = d32 * s32.slopes[1];
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d11 = d27.mul_add(L::splat(c[12].high), d11);
                let d24 = d26;
                let d25 = d25 + d26;
                let d5 = d25.mul_add(L::splat(c[10].high), d5);
                let d17 = d24;
                let d23 = d24;
                let d2 = d23.mul_add(s23.slopes[0], d2);
                let d22 = d23 * s23.slopes[1];
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d5 = d5 - d19;
                let d11 = d18.mul_add(L::splat(c[7].high), d11);
                let d8 = d17.mul_add(s17.slopes[0], d8);
                let d16 = d17 * s17.slopes[1];
                let d15 = d16;
                let d13 = d15;
                let d12 = d13 * L::splat(c[4].high);
                let d5 = d5 + d12;
                let d11 = d11 - d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9 * r9;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d0 * r0;
                rows.entries[4] = d82 * s82.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<4, 47>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = rows.sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t5 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = t15;
                let t17 = t8 * t16;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t5;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = t21;
                let t23 = t2 * t22;
                let t24 = t17 + t23;
                let t25 = t5.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t11.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = t30;
                let t32 = t5 * t31;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t11;
                let t35 = t2 * t34;
                let t36 = t8.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t11.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = t41;
                let t43 = t11 * t42;
                let t44 = t32 + t43;
                let t45 = t8.scale(c[21]);
                let t46 = t44 - t45;
                let t47 = t2.scale(c[23]);
                let t48 = t46 + t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = t50;
                let t52 = t2 * t51;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t8 * t54;
                let t56 = t25 - t55;
                let t57 = t11.scale(c[27]);
                let t58 = t56 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = t60;
                let t62 = t5 * t61;
                let t63 = t8.scale(c[30]);
                let t64 = t62 + t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 - t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = t68;
                let t70 = t8 * t69;
                let t71 = t52 + t70;
                let t72 = t5.scale(c[35]);
                let t73 = t11.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 + t75;
                let t77 = t76;
                let t78 = t5 * t77;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t11 - t80;
                let t82 = t81.square();
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t11.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t87;
                let t89 = t79 + t88;
                let t90 = Intervals::<L>::splat(c[46]);
                let t91 = t89 + t90;
                rows.values[0] = t91;
                let d91 = Intervals::<L>::one();
                let d89 = d91;
                let d88 = d89;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d11 = d86.scale(c[44]);
                let d84 = d85.scale(c[42]);
                let d82 = d84;
                let d81 = d82 * t81.doubled();
                let d11 = d11 + d81;
                let d5 = t77;
                let d77 = t5;
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d11 = d11 + d73.scale(c[37]);
                let d5 = d5 + d72.scale(c[35]);
                let d8 = t69;
                let d69 = t8;
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = -d66;
                let d11 = d11 + d65.scale(c[32]);
                let d62 = d64;
                let d63 = d64;
                let d8 = d8 + d63.scale(c[30]);
                let d5 = d5 + d62 * t61;
                let d61 = d62 * t5;
                let d60 = d61;
                let d58 = d60;
                let d56 = d58;
                let d57 = -d58;
                let d11 = d11 + d57.scale(c[27]);
                let d25 = d56;
                let d55 = -d56;
                let d8 = d8 + d55 * t54;
                let d54 = d55 * t8;
                let d5 = d5 + d54;
                let d2 = t51;
                let d51 = t2;
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = d48;
                let d2 = d2 + d47.scale(c[23]);
                let d44 = d46;
                let d45 = -d46;
                let d8 = d8 + d45.scale(c[21]);
                let d32 = d44;
                let d43 = d44;
                let d11 = d11 + d43 * t42;
                let d42 = d43 * t11;
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d11 = d11 + d38.scale(c[18]);
                let d35 = d37;
                let d36 = -d37;
                let d8 = d8 + d36.scale(c[16]);
                let d2 = d2 + d35 * t34;
                let d34 = d35 * t2;
                let d11 = d11 + -d34;
                let d5 = d5 + d32 * t31;
                let d31 = d32 * t5;
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d11 = d11 + d27.scale(c[12]);
                let d24 = d26;
                let d25 = d25 + d26;
                let d5 = d5 + d25.scale(c[10]);
                let d17 = d24;
                let d23 = d24;
                let d2 = d2 + d23 * t22;
                let d22 = d23 * t2;
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d5 = d5 + -d19;
                let d11 = d11 + d18.scale(c[7]);
                let d8 = d8 + d17 * t16;
                let d16 = d17 * t8;
                let d15 = d16;
                let d13 = d15;
                let d12 = d13.scale(c[4]);
                let d5 = d5 + d12;
                let d11 = d11 + -d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9;
                rows.entries[1] = d6;
                rows.entries[2] = d3;
                rows.entries[3] = d0;
            },
        );
    }
}

/// 1 condition(s), in 3 place(s) of the model.
struct Shape5;

impl CompiledShape for Shape5 {
    const SHAPE: usize = 5;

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
                let (x, c) = block.sized::<3, 30>();
                let k = block.cells::<6>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = project::cell(t12, sides[k[0]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t2 * t13;
                let w14 = t14;
                let t15 = t5.scale(c[6]);
                let t16 = t14 - t15;
                let t17 = t8.scale(c[8]);
                let t18 = t16 + t17;
                let t19 = Intervals::<L>::splat(c[10]);
                let t20 = t18 + t19;
                let t21 = project::cell(t20, sides[k[1]]);
                empty |= L::bits(t21.is_empty());
                let t22 = t5 * t21;
                let w22 = t22;
                let t23 = t2.scale(c[11]);
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t2 + t24;
                let t26 = t8 * t25;
                let w26 = t26;
                let t27 = t23 - t26;
                let t28 = Intervals::<L>::splat(c[14]);
                let t29 = t27 + t28;
                let t30 = project::cell(t29, sides[k[2]]);
                empty |= L::bits(t30.is_empty());
                let t31 = t8 * t30;
                let w31 = t31;
                let t32 = t22 + t31;
                let t33 = t2.scale(c[15]);
                let t34 = t32 + t33;
                let t35 = Intervals::<L>::splat(c[17]);
                let t36 = t34 + t35;
                let t37 = project::cell(t36, sides[k[3]]);
                empty |= L::bits(t37.is_empty());
                let t38 = t2 * t37;
                let w38 = t38;
                let t39 = t5.scale(c[18]);
                let t40 = t8.scale(c[20]);
                let t41 = t39 - t40;
                let t42 = Intervals::<L>::splat(c[22]);
                let t43 = t41 + t42;
                let t44 = project::cell(t43, sides[k[4]]);
                empty |= L::bits(t44.is_empty());
                let t45 = t5 * t44;
                let w45 = t45;
                let t46 = t38 + t45;
                let t47 = Intervals::<L>::splat(c[23]);
                let t48 = t8 + t47;
                let t49 = t48.square();
                let w49 = t49;
                let t50 = Intervals::<L>::splat(c[24]);
                let t51 = t49 - t50;
                let t52 = t51.scale(c[25]);
                let t53 = t8.scale(c[27]);
                let t54 = t52 + t53;
                let t55 = project::cell(t54, sides[k[5]]);
                empty |= L::bits(t55.is_empty());
                let t56 = t46 + t55;
                let t57 = Intervals::<L>::splat(c[29]);
                let t58 = t56 + t57;
                let t58 = project::condition(t58, Relation::Equal);
                empty |= L::bits(t58.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t56, _] = project::add(t56, t57, t58);
                let [t46, t55] = project::add(t46, t55, t56);
                sides[k[5]] = t55;
                let t54 = t54.intersect(t55);
                let [t52, t53] = project::add(t52, t53, t54);
                let t8 = project::scale(t8, c[28], t53);
                let t51 = project::scale(t51, c[26], t52);
                let [t49, _] = project::sub(t49, t50, t51);
                let t48 = if project::has_narrowed(t49, w49, alive) {
                    project::square(t48, t49)
                } else {
                    t48
                };
                let [t8, _] = project::add(t8, t47, t48);
                let [t38, t45] = project::add(t38, t45, t46);
                let [t5, t44] = if project::has_narrowed(t45, w45, alive) {
                    project::mul(t5, t44, t45)
                } else {
                    [t5, t44]
                };
                sides[k[4]] = t44;
                let t43 = t43.intersect(t44);
                let [t41, _] = project::add(t41, t42, t43);
                let [t39, t40] = project::sub(t39, t40, t41);
                let t8 = project::scale(t8, c[21], t40);
                let t5 = project::scale(t5, c[19], t39);
                let [t2, t37] = if project::has_narrowed(t38, w38, alive) {
                    project::mul(t2, t37, t38)
                } else {
                    [t2, t37]
                };
                sides[k[3]] = t37;
                let t36 = t36.intersect(t37);
                let [t34, _] = project::add(t34, t35, t36);
                let [t32, t33] = project::add(t32, t33, t34);
                let t2 = project::scale(t2, c[16], t33);
                let [t22, t31] = project::add(t22, t31, t32);
                let [t8, t30] = if project::has_narrowed(t31, w31, alive) {
                    project::mul(t8, t30, t31)
                } else {
                    [t8, t30]
                };
                sides[k[2]] = t30;
                let t29 = t29.intersect(t30);
                let [t27, _] = project::add(t27, t28, t29);
                let [t23, t26] = project::sub(t23, t26, t27);
                let [t8, t25] = if project::has_narrowed(t26, w26, alive) {
                    project::mul(t8, t25, t26)
                } else {
                    [t8, t25]
                };
                let [t2, _] = project::add(t2, t24, t25);
                let t2 = project::scale(t2, c[12], t23);
                let [t5, t21] = if project::has_narrowed(t22, w22, alive) {
                    project::mul(t5, t21, t22)
                } else {
                    [t5, t21]
                };
                sides[k[1]] = t21;
                let t20 = t20.intersect(t21);
                let [t18, _] = project::add(t18, t19, t20);
                let [t16, t17] = project::add(t16, t17, t18);
                let t8 = project::scale(t8, c[9], t17);
                let [t14, t15] = project::sub(t14, t15, t16);
                let t5 = project::scale(t5, c[7], t15);
                let [t2, t13] = if project::has_narrowed(t14, w14, alive) {
                    project::mul(t2, t13, t14)
                } else {
                    [t2, t13]
                };
                sides[k[0]] = t13;
                let t12 = t12.intersect(t13);
                let [t10, _] = project::add(t10, t11, t12);
                let [t9, t5] = project::sub(t9, t5, t10);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 30>();
                let k = block.cells::<6>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = f9.minus(f5);
                let f11 = rows.constant(c[5]);
                let f12 = f10.plus(f11);
                let f13 = f12.within(rows.sides[k[0]]);
                let (f14, s14) = rows.mul(f2, f13, false);
                let f15 = rows.scale(f5, c[6]);
                let f16 = f14.minus(f15);
                let f17 = rows.scale(f8, c[8]);
                let f18 = f16.plus(f17);
                let f19 = rows.constant(c[10]);
                let f20 = f18.plus(f19);
                let f21 = f20.within(rows.sides[k[1]]);
                let (f22, s22) = rows.mul(f5, f21, false);
                let f23 = rows.scale(f2, c[11]);
                let f24 = rows.constant(c[13]);
                let f25 = f2.plus(f24);
                let (f26, s26) = rows.mul(f8, f25, false);
                let f27 = f23.minus(f26);
                let f28 = rows.constant(c[14]);
                let f29 = f27.plus(f28);
                let f30 = f29.within(rows.sides[k[2]]);
                let (f31, s31) = rows.mul(f8, f30, false);
                let f32 = f22.plus(f31);
                let f33 = rows.scale(f2, c[15]);
                let f34 = f32.plus(f33);
                let f35 = rows.constant(c[17]);
                let f36 = f34.plus(f35);
                let f37 = f36.within(rows.sides[k[3]]);
                let (f38, s38) = rows.mul(f2, f37, false);
                let f39 = rows.scale(f5, c[18]);
                let f40 = rows.scale(f8, c[20]);
                let f41 = f39.minus(f40);
                let f42 = rows.constant(c[22]);
                let f43 = f41.plus(f42);
                let f44 = f43.within(rows.sides[k[4]]);
                let (f45, s45) = rows.mul(f5, f44, false);
                let f46 = f38.plus(f45);
                let f47 = rows.constant(c[23]);
                let f48 = f8.plus(f47);
                let (f49, s49) = rows.square(f48, true);
                let f50 = rows.constant(c[24]);
                let f51 = f49.minus(f50);
                let f52 = rows.scale(f51, c[25]);
                let f53 = rows.scale(f8, c[27]);
                let f54 = f52.plus(f53);
                let f55 = f54.within(rows.sides[k[5]]);
                let f56 = f46.plus(f55);
                let f57 = rows.constant(c[29]);
                let f58 = f56.plus(f57);
                rows.finish_row(0, f58);
                let d58 = L::splat(1.0);
                let d56 = d58;
                let d46 = d56;
                let d55 = d56;
                let d54 = d55;
                let d52 = d54;
                let d53 = d54;
                let d8 = d53 * L::splat(c[27].high);
                let d51 = d52 * L::splat(c[25].high);
                let d49 = d51;
                let d48 = d49 * s49.slopes[0];
                let d8 = d8 + d48;
                let d38 = d46;
                let d45 = d46;
                let d5 = d45 * s45.slopes[0];
                let d44 = d45 * s45.slopes[1];
                let d43 = d44;
                let d41 = d43;
                let d39 = d41;
                let d40 = -d41;
                let d8 = d40.mul_add(L::splat(c[20].high), d8);
                let d5 = d39.mul_add(L::splat(c[18].high), d5);
                let d2 = d38 * s38.slopes[0];
                let d37 = d38 * s38.slopes[1];
                let d36 = d37;
                let d34 = d36;
                let d32 = d34;
                let d33 = d34;
                let d2 = d33.mul_add(L::splat(c[15].high), d2);
                let d22 = d32;
                let d31 = d32;
                let d8 = d31.mul_add(s31.slopes[0], d8);
                let d30 = d31 * s31.slopes[1];
                let d29 = d30;
                let d27 = d29;
                let d23 = d27;
                let d26 = -d27;
                let d8 = d26.mul_add(s26.slopes[0], d8);
                let d25 = d26 * s26.slopes[1];
                let d2 = d2 + d25;
                let d2 = d23.mul_add(L::splat(c[11].high), d2);
                let d5 = d22.mul_add(s22.slopes[0], d5);
                let d21 = d22 * s22.slopes[1];
                let d20 = d21;
                let d18 = d20;
                let d16 = d18;
                let d17 = d18;
                let d8 = d17.mul_add(L::splat(c[8].high), d8);
                let d14 = d16;
                let d15 = -d16;
                let d5 = d15.mul_add(L::splat(c[6].high), d5);
                let d2 = d14.mul_add(s14.slopes[0], d2);
                let d13 = d14 * s14.slopes[1];
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 - d10;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d0 * r0;
                rows.entries[3] = d49 * s49.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 30>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = t12;
                let t14 = t2 * t13;
                let t15 = t5.scale(c[6]);
                let t16 = t14 - t15;
                let t17 = t8.scale(c[8]);
                let t18 = t16 + t17;
                let t19 = Intervals::<L>::splat(c[10]);
                let t20 = t18 + t19;
                let t21 = t20;
                let t22 = t5 * t21;
                let t23 = t2.scale(c[11]);
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t2 + t24;
                let t26 = t8 * t25;
                let t27 = t23 - t26;
                let t28 = Intervals::<L>::splat(c[14]);
                let t29 = t27 + t28;
                let t30 = t29;
                let t31 = t8 * t30;
                let t32 = t22 + t31;
                let t33 = t2.scale(c[15]);
                let t34 = t32 + t33;
                let t35 = Intervals::<L>::splat(c[17]);
                let t36 = t34 + t35;
                let t37 = t36;
                let t38 = t2 * t37;
                let t39 = t5.scale(c[18]);
                let t40 = t8.scale(c[20]);
                let t41 = t39 - t40;
                let t42 = Intervals::<L>::splat(c[22]);
                let t43 = t41 + t42;
                let t44 = t43;
                let t45 = t5 * t44;
                let t46 = t38 + t45;
                let t47 = Intervals::<L>::splat(c[23]);
                let t48 = t8 + t47;
                let t49 = t48.square();
                let t50 = Intervals::<L>::splat(c[24]);
                let t51 = t49 - t50;
                let t52 = t51.scale(c[25]);
                let t53 = t8.scale(c[27]);
                let t54 = t52 + t53;
                let t55 = t54;
                let t56 = t46 + t55;
                let t57 = Intervals::<L>::splat(c[29]);
                let t58 = t56 + t57;
                rows.values[0] = t58;
                let d58 = Intervals::<L>::one();
                let d56 = d58;
                let d55 = d56;
                let d54 = d55;
                let d52 = d54;
                let d53 = d54;
                let d8 = d53.scale(c[27]);
                let d51 = d52.scale(c[25]);
                let d49 = d51;
                let d48 = d49 * t48.doubled();
                let d8 = d8 + d48;
                let d5 = t44;
                let d44 = t5;
                let d43 = d44;
                let d41 = d43;
                let d39 = d41;
                let d40 = -d41;
                let d8 = d8 + d40.scale(c[20]);
                let d5 = d5 + d39.scale(c[18]);
                let d2 = t37;
                let d37 = t2;
                let d36 = d37;
                let d34 = d36;
                let d32 = d34;
                let d33 = d34;
                let d2 = d2 + d33.scale(c[15]);
                let d22 = d32;
                let d31 = d32;
                let d8 = d8 + d31 * t30;
                let d30 = d31 * t8;
                let d29 = d30;
                let d27 = d29;
                let d23 = d27;
                let d26 = -d27;
                let d8 = d8 + d26 * t25;
                let d25 = d26 * t8;
                let d2 = d2 + d25;
                let d2 = d2 + d23.scale(c[11]);
                let d5 = d5 + d22 * t21;
                let d21 = d22 * t5;
                let d20 = d21;
                let d18 = d20;
                let d16 = d18;
                let d17 = d18;
                let d8 = d8 + d17.scale(c[8]);
                let d14 = d16;
                let d15 = -d16;
                let d5 = d5 + d15.scale(c[6]);
                let d2 = d2 + d14 * t13;
                let d13 = d14 * t2;
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 + -d10;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape6;

impl CompiledShape for Shape6 {
    const SHAPE: usize = 6;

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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<9>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t5 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = project::cell(t15, sides[k[0]]);
                empty |= L::bits(t16.is_empty());
                let t17 = t8 * t16;
                let w17 = t17;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t5;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t2 * t22;
                let w23 = t23;
                let t24 = t17 + t23;
                let t25 = t11.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t5.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = project::cell(t30, sides[k[2]]);
                empty |= L::bits(t31.is_empty());
                let t32 = t5 * t31;
                let w32 = t32;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t11;
                let t35 = t2 * t34;
                let w35 = t35;
                let t36 = t8.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t11.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = project::cell(t41, sides[k[3]]);
                empty |= L::bits(t42.is_empty());
                let t43 = t11 * t42;
                let w43 = t43;
                let t44 = t32 + t43;
                let t45 = t8.scale(c[21]);
                let t46 = t44 - t45;
                let t47 = t2.scale(c[23]);
                let t48 = t46 + t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = project::cell(t50, sides[k[4]]);
                empty |= L::bits(t51.is_empty());
                let t52 = t2 * t51;
                let w52 = t52;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t8 * t54;
                let w55 = t55;
                let t56 = t11.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t27 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = project::cell(t60, sides[k[5]]);
                empty |= L::bits(t61.is_empty());
                let t62 = t5 * t61;
                let w62 = t62;
                let t63 = t8.scale(c[30]);
                let t64 = t62 + t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 - t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = project::cell(t68, sides[k[6]]);
                empty |= L::bits(t69.is_empty());
                let t70 = t8 * t69;
                let w70 = t70;
                let t71 = t52 + t70;
                let t72 = t11.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = project::cell(t76, sides[k[7]]);
                empty |= L::bits(t77.is_empty());
                let t78 = t11 * t77;
                let w78 = t78;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let w82 = t82;
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = project::cell(t87, sides[k[8]]);
                empty |= L::bits(t88.is_empty());
                let t89 = t79 + t88;
                let t90 = Intervals::<L>::splat(c[46]);
                let t91 = t89 + t90;
                let t91 = project::condition(t91, Relation::Equal);
                empty |= L::bits(t91.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t89, _] = project::add(t89, t90, t91);
                let [t79, t88] = project::add(t79, t88, t89);
                sides[k[8]] = t88;
                let t87 = t87.intersect(t88);
                let [t85, t86] = project::sub(t85, t86, t87);
                let t5 = project::scale(t5, c[45], t86);
                let t84 = project::scale(t84, c[43], t85);
                let [t82, _] = project::sub(t82, t83, t84);
                let t81 = if project::has_narrowed(t82, w82, alive) {
                    project::square(t81, t82)
                } else {
                    t81
                };
                let [t5, _] = project::add(t5, t80, t81);
                let [t71, t78] = project::add(t71, t78, t79);
                let [t11, t77] = if project::has_narrowed(t78, w78, alive) {
                    project::mul(t11, t77, t78)
                } else {
                    [t11, t77]
                };
                sides[k[7]] = t77;
                let t76 = t76.intersect(t77);
                let [t74, _] = project::sub(t74, t75, t76);
                let [t72, t73] = project::sub(t72, t73, t74);
                let t5 = project::scale(t5, c[38], t73);
                let t11 = project::scale(t11, c[36], t72);
                let [t52, t70] = project::add(t52, t70, t71);
                let [t8, t69] = if project::has_narrowed(t70, w70, alive) {
                    project::mul(t8, t69, t70)
                } else {
                    [t8, t69]
                };
                sides[k[6]] = t69;
                let t68 = t68.intersect(t69);
                let [t66, _] = project::sub(t66, t67, t68);
                let [t64, t65] = project::sub(t64, t65, t66);
                let t11 = project::scale(t11, c[33], t65);
                let [t62, t63] = project::add(t62, t63, t64);
                let t8 = project::scale(t8, c[31], t63);
                let [t5, t61] = if project::has_narrowed(t62, w62, alive) {
                    project::mul(t5, t61, t62)
                } else {
                    [t5, t61]
                };
                sides[k[5]] = t61;
                let t60 = t60.intersect(t61);
                let [t58, _] = project::add(t58, t59, t60);
                let [t27, t57] = project::sub(t27, t57, t58);
                let [t55, t56] = project::add(t55, t56, t57);
                let t11 = project::scale(t11, c[28], t56);
                let [t8, t54] = if project::has_narrowed(t55, w55, alive) {
                    project::mul(t8, t54, t55)
                } else {
                    [t8, t54]
                };
                let [t5, _] = project::add(t5, t53, t54);
                let [t2, t51] = if project::has_narrowed(t52, w52, alive) {
                    project::mul(t2, t51, t52)
                } else {
                    [t2, t51]
                };
                sides[k[4]] = t51;
                let t50 = t50.intersect(t51);
                let [t48, _] = project::add(t48, t49, t50);
                let [t46, t47] = project::add(t46, t47, t48);
                let t2 = project::scale(t2, c[24], t47);
                let [t44, t45] = project::sub(t44, t45, t46);
                let t8 = project::scale(t8, c[22], t45);
                let [t32, t43] = project::add(t32, t43, t44);
                let [t11, t42] = if project::has_narrowed(t43, w43, alive) {
                    project::mul(t11, t42, t43)
                } else {
                    [t11, t42]
                };
                sides[k[3]] = t42;
                let t41 = t41.intersect(t42);
                let [t39, _] = project::add(t39, t40, t41);
                let [t37, t38] = project::add(t37, t38, t39);
                let t11 = project::scale(t11, c[19], t38);
                let [t35, t36] = project::sub(t35, t36, t37);
                let t8 = project::scale(t8, c[17], t36);
                let [t2, t34] = if project::has_narrowed(t35, w35, alive) {
                    project::mul(t2, t34, t35)
                } else {
                    [t2, t34]
                };
                let [_, t11] = project::sub(t33, t11, t34);
                let [t5, t31] = if project::has_narrowed(t32, w32, alive) {
                    project::mul(t5, t31, t32)
                } else {
                    [t5, t31]
                };
                sides[k[2]] = t31;
                let t30 = t30.intersect(t31);
                let [t28, _] = project::add(t28, t29, t30);
                let [t26, t27] = project::add(t26, t27, t28);
                let t5 = project::scale(t5, c[13], t27);
                let [t24, t25] = project::add(t24, t25, t26);
                let t11 = project::scale(t11, c[11], t25);
                let [t17, t23] = project::add(t17, t23, t24);
                let [t2, t22] = if project::has_narrowed(t23, w23, alive) {
                    project::mul(t2, t22, t23)
                } else {
                    [t2, t22]
                };
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t19, _] = project::add(t19, t20, t21);
                let [t18, t5] = project::sub(t18, t5, t19);
                let t11 = project::scale(t11, c[8], t18);
                let [t8, t16] = if project::has_narrowed(t17, w17, alive) {
                    project::mul(t8, t16, t17)
                } else {
                    [t8, t16]
                };
                sides[k[0]] = t16;
                let t15 = t15.intersect(t16);
                let [t13, _] = project::add(t13, t14, t15);
                let t12 = project::scale(t12, c[5], t13);
                let [t5, t11] = project::sub(t5, t11, t12);
                let [t9, _] = project::sub(t9, t10, t11);
                sides[x[3]] = t9;
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<9>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let (f9, r9) = rows.variables[x[3]];
                let f10 = rows.constant(c[3]);
                let f11 = f9.minus(f10);
                let f12 = f5.minus(f11);
                let f13 = rows.scale(f12, c[4]);
                let f14 = rows.constant(c[6]);
                let f15 = f13.plus(f14);
                let f16 = f15.within(rows.sides[k[0]]);
                let (f17, s17) = rows.mul(f8, f16, false);
                let f18 = rows.scale(f11, c[7]);
                let f19 = f18.minus(f5);
                let f20 = rows.constant(c[9]);
                let f21 = f19.plus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let (f23, s23) = rows.mul(f2, f22, false);
                let f24 = f17.plus(f23);
                let f25 = rows.scale(f11, c[10]);
                let f26 = f24.plus(f25);
                let f27 = rows.scale(f5, c[12]);
                let f28 = f26.plus(f27);
                let f29 = rows.constant(c[14]);
                let f30 = f28.plus(f29);
                let f31 = f30.within(rows.sides[k[2]]);
                let (f32, s32) = rows.mul(f5, f31, false);
                let f33 = rows.constant(c[15]);
                let f34 = f33.minus(f11);
                let (f35, s35) = rows.mul(f2, f34, false);
                let f36 = rows.scale(f8, c[16]);
                let f37 = f35.minus(f36);
                let f38 = rows.scale(f11, c[18]);
                let f39 = f37.plus(f38);
                let f40 = rows.constant(c[20]);
                let f41 = f39.plus(f40);
                let f42 = f41.within(rows.sides[k[3]]);
                let (f43, s43) = rows.mul(f11, f42, false);
                let f44 = f32.plus(f43);
                let f45 = rows.scale(f8, c[21]);
                let f46 = f44.minus(f45);
                let f47 = rows.scale(f2, c[23]);
                let f48 = f46.plus(f47);
                let f49 = rows.constant(c[25]);
                let f50 = f48.plus(f49);
                let f51 = f50.within(rows.sides[k[4]]);
                let (f52, s52) = rows.mul(f2, f51, false);
                let f53 = rows.constant(c[26]);
                let f54 = f5.plus(f53);
                let (f55, s55) = rows.mul(f8, f54, false);
                let f56 = rows.scale(f11, c[27]);
                let f57 = f55.plus(f56);
                let f58 = f27.minus(f57);
                let f59 = rows.constant(c[29]);
                let f60 = f58.plus(f59);
                let f61 = f60.within(rows.sides[k[5]]);
                let (f62, s62) = rows.mul(f5, f61, false);
                let f63 = rows.scale(f8, c[30]);
                let f64 = f62.plus(f63);
                let f65 = rows.scale(f11, c[32]);
                let f66 = f64.minus(f65);
                let f67 = rows.constant(c[34]);
                let f68 = f66.minus(f67);
                let f69 = f68.within(rows.sides[k[6]]);
                let (f70, s70) = rows.mul(f8, f69, false);
                let f71 = f52.plus(f70);
                let f72 = rows.scale(f11, c[35]);
                let f73 = rows.scale(f5, c[37]);
                let f74 = f72.minus(f73);
                let f75 = rows.constant(c[39]);
                let f76 = f74.minus(f75);
                let f77 = f76.within(rows.sides[k[7]]);
                let (f78, s78) = rows.mul(f11, f77, false);
                let f79 = f71.plus(f78);
                let f80 = rows.constant(c[40]);
                let f81 = f5.plus(f80);
                let (f82, s82) = rows.square(f81, true);
                let f83 = rows.constant(c[41]);
                let f84 = f82.minus(f83);
                let f85 = rows.scale(f84, c[42]);
                let f86 = rows.scale(f5, c[44]);
                let f87 = f85.minus(f86);
                let f88 = f87.within(rows.sides[k[8]]);
                let f89 = f79.plus(f88);
                let f90 = rows.constant(c[46]);
                let f91 = f89.plus(f90);
                rows.finish_row(0, f91);
                let d91 = L::splat(1.0);
                let d89 = d91;
                let d79 = d89;
                let d88 = d89;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86 * L::splat(c[44].high);
                let d84 = d85 * L::splat(c[42].high);
                let d82 = d84;
                let d81 = d82 * s82.slopes[0];
                let d5 = d5 + d81;
                let d71 = d79;
                let d78 = d79;
                let d11 = d78 * s78.slopes[0];
                let d77 = d78 * s78.slopes[1];
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d73.mul_add(L::splat(c[37].high), d5);
                let d11 = d72.mul_add(L::splat(c[35].high), d11);
                let d52 = d71;
                let d70 = d71;
                let d8 = d70 * s70.slopes[0];
                let d69 = d70 * s70.slopes[1];
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = -d66;
                let d11 = d65.mul_add(L::splat(c[32].high), d11);
                let d62 = d64;
                let d63 = d64;
                let d8 = d63.mul_add(L::splat(c[30].high), d8);
                let d5 = d62.mul_add(s62.slopes[0], d5);
                let d61 = d62 * s62.slopes[1];
                let d60 = d61;
                let d58 = d60;
                let d27 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d11 = d56.mul_add(L::splat(c[27].high), d11);
                let d8 = d55.mul_add(s55.slopes[0], d8);
                let d54 = d55 * s55.slopes[1];
                let d5 = d5 + d54;
                let d2 = d52 * s52.slopes[0];
                let d51 = d52 * s52.slopes[1];
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = d48;
                let d2 = d47.mul_add(L::splat(c[23].high), d2);
                let d44 = d46;
                let d45 = -d46;
                let d8 = d45.mul_add(L::splat(c[21].high), d8);
                let d32 = d44;
                let d43 = d44;
                let d11 = d43.mul_add(s43.slopes[0], d11);
                let d42 = d43 * s43.slopes[1];
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d11 = d38.mul_add(L::splat(c[18].high), d11);
                let d35 = d37;
                let d36 = -d37;
                let d8 = d36.mul_add(L::splat(c[16].high), d8);
                let d2 = d35.mul_add(s35.slopes[0], d2);
                let d34 = d35 * s35.slopes[1];
                let d11 = d11 - d34;
                let d5 = d32.mul_add(s32.slopes[0], d5);
                let d31 = d32 * s32.slopes[1];
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d27 + d28;
                let d5 = d27.mul_add(L::splat(c[12].high), d5);
                let d24 = d26;
                let d25 = d26;
                let d11 = d25.mul_add(L::splat(c[10].high), d11);
                let d17 = d24;
                let d23 = d24;
                let d2 = d23.mul_add(s23.slopes[0], d2);
                let d22 = d23 * s23.slopes[1];
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d5 = d5 - d19;
                let d11 = d18.mul_add(L::splat(c[7].high), d11);
                let d8 = d17.mul_add(s17.slopes[0], d8);
                let d16 = d17 * s17.slopes[1];
                let d15 = d16;
                let d13 = d15;
                let d12 = d13 * L::splat(c[4].high);
                let d5 = d5 + d12;
                let d11 = d11 - d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9 * r9;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d0 * r0;
                rows.entries[4] = d82 * s82.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<4, 47>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = rows.sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t5 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = t15;
                let t17 = t8 * t16;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t5;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = t21;
                let t23 = t2 * t22;
                let t24 = t17 + t23;
                let t25 = t11.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t5.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = t30;
                let t32 = t5 * t31;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t11;
                let t35 = t2 * t34;
                let t36 = t8.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t11.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = t41;
                let t43 = t11 * t42;
                let t44 = t32 + t43;
                let t45 = t8.scale(c[21]);
                let t46 = t44 - t45;
                let t47 = t2.scale(c[23]);
                let t48 = t46 + t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = t50;
                let t52 = t2 * t51;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t8 * t54;
                let t56 = t11.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t27 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = t60;
                let t62 = t5 * t61;
                let t63 = t8.scale(c[30]);
                let t64 = t62 + t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 - t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = t68;
                let t70 = t8 * t69;
                let t71 = t52 + t70;
                let t72 = t11.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = t76;
                let t78 = t11 * t77;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t87;
                let t89 = t79 + t88;
                let t90 = Intervals::<L>::splat(c[46]);
                let t91 = t89 + t90;
                rows.values[0] = t91;
                let d91 = Intervals::<L>::one();
                let d89 = d91;
                let d88 = d89;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86.scale(c[44]);
                let d84 = d85.scale(c[42]);
                let d82 = d84;
                let d81 = d82 * t81.doubled();
                let d5 = d5 + d81;
                let d11 = t77;
                let d77 = t11;
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d5 + d73.scale(c[37]);
                let d11 = d11 + d72.scale(c[35]);
                let d8 = t69;
                let d69 = t8;
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = -d66;
                let d11 = d11 + d65.scale(c[32]);
                let d62 = d64;
                let d63 = d64;
                let d8 = d8 + d63.scale(c[30]);
                let d5 = d5 + d62 * t61;
                let d61 = d62 * t5;
                let d60 = d61;
                let d58 = d60;
                let d27 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d11 = d11 + d56.scale(c[27]);
                let d8 = d8 + d55 * t54;
                let d54 = d55 * t8;
                let d5 = d5 + d54;
                let d2 = t51;
                let d51 = t2;
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = d48;
                let d2 = d2 + d47.scale(c[23]);
                let d44 = d46;
                let d45 = -d46;
                let d8 = d8 + d45.scale(c[21]);
                let d32 = d44;
                let d43 = d44;
                let d11 = d11 + d43 * t42;
                let d42 = d43 * t11;
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d11 = d11 + d38.scale(c[18]);
                let d35 = d37;
                let d36 = -d37;
                let d8 = d8 + d36.scale(c[16]);
                let d2 = d2 + d35 * t34;
                let d34 = d35 * t2;
                let d11 = d11 + -d34;
                let d5 = d5 + d32 * t31;
                let d31 = d32 * t5;
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d27 + d28;
                let d5 = d5 + d27.scale(c[12]);
                let d24 = d26;
                let d25 = d26;
                let d11 = d11 + d25.scale(c[10]);
                let d17 = d24;
                let d23 = d24;
                let d2 = d2 + d23 * t22;
                let d22 = d23 * t2;
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d5 = d5 + -d19;
                let d11 = d11 + d18.scale(c[7]);
                let d8 = d8 + d17 * t16;
                let d16 = d17 * t8;
                let d15 = d16;
                let d13 = d15;
                let d12 = d13.scale(c[4]);
                let d5 = d5 + d12;
                let d11 = d11 + -d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9;
                rows.entries[1] = d6;
                rows.entries[2] = d3;
                rows.entries[3] = d0;
            },
        );
    }
}

/// 1 condition(s), in 2 place(s) of the model.
struct Shape7;

impl CompiledShape for Shape7 {
    const SHAPE: usize = 7;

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
                let (x, c) = block.sized::<3, 26>();
                let k = block.cells::<3>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let w12 = t12;
                let t13 = t9 - t12;
                let t14 = t5.scale(c[6]);
                let t15 = t13 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = project::cell(t17, sides[k[0]]);
                empty |= L::bits(t18.is_empty());
                let t19 = t5 * t18;
                let w19 = t19;
                let t20 = t8.scale(c[9]);
                let t21 = t19 - t20;
                let t22 = t2.scale(c[11]);
                let t23 = t21 + t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = project::cell(t25, sides[k[1]]);
                empty |= L::bits(t26.is_empty());
                let t27 = t2 * t26;
                let w27 = t27;
                let t28 = t8.scale(c[14]);
                let t29 = t5.scale(c[16]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[18]);
                let t32 = t30 + t31;
                let t33 = project::cell(t32, sides[k[2]]);
                empty |= L::bits(t33.is_empty());
                let t34 = t8 * t33;
                let w34 = t34;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[19]);
                let t37 = t5 + t36;
                let t38 = t37.square();
                let w38 = t38;
                let t39 = Intervals::<L>::splat(c[20]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[21]);
                let t42 = t5.scale(c[23]);
                let t43 = t41 - t42;
                let t44 = t35 + t43;
                let t45 = Intervals::<L>::splat(c[25]);
                let t46 = t44 + t45;
                let t46 = project::condition(t46, Relation::Equal);
                empty |= L::bits(t46.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t44, _] = project::add(t44, t45, t46);
                let [t35, t43] = project::add(t35, t43, t44);
                let [t41, t42] = project::sub(t41, t42, t43);
                let t5 = project::scale(t5, c[24], t42);
                let t40 = project::scale(t40, c[22], t41);
                let [t38, _] = project::sub(t38, t39, t40);
                let t37 = if project::has_narrowed(t38, w38, alive) {
                    project::square(t37, t38)
                } else {
                    t37
                };
                let [t5, _] = project::add(t5, t36, t37);
                let [t27, t34] = project::add(t27, t34, t35);
                let [t8, t33] = if project::has_narrowed(t34, w34, alive) {
                    project::mul(t8, t33, t34)
                } else {
                    [t8, t33]
                };
                sides[k[2]] = t33;
                let t32 = t32.intersect(t33);
                let [t30, _] = project::add(t30, t31, t32);
                let [t28, t29] = project::sub(t28, t29, t30);
                let t5 = project::scale(t5, c[17], t29);
                let t8 = project::scale(t8, c[15], t28);
                let [t2, t26] = if project::has_narrowed(t27, w27, alive) {
                    project::mul(t2, t26, t27)
                } else {
                    [t2, t26]
                };
                sides[k[1]] = t26;
                let t25 = t25.intersect(t26);
                let [t23, _] = project::add(t23, t24, t25);
                let [t21, t22] = project::add(t21, t22, t23);
                let t2 = project::scale(t2, c[12], t22);
                let [t19, t20] = project::sub(t19, t20, t21);
                let t8 = project::scale(t8, c[10], t20);
                let [t5, t18] = if project::has_narrowed(t19, w19, alive) {
                    project::mul(t5, t18, t19)
                } else {
                    [t5, t18]
                };
                sides[k[0]] = t18;
                let t17 = t17.intersect(t18);
                let [t15, _] = project::sub(t15, t16, t17);
                let [t13, t14] = project::sub(t13, t14, t15);
                let t5 = project::scale(t5, c[7], t14);
                let [t9, t12] = project::sub(t9, t12, t13);
                let [t2, t11] = if project::has_narrowed(t12, w12, alive) {
                    project::mul(t2, t11, t12)
                } else {
                    [t2, t11]
                };
                let [t5, _] = project::add(t5, t10, t11);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 26>();
                let k = block.cells::<3>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = rows.constant(c[5]);
                let f11 = f5.plus(f10);
                let (f12, s12) = rows.mul(f2, f11, false);
                let f13 = f9.minus(f12);
                let f14 = rows.scale(f5, c[6]);
                let f15 = f13.minus(f14);
                let f16 = rows.constant(c[8]);
                let f17 = f15.minus(f16);
                let f18 = f17.within(rows.sides[k[0]]);
                let (f19, s19) = rows.mul(f5, f18, false);
                let f20 = rows.scale(f8, c[9]);
                let f21 = f19.minus(f20);
                let f22 = rows.scale(f2, c[11]);
                let f23 = f21.plus(f22);
                let f24 = rows.constant(c[13]);
                let f25 = f23.plus(f24);
                let f26 = f25.within(rows.sides[k[1]]);
                let (f27, s27) = rows.mul(f2, f26, false);
                let f28 = rows.scale(f8, c[14]);
                let f29 = rows.scale(f5, c[16]);
                let f30 = f28.minus(f29);
                let f31 = rows.constant(c[18]);
                let f32 = f30.plus(f31);
                let f33 = f32.within(rows.sides[k[2]]);
                let (f34, s34) = rows.mul(f8, f33, false);
                let f35 = f27.plus(f34);
                let f36 = rows.constant(c[19]);
                let f37 = f5.plus(f36);
                let (f38, s38) = rows.square(f37, false);
                let f39 = rows.constant(c[20]);
                let f40 = f38.minus(f39);
                let f41 = rows.scale(f40, c[21]);
                let f42 = rows.scale(f5, c[23]);
                let f43 = f41.minus(f42);
                let f44 = f35.plus(f43);
                let f45 = rows.constant(c[25]);
                let f46 = f44.plus(f45);
                rows.finish_row(0, f46);
                let d46 = L::splat(1.0);
                let d44 = d46;
                let d35 = d44;
                let d43 = d44;
                let d41 = d43;
                let d42 = -d43;
                let d5 = d42 * L::splat(c[23].high);
                let d40 = d41 * L::splat(c[21].high);
                let d38 = d40;
                let d37 = d38 * s38.slopes[0];
                let d5 = d5 + d37;
                let d27 = d35;
                let d34 = d35;
                let d8 = d34 * s34.slopes[0];
                let d33 = d34 * s34.slopes[1];
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d29.mul_add(L::splat(c[16].high), d5);
                let d8 = d28.mul_add(L::splat(c[14].high), d8);
                let d2 = d27 * s27.slopes[0];
                let d26 = d27 * s27.slopes[1];
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = d23;
                let d2 = d22.mul_add(L::splat(c[11].high), d2);
                let d19 = d21;
                let d20 = -d21;
                let d8 = d20.mul_add(L::splat(c[9].high), d8);
                let d5 = d19.mul_add(s19.slopes[0], d5);
                let d18 = d19 * s19.slopes[1];
                let d17 = d18;
                let d15 = d17;
                let d13 = d15;
                let d14 = -d15;
                let d5 = d14.mul_add(L::splat(c[6].high), d5);
                let d9 = d13;
                let d12 = -d13;
                let d2 = d12.mul_add(s12.slopes[0], d2);
                let d11 = d12 * s12.slopes[1];
                let d5 = d5 + d11;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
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
                let (x, c) = block.sized::<3, 26>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let t13 = t9 - t12;
                let t14 = t5.scale(c[6]);
                let t15 = t13 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = t17;
                let t19 = t5 * t18;
                let t20 = t8.scale(c[9]);
                let t21 = t19 - t20;
                let t22 = t2.scale(c[11]);
                let t23 = t21 + t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = t25;
                let t27 = t2 * t26;
                let t28 = t8.scale(c[14]);
                let t29 = t5.scale(c[16]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[18]);
                let t32 = t30 + t31;
                let t33 = t32;
                let t34 = t8 * t33;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[19]);
                let t37 = t5 + t36;
                let t38 = t37.square();
                let t39 = Intervals::<L>::splat(c[20]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[21]);
                let t42 = t5.scale(c[23]);
                let t43 = t41 - t42;
                let t44 = t35 + t43;
                let t45 = Intervals::<L>::splat(c[25]);
                let t46 = t44 + t45;
                rows.values[0] = t46;
                let d46 = Intervals::<L>::one();
                let d44 = d46;
                let d43 = d44;
                let d41 = d43;
                let d42 = -d43;
                let d5 = d42.scale(c[23]);
                let d40 = d41.scale(c[21]);
                let d38 = d40;
                let d37 = d38 * t37.doubled();
                let d5 = d5 + d37;
                let d8 = t33;
                let d33 = t8;
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d5 + d29.scale(c[16]);
                let d8 = d8 + d28.scale(c[14]);
                let d2 = t26;
                let d26 = t2;
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = d23;
                let d2 = d2 + d22.scale(c[11]);
                let d19 = d21;
                let d20 = -d21;
                let d8 = d8 + d20.scale(c[9]);
                let d5 = d5 + d19 * t18;
                let d18 = d19 * t5;
                let d17 = d18;
                let d15 = d17;
                let d13 = d15;
                let d14 = -d15;
                let d5 = d5 + d14.scale(c[6]);
                let d9 = d13;
                let d12 = -d13;
                let d2 = d2 + d12 * t11;
                let d11 = d12 * t2;
                let d5 = d5 + d11;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape8;

impl CompiledShape for Shape8 {
    const SHAPE: usize = 8;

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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<8>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = project::cell(t12, sides[k[0]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t2 * t13;
                let w14 = t14;
                let t15 = sides[x[3]];
                let t16 = Intervals::<L>::splat(c[6]);
                let t17 = t15 - t16;
                let t18 = t5 - t8;
                let t19 = t18.scale(c[7]);
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t17 * t22;
                let w23 = t23;
                let t24 = t14 + t23;
                let t25 = t8.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t5.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = project::cell(t30, sides[k[2]]);
                empty |= L::bits(t31.is_empty());
                let t32 = t5 * t31;
                let w32 = t32;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t8;
                let t35 = t2 * t34;
                let w35 = t35;
                let t36 = t8.scale(c[16]);
                let t37 = t35 + t36;
                let t38 = t17.scale(c[18]);
                let t39 = t37 - t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = project::cell(t41, sides[k[3]]);
                empty |= L::bits(t42.is_empty());
                let t43 = t8 * t42;
                let w43 = t43;
                let t44 = t32 + t43;
                let t45 = t2.scale(c[21]);
                let t46 = t44 + t45;
                let t47 = t17.scale(c[23]);
                let t48 = t46 - t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = project::cell(t50, sides[k[4]]);
                empty |= L::bits(t51.is_empty());
                let t52 = t2 * t51;
                let w52 = t52;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t17 * t54;
                let w55 = t55;
                let t56 = t8.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t27 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = project::cell(t60, sides[k[5]]);
                empty |= L::bits(t61.is_empty());
                let t62 = t5 * t61;
                let w62 = t62;
                let t63 = t8.scale(c[30]);
                let t64 = t62 - t63;
                let t65 = t17.scale(c[32]);
                let t66 = t64 + t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = project::cell(t68, sides[k[6]]);
                empty |= L::bits(t69.is_empty());
                let t70 = t17 * t69;
                let w70 = t70;
                let t71 = t52 + t70;
                let t72 = t8.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = project::cell(t76, sides[k[7]]);
                empty |= L::bits(t77.is_empty());
                let t78 = t8 * t77;
                let w78 = t78;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let w82 = t82;
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t79 + t87;
                let t89 = Intervals::<L>::splat(c[46]);
                let t90 = t88 + t89;
                let t90 = project::condition(t90, Relation::Equal);
                empty |= L::bits(t90.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t88, _] = project::add(t88, t89, t90);
                let [t79, t87] = project::add(t79, t87, t88);
                let [t85, t86] = project::sub(t85, t86, t87);
                let t5 = project::scale(t5, c[45], t86);
                let t84 = project::scale(t84, c[43], t85);
                let [t82, _] = project::sub(t82, t83, t84);
                let t81 = if project::has_narrowed(t82, w82, alive) {
                    project::square(t81, t82)
                } else {
                    t81
                };
                let [t5, _] = project::add(t5, t80, t81);
                let [t71, t78] = project::add(t71, t78, t79);
                let [t8, t77] = if project::has_narrowed(t78, w78, alive) {
                    project::mul(t8, t77, t78)
                } else {
                    [t8, t77]
                };
                sides[k[7]] = t77;
                let t76 = t76.intersect(t77);
                let [t74, _] = project::sub(t74, t75, t76);
                let [t72, t73] = project::sub(t72, t73, t74);
                let t5 = project::scale(t5, c[38], t73);
                let t8 = project::scale(t8, c[36], t72);
                let [t52, t70] = project::add(t52, t70, t71);
                let [t17, t69] = if project::has_narrowed(t70, w70, alive) {
                    project::mul(t17, t69, t70)
                } else {
                    [t17, t69]
                };
                sides[k[6]] = t69;
                let t68 = t68.intersect(t69);
                let [t66, _] = project::sub(t66, t67, t68);
                let [t64, t65] = project::add(t64, t65, t66);
                let t17 = project::scale(t17, c[33], t65);
                let [t62, t63] = project::sub(t62, t63, t64);
                let t8 = project::scale(t8, c[31], t63);
                let [t5, t61] = if project::has_narrowed(t62, w62, alive) {
                    project::mul(t5, t61, t62)
                } else {
                    [t5, t61]
                };
                sides[k[5]] = t61;
                let t60 = t60.intersect(t61);
                let [t58, _] = project::add(t58, t59, t60);
                let [t27, t57] = project::sub(t27, t57, t58);
                let [t55, t56] = project::add(t55, t56, t57);
                let t8 = project::scale(t8, c[28], t56);
                let [t17, t54] = if project::has_narrowed(t55, w55, alive) {
                    project::mul(t17, t54, t55)
                } else {
                    [t17, t54]
                };
                let [t5, _] = project::add(t5, t53, t54);
                let [t2, t51] = if project::has_narrowed(t52, w52, alive) {
                    project::mul(t2, t51, t52)
                } else {
                    [t2, t51]
                };
                sides[k[4]] = t51;
                let t50 = t50.intersect(t51);
                let [t48, _] = project::add(t48, t49, t50);
                let [t46, t47] = project::sub(t46, t47, t48);
                let t17 = project::scale(t17, c[24], t47);
                let [t44, t45] = project::add(t44, t45, t46);
                let t2 = project::scale(t2, c[22], t45);
                let [t32, t43] = project::add(t32, t43, t44);
                let [t8, t42] = if project::has_narrowed(t43, w43, alive) {
                    project::mul(t8, t42, t43)
                } else {
                    [t8, t42]
                };
                sides[k[3]] = t42;
                let t41 = t41.intersect(t42);
                let [t39, _] = project::add(t39, t40, t41);
                let [t37, t38] = project::sub(t37, t38, t39);
                let t17 = project::scale(t17, c[19], t38);
                let [t35, t36] = project::add(t35, t36, t37);
                let t8 = project::scale(t8, c[17], t36);
                let [t2, t34] = if project::has_narrowed(t35, w35, alive) {
                    project::mul(t2, t34, t35)
                } else {
                    [t2, t34]
                };
                let [_, t8] = project::sub(t33, t8, t34);
                let [t5, t31] = if project::has_narrowed(t32, w32, alive) {
                    project::mul(t5, t31, t32)
                } else {
                    [t5, t31]
                };
                sides[k[2]] = t31;
                let t30 = t30.intersect(t31);
                let [t28, _] = project::add(t28, t29, t30);
                let [t26, t27] = project::add(t26, t27, t28);
                let t5 = project::scale(t5, c[13], t27);
                let [t24, t25] = project::add(t24, t25, t26);
                let t8 = project::scale(t8, c[11], t25);
                let [t14, t23] = project::add(t14, t23, t24);
                let [t17, t22] = if project::has_narrowed(t23, w23, alive) {
                    project::mul(t17, t22, t23)
                } else {
                    [t17, t22]
                };
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t19, _] = project::add(t19, t20, t21);
                let t18 = project::scale(t18, c[8], t19);
                let [t5, t8] = project::sub(t5, t8, t18);
                let [t15, _] = project::sub(t15, t16, t17);
                sides[x[3]] = t15;
                let [t2, t13] = if project::has_narrowed(t14, w14, alive) {
                    project::mul(t2, t13, t14)
                } else {
                    [t2, t13]
                };
                sides[k[0]] = t13;
                let t12 = t12.intersect(t13);
                let [t10, _] = project::add(t10, t11, t12);
                let [t9, t5] = project::sub(t9, t5, t10);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<8>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = f9.minus(f5);
                let f11 = rows.constant(c[5]);
                let f12 = f10.plus(f11);
                let f13 = f12.within(rows.sides[k[0]]);
                let (f14, s14) = rows.mul(f2, f13, false);
                let (f15, r15) = rows.variables[x[3]];
                let f16 = rows.constant(c[6]);
                let f17 = f15.minus(f16);
                let f18 = f5.minus(f8);
                let f19 = rows.scale(f18, c[7]);
                let f20 = rows.constant(c[9]);
                let f21 = f19.plus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let (f23, s23) = rows.mul(f17, f22, false);
                let f24 = f14.plus(f23);
                let f25 = rows.scale(f8, c[10]);
                let f26 = f24.plus(f25);
                let f27 = rows.scale(f5, c[12]);
                let f28 = f26.plus(f27);
                let f29 = rows.constant(c[14]);
                let f30 = f28.plus(f29);
                let f31 = f30.within(rows.sides[k[2]]);
                let (f32, s32) = rows.mul(f5, f31, false);
                let f33 = rows.constant(c[15]);
                let f34 = f33.minus(f8);
                let (f35, s35) = rows.mul(f2, f34, false);
                let f36 = rows.scale(f8, c[16]);
                let f37 = f35.plus(f36);
                let f38 = rows.scale(f17, c[18]);
                let f39 = f37.minus(f38);
                let f40 = rows.constant(c[20]);
                let f41 = f39.plus(f40);
                let f42 = f41.within(rows.sides[k[3]]);
                let (f43, s43) = rows.mul(f8, f42, false);
                let f44 = f32.plus(f43);
                let f45 = rows.scale(f2, c[21]);
                let f46 = f44.plus(f45);
                let f47 = rows.scale(f17, c[23]);
                let f48 = f46.minus(f47);
                let f49 = rows.constant(c[25]);
                let f50 = f48.plus(f49);
                let f51 = f50.within(rows.sides[k[4]]);
                let (f52, s52) = rows.mul(f2, f51, false);
                let f53 = rows.constant(c[26]);
                let f54 = f5.plus(f53);
                let (f55, s55) = rows.mul(f17, f54, false);
                let f56 = rows.scale(f8, c[27]);
                let f57 = f55.plus(f56);
                let f58 = f27.minus(f57);
                let f59 = rows.constant(c[29]);
                let f60 = f58.plus(f59);
                let f61 = f60.within(rows.sides[k[5]]);
                let (f62, s62) = rows.mul(f5, f61, false);
                let f63 = rows.scale(f8, c[30]);
                let f64 = f62.minus(f63);
                let f65 = rows.scale(f17, c[32]);
                let f66 = f64.plus(f65);
                let f67 = rows.constant(c[34]);
                let f68 = f66.minus(f67);
                let f69 = f68.within(rows.sides[k[6]]);
                let (f70, s70) = rows.mul(f17, f69, false);
                let f71 = f52.plus(f70);
                let f72 = rows.scale(f8, c[35]);
                let f73 = rows.scale(f5, c[37]);
                let f74 = f72.minus(f73);
                let f75 = rows.constant(c[39]);
                let f76 = f74.minus(f75);
                let f77 = f76.within(rows.sides[k[7]]);
                let (f78, s78) = rows.mul(f8, f77, false);
                let f79 = f71.plus(f78);
                let f80 = rows.constant(c[40]);
                let f81 = f5.plus(f80);
                let (f82, s82) = rows.square(f81, false);
                let f83 = rows.constant(c[41]);
                let f84 = f82.minus(f83);
                let f85 = rows.scale(f84, c[42]);
                let f86 = rows.scale(f5, c[44]);
                let f87 = f85.minus(f86);
                let f88 = f79.plus(f87);
                let f89 = rows.constant(c[46]);
                let f90 = f88.plus(f89);
                rows.finish_row(0, f90);
                let d90 = L::splat(1.0);
                let d88 = d90;
                let d79 = d88;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86 * L::splat(c[44].high);
                let d84 = d85 * L::splat(c[42].high);
                let d82 = d84;
                let d81 = d82 * s82.slopes[0];
                let d5 = d5 + d81;
                let d71 = d79;
                let d78 = d79;
                let d8 = d78 * s78.slopes[0];
                let d77 = d78 * s78.slopes[1];
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d73.mul_add(L::splat(c[37].high), d5);
                let d8 = d72.mul_add(L::splat(c[35].high), d8);
                let d52 = d71;
                let d70 = d71;
                let d17 = d70 * s70.slopes[0];
                let d69 = d70 * s70.slopes[1];
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = d66;
                let d17 = d65.mul_add(L::splat(c[32].high), d17);
                let d62 = d64;
                let d63 = -d64;
                let d8 = d63.mul_add(L::splat(c[30].high), d8);
                let d5 = d62.mul_add(s62.slopes[0], d5);
                let d61 = d62 * s62.slopes[1];
                let d60 = d61;
                let d58 = d60;
                let d27 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d8 = d56.mul_add(L::splat(c[27].high), d8);
                let d17 = d55.mul_add(s55.slopes[0], d17);
                let d54 = d55 * s55.slopes[1];
                let d5 = d5 + d54;
                let d2 = d52 * s52.slopes[0];
                let d51 = d52 * s52.slopes[1];
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = -d48;
                let d17 = d47.mul_add(L::splat(c[23].high), d17);
                let d44 = d46;
                let d45 = d46;
                let d2 = d45.mul_add(L::splat(c[21].high), d2);
                let d32 = d44;
                let d43 = d44;
                let d8 = d43.mul_add(s43.slopes[0], d8);
                let d42 = d43 * s43.slopes[1];
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = -d39;
                let d17 = d38.mul_add(L::splat(c[18].high), d17);
                let d35 = d37;
                let d36 = d37;
                let d8 = d36.mul_add(L::splat(c[16].high), d8);
                let d2 = d35.mul_add(s35.slopes[0], d2);
                let d34 = d35 * s35.slopes[1];
                let d8 = d8 - d34;
                let d5 = d32.mul_add(s32.slopes[0], d5);
                let d31 = d32 * s32.slopes[1];
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d27 + d28;
                let d5 = d27.mul_add(L::splat(c[12].high), d5);
                let d24 = d26;
                let d25 = d26;
                let d8 = d25.mul_add(L::splat(c[10].high), d8);
                let d14 = d24;
                let d23 = d24;
                let d17 = d23.mul_add(s23.slopes[0], d17);
                let d22 = d23 * s23.slopes[1];
                let d21 = d22;
                let d19 = d21;
                let d18 = d19 * L::splat(c[7].high);
                let d5 = d5 + d18;
                let d8 = d8 - d18;
                let d15 = d17;
                let d2 = d14.mul_add(s14.slopes[0], d2);
                let d13 = d14 * s14.slopes[1];
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 - d10;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d15 * r15;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d0 * r0;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<4, 47>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = t12;
                let t14 = t2 * t13;
                let t15 = rows.sides[x[3]];
                let t16 = Intervals::<L>::splat(c[6]);
                let t17 = t15 - t16;
                let t18 = t5 - t8;
                let t19 = t18.scale(c[7]);
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = t21;
                let t23 = t17 * t22;
                let t24 = t14 + t23;
                let t25 = t8.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t5.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = t30;
                let t32 = t5 * t31;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t8;
                let t35 = t2 * t34;
                let t36 = t8.scale(c[16]);
                let t37 = t35 + t36;
                let t38 = t17.scale(c[18]);
                let t39 = t37 - t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = t41;
                let t43 = t8 * t42;
                let t44 = t32 + t43;
                let t45 = t2.scale(c[21]);
                let t46 = t44 + t45;
                let t47 = t17.scale(c[23]);
                let t48 = t46 - t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = t50;
                let t52 = t2 * t51;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t17 * t54;
                let t56 = t8.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t27 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = t60;
                let t62 = t5 * t61;
                let t63 = t8.scale(c[30]);
                let t64 = t62 - t63;
                let t65 = t17.scale(c[32]);
                let t66 = t64 + t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = t68;
                let t70 = t17 * t69;
                let t71 = t52 + t70;
                let t72 = t8.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = t76;
                let t78 = t8 * t77;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t79 + t87;
                let t89 = Intervals::<L>::splat(c[46]);
                let t90 = t88 + t89;
                rows.values[0] = t90;
                let d90 = Intervals::<L>::one();
                let d88 = d90;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86.scale(c[44]);
                let d84 = d85.scale(c[42]);
                let d82 = d84;
                let d81 = d82 * t81.doubled();
                let d5 = d5 + d81;
                let d8 = t77;
                let d77 = t8;
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d5 + d73.scale(c[37]);
                let d8 = d8 + d72.scale(c[35]);
                let d17 = t69;
                let d69 = t17;
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = d66;
                let d17 = d17 + d65.scale(c[32]);
                let d62 = d64;
                let d63 = -d64;
                let d8 = d8 + d63.scale(c[30]);
                let d5 = d5 + d62 * t61;
                let d61 = d62 * t5;
                let d60 = d61;
                let d58 = d60;
                let d27 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d8 = d8 + d56.scale(c[27]);
                let d17 = d17 + d55 * t54;
                let d54 = d55 * t17;
                let d5 = d5 + d54;
                let d2 = t51;
                let d51 = t2;
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = -d48;
                let d17 = d17 + d47.scale(c[23]);
                let d44 = d46;
                let d45 = d46;
                let d2 = d2 + d45.scale(c[21]);
                let d32 = d44;
                let d43 = d44;
                let d8 = d8 + d43 * t42;
                let d42 = d43 * t8;
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = -d39;
                let d17 = d17 + d38.scale(c[18]);
                let d35 = d37;
                let d36 = d37;
                let d8 = d8 + d36.scale(c[16]);
                let d2 = d2 + d35 * t34;
                let d34 = d35 * t2;
                let d8 = d8 + -d34;
                let d5 = d5 + d32 * t31;
                let d31 = d32 * t5;
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d27 + d28;
                let d5 = d5 + d27.scale(c[12]);
                let d24 = d26;
                let d25 = d26;
                let d8 = d8 + d25.scale(c[10]);
                let d14 = d24;
                let d23 = d24;
                let d17 = d17 + d23 * t22;
                let d22 = d23 * t17;
                let d21 = d22;
                let d19 = d21;
                let d18 = d19.scale(c[7]);
                let d5 = d5 + d18;
                let d8 = d8 + -d18;
                let d15 = d17;
                let d2 = d2 + d14 * t13;
                let d13 = d14 * t2;
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 + -d10;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d15;
                rows.entries[1] = d6;
                rows.entries[2] = d3;
                rows.entries[3] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape9;

impl CompiledShape for Shape9 {
    const SHAPE: usize = 9;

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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<9>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = project::cell(t12, sides[k[0]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t2 * t13;
                let w14 = t14;
                let t15 = sides[x[3]];
                let t16 = Intervals::<L>::splat(c[6]);
                let t17 = t15 - t16;
                let t18 = t5 - t8;
                let t19 = t18.scale(c[7]);
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t17 * t22;
                let w23 = t23;
                let t24 = t14 + t23;
                let t25 = t8.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t5.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = project::cell(t30, sides[k[2]]);
                empty |= L::bits(t31.is_empty());
                let t32 = t5 * t31;
                let w32 = t32;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t8;
                let t35 = t2 * t34;
                let w35 = t35;
                let t36 = t8.scale(c[16]);
                let t37 = t35 + t36;
                let t38 = t17.scale(c[18]);
                let t39 = t37 - t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = project::cell(t41, sides[k[3]]);
                empty |= L::bits(t42.is_empty());
                let t43 = t8 * t42;
                let w43 = t43;
                let t44 = t32 + t43;
                let t45 = t2.scale(c[21]);
                let t46 = t44 + t45;
                let t47 = t17.scale(c[23]);
                let t48 = t46 - t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = project::cell(t50, sides[k[4]]);
                empty |= L::bits(t51.is_empty());
                let t52 = t2 * t51;
                let w52 = t52;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t17 * t54;
                let w55 = t55;
                let t56 = t8.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t27 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = project::cell(t60, sides[k[5]]);
                empty |= L::bits(t61.is_empty());
                let t62 = t5 * t61;
                let w62 = t62;
                let t63 = t8.scale(c[30]);
                let t64 = t62 - t63;
                let t65 = t17.scale(c[32]);
                let t66 = t64 + t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = project::cell(t68, sides[k[6]]);
                empty |= L::bits(t69.is_empty());
                let t70 = t17 * t69;
                let w70 = t70;
                let t71 = t52 + t70;
                let t72 = t8.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = project::cell(t76, sides[k[7]]);
                empty |= L::bits(t77.is_empty());
                let t78 = t8 * t77;
                let w78 = t78;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let w82 = t82;
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = project::cell(t87, sides[k[8]]);
                empty |= L::bits(t88.is_empty());
                let t89 = t79 + t88;
                let t90 = Intervals::<L>::splat(c[46]);
                let t91 = t89 + t90;
                let t91 = project::condition(t91, Relation::Equal);
                empty |= L::bits(t91.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t89, _] = project::add(t89, t90, t91);
                let [t79, t88] = project::add(t79, t88, t89);
                sides[k[8]] = t88;
                let t87 = t87.intersect(t88);
                let [t85, t86] = project::sub(t85, t86, t87);
                let t5 = project::scale(t5, c[45], t86);
                let t84 = project::scale(t84, c[43], t85);
                let [t82, _] = project::sub(t82, t83, t84);
                let t81 = if project::has_narrowed(t82, w82, alive) {
                    project::square(t81, t82)
                } else {
                    t81
                };
                let [t5, _] = project::add(t5, t80, t81);
                let [t71, t78] = project::add(t71, t78, t79);
                let [t8, t77] = if project::has_narrowed(t78, w78, alive) {
                    project::mul(t8, t77, t78)
                } else {
                    [t8, t77]
                };
                sides[k[7]] = t77;
                let t76 = t76.intersect(t77);
                let [t74, _] = project::sub(t74, t75, t76);
                let [t72, t73] = project::sub(t72, t73, t74);
                let t5 = project::scale(t5, c[38], t73);
                let t8 = project::scale(t8, c[36], t72);
                let [t52, t70] = project::add(t52, t70, t71);
                let [t17, t69] = if project::has_narrowed(t70, w70, alive) {
                    project::mul(t17, t69, t70)
                } else {
                    [t17, t69]
                };
                sides[k[6]] = t69;
                let t68 = t68.intersect(t69);
                let [t66, _] = project::sub(t66, t67, t68);
                let [t64, t65] = project::add(t64, t65, t66);
                let t17 = project::scale(t17, c[33], t65);
                let [t62, t63] = project::sub(t62, t63, t64);
                let t8 = project::scale(t8, c[31], t63);
                let [t5, t61] = if project::has_narrowed(t62, w62, alive) {
                    project::mul(t5, t61, t62)
                } else {
                    [t5, t61]
                };
                sides[k[5]] = t61;
                let t60 = t60.intersect(t61);
                let [t58, _] = project::add(t58, t59, t60);
                let [t27, t57] = project::sub(t27, t57, t58);
                let [t55, t56] = project::add(t55, t56, t57);
                let t8 = project::scale(t8, c[28], t56);
                let [t17, t54] = if project::has_narrowed(t55, w55, alive) {
                    project::mul(t17, t54, t55)
                } else {
                    [t17, t54]
                };
                let [t5, _] = project::add(t5, t53, t54);
                let [t2, t51] = if project::has_narrowed(t52, w52, alive) {
                    project::mul(t2, t51, t52)
                } else {
                    [t2, t51]
                };
                sides[k[4]] = t51;
                let t50 = t50.intersect(t51);
                let [t48, _] = project::add(t48, t49, t50);
                let [t46, t47] = project::sub(t46, t47, t48);
                let t17 = project::scale(t17, c[24], t47);
                let [t44, t45] = project::add(t44, t45, t46);
                let t2 = project::scale(t2, c[22], t45);
                let [t32, t43] = project::add(t32, t43, t44);
                let [t8, t42] = if project::has_narrowed(t43, w43, alive) {
                    project::mul(t8, t42, t43)
                } else {
                    [t8, t42]
                };
                sides[k[3]] = t42;
                let t41 = t41.intersect(t42);
                let [t39, _] = project::add(t39, t40, t41);
                let [t37, t38] = project::sub(t37, t38, t39);
                let t17 = project::scale(t17, c[19], t38);
                let [t35, t36] = project::add(t35, t36, t37);
                let t8 = project::scale(t8, c[17], t36);
                let [t2, t34] = if project::has_narrowed(t35, w35, alive) {
                    project::mul(t2, t34, t35)
                } else {
                    [t2, t34]
                };
                let [_, t8] = project::sub(t33, t8, t34);
                let [t5, t31] = if project::has_narrowed(t32, w32, alive) {
                    project::mul(t5, t31, t32)
                } else {
                    [t5, t31]
                };
                sides[k[2]] = t31;
                let t30 = t30.intersect(t31);
                let [t28, _] = project::add(t28, t29, t30);
                let [t26, t27] = project::add(t26, t27, t28);
                let t5 = project::scale(t5, c[13], t27);
                let [t24, t25] = project::add(t24, t25, t26);
                let t8 = project::scale(t8, c[11], t25);
                let [t14, t23] = project::add(t14, t23, t24);
                let [t17, t22] = if project::has_narrowed(t23, w23, alive) {
                    project::mul(t17, t22, t23)
                } else {
                    [t17, t22]
                };
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t19, _] = project::add(t19, t20, t21);
                let t18 = project::scale(t18, c[8], t19);
                let [t5, t8] = project::sub(t5, t8, t18);
                let [t15, _] = project::sub(t15, t16, t17);
                sides[x[3]] = t15;
                let [t2, t13] = if project::has_narrowed(t14, w14, alive) {
                    project::mul(t2, t13, t14)
                } else {
                    [t2, t13]
                };
                sides[k[0]] = t13;
                let t12 = t12.intersect(t13);
                let [t10, _] = project::add(t10, t11, t12);
                let [t9, t5] = project::sub(t9, t5, t10);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<9>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = f9.minus(f5);
                let f11 = rows.constant(c[5]);
                let f12 = f10.plus(f11);
                let f13 = f12.within(rows.sides[k[0]]);
                let (f14, s14) = rows.mul(f2, f13, false);
                let (f15, r15) = rows.variables[x[3]];
                let f16 = rows.constant(c[6]);
                let f17 = f15.minus(f16);
                let f18 = f5.minus(f8);
                let f19 = rows.scale(f18, c[7]);
                let f20 = rows.constant(c[9]);
                let f21 = f19.plus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let (f23, s23) = rows.mul(f17, f22, false);
                let f24 = f14.plus(f23);
                let f25 = rows.scale(f8, c[10]);
                let f26 = f24.plus(f25);
                let f27 = rows.scale(f5, c[12]);
                let f28 = f26.plus(f27);
                let f29 = rows.constant(c[14]);
                let f30 = f28.plus(f29);
                let f31 = f30.within(rows.sides[k[2]]);
                let (f32, s32) = rows.mul(f5, f31, false);
                let f33 = rows.constant(c[15]);
                let f34 = f33.minus(f8);
                let (f35, s35) = rows.mul(f2, f34, false);
                let f36 = rows.scale(f8, c[16]);
                let f37 = f35.plus(f36);
                let f38 = rows.scale(f17, c[18]);
                let f39 = f37.minus(f38);
                let f40 = rows.constant(c[20]);
                let f41 = f39.plus(f40);
                let f42 = f41.within(rows.sides[k[3]]);
                let (f43, s43) = rows.mul(f8, f42, false);
                let f44 = f32.plus(f43);
                let f45 = rows.scale(f2, c[21]);
                let f46 = f44.plus(f45);
                let f47 = rows.scale(f17, c[23]);
                let f48 = f46.minus(f47);
                let f49 = rows.constant(c[25]);
                let f50 = f48.plus(f49);
                let f51 = f50.within(rows.sides[k[4]]);
                let (f52, s52) = rows.mul(f2, f51, false);
                let f53 = rows.constant(c[26]);
                let f54 = f5.plus(f53);
                let (f55, s55) = rows.mul(f17, f54, false);
                let f56 = rows.scale(f8, c[27]);
                let f57 = f55.plus(f56);
                let f58 = f27.minus(f57);
                let f59 = rows.constant(c[29]);
                let f60 = f58.plus(f59);
                let f61 = f60.within(rows.sides[k[5]]);
                let (f62, s62) = rows.mul(f5, f61, false);
                let f63 = rows.scale(f8, c[30]);
                let f64 = f62.minus(f63);
                let f65 = rows.scale(f17, c[32]);
                let f66 = f64.plus(f65);
                let f67 = rows.constant(c[34]);
                let f68 = f66.minus(f67);
                let f69 = f68.within(rows.sides[k[6]]);
                let (f70, s70) = rows.mul(f17, f69, false);
                let f71 = f52.plus(f70);
                let f72 = rows.scale(f8, c[35]);
                let f73 = rows.scale(f5, c[37]);
                let f74 = f72.minus(f73);
                let f75 = rows.constant(c[39]);
                let f76 = f74.minus(f75);
                let f77 = f76.within(rows.sides[k[7]]);
                let (f78, s78) = rows.mul(f8, f77, false);
                let f79 = f71.plus(f78);
                let f80 = rows.constant(c[40]);
                let f81 = f5.plus(f80);
                let (f82, s82) = rows.square(f81, true);
                let f83 = rows.constant(c[41]);
                let f84 = f82.minus(f83);
                let f85 = rows.scale(f84, c[42]);
                let f86 = rows.scale(f5, c[44]);
                let f87 = f85.minus(f86);
                let f88 = f87.within(rows.sides[k[8]]);
                let f89 = f79.plus(f88);
                let f90 = rows.constant(c[46]);
                let f91 = f89.plus(f90);
                rows.finish_row(0, f91);
                let d91 = L::splat(1.0);
                let d89 = d91;
                let d79 = d89;
                let d88 = d89;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86 * L::splat(c[44].high);
                let d84 = d85 * L::splat(c[42].high);
                let d82 = d84;
                let d81 = d82 * s82.slopes[0];
                let d5 = d5 + d81;
                let d71 = d79;
                let d78 = d79;
                let d8 = d78 * s78.slopes[0];
                let d77 = d78 * s78.slopes[1];
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d73.mul_add(L::splat(c[37].high), d5);
                let d8 = d72.mul_add(L::splat(c[35].high), d8);
                let d52 = d71;
                let d70 = d71;
                let d17 = d70 * s70.slopes[0];
                let d69 = d70 * s70.slopes[1];
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = d66;
                let d17 = d65.mul_add(L::splat(c[32].high), d17);
                let d62 = d64;
                let d63 = -d64;
                let d8 = d63.mul_add(L::splat(c[30].high), d8);
                let d5 = d62.mul_add(s62.slopes[0], d5);
                let d61 = d62 * s62.slopes[1];
                let d60 = d61;
                let d58 = d60;
                let d27 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d8 = d56.mul_add(L::splat(c[27].high), d8);
                let d17 = d55.mul_add(s55.slopes[0], d17);
                let d54 = d55 * s55.slopes[1];
                let d5 = d5 + d54;
                let d2 = d52 * s52.slopes[0];
                let d51 = d52 * s52.slopes[1];
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = -d48;
                let d17 = d47.mul_add(L::splat(c[23].high), d17);
                let d44 = d46;
                let d45 = d46;
                let d2 = d45.mul_add(L::splat(c[21].high), d2);
                let d32 = d44;
                let d43 = d44;
                let d8 = d43.mul_add(s43.slopes[0], d8);
                let d42 = d43 * s43.slopes[1];
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = -d39;
                let d17 = d38.mul_add(L::splat(c[18].high), d17);
                let d35 = d37;
                let d36 = d37;
                let d8 = d36.mul_add(L::splat(c[16].high), d8);
                let d2 = d35.mul_add(s35.slopes[0], d2);
                let d34 = d35 * s35.slopes[1];
                let d8 = d8 - d34;
                let d5 = d32.mul_add(s32.slopes[0], d5);
                let d31 = d32 * s32.slopes[1];
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d27 + d28;
                let d5 = d27.mul_add(L::splat(c[12].high), d5);
                let d24 = d26;
                let d25 = d26;
                let d8 = d25.mul_add(L::splat(c[10].high), d8);
                let d14 = d24;
                let d23 = d24;
                let d17 = d23.mul_add(s23.slopes[0], d17);
                let d22 = d23 * s23.slopes[1];
                let d21 = d22;
                let d19 = d21;
                let d18 = d19 * L::splat(c[7].high);
                let d5 = d5 + d18;
                let d8 = d8 - d18;
                let d15 = d17;
                let d2 = d14.mul_add(s14.slopes[0], d2);
                let d13 = d14 * s14.slopes[1];
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 - d10;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d15 * r15;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d0 * r0;
                rows.entries[4] = d82 * s82.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<4, 47>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = t12;
                let t14 = t2 * t13;
                let t15 = rows.sides[x[3]];
                let t16 = Intervals::<L>::splat(c[6]);
                let t17 = t15 - t16;
                let t18 = t5 - t8;
                let t19 = t18.scale(c[7]);
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = t21;
                let t23 = t17 * t22;
                let t24 = t14 + t23;
                let t25 = t8.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t5.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = t30;
                let t32 = t5 * t31;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t8;
                let t35 = t2 * t34;
                let t36 = t8.scale(c[16]);
                let t37 = t35 + t36;
                let t38 = t17.scale(c[18]);
                let t39 = t37 - t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = t41;
                let t43 = t8 * t42;
                let t44 = t32 + t43;
                let t45 = t2.scale(c[21]);
                let t46 = t44 + t45;
                let t47 = t17.scale(c[23]);
                let t48 = t46 - t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = t50;
                let t52 = t2 * t51;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t17 * t54;
                let t56 = t8.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t27 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = t60;
                let t62 = t5 * t61;
                let t63 = t8.scale(c[30]);
                let t64 = t62 - t63;
                let t65 = t17.scale(c[32]);
                let t66 = t64 + t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = t68;
                let t70 = t17 * t69;
                let t71 = t52 + t70;
                let t72 = t8.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = t76;
                let t78 = t8 * t77;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t87;
                let t89 = t79 + t88;
                let t90 = Intervals::<L>::splat(c[46]);
                let t91 = t89 + t90;
                rows.values[0] = t91;
                let d91 = Intervals::<L>::one();
                let d89 = d91;
                let d88 = d89;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86.scale(c[44]);
                let d84 = d85.scale(c[42]);
                let d82 = d84;
                let d81 = d82 * t81.doubled();
                let d5 = d5 + d81;
                let d8 = t77;
                let d77 = t8;
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d5 + d73.scale(c[37]);
                let d8 = d8 + d72.scale(c[35]);
                let d17 = t69;
                let d69 = t17;
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = d66;
                let d17 = d17 + d65.scale(c[32]);
                let d62 = d64;
                let d63 = -d64;
                let d8 = d8 + d63.scale(c[30]);
                let d5 = d5 + d62 * t61;
                let d61 = d62 * t5;
                let d60 = d61;
                let d58 = d60;
                let d27 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d8 = d8 + d56.scale(c[27]);
                let d17 = d17 + d55 * t54;
                let d54 = d55 * t17;
                let d5 = d5 + d54;
                let d2 = t51;
                let d51 = t2;
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = -d48;
                let d17 = d17 + d47.scale(c[23]);
                let d44 = d46;
                let d45 = d46;
                let d2 = d2 + d45.scale(c[21]);
                let d32 = d44;
                let d43 = d44;
                let d8 = d8 + d43 * t42;
                let d42 = d43 * t8;
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = -d39;
                let d17 = d17 + d38.scale(c[18]);
                let d35 = d37;
                let d36 = d37;
                let d8 = d8 + d36.scale(c[16]);
                let d2 = d2 + d35 * t34;
                let d34 = d35 * t2;
                let d8 = d8 + -d34;
                let d5 = d5 + d32 * t31;
                let d31 = d32 * t5;
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d27 + d28;
                let d5 = d5 + d27.scale(c[12]);
                let d24 = d26;
                let d25 = d26;
                let d8 = d8 + d25.scale(c[10]);
                let d14 = d24;
                let d23 = d24;
                let d17 = d17 + d23 * t22;
                let d22 = d23 * t17;
                let d21 = d22;
                let d19 = d21;
                let d18 = d19.scale(c[7]);
                let d5 = d5 + d18;
                let d8 = d8 + -d18;
                let d15 = d17;
                let d2 = d2 + d14 * t13;
                let d13 = d14 * t2;
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 + -d10;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d15;
                rows.entries[1] = d6;
                rows.entries[2] = d3;
                rows.entries[3] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape10;

impl CompiledShape for Shape10 {
    const SHAPE: usize = 10;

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
                let (x, c) = block.sized::<3, 26>();
                let k = block.cells::<3>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let w12 = t12;
                let t13 = t9 - t12;
                let t14 = t5.scale(c[6]);
                let t15 = t13 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = project::cell(t17, sides[k[0]]);
                empty |= L::bits(t18.is_empty());
                let t19 = t5 * t18;
                let w19 = t19;
                let t20 = t8.scale(c[9]);
                let t21 = t19 - t20;
                let t22 = t2.scale(c[11]);
                let t23 = t21 + t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = project::cell(t25, sides[k[1]]);
                empty |= L::bits(t26.is_empty());
                let t27 = t2 * t26;
                let w27 = t27;
                let t28 = t8.scale(c[14]);
                let t29 = t5.scale(c[16]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[18]);
                let t32 = t30 + t31;
                let t33 = project::cell(t32, sides[k[2]]);
                empty |= L::bits(t33.is_empty());
                let t34 = t8 * t33;
                let w34 = t34;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[19]);
                let t37 = t5 + t36;
                let t38 = t37.square();
                let w38 = t38;
                let t39 = Intervals::<L>::splat(c[20]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[21]);
                let t42 = t5.scale(c[23]);
                let t43 = t41 - t42;
                let t44 = t35 + t43;
                let t45 = Intervals::<L>::splat(c[25]);
                let t46 = t44 + t45;
                let t46 = project::condition(t46, Relation::Equal);
                empty |= L::bits(t46.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t44, _] = project::add(t44, t45, t46);
                let [t35, t43] = project::add(t35, t43, t44);
                let [t41, t42] = project::sub(t41, t42, t43);
                let t5 = project::scale(t5, c[24], t42);
                let t40 = project::scale(t40, c[22], t41);
                let [t38, _] = project::sub(t38, t39, t40);
                let t37 = if project::has_narrowed(t38, w38, alive) {
                    project::square(t37, t38)
                } else {
                    t37
                };
                let [t5, _] = project::add(t5, t36, t37);
                let [t27, t34] = project::add(t27, t34, t35);
                let [t8, t33] = if project::has_narrowed(t34, w34, alive) {
                    project::mul(t8, t33, t34)
                } else {
                    [t8, t33]
                };
                sides[k[2]] = t33;
                let t32 = t32.intersect(t33);
                let [t30, _] = project::add(t30, t31, t32);
                let [t28, t29] = project::sub(t28, t29, t30);
                let t5 = project::scale(t5, c[17], t29);
                let t8 = project::scale(t8, c[15], t28);
                let [t2, t26] = if project::has_narrowed(t27, w27, alive) {
                    project::mul(t2, t26, t27)
                } else {
                    [t2, t26]
                };
                sides[k[1]] = t26;
                let t25 = t25.intersect(t26);
                let [t23, _] = project::add(t23, t24, t25);
                let [t21, t22] = project::add(t21, t22, t23);
                let t2 = project::scale(t2, c[12], t22);
                let [t19, t20] = project::sub(t19, t20, t21);
                let t8 = project::scale(t8, c[10], t20);
                let [t5, t18] = if project::has_narrowed(t19, w19, alive) {
                    project::mul(t5, t18, t19)
                } else {
                    [t5, t18]
                };
                sides[k[0]] = t18;
                let t17 = t17.intersect(t18);
                let [t15, _] = project::sub(t15, t16, t17);
                let [t13, t14] = project::sub(t13, t14, t15);
                let t5 = project::scale(t5, c[7], t14);
                let [t9, t12] = project::sub(t9, t12, t13);
                let [t2, t11] = if project::has_narrowed(t12, w12, alive) {
                    project::mul(t2, t11, t12)
                } else {
                    [t2, t11]
                };
                let [t5, _] = project::add(t5, t10, t11);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 26>();
                let k = block.cells::<3>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = rows.constant(c[5]);
                let f11 = f5.plus(f10);
                let (f12, s12) = rows.mul(f2, f11, false);
                let f13 = f9.minus(f12);
                let f14 = rows.scale(f5, c[6]);
                let f15 = f13.minus(f14);
                let f16 = rows.constant(c[8]);
                let f17 = f15.minus(f16);
                let f18 = f17.within(rows.sides[k[0]]);
                let (f19, s19) = rows.mul(f5, f18, false);
                let f20 = rows.scale(f8, c[9]);
                let f21 = f19.minus(f20);
                let f22 = rows.scale(f2, c[11]);
                let f23 = f21.plus(f22);
                let f24 = rows.constant(c[13]);
                let f25 = f23.plus(f24);
                let f26 = f25.within(rows.sides[k[1]]);
                let (f27, s27) = rows.mul(f2, f26, false);
                let f28 = rows.scale(f8, c[14]);
                let f29 = rows.scale(f5, c[16]);
                let f30 = f28.minus(f29);
                let f31 = rows.constant(c[18]);
                let f32 = f30.plus(f31);
                let f33 = f32.within(rows.sides[k[2]]);
                let (f34, s34) = rows.mul(f8, f33, false);
                let f35 = f27.plus(f34);
                let f36 = rows.constant(c[19]);
                let f37 = f5.plus(f36);
                let (f38, s38) = rows.square(f37, true);
                let f39 = rows.constant(c[20]);
                let f40 = f38.minus(f39);
                let f41 = rows.scale(f40, c[21]);
                let f42 = rows.scale(f5, c[23]);
                let f43 = f41.minus(f42);
                let f44 = f35.plus(f43);
                let f45 = rows.constant(c[25]);
                let f46 = f44.plus(f45);
                rows.finish_row(0, f46);
                let d46 = L::splat(1.0);
                let d44 = d46;
                let d35 = d44;
                let d43 = d44;
                let d41 = d43;
                let d42 = -d43;
                let d5 = d42 * L::splat(c[23].high);
                let d40 = d41 * L::splat(c[21].high);
                let d38 = d40;
                let d37 = d38 * s38.slopes[0];
                let d5 = d5 + d37;
                let d27 = d35;
                let d34 = d35;
                let d8 = d34 * s34.slopes[0];
                let d33 = d34 * s34.slopes[1];
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d29.mul_add(L::splat(c[16].high), d5);
                let d8 = d28.mul_add(L::splat(c[14].high), d8);
                let d2 = d27 * s27.slopes[0];
                let d26 = d27 * s27.slopes[1];
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = d23;
                let d2 = d22.mul_add(L::splat(c[11].high), d2);
                let d19 = d21;
                let d20 = -d21;
                let d8 = d20.mul_add(L::splat(c[9].high), d8);
                let d5 = d19.mul_add(s19.slopes[0], d5);
                let d18 = d19 * s19.slopes[1];
                let d17 = d18;
                let d15 = d17;
                let d13 = d15;
                let d14 = -d15;
                let d5 = d14.mul_add(L::splat(c[6].high), d5);
                let d9 = d13;
                let d12 = -d13;
                let d2 = d12.mul_add(s12.slopes[0], d2);
                let d11 = d12 * s12.slopes[1];
                let d5 = d5 + d11;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d0 * r0;
                rows.entries[3] = d38 * s38.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 26>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let t13 = t9 - t12;
                let t14 = t5.scale(c[6]);
                let t15 = t13 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = t17;
                let t19 = t5 * t18;
                let t20 = t8.scale(c[9]);
                let t21 = t19 - t20;
                let t22 = t2.scale(c[11]);
                let t23 = t21 + t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = t25;
                let t27 = t2 * t26;
                let t28 = t8.scale(c[14]);
                let t29 = t5.scale(c[16]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[18]);
                let t32 = t30 + t31;
                let t33 = t32;
                let t34 = t8 * t33;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[19]);
                let t37 = t5 + t36;
                let t38 = t37.square();
                let t39 = Intervals::<L>::splat(c[20]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[21]);
                let t42 = t5.scale(c[23]);
                let t43 = t41 - t42;
                let t44 = t35 + t43;
                let t45 = Intervals::<L>::splat(c[25]);
                let t46 = t44 + t45;
                rows.values[0] = t46;
                let d46 = Intervals::<L>::one();
                let d44 = d46;
                let d43 = d44;
                let d41 = d43;
                let d42 = -d43;
                let d5 = d42.scale(c[23]);
                let d40 = d41.scale(c[21]);
                let d38 = d40;
                let d37 = d38 * t37.doubled();
                let d5 = d5 + d37;
                let d8 = t33;
                let d33 = t8;
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d5 + d29.scale(c[16]);
                let d8 = d8 + d28.scale(c[14]);
                let d2 = t26;
                let d26 = t2;
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = d23;
                let d2 = d2 + d22.scale(c[11]);
                let d19 = d21;
                let d20 = -d21;
                let d8 = d8 + d20.scale(c[9]);
                let d5 = d5 + d19 * t18;
                let d18 = d19 * t5;
                let d17 = d18;
                let d15 = d17;
                let d13 = d15;
                let d14 = -d15;
                let d5 = d5 + d14.scale(c[6]);
                let d9 = d13;
                let d12 = -d13;
                let d2 = d2 + d12 * t11;
                let d11 = d12 * t2;
                let d5 = d5 + d11;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape11;

impl CompiledShape for Shape11 {
    const SHAPE: usize = 11;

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
                let (x, c) = block.sized::<3, 30>();
                let k = block.cells::<5>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = project::cell(t12, sides[k[0]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t2 * t13;
                let w14 = t14;
                let t15 = t5.scale(c[6]);
                let t16 = t14 - t15;
                let t17 = t8.scale(c[8]);
                let t18 = t16 + t17;
                let t19 = Intervals::<L>::splat(c[10]);
                let t20 = t18 + t19;
                let t21 = project::cell(t20, sides[k[1]]);
                empty |= L::bits(t21.is_empty());
                let t22 = t5 * t21;
                let w22 = t22;
                let t23 = Intervals::<L>::splat(c[11]);
                let t24 = t23 - t8;
                let t25 = t2 * t24;
                let w25 = t25;
                let t26 = t8.scale(c[12]);
                let t27 = t25 - t26;
                let t28 = Intervals::<L>::splat(c[14]);
                let t29 = t27 + t28;
                let t30 = project::cell(t29, sides[k[2]]);
                empty |= L::bits(t30.is_empty());
                let t31 = t8 * t30;
                let w31 = t31;
                let t32 = t22 + t31;
                let t33 = t2.scale(c[15]);
                let t34 = t32 + t33;
                let t35 = Intervals::<L>::splat(c[17]);
                let t36 = t34 + t35;
                let t37 = project::cell(t36, sides[k[3]]);
                empty |= L::bits(t37.is_empty());
                let t38 = t2 * t37;
                let w38 = t38;
                let t39 = t5.scale(c[18]);
                let t40 = t8.scale(c[20]);
                let t41 = t39 - t40;
                let t42 = Intervals::<L>::splat(c[22]);
                let t43 = t41 + t42;
                let t44 = project::cell(t43, sides[k[4]]);
                empty |= L::bits(t44.is_empty());
                let t45 = t5 * t44;
                let w45 = t45;
                let t46 = t38 + t45;
                let t47 = Intervals::<L>::splat(c[23]);
                let t48 = t8 + t47;
                let t49 = t48.square();
                let w49 = t49;
                let t50 = Intervals::<L>::splat(c[24]);
                let t51 = t49 - t50;
                let t52 = t51.scale(c[25]);
                let t53 = t8.scale(c[27]);
                let t54 = t52 + t53;
                let t55 = t46 + t54;
                let t56 = Intervals::<L>::splat(c[29]);
                let t57 = t55 + t56;
                let t57 = project::condition(t57, Relation::Equal);
                empty |= L::bits(t57.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t55, _] = project::add(t55, t56, t57);
                let [t46, t54] = project::add(t46, t54, t55);
                let [t52, t53] = project::add(t52, t53, t54);
                let t8 = project::scale(t8, c[28], t53);
                let t51 = project::scale(t51, c[26], t52);
                let [t49, _] = project::sub(t49, t50, t51);
                let t48 = if project::has_narrowed(t49, w49, alive) {
                    project::square(t48, t49)
                } else {
                    t48
                };
                let [t8, _] = project::add(t8, t47, t48);
                let [t38, t45] = project::add(t38, t45, t46);
                let [t5, t44] = if project::has_narrowed(t45, w45, alive) {
                    project::mul(t5, t44, t45)
                } else {
                    [t5, t44]
                };
                sides[k[4]] = t44;
                let t43 = t43.intersect(t44);
                let [t41, _] = project::add(t41, t42, t43);
                let [t39, t40] = project::sub(t39, t40, t41);
                let t8 = project::scale(t8, c[21], t40);
                let t5 = project::scale(t5, c[19], t39);
                let [t2, t37] = if project::has_narrowed(t38, w38, alive) {
                    project::mul(t2, t37, t38)
                } else {
                    [t2, t37]
                };
                sides[k[3]] = t37;
                let t36 = t36.intersect(t37);
                let [t34, _] = project::add(t34, t35, t36);
                let [t32, t33] = project::add(t32, t33, t34);
                let t2 = project::scale(t2, c[16], t33);
                let [t22, t31] = project::add(t22, t31, t32);
                let [t8, t30] = if project::has_narrowed(t31, w31, alive) {
                    project::mul(t8, t30, t31)
                } else {
                    [t8, t30]
                };
                sides[k[2]] = t30;
                let t29 = t29.intersect(t30);
                let [t27, _] = project::add(t27, t28, t29);
                let [t25, t26] = project::sub(t25, t26, t27);
                let t8 = project::scale(t8, c[13], t26);
                let [t2, t24] = if project::has_narrowed(t25, w25, alive) {
                    project::mul(t2, t24, t25)
                } else {
                    [t2, t24]
                };
                let [_, t8] = project::sub(t23, t8, t24);
                let [t5, t21] = if project::has_narrowed(t22, w22, alive) {
                    project::mul(t5, t21, t22)
                } else {
                    [t5, t21]
                };
                sides[k[1]] = t21;
                let t20 = t20.intersect(t21);
                let [t18, _] = project::add(t18, t19, t20);
                let [t16, t17] = project::add(t16, t17, t18);
                let t8 = project::scale(t8, c[9], t17);
                let [t14, t15] = project::sub(t14, t15, t16);
                let t5 = project::scale(t5, c[7], t15);
                let [t2, t13] = if project::has_narrowed(t14, w14, alive) {
                    project::mul(t2, t13, t14)
                } else {
                    [t2, t13]
                };
                sides[k[0]] = t13;
                let t12 = t12.intersect(t13);
                let [t10, _] = project::add(t10, t11, t12);
                let [t9, t5] = project::sub(t9, t5, t10);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 30>();
                let k = block.cells::<5>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = f9.minus(f5);
                let f11 = rows.constant(c[5]);
                let f12 = f10.plus(f11);
                let f13 = f12.within(rows.sides[k[0]]);
                let (f14, s14) = rows.mul(f2, f13, false);
                let f15 = rows.scale(f5, c[6]);
                let f16 = f14.minus(f15);
                let f17 = rows.scale(f8, c[8]);
                let f18 = f16.plus(f17);
                let f19 = rows.constant(c[10]);
                let f20 = f18.plus(f19);
                let f21 = f20.within(rows.sides[k[1]]);
                let (f22, s22) = rows.mul(f5, f21, false);
                let f23 = rows.constant(c[11]);
                let f24 = f23.minus(f8);
                let (f25, s25) = rows.mul(f2, f24, false);
                let f26 = rows.scale(f8, c[12]);
                let f27 = f25.minus(f26);
                let f28 = rows.constant(c[14]);
                let f29 = f27.plus(f28);
                let f30 = f29.within(rows.sides[k[2]]);
                let (f31, s31) = rows.mul(f8, f30, false);
                let f32 = f22.plus(f31);
                let f33 = rows.scale(f2, c[15]);
                let f34 = f32.plus(f33);
                let f35 = rows.constant(c[17]);
                let f36 = f34.plus(f35);
                let f37 = f36.within(rows.sides[k[3]]);
                let (f38, s38) = rows.mul(f2, f37, false);
                let f39 = rows.scale(f5, c[18]);
                let f40 = rows.scale(f8, c[20]);
                let f41 = f39.minus(f40);
                let f42 = rows.constant(c[22]);
                let f43 = f41.plus(f42);
                let f44 = f43.within(rows.sides[k[4]]);
                let (f45, s45) = rows.mul(f5, f44, false);
                let f46 = f38.plus(f45);
                let f47 = rows.constant(c[23]);
                let f48 = f8.plus(f47);
                let (f49, s49) = rows.square(f48, false);
                let f50 = rows.constant(c[24]);
                let f51 = f49.minus(f50);
                let f52 = rows.scale(f51, c[25]);
                let f53 = rows.scale(f8, c[27]);
                let f54 = f52.plus(f53);
                let f55 = f46.plus(f54);
                let f56 = rows.constant(c[29]);
                let f57 = f55.plus(f56);
                rows.finish_row(0, f57);
                let d57 = L::splat(1.0);
                let d55 = d57;
                let d46 = d55;
                let d54 = d55;
                let d52 = d54;
                let d53 = d54;
                let d8 = d53 * L::splat(c[27].high);
                let d51 = d52 * L::splat(c[25].high);
                let d49 = d51;
                let d48 = d49 * s49.slopes[0];
                let d8 = d8 + d48;
                let d38 = d46;
                let d45 = d46;
                let d5 = d45 * s45.slopes[0];
                let d44 = d45 * s45.slopes[1];
                let d43 = d44;
                let d41 = d43;
                let d39 = d41;
                let d40 = -d41;
                let d8 = d40.mul_add(L::splat(c[20].high), d8);
                let d5 = d39.mul_add(L::splat(c[18].high), d5);
                let d2 = d38 * s38.slopes[0];
                let d37 = d38 * s38.slopes[1];
                let d36 = d37;
                let d34 = d36;
                let d32 = d34;
                let d33 = d34;
                let d2 = d33.mul_add(L::splat(c[15].high), d2);
                let d22 = d32;
                let d31 = d32;
                let d8 = d31.mul_add(s31.slopes[0], d8);
                let d30 = d31 * s31.slopes[1];
                let d29 = d30;
                let d27 = d29;
                let d25 = d27;
                let d26 = -d27;
                let d8 = d26.mul_add(L::splat(c[12].high), d8);
                let d2 = d25.mul_add(s25.slopes[0], d2);
                let d24 = d25 * s25.slopes[1];
                let d8 = d8 - d24;
                let d5 = d22.mul_add(s22.slopes[0], d5);
                let d21 = d22 * s22.slopes[1];
                let d20 = d21;
                let d18 = d20;
                let d16 = d18;
                let d17 = d18;
                let d8 = d17.mul_add(L::splat(c[8].high), d8);
                let d14 = d16;
                let d15 = -d16;
                let d5 = d15.mul_add(L::splat(c[6].high), d5);
                let d2 = d14.mul_add(s14.slopes[0], d2);
                let d13 = d14 * s14.slopes[1];
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 - d10;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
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
                let (x, c) = block.sized::<3, 30>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = t12;
                let t14 = t2 * t13;
                let t15 = t5.scale(c[6]);
                let t16 = t14 - t15;
                let t17 = t8.scale(c[8]);
                let t18 = t16 + t17;
                let t19 = Intervals::<L>::splat(c[10]);
                let t20 = t18 + t19;
                let t21 = t20;
                let t22 = t5 * t21;
                let t23 = Intervals::<L>::splat(c[11]);
                let t24 = t23 - t8;
                let t25 = t2 * t24;
                let t26 = t8.scale(c[12]);
                let t27 = t25 - t26;
                let t28 = Intervals::<L>::splat(c[14]);
                let t29 = t27 + t28;
                let t30 = t29;
                let t31 = t8 * t30;
                let t32 = t22 + t31;
                let t33 = t2.scale(c[15]);
                let t34 = t32 + t33;
                let t35 = Intervals::<L>::splat(c[17]);
                let t36 = t34 + t35;
                let t37 = t36;
                let t38 = t2 * t37;
                let t39 = t5.scale(c[18]);
                let t40 = t8.scale(c[20]);
                let t41 = t39 - t40;
                let t42 = Intervals::<L>::splat(c[22]);
                let t43 = t41 + t42;
                let t44 = t43;
                let t45 = t5 * t44;
                let t46 = t38 + t45;
                let t47 = Intervals::<L>::splat(c[23]);
                let t48 = t8 + t47;
                let t49 = t48.square();
                let t50 = Intervals::<L>::splat(c[24]);
                let t51 = t49 - t50;
                let t52 = t51.scale(c[25]);
                let t53 = t8.scale(c[27]);
                let t54 = t52 + t53;
                let t55 = t46 + t54;
                let t56 = Intervals::<L>::splat(c[29]);
                let t57 = t55 + t56;
                rows.values[0] = t57;
                let d57 = Intervals::<L>::one();
                let d55 = d57;
                let d54 = d55;
                let d52 = d54;
                let d53 = d54;
                let d8 = d53.scale(c[27]);
                let d51 = d52.scale(c[25]);
                let d49 = d51;
                let d48 = d49 * t48.doubled();
                let d8 = d8 + d48;
                let d5 = t44;
                let d44 = t5;
                let d43 = d44;
                let d41 = d43;
                let d39 = d41;
                let d40 = -d41;
                let d8 = d8 + d40.scale(c[20]);
                let d5 = d5 + d39.scale(c[18]);
                let d2 = t37;
                let d37 = t2;
                let d36 = d37;
                let d34 = d36;
                let d32 = d34;
                let d33 = d34;
                let d2 = d2 + d33.scale(c[15]);
                let d22 = d32;
                let d31 = d32;
                let d8 = d8 + d31 * t30;
                let d30 = d31 * t8;
                let d29 = d30;
                let d27 = d29;
                let d25 = d27;
                let d26 = -d27;
                let d8 = d8 + d26.scale(c[12]);
                let d2 = d2 + d25 * t24;
                let d24 = d25 * t2;
                let d8 = d8 + -d24;
                let d5 = d5 + d22 * t21;
                let d21 = d22 * t5;
                let d20 = d21;
                let d18 = d20;
                let d16 = d18;
                let d17 = d18;
                let d8 = d8 + d17.scale(c[8]);
                let d14 = d16;
                let d15 = -d16;
                let d5 = d5 + d15.scale(c[6]);
                let d2 = d2 + d14 * t13;
                let d13 = d14 * t2;
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 + -d10;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape12;

impl CompiledShape for Shape12 {
    const SHAPE: usize = 12;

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
                let (x, c) = block.sized::<4, 49>();
                let k = block.cells::<9>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = project::cell(t12, sides[k[0]]);
                empty |= L::bits(t13.is_empty());
                let t14 = t2 * t13;
                let w14 = t14;
                let t15 = sides[x[3]];
                let t16 = Intervals::<L>::splat(c[6]);
                let t17 = t15 - t16;
                let t18 = t5 - t8;
                let t19 = t18.scale(c[7]);
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t17 * t22;
                let w23 = t23;
                let t24 = t14 + t23;
                let t25 = t5.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t8.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = project::cell(t30, sides[k[2]]);
                empty |= L::bits(t31.is_empty());
                let t32 = t5 * t31;
                let w32 = t32;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t8;
                let t35 = t2 * t34;
                let w35 = t35;
                let t36 = t17.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t8.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = project::cell(t41, sides[k[3]]);
                empty |= L::bits(t42.is_empty());
                let t43 = t8 * t42;
                let w43 = t43;
                let t44 = t32 + t43;
                let t45 = t2.scale(c[21]);
                let t46 = t44 + t45;
                let t47 = t17.scale(c[23]);
                let t48 = t46 - t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = project::cell(t50, sides[k[4]]);
                empty |= L::bits(t51.is_empty());
                let t52 = t2 * t51;
                let w52 = t52;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t53 - t17;
                let t55 = t5 * t54;
                let w55 = t55;
                let t56 = t17.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t8.scale(c[29]);
                let t59 = t57 - t58;
                let t60 = Intervals::<L>::splat(c[31]);
                let t61 = t59 + t60;
                let t62 = project::cell(t61, sides[k[5]]);
                empty |= L::bits(t62.is_empty());
                let t63 = t17 * t62;
                let w63 = t63;
                let t64 = t5.scale(c[32]);
                let t65 = t63 + t64;
                let t66 = t8.scale(c[34]);
                let t67 = t65 - t66;
                let t68 = Intervals::<L>::splat(c[36]);
                let t69 = t67 + t68;
                let t70 = project::cell(t69, sides[k[6]]);
                empty |= L::bits(t70.is_empty());
                let t71 = t5 * t70;
                let w71 = t71;
                let t72 = t52 + t71;
                let t73 = t17.scale(c[37]);
                let t74 = t8.scale(c[39]);
                let t75 = t73 - t74;
                let t76 = Intervals::<L>::splat(c[41]);
                let t77 = t75 - t76;
                let t78 = project::cell(t77, sides[k[7]]);
                empty |= L::bits(t78.is_empty());
                let t79 = t17 * t78;
                let w79 = t79;
                let t80 = t72 + t79;
                let t81 = Intervals::<L>::splat(c[42]);
                let t82 = t8 - t81;
                let t83 = t82.square();
                let w83 = t83;
                let t84 = Intervals::<L>::splat(c[43]);
                let t85 = t83 - t84;
                let t86 = t85.scale(c[44]);
                let t87 = t8.scale(c[46]);
                let t88 = t86 - t87;
                let t89 = project::cell(t88, sides[k[8]]);
                empty |= L::bits(t89.is_empty());
                let t90 = t80 + t89;
                let t91 = Intervals::<L>::splat(c[48]);
                let t92 = t90 + t91;
                let t92 = project::condition(t92, Relation::Equal);
                empty |= L::bits(t92.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t90, _] = project::add(t90, t91, t92);
                let [t80, t89] = project::add(t80, t89, t90);
                sides[k[8]] = t89;
                let t88 = t88.intersect(t89);
                let [t86, t87] = project::sub(t86, t87, t88);
                let t8 = project::scale(t8, c[47], t87);
                let t85 = project::scale(t85, c[45], t86);
                let [t83, _] = project::sub(t83, t84, t85);
                let t82 = if project::has_narrowed(t83, w83, alive) {
                    project::square(t82, t83)
                } else {
                    t82
                };
                let [t8, _] = project::sub(t8, t81, t82);
                let [t72, t79] = project::add(t72, t79, t80);
                let [t17, t78] = if project::has_narrowed(t79, w79, alive) {
                    project::mul(t17, t78, t79)
                } else {
                    [t17, t78]
                };
                sides[k[7]] = t78;
                let t77 = t77.intersect(t78);
                let [t75, _] = project::sub(t75, t76, t77);
                let [t73, t74] = project::sub(t73, t74, t75);
                let t8 = project::scale(t8, c[40], t74);
                let t17 = project::scale(t17, c[38], t73);
                let [t52, t71] = project::add(t52, t71, t72);
                let [t5, t70] = if project::has_narrowed(t71, w71, alive) {
                    project::mul(t5, t70, t71)
                } else {
                    [t5, t70]
                };
                sides[k[6]] = t70;
                let t69 = t69.intersect(t70);
                let [t67, _] = project::add(t67, t68, t69);
                let [t65, t66] = project::sub(t65, t66, t67);
                let t8 = project::scale(t8, c[35], t66);
                let [t63, t64] = project::add(t63, t64, t65);
                let t5 = project::scale(t5, c[33], t64);
                let [t17, t62] = if project::has_narrowed(t63, w63, alive) {
                    project::mul(t17, t62, t63)
                } else {
                    [t17, t62]
                };
                sides[k[5]] = t62;
                let t61 = t61.intersect(t62);
                let [t59, _] = project::add(t59, t60, t61);
                let [t57, t58] = project::sub(t57, t58, t59);
                let t8 = project::scale(t8, c[30], t58);
                let [t55, t56] = project::add(t55, t56, t57);
                let t17 = project::scale(t17, c[28], t56);
                let [t5, t54] = if project::has_narrowed(t55, w55, alive) {
                    project::mul(t5, t54, t55)
                } else {
                    [t5, t54]
                };
                let [_, t17] = project::sub(t53, t17, t54);
                let [t2, t51] = if project::has_narrowed(t52, w52, alive) {
                    project::mul(t2, t51, t52)
                } else {
                    [t2, t51]
                };
                sides[k[4]] = t51;
                let t50 = t50.intersect(t51);
                let [t48, _] = project::add(t48, t49, t50);
                let [t46, t47] = project::sub(t46, t47, t48);
                let t17 = project::scale(t17, c[24], t47);
                let [t44, t45] = project::add(t44, t45, t46);
                let t2 = project::scale(t2, c[22], t45);
                let [t32, t43] = project::add(t32, t43, t44);
                let [t8, t42] = if project::has_narrowed(t43, w43, alive) {
                    project::mul(t8, t42, t43)
                } else {
                    [t8, t42]
                };
                sides[k[3]] = t42;
                let t41 = t41.intersect(t42);
                let [t39, _] = project::add(t39, t40, t41);
                let [t37, t38] = project::add(t37, t38, t39);
                let t8 = project::scale(t8, c[19], t38);
                let [t35, t36] = project::sub(t35, t36, t37);
                let t17 = project::scale(t17, c[17], t36);
                let [t2, t34] = if project::has_narrowed(t35, w35, alive) {
                    project::mul(t2, t34, t35)
                } else {
                    [t2, t34]
                };
                let [_, t8] = project::sub(t33, t8, t34);
                let [t5, t31] = if project::has_narrowed(t32, w32, alive) {
                    project::mul(t5, t31, t32)
                } else {
                    [t5, t31]
                };
                sides[k[2]] = t31;
                let t30 = t30.intersect(t31);
                let [t28, _] = project::add(t28, t29, t30);
                let [t26, t27] = project::add(t26, t27, t28);
                let t8 = project::scale(t8, c[13], t27);
                let [t24, t25] = project::add(t24, t25, t26);
                let t5 = project::scale(t5, c[11], t25);
                let [t14, t23] = project::add(t14, t23, t24);
                let [t17, t22] = if project::has_narrowed(t23, w23, alive) {
                    project::mul(t17, t22, t23)
                } else {
                    [t17, t22]
                };
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t19, _] = project::add(t19, t20, t21);
                let t18 = project::scale(t18, c[8], t19);
                let [t5, t8] = project::sub(t5, t8, t18);
                let [t15, _] = project::sub(t15, t16, t17);
                sides[x[3]] = t15;
                let [t2, t13] = if project::has_narrowed(t14, w14, alive) {
                    project::mul(t2, t13, t14)
                } else {
                    [t2, t13]
                };
                sides[k[0]] = t13;
                let t12 = t12.intersect(t13);
                let [t10, _] = project::add(t10, t11, t12);
                let [t9, t5] = project::sub(t9, t5, t10);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<4, 49>();
                let k = block.cells::<9>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = f9.minus(f5);
                let f11 = rows.constant(c[5]);
                let f12 = f10.plus(f11);
                let f13 = f12.within(rows.sides[k[0]]);
                let (f14, s14) = rows.mul(f2, f13, false);
                let (f15, r15) = rows.variables[x[3]];
                let f16 = rows.constant(c[6]);
                let f17 = f15.minus(f16);
                let f18 = f5.minus(f8);
                let f19 = rows.scale(f18, c[7]);
                let f20 = rows.constant(c[9]);
                let f21 = f19.plus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let (f23, s23) = rows.mul(f17, f22, false);
                let f24 = f14.plus(f23);
                let f25 = rows.scale(f5, c[10]);
                let f26 = f24.plus(f25);
                let f27 = rows.scale(f8, c[12]);
                let f28 = f26.plus(f27);
                let f29 = rows.constant(c[14]);
                let f30 = f28.plus(f29);
                let f31 = f30.within(rows.sides[k[2]]);
                let (f32, s32) = rows.mul(f5, f31, false);
                let f33 = rows.constant(c[15]);
                let f34 = f33.minus(f8);
                let (f35, s35) = rows.mul(f2, f34, false);
                let f36 = rows.scale(f17, c[16]);
                let f37 = f35.minus(f36);
                let f38 = rows.scale(f8, c[18]);
                let f39 = f37.plus(f38);
                let f40 = rows.constant(c[20]);
                let f41 = f39.plus(f40);
                let f42 = f41.within(rows.sides[k[3]]);
                let (f43, s43) = rows.mul(f8, f42, false);
                let f44 = f32.plus(f43);
                let f45 = rows.scale(f2, c[21]);
                let f46 = f44.plus(f45);
                let f47 = rows.scale(f17, c[23]);
                let f48 = f46.minus(f47);
                let f49 = rows.constant(c[25]);
                let f50 = f48.plus(f49);
                let f51 = f50.within(rows.sides[k[4]]);
                let (f52, s52) = rows.mul(f2, f51, false);
                let f53 = rows.constant(c[26]);
                let f54 = f53.minus(f17);
                let (f55, s55) = rows.mul(f5, f54, false);
                let f56 = rows.scale(f17, c[27]);
                let f57 = f55.plus(f56);
                let f58 = rows.scale(f8, c[29]);
                let f59 = f57.minus(f58);
                let f60 = rows.constant(c[31]);
                let f61 = f59.plus(f60);
                let f62 = f61.within(rows.sides[k[5]]);
                let (f63, s63) = rows.mul(f17, f62, false);
                let f64 = rows.scale(f5, c[32]);
                let f65 = f63.plus(f64);
                let f66 = rows.scale(f8, c[34]);
                let f67 = f65.minus(f66);
                let f68 = rows.constant(c[36]);
                let f69 = f67.plus(f68);
                let f70 = f69.within(rows.sides[k[6]]);
                let (f71, s71) = rows.mul(f5, f70, false);
                let f72 = f52.plus(f71);
                let f73 = rows.scale(f17, c[37]);
                let f74 = rows.scale(f8, c[39]);
                let f75 = f73.minus(f74);
                let f76 = rows.constant(c[41]);
                let f77 = f75.minus(f76);
                let f78 = f77.within(rows.sides[k[7]]);
                let (f79, s79) = rows.mul(f17, f78, false);
                let f80 = f72.plus(f79);
                let f81 = rows.constant(c[42]);
                let f82 = f8.minus(f81);
                let (f83, s83) = rows.square(f82, true);
                let f84 = rows.constant(c[43]);
                let f85 = f83.minus(f84);
                let f86 = rows.scale(f85, c[44]);
                let f87 = rows.scale(f8, c[46]);
                let f88 = f86.minus(f87);
                let f89 = f88.within(rows.sides[k[8]]);
                let f90 = f80.plus(f89);
                let f91 = rows.constant(c[48]);
                let f92 = f90.plus(f91);
                rows.finish_row(0, f92);
                let d92 = L::splat(1.0);
                let d90 = d92;
                let d80 = d90;
                let d89 = d90;
                let d88 = d89;
                let d86 = d88;
                let d87 = -d88;
                let d8 = d87 * L::splat(c[46].high);
                let d85 = d86 * L::splat(c[44].high);
                let d83 = d85;
                let d82 = d83 * s83.slopes[0];
                let d8 = d8 + d82;
                let d72 = d80;
                let d79 = d80;
                let d17 = d79 * s79.slopes[0];
                let d78 = d79 * s79.slopes[1];
                let d77 = d78;
                let d75 = d77;
                let d73 = d75;
                let d74 = -d75;
                let d8 = d74.mul_add(L::splat(c[39].high), d8);
                let d17 = d73.mul_add(L::splat(c[37].high), d17);
                let d52 = d72;
                let d71 = d72;
                let d5 = d71 * s71.slopes[0];
                let d70 = d71 * s71.slopes[1];
                let d69 = d70;
                let d67 = d69;
                let d65 = d67;
                let d66 = -d67;
                let d8 = d66.mul_add(L::splat(c[34].high), d8);
                let d63 = d65;
                let d64 = d65;
                let d5 = d64.mul_add(L::splat(c[32].high), d5);
                let d17 = d63.mul_add(s63.slopes[0], d17);
                let d62 = d63 * s63.slopes[1];
                let d61 = d62;
                let d59 = d61;
                let d57 = d59;
                let d58 = -d59;
                let d8 = d58.mul_add(L::splat(c[29].high), d8);
                let d55 = d57;
                let d56 = d57;
                let d17 = d56.mul_add(L::splat(c[27].high), d17);
                let d5 = d55.mul_add(s55.slopes[0], d5);
                let d54 = d55 * s55.slopes[1];
                let d17 = d17 - d54;
                let d2 = d52 * s52.slopes[0];
                let d51 = d52 * s52.slopes[1];
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = -d48;
                let d17 = d47.mul_add(L::splat(c[23].high), d17);
                let d44 = d46;
                let d45 = d46;
                let d2 = d45.mul_add(L::splat(c[21].high), d2);
                let d32 = d44;
                let d43 = d44;
                let d8 = d43.mul_add(s43.slopes[0], d8);
                let d42 = d43 * s43.slopes[1];
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d8 = d38.mul_add(L::splat(c[18].high), d8);
                let d35 = d37;
                let d36 = -d37;
                let d17 = d36.mul_add(L::splat(c[16].high), d17);
                let d2 = d35.mul_add(s35.slopes[0], d2);
                let d34 = d35 * s35.slopes[1];
                let d8 = d8 - d34;
                let d5 = d32.mul_add(s32.slopes[0], d5);
                let d31 = d32 * s32.slopes[1];
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d8 = d27.mul_add(L::splat(c[12].high), d8);
                let d24 = d26;
                let d25 = d26;
                let d5 = d25.mul_add(L::splat(c[10].high), d5);
                let d14 = d24;
                let d23 = d24;
                let d17 = d23.mul_add(s23.slopes[0], d17);
                let d22 = d23 * s23.slopes[1];
                let d21 = d22;
                let d19 = d21;
                let d18 = d19 * L::splat(c[7].high);
                let d5 = d5 + d18;
                let d8 = d8 - d18;
                let d15 = d17;
                let d2 = d14.mul_add(s14.slopes[0], d2);
                let d13 = d14 * s14.slopes[1];
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 - d10;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d15 * r15;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d0 * r0;
                rows.entries[4] = d83 * s83.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<4, 49>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = t9 - t5;
                let t11 = Intervals::<L>::splat(c[5]);
                let t12 = t10 + t11;
                let t13 = t12;
                let t14 = t2 * t13;
                let t15 = rows.sides[x[3]];
                let t16 = Intervals::<L>::splat(c[6]);
                let t17 = t15 - t16;
                let t18 = t5 - t8;
                let t19 = t18.scale(c[7]);
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = t21;
                let t23 = t17 * t22;
                let t24 = t14 + t23;
                let t25 = t5.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t8.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = t30;
                let t32 = t5 * t31;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t33 - t8;
                let t35 = t2 * t34;
                let t36 = t17.scale(c[16]);
                let t37 = t35 - t36;
                let t38 = t8.scale(c[18]);
                let t39 = t37 + t38;
                let t40 = Intervals::<L>::splat(c[20]);
                let t41 = t39 + t40;
                let t42 = t41;
                let t43 = t8 * t42;
                let t44 = t32 + t43;
                let t45 = t2.scale(c[21]);
                let t46 = t44 + t45;
                let t47 = t17.scale(c[23]);
                let t48 = t46 - t47;
                let t49 = Intervals::<L>::splat(c[25]);
                let t50 = t48 + t49;
                let t51 = t50;
                let t52 = t2 * t51;
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t53 - t17;
                let t55 = t5 * t54;
                let t56 = t17.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t8.scale(c[29]);
                let t59 = t57 - t58;
                let t60 = Intervals::<L>::splat(c[31]);
                let t61 = t59 + t60;
                let t62 = t61;
                let t63 = t17 * t62;
                let t64 = t5.scale(c[32]);
                let t65 = t63 + t64;
                let t66 = t8.scale(c[34]);
                let t67 = t65 - t66;
                let t68 = Intervals::<L>::splat(c[36]);
                let t69 = t67 + t68;
                let t70 = t69;
                let t71 = t5 * t70;
                let t72 = t52 + t71;
                let t73 = t17.scale(c[37]);
                let t74 = t8.scale(c[39]);
                let t75 = t73 - t74;
                let t76 = Intervals::<L>::splat(c[41]);
                let t77 = t75 - t76;
                let t78 = t77;
                let t79 = t17 * t78;
                let t80 = t72 + t79;
                let t81 = Intervals::<L>::splat(c[42]);
                let t82 = t8 - t81;
                let t83 = t82.square();
                let t84 = Intervals::<L>::splat(c[43]);
                let t85 = t83 - t84;
                let t86 = t85.scale(c[44]);
                let t87 = t8.scale(c[46]);
                let t88 = t86 - t87;
                let t89 = t88;
                let t90 = t80 + t89;
                let t91 = Intervals::<L>::splat(c[48]);
                let t92 = t90 + t91;
                rows.values[0] = t92;
                let d92 = Intervals::<L>::one();
                let d90 = d92;
                let d89 = d90;
                let d88 = d89;
                let d86 = d88;
                let d87 = -d88;
                let d8 = d87.scale(c[46]);
                let d85 = d86.scale(c[44]);
                let d83 = d85;
                let d82 = d83 * t82.doubled();
                let d8 = d8 + d82;
                let d17 = t78;
                let d78 = t17;
                let d77 = d78;
                let d75 = d77;
                let d73 = d75;
                let d74 = -d75;
                let d8 = d8 + d74.scale(c[39]);
                let d17 = d17 + d73.scale(c[37]);
                let d5 = t70;
                let d70 = t5;
                let d69 = d70;
                let d67 = d69;
                let d65 = d67;
                let d66 = -d67;
                let d8 = d8 + d66.scale(c[34]);
                let d63 = d65;
                let d64 = d65;
                let d5 = d5 + d64.scale(c[32]);
                let d17 = d17 + d63 * t62;
                let d62 = d63 * t17;
                let d61 = d62;
                let d59 = d61;
                let d57 = d59;
                let d58 = -d59;
                let d8 = d8 + d58.scale(c[29]);
                let d55 = d57;
                let d56 = d57;
                let d17 = d17 + d56.scale(c[27]);
                let d5 = d5 + d55 * t54;
                let d54 = d55 * t5;
                let d17 = d17 + -d54;
                let d2 = t51;
                let d51 = t2;
                let d50 = d51;
                let d48 = d50;
                let d46 = d48;
                let d47 = -d48;
                let d17 = d17 + d47.scale(c[23]);
                let d44 = d46;
                let d45 = d46;
                let d2 = d2 + d45.scale(c[21]);
                let d32 = d44;
                let d43 = d44;
                let d8 = d8 + d43 * t42;
                let d42 = d43 * t8;
                let d41 = d42;
                let d39 = d41;
                let d37 = d39;
                let d38 = d39;
                let d8 = d8 + d38.scale(c[18]);
                let d35 = d37;
                let d36 = -d37;
                let d17 = d17 + d36.scale(c[16]);
                let d2 = d2 + d35 * t34;
                let d34 = d35 * t2;
                let d8 = d8 + -d34;
                let d5 = d5 + d32 * t31;
                let d31 = d32 * t5;
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d8 = d8 + d27.scale(c[12]);
                let d24 = d26;
                let d25 = d26;
                let d5 = d5 + d25.scale(c[10]);
                let d14 = d24;
                let d23 = d24;
                let d17 = d17 + d23 * t22;
                let d22 = d23 * t17;
                let d21 = d22;
                let d19 = d21;
                let d18 = d19.scale(c[7]);
                let d5 = d5 + d18;
                let d8 = d8 + -d18;
                let d15 = d17;
                let d2 = d2 + d14 * t13;
                let d13 = d14 * t2;
                let d12 = d13;
                let d10 = d12;
                let d9 = d10;
                let d5 = d5 + -d10;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d15;
                rows.entries[1] = d6;
                rows.entries[2] = d3;
                rows.entries[3] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape13;

impl CompiledShape for Shape13 {
    const SHAPE: usize = 13;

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
                let (x, c) = block.sized::<3, 26>();
                let k = block.cells::<3>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let w12 = t12;
                let t13 = t9 - t12;
                let t14 = t5.scale(c[6]);
                let t15 = t13 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = project::cell(t17, sides[k[0]]);
                empty |= L::bits(t18.is_empty());
                let t19 = t5 * t18;
                let w19 = t19;
                let t20 = t2.scale(c[9]);
                let t21 = t19 + t20;
                let t22 = t8.scale(c[11]);
                let t23 = t21 - t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = project::cell(t25, sides[k[1]]);
                empty |= L::bits(t26.is_empty());
                let t27 = t2 * t26;
                let w27 = t27;
                let t28 = t8.scale(c[14]);
                let t29 = t5.scale(c[16]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[18]);
                let t32 = t30 + t31;
                let t33 = project::cell(t32, sides[k[2]]);
                empty |= L::bits(t33.is_empty());
                let t34 = t8 * t33;
                let w34 = t34;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[19]);
                let t37 = t5 + t36;
                let t38 = t37.square();
                let w38 = t38;
                let t39 = Intervals::<L>::splat(c[20]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[21]);
                let t42 = t5.scale(c[23]);
                let t43 = t41 - t42;
                let t44 = t35 + t43;
                let t45 = Intervals::<L>::splat(c[25]);
                let t46 = t44 + t45;
                let t46 = project::condition(t46, Relation::Equal);
                empty |= L::bits(t46.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t44, _] = project::add(t44, t45, t46);
                let [t35, t43] = project::add(t35, t43, t44);
                let [t41, t42] = project::sub(t41, t42, t43);
                let t5 = project::scale(t5, c[24], t42);
                let t40 = project::scale(t40, c[22], t41);
                let [t38, _] = project::sub(t38, t39, t40);
                let t37 = if project::has_narrowed(t38, w38, alive) {
                    project::square(t37, t38)
                } else {
                    t37
                };
                let [t5, _] = project::add(t5, t36, t37);
                let [t27, t34] = project::add(t27, t34, t35);
                let [t8, t33] = if project::has_narrowed(t34, w34, alive) {
                    project::mul(t8, t33, t34)
                } else {
                    [t8, t33]
                };
                sides[k[2]] = t33;
                let t32 = t32.intersect(t33);
                let [t30, _] = project::add(t30, t31, t32);
                let [t28, t29] = project::sub(t28, t29, t30);
                let t5 = project::scale(t5, c[17], t29);
                let t8 = project::scale(t8, c[15], t28);
                let [t2, t26] = if project::has_narrowed(t27, w27, alive) {
                    project::mul(t2, t26, t27)
                } else {
                    [t2, t26]
                };
                sides[k[1]] = t26;
                let t25 = t25.intersect(t26);
                let [t23, _] = project::add(t23, t24, t25);
                let [t21, t22] = project::sub(t21, t22, t23);
                let t8 = project::scale(t8, c[12], t22);
                let [t19, t20] = project::add(t19, t20, t21);
                let t2 = project::scale(t2, c[10], t20);
                let [t5, t18] = if project::has_narrowed(t19, w19, alive) {
                    project::mul(t5, t18, t19)
                } else {
                    [t5, t18]
                };
                sides[k[0]] = t18;
                let t17 = t17.intersect(t18);
                let [t15, _] = project::sub(t15, t16, t17);
                let [t13, t14] = project::sub(t13, t14, t15);
                let t5 = project::scale(t5, c[7], t14);
                let [t9, t12] = project::sub(t9, t12, t13);
                let [t2, t11] = if project::has_narrowed(t12, w12, alive) {
                    project::mul(t2, t11, t12)
                } else {
                    [t2, t11]
                };
                let [t5, _] = project::add(t5, t10, t11);
                let t8 = project::scale(t8, c[4], t9);
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<3, 26>();
                let k = block.cells::<3>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let f9 = rows.scale(f8, c[3]);
                let f10 = rows.constant(c[5]);
                let f11 = f5.plus(f10);
                let (f12, s12) = rows.mul(f2, f11, false);
                let f13 = f9.minus(f12);
                let f14 = rows.scale(f5, c[6]);
                let f15 = f13.minus(f14);
                let f16 = rows.constant(c[8]);
                let f17 = f15.minus(f16);
                let f18 = f17.within(rows.sides[k[0]]);
                let (f19, s19) = rows.mul(f5, f18, false);
                let f20 = rows.scale(f2, c[9]);
                let f21 = f19.plus(f20);
                let f22 = rows.scale(f8, c[11]);
                let f23 = f21.minus(f22);
                let f24 = rows.constant(c[13]);
                let f25 = f23.plus(f24);
                let f26 = f25.within(rows.sides[k[1]]);
                let (f27, s27) = rows.mul(f2, f26, false);
                let f28 = rows.scale(f8, c[14]);
                let f29 = rows.scale(f5, c[16]);
                let f30 = f28.minus(f29);
                let f31 = rows.constant(c[18]);
                let f32 = f30.plus(f31);
                let f33 = f32.within(rows.sides[k[2]]);
                let (f34, s34) = rows.mul(f8, f33, false);
                let f35 = f27.plus(f34);
                let f36 = rows.constant(c[19]);
                let f37 = f5.plus(f36);
                let (f38, s38) = rows.square(f37, true);
                let f39 = rows.constant(c[20]);
                let f40 = f38.minus(f39);
                let f41 = rows.scale(f40, c[21]);
                let f42 = rows.scale(f5, c[23]);
                let f43 = f41.minus(f42);
                let f44 = f35.plus(f43);
                let f45 = rows.constant(c[25]);
                let f46 = f44.plus(f45);
                rows.finish_row(0, f46);
                let d46 = L::splat(1.0);
                let d44 = d46;
                let d35 = d44;
                let d43 = d44;
                let d41 = d43;
                let d42 = -d43;
                let d5 = d42 * L::splat(c[23].high);
                let d40 = d41 * L::splat(c[21].high);
                let d38 = d40;
                let d37 = d38 * s38.slopes[0];
                let d5 = d5 + d37;
                let d27 = d35;
                let d34 = d35;
                let d8 = d34 * s34.slopes[0];
                let d33 = d34 * s34.slopes[1];
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d29.mul_add(L::splat(c[16].high), d5);
                let d8 = d28.mul_add(L::splat(c[14].high), d8);
                let d2 = d27 * s27.slopes[0];
                let d26 = d27 * s27.slopes[1];
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = -d23;
                let d8 = d22.mul_add(L::splat(c[11].high), d8);
                let d19 = d21;
                let d20 = d21;
                let d2 = d20.mul_add(L::splat(c[9].high), d2);
                let d5 = d19.mul_add(s19.slopes[0], d5);
                let d18 = d19 * s19.slopes[1];
                let d17 = d18;
                let d15 = d17;
                let d13 = d15;
                let d14 = -d15;
                let d5 = d14.mul_add(L::splat(c[6].high), d5);
                let d9 = d13;
                let d12 = -d13;
                let d2 = d12.mul_add(s12.slopes[0], d2);
                let d11 = d12 * s12.slopes[1];
                let d5 = d5 + d11;
                let d8 = d9.mul_add(L::splat(c[3].high), d8);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6 * r6;
                rows.entries[1] = d3 * r3;
                rows.entries[2] = d0 * r0;
                rows.entries[3] = d38 * s38.error;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<3, 26>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = t8.scale(c[3]);
                let t10 = Intervals::<L>::splat(c[5]);
                let t11 = t5 + t10;
                let t12 = t2 * t11;
                let t13 = t9 - t12;
                let t14 = t5.scale(c[6]);
                let t15 = t13 - t14;
                let t16 = Intervals::<L>::splat(c[8]);
                let t17 = t15 - t16;
                let t18 = t17;
                let t19 = t5 * t18;
                let t20 = t2.scale(c[9]);
                let t21 = t19 + t20;
                let t22 = t8.scale(c[11]);
                let t23 = t21 - t22;
                let t24 = Intervals::<L>::splat(c[13]);
                let t25 = t23 + t24;
                let t26 = t25;
                let t27 = t2 * t26;
                let t28 = t8.scale(c[14]);
                let t29 = t5.scale(c[16]);
                let t30 = t28 - t29;
                let t31 = Intervals::<L>::splat(c[18]);
                let t32 = t30 + t31;
                let t33 = t32;
                let t34 = t8 * t33;
                let t35 = t27 + t34;
                let t36 = Intervals::<L>::splat(c[19]);
                let t37 = t5 + t36;
                let t38 = t37.square();
                let t39 = Intervals::<L>::splat(c[20]);
                let t40 = t38 - t39;
                let t41 = t40.scale(c[21]);
                let t42 = t5.scale(c[23]);
                let t43 = t41 - t42;
                let t44 = t35 + t43;
                let t45 = Intervals::<L>::splat(c[25]);
                let t46 = t44 + t45;
                rows.values[0] = t46;
                let d46 = Intervals::<L>::one();
                let d44 = d46;
                let d43 = d44;
                let d41 = d43;
                let d42 = -d43;
                let d5 = d42.scale(c[23]);
                let d40 = d41.scale(c[21]);
                let d38 = d40;
                let d37 = d38 * t37.doubled();
                let d5 = d5 + d37;
                let d8 = t33;
                let d33 = t8;
                let d32 = d33;
                let d30 = d32;
                let d28 = d30;
                let d29 = -d30;
                let d5 = d5 + d29.scale(c[16]);
                let d8 = d8 + d28.scale(c[14]);
                let d2 = t26;
                let d26 = t2;
                let d25 = d26;
                let d23 = d25;
                let d21 = d23;
                let d22 = -d23;
                let d8 = d8 + d22.scale(c[11]);
                let d19 = d21;
                let d20 = d21;
                let d2 = d2 + d20.scale(c[9]);
                let d5 = d5 + d19 * t18;
                let d18 = d19 * t5;
                let d17 = d18;
                let d15 = d17;
                let d13 = d15;
                let d14 = -d15;
                let d5 = d5 + d14.scale(c[6]);
                let d9 = d13;
                let d12 = -d13;
                let d2 = d2 + d12 * t11;
                let d11 = d12 * t2;
                let d5 = d5 + d11;
                let d8 = d8 + d9.scale(c[3]);
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d6;
                rows.entries[1] = d3;
                rows.entries[2] = d0;
            },
        );
    }
}

/// 1 condition(s), in 1 place(s) of the model.
struct Shape14;

impl CompiledShape for Shape14 {
    const SHAPE: usize = 14;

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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<8>();
                let mut empty = 0;
                let t0 = sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t2 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = project::cell(t15, sides[k[0]]);
                empty |= L::bits(t16.is_empty());
                let t17 = t8 * t16;
                let w17 = t17;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t2;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = project::cell(t21, sides[k[1]]);
                empty |= L::bits(t22.is_empty());
                let t23 = t5 * t22;
                let w23 = t23;
                let t24 = t17 + t23;
                let t25 = t2.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t11.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = project::cell(t30, sides[k[2]]);
                empty |= L::bits(t31.is_empty());
                let t32 = t5 * t31;
                let w32 = t32;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t2 + t33;
                let t35 = t8 * t34;
                let w35 = t35;
                let t36 = t25 - t35;
                let t37 = t11.scale(c[16]);
                let t38 = t36 - t37;
                let t39 = Intervals::<L>::splat(c[18]);
                let t40 = t38 + t39;
                let t41 = project::cell(t40, sides[k[3]]);
                empty |= L::bits(t41.is_empty());
                let t42 = t8 * t41;
                let w42 = t42;
                let t43 = t32 + t42;
                let t44 = t2.scale(c[19]);
                let t45 = t43 + t44;
                let t46 = t11.scale(c[21]);
                let t47 = t45 - t46;
                let t48 = Intervals::<L>::splat(c[23]);
                let t49 = t47 + t48;
                let t50 = project::cell(t49, sides[k[4]]);
                empty |= L::bits(t50.is_empty());
                let t51 = t2 * t50;
                let w51 = t51;
                let t52 = t5.scale(c[24]);
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t11 * t54;
                let w55 = t55;
                let t56 = t8.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t52 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = project::cell(t60, sides[k[5]]);
                empty |= L::bits(t61.is_empty());
                let t62 = t5 * t61;
                let w62 = t62;
                let t63 = t8.scale(c[30]);
                let t64 = t62 - t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 + t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = project::cell(t68, sides[k[6]]);
                empty |= L::bits(t69.is_empty());
                let t70 = t11 * t69;
                let w70 = t70;
                let t71 = t51 + t70;
                let t72 = t8.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = project::cell(t76, sides[k[7]]);
                empty |= L::bits(t77.is_empty());
                let t78 = t8 * t77;
                let w78 = t78;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let w82 = t82;
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t79 + t87;
                let t89 = Intervals::<L>::splat(c[46]);
                let t90 = t88 + t89;
                let t90 = project::condition(t90, Relation::Equal);
                empty |= L::bits(t90.is_empty());
                let alive = alive & !empty;
                if alive == 0 {
                    return empty;
                }
                let [t88, _] = project::add(t88, t89, t90);
                let [t79, t87] = project::add(t79, t87, t88);
                let [t85, t86] = project::sub(t85, t86, t87);
                let t5 = project::scale(t5, c[45], t86);
                let t84 = project::scale(t84, c[43], t85);
                let [t82, _] = project::sub(t82, t83, t84);
                let t81 = if project::has_narrowed(t82, w82, alive) {
                    project::square(t81, t82)
                } else {
                    t81
                };
                let [t5, _] = project::add(t5, t80, t81);
                let [t71, t78] = project::add(t71, t78, t79);
                let [t8, t77] = if project::has_narrowed(t78, w78, alive) {
                    project::mul(t8, t77, t78)
                } else {
                    [t8, t77]
                };
                sides[k[7]] = t77;
                let t76 = t76.intersect(t77);
                let [t74, _] = project::sub(t74, t75, t76);
                let [t72, t73] = project::sub(t72, t73, t74);
                let t5 = project::scale(t5, c[38], t73);
                let t8 = project::scale(t8, c[36], t72);
                let [t51, t70] = project::add(t51, t70, t71);
                let [t11, t69] = if project::has_narrowed(t70, w70, alive) {
                    project::mul(t11, t69, t70)
                } else {
                    [t11, t69]
                };
                sides[k[6]] = t69;
                let t68 = t68.intersect(t69);
                let [t66, _] = project::sub(t66, t67, t68);
                let [t64, t65] = project::add(t64, t65, t66);
                let t11 = project::scale(t11, c[33], t65);
                let [t62, t63] = project::sub(t62, t63, t64);
                let t8 = project::scale(t8, c[31], t63);
                let [t5, t61] = if project::has_narrowed(t62, w62, alive) {
                    project::mul(t5, t61, t62)
                } else {
                    [t5, t61]
                };
                sides[k[5]] = t61;
                let t60 = t60.intersect(t61);
                let [t58, _] = project::add(t58, t59, t60);
                let [t52, t57] = project::sub(t52, t57, t58);
                let [t55, t56] = project::add(t55, t56, t57);
                let t8 = project::scale(t8, c[28], t56);
                let [t11, t54] = if project::has_narrowed(t55, w55, alive) {
                    project::mul(t11, t54, t55)
                } else {
                    [t11, t54]
                };
                let [t5, _] = project::add(t5, t53, t54);
                let t5 = project::scale(t5, c[25], t52);
                let [t2, t50] = if project::has_narrowed(t51, w51, alive) {
                    project::mul(t2, t50, t51)
                } else {
                    [t2, t50]
                };
                sides[k[4]] = t50;
                let t49 = t49.intersect(t50);
                let [t47, _] = project::add(t47, t48, t49);
                let [t45, t46] = project::sub(t45, t46, t47);
                let t11 = project::scale(t11, c[22], t46);
                let [t43, t44] = project::add(t43, t44, t45);
                let t2 = project::scale(t2, c[20], t44);
                let [t32, t42] = project::add(t32, t42, t43);
                let [t8, t41] = if project::has_narrowed(t42, w42, alive) {
                    project::mul(t8, t41, t42)
                } else {
                    [t8, t41]
                };
                sides[k[3]] = t41;
                let t40 = t40.intersect(t41);
                let [t38, _] = project::add(t38, t39, t40);
                let [t36, t37] = project::sub(t36, t37, t38);
                let t11 = project::scale(t11, c[17], t37);
                let [t25, t35] = project::sub(t25, t35, t36);
                let [t8, t34] = if project::has_narrowed(t35, w35, alive) {
                    project::mul(t8, t34, t35)
                } else {
                    [t8, t34]
                };
                let [t2, _] = project::add(t2, t33, t34);
                let [t5, t31] = if project::has_narrowed(t32, w32, alive) {
                    project::mul(t5, t31, t32)
                } else {
                    [t5, t31]
                };
                sides[k[2]] = t31;
                let t30 = t30.intersect(t31);
                let [t28, _] = project::add(t28, t29, t30);
                let [t26, t27] = project::add(t26, t27, t28);
                let t11 = project::scale(t11, c[13], t27);
                let [t24, t25] = project::add(t24, t25, t26);
                let t2 = project::scale(t2, c[11], t25);
                let [t17, t23] = project::add(t17, t23, t24);
                let [t5, t22] = if project::has_narrowed(t23, w23, alive) {
                    project::mul(t5, t22, t23)
                } else {
                    [t5, t22]
                };
                sides[k[1]] = t22;
                let t21 = t21.intersect(t22);
                let [t19, _] = project::add(t19, t20, t21);
                let [t18, t2] = project::sub(t18, t2, t19);
                let t11 = project::scale(t11, c[8], t18);
                let [t8, t16] = if project::has_narrowed(t17, w17, alive) {
                    project::mul(t8, t16, t17)
                } else {
                    [t8, t16]
                };
                sides[k[0]] = t16;
                let t15 = t15.intersect(t16);
                let [t13, _] = project::add(t13, t14, t15);
                let t12 = project::scale(t12, c[5], t13);
                let [t2, t11] = project::sub(t2, t11, t12);
                let [t9, _] = project::sub(t9, t10, t11);
                sides[x[3]] = t9;
                let [t6, _] = project::sub(t6, t7, t8);
                sides[x[2]] = t6;
                let [t3, _] = project::sub(t3, t4, t5);
                sides[x[1]] = t3;
                let [t0, _] = project::sub(t0, t1, t2);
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
                let (x, c) = block.sized::<4, 47>();
                let k = block.cells::<8>();
                let (f0, r0) = rows.variables[x[0]];
                let f1 = rows.constant(c[0]);
                let f2 = f0.minus(f1);
                let (f3, r3) = rows.variables[x[1]];
                let f4 = rows.constant(c[1]);
                let f5 = f3.minus(f4);
                let (f6, r6) = rows.variables[x[2]];
                let f7 = rows.constant(c[2]);
                let f8 = f6.minus(f7);
                let (f9, r9) = rows.variables[x[3]];
                let f10 = rows.constant(c[3]);
                let f11 = f9.minus(f10);
                let f12 = f2.minus(f11);
                let f13 = rows.scale(f12, c[4]);
                let f14 = rows.constant(c[6]);
                let f15 = f13.plus(f14);
                let f16 = f15.within(rows.sides[k[0]]);
                let (f17, s17) = rows.mul(f8, f16, false);
                let f18 = rows.scale(f11, c[7]);
                let f19 = f18.minus(f2);
                let f20 = rows.constant(c[9]);
                let f21 = f19.plus(f20);
                let f22 = f21.within(rows.sides[k[1]]);
                let (f23, s23) = rows.mul(f5, f22, false);
                let f24 = f17.plus(f23);
                let f25 = rows.scale(f2, c[10]);
                let f26 = f24.plus(f25);
                let f27 = rows.scale(f11, c[12]);
                let f28 = f26.plus(f27);
                let f29 = rows.constant(c[14]);
                let f30 = f28.plus(f29);
                let f31 = f30.within(rows.sides[k[2]]);
                let (f32, s32) = rows.mul(f5, f31, false);
                let f33 = rows.constant(c[15]);
                let f34 = f2.plus(f33);
                let (f35, s35) = rows.mul(f8, f34, false);
                let f36 = f25.minus(f35);
                let f37 = rows.scale(f11, c[16]);
                let f38 = f36.minus(f37);
                let f39 = rows.constant(c[18]);
                let f40 = f38.plus(f39);
                let f41 = f40.within(rows.sides[k[3]]);
                let (f42, s42) = rows.mul(f8, f41, false);
                let f43 = f32.plus(f42);
                let f44 = rows.scale(f2, c[19]);
                let f45 = f43.plus(f44);
                let f46 = rows.scale(f11, c[21]);
                let f47 = f45.minus(f46);
                let f48 = rows.constant(c[23]);
                let f49 = f47.plus(f48);
                let f50 = f49.within(rows.sides[k[4]]);
                let (f51, s51) = rows.mul(f2, f50, false);
                let f52 = rows.scale(f5, c[24]);
                let f53 = rows.constant(c[26]);
                let f54 = f5.plus(f53);
                let (f55, s55) = rows.mul(f11, f54, false);
                let f56 = rows.scale(f8, c[27]);
                let f57 = f55.plus(f56);
                let f58 = f52.minus(f57);
                let f59 = rows.constant(c[29]);
                let f60 = f58.plus(f59);
                let f61 = f60.within(rows.sides[k[5]]);
                let (f62, s62) = rows.mul(f5, f61, false);
                let f63 = rows.scale(f8, c[30]);
                let f64 = f62.minus(f63);
                let f65 = rows.scale(f11, c[32]);
                let f66 = f64.plus(f65);
                let f67 = rows.constant(c[34]);
                let f68 = f66.minus(f67);
                let f69 = f68.within(rows.sides[k[6]]);
                let (f70, s70) = rows.mul(f11, f69, false);
                let f71 = f51.plus(f70);
                let f72 = rows.scale(f8, c[35]);
                let f73 = rows.scale(f5, c[37]);
                let f74 = f72.minus(f73);
                let f75 = rows.constant(c[39]);
                let f76 = f74.minus(f75);
                let f77 = f76.within(rows.sides[k[7]]);
                let (f78, s78) = rows.mul(f8, f77, false);
                let f79 = f71.plus(f78);
                let f80 = rows.constant(c[40]);
                let f81 = f5.plus(f80);
                let (f82, s82) = rows.square(f81, false);
                let f83 = rows.constant(c[41]);
                let f84 = f82.minus(f83);
                let f85 = rows.scale(f84, c[42]);
                let f86 = rows.scale(f5, c[44]);
                let f87 = f85.minus(f86);
                let f88 = f79.plus(f87);
                let f89 = rows.constant(c[46]);
                let f90 = f88.plus(f89);
                rows.finish_row(0, f90);
                let d90 = L::splat(1.0);
                let d88 = d90;
                let d79 = d88;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86 * L::splat(c[44].high);
                let d84 = d85 * L::splat(c[42].high);
                let d82 = d84;
                let d81 = d82 * s82.slopes[0];
                let d5 = d5 + d81;
                let d71 = d79;
                let d78 = d79;
                let d8 = d78 * s78.slopes[0];
                let d77 = d78 * s78.slopes[1];
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d73.mul_add(L::splat(c[37].high), d5);
                let d8 = d72.mul_add(L::splat(c[35].high), d8);
                let d51 = d71;
                let d70 = d71;
                let d11 = d70 * s70.slopes[0];
                let d69 = d70 * s70.slopes[1];
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = d66;
                let d11 = d65.mul_add(L::splat(c[32].high), d11);
                let d62 = d64;
                let d63 = -d64;
                let d8 = d63.mul_add(L::splat(c[30].high), d8);
                let d5 = d62.mul_add(s62.slopes[0], d5);
                let d61 = d62 * s62.slopes[1];
                let d60 = d61;
                let d58 = d60;
                let d52 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d8 = d56.mul_add(L::splat(c[27].high), d8);
                let d11 = d55.mul_add(s55.slopes[0], d11);
                let d54 = d55 * s55.slopes[1];
                let d5 = d5 + d54;
                let d5 = d52.mul_add(L::splat(c[24].high), d5);
                let d2 = d51 * s51.slopes[0];
                let d50 = d51 * s51.slopes[1];
                let d49 = d50;
                let d47 = d49;
                let d45 = d47;
                let d46 = -d47;
                let d11 = d46.mul_add(L::splat(c[21].high), d11);
                let d43 = d45;
                let d44 = d45;
                let d2 = d44.mul_add(L::splat(c[19].high), d2);
                let d32 = d43;
                let d42 = d43;
                let d8 = d42.mul_add(s42.slopes[0], d8);
                let d41 = d42 * s42.slopes[1];
                let d40 = d41;
                let d38 = d40;
                let d36 = d38;
                let d37 = -d38;
                let d11 = d37.mul_add(L::splat(c[16].high), d11);
                let d25 = d36;
                let d35 = -d36;
                let d8 = d35.mul_add(s35.slopes[0], d8);
                let d34 = d35 * s35.slopes[1];
                let d2 = d2 + d34;
                let d5 = d32.mul_add(s32.slopes[0], d5);
                let d31 = d32 * s32.slopes[1];
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d11 = d27.mul_add(L::splat(c[12].high), d11);
                let d24 = d26;
                let d25 = d25 + d26;
                let d2 = d25.mul_add(L::splat(c[10].high), d2);
                let d17 = d24;
                let d23 = d24;
                let d5 = d23.mul_add(s23.slopes[0], d5);
                let d22 = d23 * s23.slopes[1];
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d2 = d2 - d19;
                let d11 = d18.mul_add(L::splat(c[7].high), d11);
                let d8 = d17.mul_add(s17.slopes[0], d8);
                let d16 = d17 * s17.slopes[1];
                let d15 = d16;
                let d13 = d15;
                let d12 = d13 * L::splat(c[4].high);
                let d2 = d2 + d12;
                let d11 = d11 - d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9 * r9;
                rows.entries[1] = d6 * r6;
                rows.entries[2] = d3 * r3;
                rows.entries[3] = d0 * r0;
            },
        );
    }

    fn differentiate<L: Lanes>(block: Arguments<'_>, rows: &mut Jacobian<'_, L>) {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let (x, c) = block.sized::<4, 47>();
                let t0 = rows.sides[x[0]];
                let t1 = Intervals::<L>::splat(c[0]);
                let t2 = t0 - t1;
                let t3 = rows.sides[x[1]];
                let t4 = Intervals::<L>::splat(c[1]);
                let t5 = t3 - t4;
                let t6 = rows.sides[x[2]];
                let t7 = Intervals::<L>::splat(c[2]);
                let t8 = t6 - t7;
                let t9 = rows.sides[x[3]];
                let t10 = Intervals::<L>::splat(c[3]);
                let t11 = t9 - t10;
                let t12 = t2 - t11;
                let t13 = t12.scale(c[4]);
                let t14 = Intervals::<L>::splat(c[6]);
                let t15 = t13 + t14;
                let t16 = t15;
                let t17 = t8 * t16;
                let t18 = t11.scale(c[7]);
                let t19 = t18 - t2;
                let t20 = Intervals::<L>::splat(c[9]);
                let t21 = t19 + t20;
                let t22 = t21;
                let t23 = t5 * t22;
                let t24 = t17 + t23;
                let t25 = t2.scale(c[10]);
                let t26 = t24 + t25;
                let t27 = t11.scale(c[12]);
                let t28 = t26 + t27;
                let t29 = Intervals::<L>::splat(c[14]);
                let t30 = t28 + t29;
                let t31 = t30;
                let t32 = t5 * t31;
                let t33 = Intervals::<L>::splat(c[15]);
                let t34 = t2 + t33;
                let t35 = t8 * t34;
                let t36 = t25 - t35;
                let t37 = t11.scale(c[16]);
                let t38 = t36 - t37;
                let t39 = Intervals::<L>::splat(c[18]);
                let t40 = t38 + t39;
                let t41 = t40;
                let t42 = t8 * t41;
                let t43 = t32 + t42;
                let t44 = t2.scale(c[19]);
                let t45 = t43 + t44;
                let t46 = t11.scale(c[21]);
                let t47 = t45 - t46;
                let t48 = Intervals::<L>::splat(c[23]);
                let t49 = t47 + t48;
                let t50 = t49;
                let t51 = t2 * t50;
                let t52 = t5.scale(c[24]);
                let t53 = Intervals::<L>::splat(c[26]);
                let t54 = t5 + t53;
                let t55 = t11 * t54;
                let t56 = t8.scale(c[27]);
                let t57 = t55 + t56;
                let t58 = t52 - t57;
                let t59 = Intervals::<L>::splat(c[29]);
                let t60 = t58 + t59;
                let t61 = t60;
                let t62 = t5 * t61;
                let t63 = t8.scale(c[30]);
                let t64 = t62 - t63;
                let t65 = t11.scale(c[32]);
                let t66 = t64 + t65;
                let t67 = Intervals::<L>::splat(c[34]);
                let t68 = t66 - t67;
                let t69 = t68;
                let t70 = t11 * t69;
                let t71 = t51 + t70;
                let t72 = t8.scale(c[35]);
                let t73 = t5.scale(c[37]);
                let t74 = t72 - t73;
                let t75 = Intervals::<L>::splat(c[39]);
                let t76 = t74 - t75;
                let t77 = t76;
                let t78 = t8 * t77;
                let t79 = t71 + t78;
                let t80 = Intervals::<L>::splat(c[40]);
                let t81 = t5 + t80;
                let t82 = t81.square();
                let t83 = Intervals::<L>::splat(c[41]);
                let t84 = t82 - t83;
                let t85 = t84.scale(c[42]);
                let t86 = t5.scale(c[44]);
                let t87 = t85 - t86;
                let t88 = t79 + t87;
                let t89 = Intervals::<L>::splat(c[46]);
                let t90 = t88 + t89;
                rows.values[0] = t90;
                let d90 = Intervals::<L>::one();
                let d88 = d90;
                let d87 = d88;
                let d85 = d87;
                let d86 = -d87;
                let d5 = d86.scale(c[44]);
                let d84 = d85.scale(c[42]);
                let d82 = d84;
                let d81 = d82 * t81.doubled();
                let d5 = d5 + d81;
                let d8 = t77;
                let d77 = t8;
                let d76 = d77;
                let d74 = d76;
                let d72 = d74;
                let d73 = -d74;
                let d5 = d5 + d73.scale(c[37]);
                let d8 = d8 + d72.scale(c[35]);
                let d11 = t69;
                let d69 = t11;
                let d68 = d69;
                let d66 = d68;
                let d64 = d66;
                let d65 = d66;
                let d11 = d11 + d65.scale(c[32]);
                let d62 = d64;
                let d63 = -d64;
                let d8 = d8 + d63.scale(c[30]);
                let d5 = d5 + d62 * t61;
                let d61 = d62 * t5;
                let d60 = d61;
                let d58 = d60;
                let d52 = d58;
                let d57 = -d58;
                let d55 = d57;
                let d56 = d57;
                let d8 = d8 + d56.scale(c[27]);
                let d11 = d11 + d55 * t54;
                let d54 = d55 * t11;
                let d5 = d5 + d54;
                let d5 = d5 + d52.scale(c[24]);
                let d2 = t50;
                let d50 = t2;
                let d49 = d50;
                let d47 = d49;
                let d45 = d47;
                let d46 = -d47;
                let d11 = d11 + d46.scale(c[21]);
                let d43 = d45;
                let d44 = d45;
                let d2 = d2 + d44.scale(c[19]);
                let d32 = d43;
                let d42 = d43;
                let d8 = d8 + d42 * t41;
                let d41 = d42 * t8;
                let d40 = d41;
                let d38 = d40;
                let d36 = d38;
                let d37 = -d38;
                let d11 = d11 + d37.scale(c[16]);
                let d25 = d36;
                let d35 = -d36;
                let d8 = d8 + d35 * t34;
                let d34 = d35 * t8;
                let d2 = d2 + d34;
                let d5 = d5 + d32 * t31;
                let d31 = d32 * t5;
                let d30 = d31;
                let d28 = d30;
                let d26 = d28;
                let d27 = d28;
                let d11 = d11 + d27.scale(c[12]);
                let d24 = d26;
                let d25 = d25 + d26;
                let d2 = d2 + d25.scale(c[10]);
                let d17 = d24;
                let d23 = d24;
                let d5 = d5 + d23 * t22;
                let d22 = d23 * t5;
                let d21 = d22;
                let d19 = d21;
                let d18 = d19;
                let d2 = d2 + -d19;
                let d11 = d11 + d18.scale(c[7]);
                let d8 = d8 + d17 * t16;
                let d16 = d17 * t8;
                let d15 = d16;
                let d13 = d15;
                let d12 = d13.scale(c[4]);
                let d2 = d2 + d12;
                let d11 = d11 + -d12;
                let d9 = d11;
                let d6 = d8;
                let d3 = d5;
                let d0 = d2;
                rows.entries[0] = d9;
                rows.entries[1] = d6;
                rows.entries[2] = d3;
                rows.entries[3] = d0;
            },
        );
    }
}
