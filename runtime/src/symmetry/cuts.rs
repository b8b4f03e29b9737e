//! Ordering cuts, which confine the search to one fundamental region of the group.

use super::Literal;
use super::chain::Chain;

/// Whether each base variable is kept the least of its orbit, or else the greatest. Each way wins
/// on some models; the greatest wins clearly where the variables are positive.
const BASE_IS_LEAST: bool = false;

impl Chain {
    /// Pairs (a, b) such that every point has an image where each a is at most its b.
    ///
    /// A carrier of the first level brings the extreme value in the base variable's orbit to that
    /// variable. The next level's group keeps it there and only permutes the rest of the orbit,
    /// so the same can be done at every level in turn.
    pub(super) fn cuts(&self) -> Vec<(Literal, Literal)> {
        // If the orbits of b and of a later base variable c both hold p, then b's holds c too,
        // and b's cut with p follows by way of c. So each literal needs only its last level.
        let mut bounded = vec![false; 2 * self.dimension];
        let mut cuts = Vec::new();
        for level in self.levels.iter().rev() {
            for &literal in &level.orbit[1..] {
                if !std::mem::replace(&mut bounded[literal.index()], true) {
                    cuts.push(match BASE_IS_LEAST {
                        true => (level.base(), literal),
                        false => (literal, level.base()),
                    });
                }
            }
        }
        cuts.reverse();
        cuts
    }
}
