//! Algorithms 3 and 4, on gap codes.

/// CodeValidity, the paper's Algorithm 3: whether a gap code has full period and represents
/// its class, that is, whether it is greater than each of its other rotations.
///
/// A gap code has a number for each 1 of a word: the zeros just before it. The word 0100010111
/// has the code `[1, 3, 1, 0, 0]`. A code of one number is always valid; an empty one never.
pub fn code_validity(code: &[usize]) -> bool {
    // The length of the head of the code that the numbers read last have repeated.
    let mut control = 0;
    for &gap in code.iter().skip(1) {
        match gap.cmp(&code[control]) {
            std::cmp::Ordering::Greater => return false,
            std::cmp::Ordering::Less => control = 0,
            std::cmp::Ordering::Equal => control += 1,
        }
    }
    control == 0 && !code.is_empty()
}

/// CLASSGEN, the paper's Algorithm 4: every [valid](code_validity) gap code with a given number
/// of bits and of ones, in decreasing order. It holds one code at a time.
///
/// ```
/// let mut codes = csymc_runtime::classes::ClassGen::new(5, 2);
/// assert_eq!(codes.advance(), Some(&[3, 0][..]));
/// assert_eq!(codes.advance(), Some(&[2, 1][..]));
/// assert_eq!(codes.advance(), None);
/// ```
#[derive(Clone, Debug)]
pub struct ClassGen {
    code: Vec<usize>,
    /// Every number after this position is zero.
    tail: usize,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    Fresh,
    Running,
    Finished,
}

impl ClassGen {
    /// The codes of the words of `length` bits with `ones` ones. A word of zeros has no code.
    pub fn new(length: usize, ones: usize) -> Self {
        let any = (0 < ones && ones < length) || (ones, length) == (1, 1);
        let mut code = Vec::new();
        if any {
            code.resize(ones, 0);
            code[0] = length - ones;
        }
        let state = if any { State::Fresh } else { State::Finished };
        Self {
            code,
            tail: 0,
            state,
        }
    }

    /// Moves to the next code and lends it.
    #[inline]
    pub fn advance(&mut self) -> Option<&[usize]> {
        self.step().then(|| self.code())
    }

    #[inline]
    pub(super) fn code(&self) -> &[usize] {
        &self.code
    }

    #[inline]
    pub(super) fn step(&mut self) -> bool {
        if self.state == State::Running {
            if let Some(tail) = next_code(&mut self.code, self.tail) {
                self.tail = tail;
                return true;
            }
        } else if self.state == State::Fresh {
            self.state = State::Running;
            return true;
        }
        self.state = State::Finished;
        false
    }
}

/// The paper's recursion as a loop. Its next branch lowers the last number that can be lowered,
/// which sends `ctrol` back to the start, so there is no stack to keep. Returns the new tail.
#[inline]
fn next_code(code: &mut [usize], tail: usize) -> Option<usize> {
    let last = code.len() - 1;
    // What has been taken from the numbers after `position`, which are zeros.
    let mut sum = 0;
    let mut position = tail;
    loop {
        let gap = code[position];
        if gap > 0 {
            code[position] = gap - 1;
            // No number exceeds the first, and the last is below it. This limit, which the paper
            // applies to the first position only, spares most dead ends.
            if sum + 1 < (last - position).saturating_mul(code[0]) {
                match complete(code, position + 1, sum + 1) {
                    Ok(tail) => return Some(tail),
                    Err(unplaced) => (position, sum) = (last, unplaced),
                }
                continue;
            }
            code[position] = 0;
            sum += gap;
        }
        position = position.checked_sub(1)?;
    }
}

/// Spreads `sum` over the zeros from `start` on, each number at its upper limit. The code is
/// valid once a number falls short of its limit; if none does, what is left is the error.
#[inline]
fn complete(code: &mut [usize], start: usize, mut sum: usize) -> Result<usize, usize> {
    for position in start..code.len() {
        let limit = code[position - start];
        if sum < limit {
            code[position] = sum;
            return Ok(position);
        }
        code[position] = limit;
        sum -= limit;
    }
    Err(sum)
}
