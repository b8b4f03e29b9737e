//! Finds a base and strong generators, by isolating literals and refining.
//!
//! Two partitions are refined side by side, and a symmetry is read off as soon as they differ only
//! in cells of one literal (Darga, Sakallah and Markov's idea), so one that moves little costs little.

use csymc_runtime::internal::{Literal, SignedPermutation};

use super::Group;
use super::graph::Vertex;
use super::orbits::Orbits;
use super::partition::{Cell, Partition};
use crate::normal::{Budget, Exhausted, Substitution};

/// What a step of exact verification costs, in steps of refinement.
pub(super) const VERIFICATION_COST: usize = 6;
/// The solver stores every orbit of the chain, so the search stops once their sizes add up to this.
const LARGEST_CHAIN: u64 = 4_000_000;

/// The symmetries that keep every cell of `partition`.
///
/// The stabiliser chain is filled from its small end. If the budget runs out at some base variable,
/// that variable's whole stabiliser is already known, so the generators are strong for what they generate.
pub(super) fn group(
    partition: Partition,
    variables: usize,
    exact: &mut Substitution,
    budget: &mut Budget,
) -> Group {
    let mut group = Group::default();
    let mut search = Search {
        left: partition.clone(),
        right: partition,
        variables,
        exact,
        budget,
    };
    group.is_partial = search.fill(&mut group).is_err();
    group.base.reverse();
    group.orbit_sizes.reverse();
    group.generators.reverse();
    group
}

struct Search<'a, 'form, 'graph> {
    /// A symmetry is sought that maps each cell of `left` to the same cell of `right`.
    left: Partition<'graph>,
    right: Partition<'graph>,
    variables: usize,
    exact: &'a mut Substitution<'form>,
    budget: &'a mut Budget,
}

/// A literal isolated on the left, and the images still to try for it.
struct Choice {
    /// The marks before and after isolating it.
    before: usize,
    after: usize,
    cell: Cell,
    trace: u64,
    images: Vec<Vertex>,
    /// The image tried first, until that fails and the rest of the cell is listed.
    guess: Option<Vertex>,
}

