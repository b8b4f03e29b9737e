//! Ordering cuts, which confine the search to one fundamental region of the group.

use super::Literal;
use super::chain::Chain;

impl Chain {
    /// Pairs (a, b) such that every point has an image where each a is at most its b.
    ///
    /// A carrier of the first level brings the greatest value in the base variable's orbit to that
    /// variable. The next level's group keeps it there and only permutes the rest of the orbit,
    /// so the same can be done at every level in turn. The least would serve too, but takes more
    /// boxes, most of all where the variables are positive.
    pub(super) fn cuts(&self) -> Vec<(Literal, Literal)> {
        // If the orbits of b and of a later base variable c both hold p, then b's holds c too,
        // and b's cut with p follows by way of c. So each literal needs only its last level.
        let mut bounded = vec![false; 2 * self.dimension];
        let mut cuts = Vec::new();
        for level in self.levels.iter().rev() {
            for &literal in &level.orbit[1..] {
                if !std::mem::replace(&mut bounded[literal.index()], true) {
                    cuts.push((literal, level.base()));
                }
            }
        }
        cuts.reverse();
        cuts
    }
}
