//! The model's operations, on eight boxes at once. Alike conditions share one shape,
//! applied to their own variables `x`, cells `k` and constants `c`.
//!
//! The number in a name is a step. `t` is its value, `w` that before narrowing, `f` its
//! affine form, `r` a variable's radius, `s` its slopes, and `d` the condition's
//! derivative by it.
#![allow(clippy::eq_op, clippy::redundant_locals)]

use csymc_runtime::internal::*;

pub(super) fn compiled() -> CompiledShapes {
    CompiledShapes::default().with::<Shape0>().with::<Shape1>().with_algebra::<Algebra>()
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
                let entries: &[L; 9] = operands.entries.first_chunk().expect(SAME_TAPE);
                let factors: &mut [L; 10] = operands
                    .factors
                    .first_chunk_mut()
                    .expect(SAME_TAPE);
                let slacks: &[L; 4] = operands.slacks.first_chunk().expect(SAME_TAPE);
                let weights: &[L; 7] = operands.weights.first_chunk().expect(SAME_TAPE);
                let v45 = L::mul(entries[0], weights[0]);
                let v46 = L::mul_add(v45, entries[0], L::splat(0.0));
                let v47 = L::mul(entries[1], weights[0]);
                let v48 = L::mul_add(v47, entries[0], L::splat(0.0));
                let v49 = L::mul_add(v47, entries[1], L::splat(0.0));
                let v50 = L::mul(entries[2], weights[0]);
                let v51 = L::mul_add(v50, entries[0], L::splat(0.0));
                let v52 = L::mul_add(v50, entries[1], L::splat(0.0));
                let v53 = L::mul_add(v50, entries[2], L::splat(0.0));
                let v54 = L::mul(entries[3], weights[1]);
                let v55 = L::mul_add(v54, entries[3], v46);
                let v56 = L::mul(entries[4], weights[1]);
                let v57 = L::mul_add(v56, entries[3], L::splat(0.0));
                let v58 = L::mul_add(v56, entries[4], L::splat(0.0));
                let v59 = L::mul(entries[5], weights[1]);
                let v60 = L::mul_add(v59, entries[3], v51);
                let v61 = L::mul_add(v59, entries[4], L::splat(0.0));
                let v62 = L::mul_add(v59, entries[5], v53);
                let v63 = L::mul(entries[6], weights[2]);
                let v64 = L::mul_add(v63, entries[6], v58);
                let v65 = L::mul(entries[7], weights[2]);
                let v66 = L::mul_add(v65, entries[6], L::splat(0.0));
                let v67 = L::mul_add(v65, entries[7], v49);
                let v68 = L::mul(entries[8], weights[2]);
                let v69 = L::mul_add(v68, entries[6], v61);
                let v70 = L::mul_add(v68, entries[7], v52);
                let v71 = L::mul_add(v68, entries[8], v62);
                let v72 = L::mul(slacks[0], weights[3]);
                let v73 = L::mul_add(v72, slacks[0], v55);
                let v74 = L::mul(slacks[1], weights[4]);
                let v75 = L::mul_add(v74, slacks[1], v64);
                let v76 = L::mul(slacks[2], weights[5]);
                let v77 = L::mul_add(v76, slacks[2], v67);
                let v78 = L::mul(slacks[3], weights[6]);
                let v79 = L::mul_add(v78, slacks[3], v71);
                let v82 = L::mul(v73, L::splat(1e-15));
                let v83 = L::max(v73, v82);
                let v84 = L::div(L::splat(1.0), v83);
                let v85 = L::mul(v57, v84);
                let v86 = L::neg(v57);
                let v87 = L::mul_add(v86, v85, v75);
                let v90 = L::mul(v75, L::splat(1e-15));
                let v91 = L::max(v87, v90);
                let v92 = L::div(L::splat(1.0), v91);
                let v94 = L::mul_add(v48, v85, L::splat(0.0));
                let v95 = L::sub(v66, v94);
                let v96 = L::mul(v48, v84);
                let v97 = L::neg(v48);
                let v98 = L::mul_add(v97, v96, v77);
                let v99 = L::mul(v95, v92);
                let v100 = L::neg(v95);
                let v101 = L::mul_add(v100, v99, v98);
                let v104 = L::mul(v77, L::splat(1e-15));
                let v105 = L::max(v101, v104);
                let v106 = L::div(L::splat(1.0), v105);
                let v108 = L::mul_add(v60, v85, L::splat(0.0));
                let v109 = L::sub(v69, v108);
                let v111 = L::mul_add(v60, v96, L::splat(0.0));
                let v112 = L::mul_add(v109, v99, v111);
                let v113 = L::sub(v70, v112);
                let v114 = L::mul(v60, v84);
                let v115 = L::neg(v60);
                let v116 = L::mul_add(v115, v114, v79);
                let v117 = L::mul(v109, v92);
                let v118 = L::neg(v109);
                let v119 = L::mul_add(v118, v117, v116);
                let v120 = L::mul(v113, v106);
                let v121 = L::neg(v113);
                let v122 = L::mul_add(v121, v120, v119);
                let v125 = L::mul(v79, L::splat(1e-15));
                let v126 = L::max(v122, v125);
                let v127 = L::div(L::splat(1.0), v126);
                factors[0] = v84;
                factors[1] = v85;
                factors[2] = v92;
                factors[3] = v96;
                factors[4] = v99;
                factors[5] = v106;
                factors[6] = v114;
                factors[7] = v117;
                factors[8] = v120;
                factors[9] = v127;
            },
        );
    }

    fn solve<L: Lanes>(operands: Operands<'_, L>) -> [L; 2] {
        site!(Here);
        L::run(
            Here,
            #[inline(always)]
            || {
                let centres: &[L; 4] = operands.centres.first_chunk().expect(SAME_TAPE);
                let coefficients: &mut [L; 3] = operands
                    .coefficients
                    .first_chunk_mut()
                    .expect(SAME_TAPE);
                let entries: &[L; 9] = operands.entries.first_chunk().expect(SAME_TAPE);
                let factors: &[L; 10] = operands.factors.first_chunk().expect(SAME_TAPE);
                let multipliers: &mut [L; 4] = operands
                    .multipliers
                    .first_chunk_mut()
                    .expect(SAME_TAPE);
                let slacks: &[L; 4] = operands.slacks.first_chunk().expect(SAME_TAPE);
                let v44 = L::neg(factors[1]);
                let v45 = L::mul_add(v44, multipliers[0], multipliers[1]);
                let v46 = L::neg(factors[3]);
                let v47 = L::mul_add(v46, multipliers[0], multipliers[2]);
                let v48 = L::neg(factors[4]);
                let v49 = L::mul_add(v48, v45, v47);
                let v50 = L::neg(factors[6]);
                let v51 = L::mul_add(v50, multipliers[0], multipliers[3]);
                let v52 = L::neg(factors[7]);
                let v53 = L::mul_add(v52, v45, v51);
                let v54 = L::neg(factors[8]);
                let v55 = L::mul_add(v54, v49, v53);
                let v56 = L::mul(multipliers[0], factors[0]);
                let v57 = L::mul(v45, factors[2]);
                let v58 = L::mul(v49, factors[5]);
                let v59 = L::mul(v55, factors[9]);
                let v60 = L::neg(factors[6]);
                let v61 = L::mul_add(v60, v59, v56);
                let v62 = L::neg(factors[7]);
                let v63 = L::mul_add(v62, v59, v57);
                let v64 = L::neg(factors[8]);
                let v65 = L::mul_add(v64, v59, v58);
                let v66 = L::neg(factors[3]);
                let v67 = L::mul_add(v66, v65, v61);
                let v68 = L::neg(factors[4]);
                let v69 = L::mul_add(v68, v65, v63);
                let v70 = L::neg(factors[1]);
                let v71 = L::mul_add(v70, v69, v67);
                let v74 = L::mul_add(v71, centres[0], L::splat(0.0));
                let v75 = L::abs(v71);
                let v76 = L::mul_add(v75, slacks[0], L::splat(1e-280));
                let v77 = L::mul_add(v69, centres[1], v74);
                let v78 = L::abs(v69);
                let v79 = L::mul_add(v78, slacks[1], v76);
                let v80 = L::mul_add(v65, centres[2], v77);
                let v81 = L::abs(v65);
                let v82 = L::mul_add(v81, slacks[2], v79);
                let v83 = L::mul_add(v59, centres[3], v80);
                let v84 = L::abs(v59);
                let v85 = L::mul_add(v84, slacks[3], v82);
                let v87 = L::mul_add(v71, entries[0], L::splat(0.0));
                let v88 = L::mul_add(v65, entries[1], v87);
                let v89 = L::mul_add(v59, entries[2], v88);
                let v90 = L::abs(v89);
                let v91 = L::add(v85, v90);
                let v93 = L::mul_add(v71, entries[3], L::splat(0.0));
                let v94 = L::mul_add(v69, entries[4], v93);
                let v95 = L::mul_add(v59, entries[5], v94);
                let v96 = L::abs(v95);
                let v97 = L::add(v91, v96);
                let v99 = L::mul_add(v69, entries[6], L::splat(0.0));
                let v100 = L::mul_add(v65, entries[7], v99);
                let v101 = L::mul_add(v59, entries[8], v100);
                let v102 = L::abs(v101);
                let v103 = L::add(v97, v102);
                multipliers[0] = v71;
                multipliers[1] = v69;
                multipliers[2] = v65;
                multipliers[3] = v59;
                coefficients[0] = v89;
                coefficients[1] = v95;
                coefficients[2] = v101;
                [v83, v103]
            },
        )
    }
}