impl Search<'_, '_, '_> {
    fn fill(&mut self, group: &mut Group) -> Result<(), Exhausted> {
        let mut levels = Vec::new();
        for literal in (0..2 * self.variables as Vertex).step_by(2) {
            if !self.left.is_alone(literal) {
                levels.push((literal, self.left.mark()));
                self.left.isolate(literal);
                self.charge(0)?;
            }
        }
        self.right = self.left.clone();
        let mut orbits = Orbits::new(2 * self.variables);
        let mut room = Budget(LARGEST_CHAIN);
        for (literal, mark) in levels.into_iter().rev() {
            self.undo(mark);
            let outcome = self.complete_orbit(literal, &mut orbits, &mut group.generators);
            let size = orbits.size(literal as usize);
            if size > 1 {
                group.base.push(Literal(literal).variable());
                group.orbit_sizes.push(size);
            }
            outcome?;
            room.spend(size)?;
        }
        Ok(())
    }

    /// Adds generators until they take `literal` to every image it can have.
    fn complete_orbit(
        &mut self,
        literal: Vertex,
        orbits: &mut Orbits,
        generators: &mut Vec<SignedPermutation>,
    ) -> Result<(), Exhausted> {
        let mark = self.left.mark();
        let mut open = self.left.members(self.left.cell(literal)).to_vec();
        let mut settled = literal;
        loop {
            self.charge(open.len())?;
            // An image that fails takes its whole orbit with it.
            let roots = [literal, settled].map(|vertex| orbits.root(vertex as usize));
            open.retain(|&image| !roots.contains(&orbits.root(image as usize)));
            let Some(&image) = open.iter().min() else {
                return Ok(());
            };
            if let Some(generator) = self.symmetry_taking(literal, image)? {
                for &(variable, image) in &generator.moves {
                    orbits.join(2 * variable, image.0 as usize);
                    orbits.join(2 * variable + 1, image.negated().0 as usize);
                }
                generators.push(generator);
            }
            settled = image;
            self.undo(mark);
        }
    }

    fn symmetry_taking(
        &mut self,
        literal: Vertex,
        image: Vertex,
    ) -> Result<Option<SignedPermutation>, Exhausted> {
        let origin = self.left.mark();
        let mut choices = vec![Choice {
            guess: None,
            ..self.choose(literal, image)
        }];
        let (mut rejected, mut at_fault) = (SignedPermutation::default(), Vec::new());
        while let Some(choice) = choices.last_mut() {
            self.left.undo(choice.after);
            self.right.undo(choice.before);
            if choice.images.is_empty()
                && let Some(guess) = choice.guess.take()
            {
                choice.images.extend(
                    self.right
                        .members(choice.cell)
                        .iter()
                        .filter(|&&image| image != guess),
                );
                choice.images.sort_unstable_by(|a, b| b.cmp(a));
            }
            let Some(image) = choice.images.pop() else {
                choices.pop();
                continue;
            };
            let is_alike =
                self.right.isolate(image) == choice.trace && self.right.mark() == choice.after;
            self.charge(0)?;
            if !is_alike {
                continue;
            }
            let differing = self.differing_literals(origin)?;
            if let Some(&literal) = differing
                .iter()
                .find(|&&literal| !self.left.is_alone(literal))
            {
                let cell = self.left.cell(literal);
                let images = differing
                    .iter()
                    .filter(|&&image| self.right.cell(image) == cell);
                choices.extend(
                    images
                        .min_by_key(|&image| (image ^ literal) & 1)
                        .map(|&image| self.choose(literal, image)),
                );
                continue;
            }
            let candidate = self.read_off(&differing);
            if candidate != rejected {
                if self.exact.is_symmetry(&candidate) {
                    self.budget.spend(VERIFICATION_COST * self.exact.steps).ok();
                    return Ok(Some(candidate));
                }
                (rejected, at_fault) = (candidate, self.exact.variables_at_fault());
                self.charge(VERIFICATION_COST * self.exact.steps)?;
            }
            // Refinement cannot see the sign of a product with two factors still unoriented.
            // Only a choice within the broken condition can mend it.
            self.charge(at_fault.len())?;
            let mut literals = at_fault
                .iter()
                .map(|&variable| Literal::new(variable, false).0);
            let open = literals.find(|&literal| !self.left.is_alone(literal));
            choices.extend(open.map(|literal| self.choose(literal, literal)));
        }
        Ok(None)
    }

    fn choose(&mut self, literal: Vertex, guess: Vertex) -> Choice {
        let (before, cell) = (self.left.mark(), self.left.cell(literal));
        let trace = self.left.isolate(literal);
        Choice {
            before,
            after: self.left.mark(),
            cell,
            trace,
            images: vec![guess],
            guess: Some(guess),
        }
    }

    /// The literals in different cells on the two sides, which agreed at `origin`, in order.
    fn differing_literals(&mut self, origin: usize) -> Result<Vec<Vertex>, Exhausted> {
        let mut literals: Vec<_> = self
            .left
            .literals_moved_since(origin)
            .chain(self.right.literals_moved_since(origin))
            .collect();
        self.charge(2 * literals.len() + self.left.mark() - origin)?;
        literals.retain(|&literal| self.left.cell(literal) != self.right.cell(literal));
        literals.sort_unstable();
        literals.dedup();
        Ok(literals)
    }

    fn read_off(&self, differing: &[Vertex]) -> SignedPermutation {
        let variables = differing
            .iter()
            .map(|&literal| Literal(literal))
            .filter(|literal| !literal.is_negated());
        let image = |literal: Literal| Literal(self.right.members(self.left.cell(literal.0))[0]);
        SignedPermutation {
            moves: variables
                .map(|literal| (literal.variable(), image(literal)))
                .collect(),
        }
    }

    fn undo(&mut self, mark: usize) {
        self.left.undo(mark);
        self.right.undo(mark);
    }

    /// Pays for `steps` and for the refinement done since the last payment.
    fn charge(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.budget.spend(
            steps + std::mem::take(&mut self.left.steps) + std::mem::take(&mut self.right.steps),
        )
    }
}
